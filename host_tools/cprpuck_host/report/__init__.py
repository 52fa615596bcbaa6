"""The debrief: one self-contained HTML page, and the compressions as CSV."""
