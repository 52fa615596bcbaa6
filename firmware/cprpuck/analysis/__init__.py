"""Samples in; compressions and windows out. No hardware, no clock, no files. See docs/design/depth.md."""
