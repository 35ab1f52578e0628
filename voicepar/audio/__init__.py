"""Sound: a transmission, audio files, finding key-ups and MDC-1200, and readying a voice for the recogniser."""
