"""The measurements behind the performance page."""
