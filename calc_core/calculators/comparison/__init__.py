"""The sections of the `compare` calculator."""
