"""Programs written for version 1.1.0 may import `read_tables` from here."""
