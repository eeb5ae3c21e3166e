"""The way in from the browser, and what only the browser needs."""
