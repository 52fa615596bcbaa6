"""A puck in test mode, and what an instructor beside it would have seen, heard and pulled."""

from cprpuck.log.layout import SUFFIX
from cprpuck.panel.exam_lights import VERDICTS, score_level
from cprpuck_host.logs.episodes import recompute
from cprpuck_host.logs.reader import parse_log
from cprpuck_host.virtual import observer

_BETWEEN_OUTCOMES_S = 1  # of silence


def logs_of(puck):
    """By number."""
    files = {name.rpartition("/")[2]: data for name, data in puck.disk.files.items() if name.endswith(SUFFIX)}
    return {int(name.removesuffix(SUFFIX)): parse_log(bytes(files[name])) for name in sorted(files)}


def replayed(log):
    episode = recompute(log)
    assert not episode.differences
    return episode


def as_lit(score, passed):
    return VERDICTS[passed], None if passed is None else score_level(score)


def results_lit(puck):
    """From when, until when, and what."""
    changes = [*observer.exam_lit(puck.rig.pixels), (puck.clock.now_s, "", None)]
    return [
        (t, changes[i + 1][0], (name, level))
        for i, (t, name, level) in enumerate(changes)
        if name in VERDICTS.values()
    ]


def states_lit(puck):
    return [name for _, name, _ in observer.exam_lit(puck.rig.pixels)]


def tunes_heard(puck):
    return [name for _, name in observer.exam_heard(puck.rig.tones)]


def outcomes_played(puck):
    """On a piezo: from when, until when, and the number that was counted. One cut short may count too few."""
    spans = []
    for from_s in [t for t, name in observer.exam_heard(puck.rig.tones) if name != "end"]:
        first, *later = [tone for tone in puck.rig.tones if tone[0] >= from_s]
        spans.append([first])
        for tone in later:
            if tone[0] - spans[-1][-1][1] < _BETWEEN_OUTCOMES_S:
                spans[-1].append(tone)
    return [(span[0][0], span[-1][1], observer.numbers_heard(span)[0]) for span in spans]


def press_at(puck, t_s, seconds):
    puck.run_until(t_s)
    puck.press(seconds)
    puck.run_until(t_s + seconds + 0.5)
