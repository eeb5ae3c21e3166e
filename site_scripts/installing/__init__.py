"""What the commands install before they run. Standard library only."""
