"""A report as a page, a chart or a file, and the ways in from the browser and the shell."""
