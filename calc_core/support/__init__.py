"""Small aids that the table files, the forms and the outputs share."""
