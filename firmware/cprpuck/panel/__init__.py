"""The lights, the sound and the button. They show an attempt's status, and decide nothing. No ulab."""
