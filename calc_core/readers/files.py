"""The former home of `read_tables`."""

from ..table_files.files import read_tables

__all__ = ["read_tables"]
