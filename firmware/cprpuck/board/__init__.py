"""The chip: its pins, files, clock and serial port. None of it needs ulab."""
