"""Why a compression's depth cannot be trusted. Logs and the JSON hold these words, so they never change."""

CLIPPED = "clipped"  # the acceleration went beyond the sensor's range
GAP = "gap"  # samples are missing, or the data begins or ends in mid-compression
COARSE = "coarse"  # the sensor is too slow, too uneven or off its scale, as some phones' are
STRAY = "stray"  # the sensor gave a wild sample
MOVED = "moved"  # the chest did not come back to the same height: the patient or the puck was moved
NOISY = "noisy"  # the puck rattles or the patient keeps moving, so only the rhythm can be followed
ROCKING = "rocking"  # a phone tipped with the hand, and so went further or less far than the chest
NO_FORCE = "no_force"  # the force sensor felt no push: the puck is in the air, or that sensor is dead
IMPLAUSIBLE = "implausible"  # no chest goes that deep
UNKNOWN = "unknown"  # an earlier release's log, which does not say
