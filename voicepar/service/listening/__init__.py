"""From feed to event: taking a transmission in, queueing it, recognising it, and hearing it in its turn."""
