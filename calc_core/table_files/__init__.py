"""From a user's file to life tables.

`files` tells what kind of file it is, and `formats` turns it into sheets of cells. `layout` finds the
blocks of ages on each sheet, `meaning` decides what each column holds, and `tables` names the result.
The SOA's two formats state their own structure, and skip the middle steps.
"""
