"""From a user's file to life tables.

files → (text | workbook) → rows → layout → headings and columns → tables. The SOA's two formats
name their own structure, and go through `soa` instead.
"""
