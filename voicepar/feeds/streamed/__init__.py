"""Feeds of raw samples that arrive as they are spoken: sound cards, streams and UDP."""
