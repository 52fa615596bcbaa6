"""Samples in; compressions and windows out. No hardware, no clock, no files. docs/depth.md is the guide."""
