"""What an incident's events are made into afterwards: the after-action report and its exports."""
