"""Targets, and the coach that chooses a cue. No hardware."""
