"""Words for the one or two things that the grader says to practise next."""

from dataclasses import dataclass

from cprpuck.scoring import review
from cprpuck.scoring.assessment import Assessment
from cprpuck.scoring.tally import Measure
from cprpuck_host.report.blocks import Drift, drift
from cprpuck_host.report.figures import Figures
from cprpuck_host.report.wording import band, clock, percent, rate, sentence, share_of
from cprpuck_host.results.assessing import ratio_hint, reasons
from cprpuck_host.results.onboard.reasons import worded
from cprpuck_host.results.unsure import explain
from cprpuck_host.vocabulary.onboard.reasons import REASONS

PRAISE = "Keep it up"
NO_ADVICE = REASONS["as_logged"].remedy[0]
_FULL_TURN_S = 110  # two minutes, or nearly
_SHORT_S = 30
_GAVE_UP_S = 10  # of recording after the last compression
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


def advise(f: Figures) -> list[Advice]:
    """At most two, in the grader's order; empty only when there were no compressions."""
    found = f.assessment
    if not f.graded:
        return []
    if found is None:
        return [Advice("Use the puck's own method for advice", sentence(reasons(f.episode)[0]))]
    if review.is_faultless(found):
        return [_praise(f)]
    words = {"depth": _depth, "rate": _rate, "recoil": _recoil, "hands_on": _pauses, "ratio": _ratio}
    advice = [words[part](f, found) for part in review.to_practise(found)]
    if advice and found.reasons and found.reasons[0][0] == "not_all_at_once":
        advice[0] = Advice(advice[0].title, f"{sentence(worded(found.reasons[0]))} {advice[0].why}")
    if f.doubt:
        advice.insert(0 if found.score is None and not found.failures else 1, _remedy(f, found))
    return advice[:2]


def _remedy(f: Figures, found: Assessment) -> Advice:
    title, more = REASONS[f.doubt].remedy
    why = [sentence(worded((f.doubt, ()) if f.doubt == "as_logged" else review.caveat(found))), more]
    if rough := f.rough:
        depth, beat = f.unit.amount(rough[0], f.target.depth_mm), rate(rough[1], f.target.rate_cpm)
        why.append(f"Taken together, they were about {depth} at {beat}/min.")
    if f.doubt == "unsure" and f.unsure_reasons:
        commonest = explain(f.unsure_reasons[0][0])
        why.append(f"Most often, {commonest.cause}. {sentence(commonest.cure)}")
    return Advice(title, " ".join(filter(None, why)))


def _ratio(f: Figures, found: Assessment) -> Advice:
    skipped, ratio = found.timing.skipped, found.timing.ratio
    why = worded(("skipped_breaths", (skipped, ratio)) if skipped else ("wrong_cycles", (ratio,)))
    how = f"Count aloud to {ratio}, then give two breaths."
    return Advice("Stop for breaths on the count", f"{sentence(why)} {how}")


def _pauses(f: Figures, found: Assessment) -> Advice:
    failures = dict(found.failures)
    if "stopped" in failures:
        pressed, whole = map(clock, failures["stopped"])
        return Advice(
            "Keep going", f"Compressions stopped after {pressed}. Keep going for the whole {whole}."
        )
    crossed = [pause for pause in f.pauses if pause.is_crossed]
    why = [sentence(worded(one)) for one in found.failures if one[0] in ("long_pause", "hands_off")]
    if crossed:
        longest = clock(max(crossed, key=lambda pause: pause.seconds).start)
        why.append(
            f"{len(crossed):,} were too long; the longest was at {longest}."
            if crossed[1:]
            else f"It was at {longest}."
        )
    why = why or [f"Hands were on for {found.hands_on_percent(found.timing)}% of the time."]
    if hint := ratio_hint(f.episode):
        why.append(sentence(hint))
    costly = crossed or f.pauses
    if 2 * sum(p.seconds for p in costly if p.breaths) > sum(p.seconds for p in costly):
        why.append("Give two breaths of one second each, and go straight back to the chest.")
        return Advice("Get back on the chest sooner after breaths", " ".join(why))
    return Advice("Shorten the pauses", " ".join([*why, "Agree on the next step before stopping."]))


def _depth(f: Figures, found: Assessment) -> Advice:
    depth, aim = found.compressions.depth, f.unit.band(f.target.depth_mm)
    shallow, deep = share_of(depth.low, depth.count), share_of(depth.high, depth.count)
    leaning = "" if f.has_force else _MAY_BE_LEANING
    if depth.low > depth.high and (faded := _fatigue(f)):
        return Advice("Keep the depth as you tire", f"{faded} Hold {aim}, or swap rescuers sooner.{leaning}")
    if _both_ways(depth):
        why = f"{shallow} of compressions were too shallow and {deep} too deep."
        return Advice("Keep the depth even", f"{why} Aim for the middle of {aim}.")
    if depth.high > depth.low:
        why = f"{deep} of compressions were too deep. Aim for {aim}."
        if f.has_backboard:
            return Advice("Push less deep", why)
        why += " But a mattress can take over a third of each push, and that counts as depth here:"
        why += " if there was one, do not ease off. Repeat the run on the floor."
        return Advice("Push less deep, if the surface was firm", why)
    why = f"{shallow} of compressions were too shallow. Aim for {aim}."
    if (f.summary.mattress_share or 0) >= _SOFT_SURFACE:
        why += f" The surface took {percent(f.summary.mattress_share)} of each push: use a firmer one."
    return Advice("Push deeper", why + leaning)


def _fatigue(f: Figures) -> str | None:
    """Say how depth faded, if that explains the misses: over the episode, or within rescuers' turns."""
    band_mm = f.target.depth_mm

    def fades_out(d: Drift) -> bool:
        return d.fades and d.late_mm < band_mm[0] <= d.early_mm

    whole = drift(f.graded, band_mm)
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


def _recoil(f: Figures, found: Assessment) -> Advice:
    recoil = found.compressions.recoil
    why = f"Weight stayed on the chest after {share_of(recoil.high, recoil.count)} of compressions."
    return Advice("Let the chest rise fully", f"{why} Take it all off, keeping the hands in place.")


def _rate(f: Figures, found: Assessment) -> Advice:
    beat = found.compressions.rate
    slow, fast = share_of(beat.low, beat.count), share_of(beat.high, beat.count)
    aim = f"Follow the metronome: {band(f.target.rate_cpm)} a minute."
    if _both_ways(beat):
        return Advice("Keep a steady beat", f"{slow} of the time was too slow and {fast} too fast. {aim}")
    if beat.high > beat.low:
        return Advice("Slow down", f"{fast} of the time was too fast. {aim}")
    return Advice("Push faster", f"{slow} of the time was too slow. {aim}")


def _both_ways(measure: Measure) -> bool:
    return 2 * min(measure.low, measure.high) >= max(measure.low, measure.high)


def _praise(f: Figures) -> Advice:
    has_given_up = f.episode.duration_s - f.graded[-1].stroke.t > _GAVE_UP_S
    if not f.episode.test_s and f.pressed_s < (_FULL_TURN_S if has_given_up else _SHORT_S):
        why = f"This run lasted {clock(f.pressed_s)}. Depth fades with time, so practise a full two minutes."
        return Advice("Go on for longer", why)
    if f.marks.get("recoil"):
        return Advice(PRAISE, "Depth, rate, recoil and pauses all met their goals.")
    why = "Depth, rate and pauses all met their goals. Recoil was not measured: have someone watch for it."
    return Advice(PRAISE, why)
