"""What follows from a person's command, and its undo."""
