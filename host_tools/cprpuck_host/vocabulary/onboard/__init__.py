"""The table that the phone page's MicroPython reads too."""
