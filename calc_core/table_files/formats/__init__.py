"""Each kind of file, turned into sheets of cells."""
