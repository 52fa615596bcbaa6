"""A passive piezo buzzer on PWM.

A piezo disc rings near 4 kHz, and of a low note gives only whichever overtone falls there. So each note is
moved up, in its order, to where it is heard itself and its overtones are past the ringing. There a narrower
pulse is always a quieter one.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from machine import PWM

ON_PIEZO_HZ = {800: 2750, 1000: 2980, 1333: 3220, 1600: 3460, 2000: 3720, 2667: 4000}
_DUTY = (0, 600, 2500, 32768)  # by volume


class Buzzer:
    """Plays one tone at a time, with the pulse's width as its volume."""

    def __init__(self, pwm: "PWM") -> None:
        self._pwm = pwm
        self._hertz = 0

    def play(self, hertz: int, volume: int) -> None:
        """0 Hz is silence."""
        hertz = hertz if volume else 0
        if hertz != self._hertz:
            self._hertz = hertz
            if hertz:
                self._pwm.freq(ON_PIEZO_HZ.get(hertz, hertz))
            self._pwm.duty_u16(_DUTY[volume] if hertz else 0)

    def rest(self) -> None:
        self.play(0, 0)
