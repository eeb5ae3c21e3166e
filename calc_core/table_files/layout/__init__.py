"""Where the tables stand on a sheet, and which rows and columns belong to each."""
