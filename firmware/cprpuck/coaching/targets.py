"""What counts as a good compression, and as a good cycle."""

# docs/design/coaching.md says which of these limits are the guidelines' and which are our own.
DEPTH_BANDS_MM = {"adult": (50.0, 60.0), "child": (45.0, 60.0), "infant": (35.0, 50.0)}
PATIENTS = ("adult", "child", "infant")
RATE_BAND_CPM = (100.0, 120.0)
LEANING_N = 24.5  # 2.5 kgf
BREATHS_MS = 2500  # the shortest pause that ends a cycle: two breaths of a second each do not fit in less
RATIO_SLACK = 2  # compressions by which a cycle may be long or short

# Front-to-back diameters that a lift may give. Anything else was not a lift onto this patient's chest.
PLAUSIBLE_CHEST_MM = {"child": (75, 220), "infant": (60, 150)}


class Target:
    """The depth, rate and lean bands for one patient. A chest's diameter never changes an adult's."""

    def __init__(self, patient: str = "adult", chest_mm: float | None = None) -> None:
        self.patient = patient
        self.chest_mm = None if patient == "adult" else chest_mm
        self.rate_cpm = RATE_BAND_CPM
        self.lean_n = (-LEANING_N, LEANING_N)  # no lean at all is the middle of this band
        self.depth_mm = DEPTH_BANDS_MM[patient] if self.chest_mm is None else chest_band_mm(self.chest_mm)


def chest_band_mm(chest_mm: float) -> tuple[float, float]:
    """From a third of the chest to half of it, and never more than an adult is asked for."""
    low_mm, high_mm = DEPTH_BANDS_MM["adult"]
    return min(chest_mm / 3, low_mm), min(chest_mm / 2, high_mm)


def is_plausible(patient: str, chest_mm: float) -> bool:
    low_mm, high_mm = PLAUSIBLE_CHEST_MM[patient]
    return low_mm <= chest_mm <= high_mm
