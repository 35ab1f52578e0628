"""Setting voicepar up from a browser: the settings that a page may change, and the radio check."""
