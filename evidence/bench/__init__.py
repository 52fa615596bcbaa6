"""`make bench`: the puck and the published recipe, side by side on the emulated Pico."""
