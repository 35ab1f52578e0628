"""What follows from a transmission, given the conversation before it."""
