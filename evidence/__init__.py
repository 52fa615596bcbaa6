"""What measures the figures in docs/evidence/. It runs from a checkout, and is not in the wheel."""
