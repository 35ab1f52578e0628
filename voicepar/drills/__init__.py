"""The trainer's side: replaying a recording, reviewing it, and scoring what was heard."""
