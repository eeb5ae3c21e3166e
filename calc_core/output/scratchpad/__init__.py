"""The reader's own working, on the page and as documents to hand in."""
