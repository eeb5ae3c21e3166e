"""A second implementation, in NumPy, to check the core against.

It lists every payment for every time of death and adds them up. It shares no code and no
actuarial formula with the core, and takes from it only a table's rates or a law's parameters.
"""
