"""Episodes written out by rule, so that their figures are known."""

import re
from itertools import pairwise

from cprpuck.analysis.frame import Calibration
from cprpuck.analysis.results import Compression
from cprpuck.coaching.targets import Target
from cprpuck_host.logs.reader import Gap
from cprpuck_host.logs.regrading import drive
from cprpuck_host.playback.player import attempt_for, grade_however_timed
from cprpuck_host.recordings.writer import write_csv
from cprpuck_host.results.episode import Episode, Stroke
from cprpuck_host.simulation.scene import simulate

HOSTILE = "</script><img src=x onerror=alert(1)>\"'&{{7*7}}<!--"


def series(count=60, depth_mm=55, rate_cpm=110, pause_s=5, **more):
    """`depth_mm` and `rate_cpm` are numbers, or functions of the stroke's number. The pause comes first."""
    return count, depth_mm, rate_cpm, pause_s, more


def episode(*parts, name="test.csv", target=None, duration_s=None, **fields):
    strokes, t = [], 0.0
    for count, depth_mm, rate_cpm, pause_s, more in parts:
        for k in range(count):
            depth, rate = (value(k) if callable(value) else value for value in (depth_mm, rate_cpm))
            t += 60 / rate if k else pause_s
            strokes.append(Stroke(round(t, 3), depth, rate if k else None, **more))
    return graded(Episode(name, duration_s or t + 5, target or Target(), strokes, **fields))


def graded(episode):
    """With the real attempt's grade of its compressions. A `fault` cue is a fault until the next cue."""
    if episode.method != "stroke":
        return episode
    events = [(round(1000 * stroke.t), _compression(stroke)) for stroke in episode.strokes]
    for cue, after in pairwise(episode.cues):
        if cue.cue == "fault":
            events.append((round(1000 * cue.t), Gap(round(1000 * cue.t), "unplugged", round(1000 * after.t))))
    attempt = attempt_for(episode, [], Calibration())
    for t_ms, event in sorted(events, key=lambda timed: timed[0]):
        drive(attempt, episode.target_at(t_ms / 1000))
        drive(attempt, event)
    attempt.advance(round(1000 * episode.duration_s))
    attempt.finish()
    episode.assessed = grade_however_timed(attempt)
    return episode


def _compression(stroke):
    interval_ms = round(60_000 / stroke.rate_cpm) if stroke.rate_cpm else 0
    compression = Compression(round(1000 * stroke.t), stroke.depth_mm, interval_ms, stroke.unsure_reason)
    compression.lean_n, compression.mattress_mm = stroke.lean_n, stroke.mattress_mm
    return compression


def page_words(path):
    html = re.sub(r"<(script|style).*?</\1>", "", path.read_text("utf-8"), flags=re.S)
    return " ".join(re.sub("<[^>]*>", " ", html).split())


def save_simulated(path, steps, scene=None):
    write_csv(simulate(steps, scene).recording, path)
    return str(path)
