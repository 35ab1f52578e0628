"""Feeds of what a recorder has finished with: calls in files, uploads and messages, and its logs."""
