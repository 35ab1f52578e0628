"""Tunes the recogniser for radio. docs/tuning.md explains it."""
