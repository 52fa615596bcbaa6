"""What the phone page shares with the host. MicroPython runs it too."""
