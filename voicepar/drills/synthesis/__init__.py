"""Makes a drill's audio from its script, in synthetic voices."""
