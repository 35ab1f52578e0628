"""The commands of whoever works on recordings."""
