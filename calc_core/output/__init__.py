"""A report as a page, a chart or a file."""
