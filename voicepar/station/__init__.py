"""Runs the rules on a clock, live or in a replay, and shows the state by topic to whoever watches."""
