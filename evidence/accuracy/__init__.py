"""Measures the puck and the published methods, and writes the figures into `docs/evidence/accuracy.md`."""
