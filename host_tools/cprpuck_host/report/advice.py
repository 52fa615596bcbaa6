"""The one or two things to practise next, drawn from the figures."""

from dataclasses import dataclass

from cprpuck.coaching.measures import SURE_PERCENT
from cprpuck.scoring.assessment import LEAST_HANDS_ON_PERCENT
from cprpuck.scoring.review import GOALS
from cprpuck_host.report.blocks import Drift, drift
from cprpuck_host.report.figures import Figures
from cprpuck_host.report.pauses import LIMIT_S
from cprpuck_host.report.spread import Sides
from cprpuck_host.report.wording import band, clock, count, percent, sentence, whole_percent
from cprpuck_host.results.onboard.reasons import worded
from cprpuck_host.results.summary import rough_means
from cprpuck_host.results.unsure import explain

PRAISE = "Keep it up"
_POLISHED_PERCENT = 90  # of compressions in target: enough to pass can still be worth practising
_SOFT_SURFACE = 0.15
_MAY_BE_LEANING = (
    " Leaning also reads as shallow, and needs a force sensor to be seen:"
    " have someone check that the chest rises fully."
)


@dataclass(frozen=True)
class Advice:
    """One thing to practise, and the figures behind it."""

    title: str
    why: str
    weight: float = 0.0  # about the share of the episode affected; 0 is shown only if nothing else is


def meets(share: float, goal_percent: int = _POLISHED_PERCENT) -> bool:
    return whole_percent(share) >= goal_percent


def advise(figures: Figures) -> list[Advice]:
    """The two that weigh most; empty only when there were no compressions."""
    if not figures.graded:
        return []
    if figures.episode.aborted and figures.episode.test_s:
        return [Advice("Take the test again", "It was aborted, so it counts neither for nor against you.")]
    found = [_measurement(figures)]
    if not figures.doubt:  # compressions that went unseen would read as pauses
        found += [check(figures) for check in (_ending, _pauses, _depth, _recoil, _rate, _ratio)]
    # The sort is stable, so ties fall in the order of the puck's own cues.
    ranked = sorted(filter(None, found), key=lambda advice: -advice.weight)
    return [advice for advice in ranked if advice.weight][:2] or ranked or [_praise(figures)]


def _measurement(f: Figures) -> Advice | None:
    total = len(f.graded)
    if f.doubt and 100 * f.sure < SURE_PERCENT * total:
        rough = rough_means(f.episode)
        about = (
            f"Taken together, they were about {f.unit.amount(rough[0])} at {rough[1]:.0f}/min. "
            if rough
            else ""
        )
        commonest = explain(f.unsure_reasons[0][0])
        return Advice(
            "Check the sensor and record again",
            f"{total - f.sure:,} of {count(total, f.noun)} could not be measured surely. {about}"
            f"Most often, {commonest.cause}. {sentence(commonest.cure)}",
            weight=2,
        )
    if f.doubt and f.assessment and "too_few" in dict(f.assessment.reasons):
        why = f"{count(f.sure, f.noun)} measured: too few to judge. Record two minutes."
        return Advice("Record a longer run", why, weight=2)
    if f.doubt:
        return Advice("Record again", f"{sentence(f.doubt)} Start once the sensor is on the chest.", weight=2)
    if faults := [pause for pause in f.pauses if pause.fault]:
        return Advice(
            "Check the sensor",
            f"It failed in {count(len(faults), 'pause')}, from {clock(faults[0].start)}. "
            "Compressions may have gone on unseen, so the pauses and the fraction may be wrong.",
            weight=2,
        )
    return None


def _ending(f: Figures) -> Advice | None:
    if not f.ended_early:
        return None
    aim = f"the whole {clock(f.episode.test_s)}" if f.episode.test_s else "a full two minutes"
    if f.gave_up:
        why = f"Compressions stopped after {clock(f.pressed_s)}. Keep going for {aim}."
        return Advice("Keep going", why, weight=1.5)
    why = f"This run lasted {clock(f.pressed_s)}. Depth fades with time, so practise {aim}."
    return Advice("Go on for longer", why, weight=1.5 if f.episode.test_s else 0)


def _ratio_failure(f: Figures) -> str:
    failures = f.assessment.failures if f.assessment else []
    return "".join(worded(one) for one in failures if one[0] in GOALS["ratio"])


def _ratio(f: Figures) -> Advice | None:
    if f.assessment is None or not (_ratio_failure(f) or f.assessment.timing.skipped):
        return None
    how = f"Count aloud to {f.episode.ratio}, then give two breaths."
    if failure := _ratio_failure(f):
        return Advice("Stop for breaths on the count", f"{sentence(failure)} {how}", weight=1)
    skipped = f"The pause for breaths was skipped {count(f.assessment.timing.skipped, 'time')}."
    return Advice("Stop for breaths on the count", f"{skipped} {how}", weight=0.25)


def _pauses(f: Figures) -> Advice | None:
    pauses = [pause for pause in f.pauses if not (pause.is_last and f.gave_up)]  # `_ending` has that one
    fraction = f.summary.compression_fraction
    if f.gave_up or any(pause.fault for pause in pauses):  # a fault is not the rescuer's doing
        fraction = None
    too_little = fraction is not None and not meets(fraction, LEAST_HANDS_ON_PERCENT)
    long = [pause for pause in pauses if pause.too_long and not pause.fault]
    if not long and not too_little:
        return None
    longest = max(long or pauses, key=lambda pause: pause.seconds)
    why = []
    if len(long) == 1:
        why.append(f"The pause at {clock(longest.start)} lasted {longest.seconds:,.1f} s.")
    elif long:
        why.append(f"{len(long):,} pauses were over {LIMIT_S} s.")
        why.append(f"The longest, at {clock(longest.start)}, lasted {longest.seconds:,.1f} s.")
    if too_little:
        why.append(f"Compressions filled {percent(fraction)} of the time;")
        why.append(f"aim for {LEAST_HANDS_ON_PERCENT}% or more.")
    # A pause just over the limit weighs like missing one compression in four; one of 25 s like missing all.
    weight = 1 if too_little else min(1, 0.25 + (longest.seconds - LIMIT_S) / 20)
    costly = pauses if too_little else long
    if 2 * sum(p.seconds for p in costly if p.breaths) > sum(p.seconds for p in costly):
        why.append("Give two breaths of one second each, and go straight back to the chest.")
        return Advice("Get back on the chest sooner after breaths", " ".join(why), weight)
    why.append("Agree on the next step before stopping.")
    return Advice("Shorten the pauses", " ".join(why), weight)


def _depth(f: Figures) -> Advice | None:
    sides = f.depth_sides
    if sides is None or meets(sides.ok):
        return None
    aim, weight = f.unit.band(f.target.depth_mm), 1 - sides.ok
    leaning = "" if f.has_force else _MAY_BE_LEANING
    if faded := _fatigue(f, sides):
        return Advice(
            "Keep the depth as you tire", f"{faded} Hold {aim}, or swap rescuers sooner.{leaning}", weight
        )
    if _both_ways(sides):
        why = f"{percent(sides.low)} of {f.noun}s were too shallow and {percent(sides.high)} too deep."
        return Advice("Keep the depth even", f"{why} Aim for the middle of {aim}.", weight)
    if sides.high > sides.low:
        why = f"{percent(sides.high)} of {f.noun}s were too deep. Aim for {aim}."
        if f.has_backboard:
            return Advice("Push less deep", why, weight)
        why += " But a mattress can take over a third of each push, and that counts as depth here:"
        why += " if there was one, do not ease off. Repeat the run on the floor."
        return Advice("Push less deep, if the surface was firm", why, weight)
    why = f"{percent(sides.low)} of {f.noun}s were too shallow. Aim for {aim}."
    if (f.summary.mattress_share or 0) >= _SOFT_SURFACE:
        why += f" The surface took {percent(f.summary.mattress_share)} of each push: use a firmer one."
    return Advice("Push deeper", why + leaning, weight)


def _fatigue(f: Figures, sides: Sides) -> str | None:
    """Say how depth faded, if that explains the misses: over the episode, or within rescuers' turns."""
    if sides.low <= sides.high:
        return None

    def fades_out(d: Drift) -> bool:
        return d.fades and d.late_mm < f.target.depth_mm[0] <= d.early_mm

    whole = drift(f.graded)
    if whole and fades_out(whole):
        early, late = f.unit.amount(whole.early_mm), f.unit.amount(whole.late_mm)
        return f"Depth fell from {early} in the first quarter to {late} in the last."
    faded = [(block, block.drift) for block in f.blocks if block.drift and fades_out(block.drift)]
    if 2 * sum(block.shallow for block, _ in faded) <= sum(block.shallow for block in f.blocks):
        return None
    if len(faded) > 1:
        return f"Depth faded below the target in {len(faded)} of {len(f.blocks)} two-minute blocks."
    block, fall = faded[0]
    early, late = f.unit.number(fall.early_mm), f.unit.amount(fall.late_mm)
    return f"Depth fell from {early} to {late} in the block from {clock(block.start)}."


def _recoil(f: Figures) -> Advice | None:
    full = f.summary.full_recoil
    if full is None or meets(full):
        return None
    why = f"Weight stayed on the chest after {percent(1 - full)} of compressions."
    return Advice("Let the chest rise fully", f"{why} Take it all off, keeping the hands in place.", 1 - full)


def _rate(f: Figures) -> Advice | None:
    sides = f.rate_sides
    if sides is None or meets(sides.ok):
        return None
    aim, weight = f"Follow the metronome: {band(f.target.rate_cpm)} a minute.", 1 - sides.ok
    if _both_ways(sides):
        why = f"{percent(sides.low)} of {f.noun}s were too slow and {percent(sides.high)} too fast."
        return Advice("Keep a steady beat", f"{why} {aim}", weight)
    if sides.high > sides.low:
        return Advice("Slow down", f"{percent(sides.high)} of {f.noun}s were too fast. {aim}", weight)
    return Advice("Push faster", f"{percent(sides.low)} of {f.noun}s were too slow. {aim}", weight)


def _both_ways(sides: Sides) -> bool:
    return 2 * min(sides.low, sides.high) >= max(sides.low, sides.high)


def _praise(f: Figures) -> Advice:
    if f.summary.full_recoil is not None:
        return Advice(PRAISE, "Depth, rate, recoil and pauses all met their goals.")
    why = "Depth, rate and pauses all met their goals. Recoil was not measured: have someone watch for it."
    return Advice(PRAISE, why)
