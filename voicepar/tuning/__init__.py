"""Trains the shipped weights, and a department's own. The only place for PyTorch."""
