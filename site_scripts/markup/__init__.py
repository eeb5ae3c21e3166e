"""Markdown extensions, and the steps that finish the pages they write."""
