"""The live service: its settings, the way from feed to event, its health, and the wiring of its parts."""
