"""What the standard symbols mean. `table` defines each once, and the rest serve it."""
