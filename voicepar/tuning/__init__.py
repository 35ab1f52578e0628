"""Makes an adapter for radio, and a department's own from that. The only place for PyTorch."""
