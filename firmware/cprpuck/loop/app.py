"""The one loop. It decides which job runs when; what a frame or a press means is for the attempt.

Only the ADC's timer and the button run in interrupts. The metronome stays even because no job starts unless
it can end before the next beat. Work on the flash, which can take far longer, starts just after one.
"""

import io

from cprpuck import const
from cprpuck.attempt.practice import Practice
from cprpuck.coaching.targets import Target
from cprpuck.config.stored import CRASH_FILE
from cprpuck.loop.flash_work import FlashWork
from cprpuck.loop.frame_source import FrameSource
from cprpuck.loop.heap import Heap
from cprpuck.panel.sounds import BEAT_MS
from cprpuck.power.manager import PowerManager
from cprpuck.sensing.health import SensorFault

TYPE_CHECKING = False
if TYPE_CHECKING:
    from cprpuck.power.sleep import Sleep
    from cprpuck.services import BoardServices

# A Pico's times. They stand until each kind of job has been timed on this chip.
_FRAME_MS = const(30)  # one that ends a compression
_WINDOW_MS = const(30)
_COLLECTION_MS = const(25)
_LOOK_MS = const(13)  # the preview's early look at a compression
_FRAMES_A_SEARCH = const(3)  # a search for a rhythm is too rare to time, and may have to load its module

_FLASH_TOO_LATE_MS = const(60)  # after the turn began
_LOOK_SOONER_MS = const(20)  # at most, since the depth is then less true
_AFTER_BEAT_MS = BEAT_MS + 30
_AFTER_CRASH_MS = const(50)
_TRACEBACK_CHARS = const(600)
_AT_REST = const(
    ("set", "result", "wait")
)  # in any other state, a sensor's zero must stay as the log will give it
_FADES_OVER = const(128)  # jobs
_MOST_US = const(180_000)  # a third of a beat, so that no job is ever shut out


class Allowance:
    """The time to set aside for one kind of job: the longest that it has lately taken, and a quarter more.

    One chip runs this code at twice the speed of another. It rises by a quarter at most for each job, so that
    one freak does not hold up the next hundred.
    """

    def __init__(self, first_ms: int) -> None:
        self._us = 1000 * first_ms
        self.ms = first_ms

    def took(self, duration_ms: int) -> None:
        us = self._us
        self._us = us = min(max(1250 * duration_ms, us - us // _FADES_OVER), us + us // 4, _MOST_US)
        self.ms = us // 1000 + 1


def _attempt(services: "BoardServices", listeners: list[object], target: Target) -> Practice:
    settings, calibration = services.settings, services.calibration
    if not settings["test"]:
        return Practice(listeners, settings, calibration, target)
    from cprpuck.attempt.exam import Exam  # late: a practice does not need the code
    from cprpuck.panel.announcer import Announcer
    from cprpuck.serial_results import Results

    exam = Exam(listeners, settings, calibration, target, on_puck=True)
    listeners += [Announcer(services.panel, exam), Results(services.console, exam, calibration.offsets_known)]
    return exam


class App:
    """Runs the puck, one job at a time: a frame, a window, the lights, the log or a garbage collection."""

    def __init__(self, services: "BoardServices", live: bool = False) -> None:
        self._services = services
        self._port = services.port
        self._panel = services.panel
        self._ms = services.uptime.ms
        target = Target(services.settings["patient"])
        self._flash = FlashWork(services, target)  # first: it may erase, and no sensor is running yet
        self._recorder = services.notices.recorder = self._flash.recorder
        listeners = [self._recorder, self._flash, services.notices, services.console, self._panel]
        services.console.live, services.console.target = live, target
        self.attempt = self._panel.attempt = _attempt(services, listeners, target)
        self._recorder.on_closed = lambda number: self.attempt.tell("on_logged", number)
        self._source = FrameSource(services)
        listeners.append(self._source)
        self._power = PowerManager(services, self._source.sensors, live)
        self._heap = Heap(self._port)
        self._frame_time, self._window_time = Allowance(_FRAME_MS), Allowance(_WINDOW_MS)
        self._collection_time, self._look_time = Allowance(_COLLECTION_MS), Allowance(_LOOK_MS)
        self._longest_window_us = 0
        self._has_saved_crash = False

    def step(self) -> None:
        """One turn: a job if one is due, then sleep until the next."""
        try:
            if self._power.sleep:
                self._step_asleep(self._power.sleep)
                return
            now_ms, attempt = self._ms(), self.attempt
            self._panel.sound(now_ms, attempt.coach.cue, attempt.keeps_beat)
            until_ms = self._do_a_job(now_ms)
        except Exception as error:
            self._crashed(error)
            until_ms = self._next_job_ms()
        self._port.sleep_ms(self._panel.sleep_ms(self._ms(), until_ms))

    def _step_asleep(self, sleep: "Sleep") -> None:
        if sleep.step():
            self._wake()
            if sleep.has_gap:
                self.attempt.restart()
            while sleep.frames:
                self.attempt.feed(sleep.frames.pop(0))

    def _wake(self) -> None:
        self._power.wake()
        self._source.allow_start_up()

    def _do_a_job(self, now_ms: int) -> int:
        """One that is due, if it can end before the next beat. Returns when to try again."""
        look_ms = self._look_ms()
        if 0 < look_ms <= now_ms and self._fits(now_ms, self._look_time.ms):
            self._look(now_ms)
            if self._flash.is_due(now_ms):
                return now_ms  # or a rescuer who keeps the beat could starve the log
        elif self._fits(now_ms, self._work_ms()):
            self._work(now_ms)
        else:
            return look_ms if look_ms > now_ms else self._panel.sounds.next_beat_ms or now_ms
        if now_ms >= self._heap.due_ms:
            self._collect_garbage()
        return self._next_job_ms()

    def _work_ms(self) -> int:
        pipeline = self.attempt.pipeline
        if not pipeline.spectral_due:
            return self._frame_time.ms
        return (
            _FRAMES_A_SEARCH * self._frame_time.ms if pipeline.series.wants_rhythm else self._window_time.ms
        )

    def _fits(self, now_ms: int, job_ms: int) -> bool:
        if self._heap.is_tight:
            job_ms += self._collection_time.ms
        beat_ms = self._panel.sounds.next_beat_ms
        return beat_ms is None or beat_ms - now_ms >= job_ms

    def _look_ms(self) -> int:
        """When to look at the compression, or 0. A slow chip looks sooner, so that its light is no later."""
        preview = self.attempt.preview
        if not (preview and preview.due_ms):
            return 0
        return preview.due_ms - min(max(self._look_time.ms - _LOOK_MS, 0), _LOOK_SOONER_MS)

    def _next_job_ms(self) -> int:
        if self.attempt.pipeline.spectral_due:
            return 0
        return min(self._source.due_ms, self._look_ms() or self._source.due_ms)

    def stop(self) -> dict[str, float]:
        """Close the log, and return how the chip fared."""
        self.attempt.finish()
        self._flash.stop()
        return {"spectral_ms": self._longest_window_us / 1000}

    def _look(self, now_ms: int) -> None:
        self.attempt.look(self._source.sensors.peek())
        self._show(now_ms)
        self._look_time.took(self._ms() - now_ms)

    def _work(self, now_ms: int) -> None:
        may_stall = self._may_stall(now_ms)
        if self.attempt.pipeline.spectral_due:
            self._run_spectral()
        elif now_ms >= self._source.due_ms or (may_stall and self._source.is_slow):
            sensed_ms = self._sense(now_ms, may_stall)
            self._do_chores(sensed_ms)
            self._show(sensed_ms)
            self._frame_time.took(self._ms() - sensed_ms)
        elif now_ms >= self._panel.lights.next_ms:
            self._show(now_ms)
        if may_stall and self._flash.is_due(now_ms) and self._has_time_for_flash(now_ms):
            wrote = self._flash.step(now_ms, now_ms - self.attempt.pressed_ms, self._source.prepare_for_stall)
            if wrote:  # that leaves as much garbage as half a second of frames
                self._heap.due_ms = 0

    def _may_stall(self, now_ms: int) -> bool:
        """The moment for anything that stops the chip: in silence, and just after a beat if there are any."""
        sounds = self._panel.sounds
        return not self._panel.sounding and (
            sounds.next_beat_ms is None or BEAT_MS <= now_ms - sounds.beat_ms < _AFTER_BEAT_MS
        )

    def _run_spectral(self) -> None:
        port = self._port
        began_us = port.ticks_us()
        try:
            self.attempt.pipeline.run_spectral()
        except MemoryError:  # the loop's largest arrays; coaching goes on without this one window
            self._recorder.give_way()
        took_us = port.ticks_diff(port.ticks_us(), began_us)
        self._longest_window_us = max(self._longest_window_us, took_us)
        self._window_time.took(took_us // 1000)

    def _collect_garbage(self) -> None:
        now_ms = self._ms()
        ends_ms = now_ms + self._collection_time.ms
        if (
            now_ms >= self._source.due_ms
            or 0 < self._look_ms() < ends_ms
            or ends_ms > (self._panel.sounds.next_ms or ends_ms)
        ):
            return  # a frame, a look, a beat or a note comes first
        if "analog" in self._port.board:  # its timer cannot sample during a collection
            self._source.prepare_for_stall()
        self._heap.collect(now_ms, self._source.has_back)
        self._collection_time.took(self._ms() - now_ms)
        if self._heap.is_short:
            self._recorder.give_way()

    def _show(self, now_ms: int) -> None:
        if self.attempt.now_ms:  # the lights show start-up until the first frame or fault
            self._panel.draw(now_ms)

    def _has_time_for_flash(self, began_ms: int) -> bool:
        """Whether flash work still fits before the next beat. With a slow sensor it never would: say yes."""
        is_late = self._panel.sounds.next_beat_ms and self._ms() - began_ms > _FLASH_TOO_LATE_MS
        return (self._source.is_slow or not is_late) and not self._power.sleep

    def _sense(self, now_ms: int, may_stall: bool) -> int:
        """Read and analyse a frame, if one is due. Returns the time: a failed read can take long."""
        attempt = self.attempt
        just_stalled, self._flash.stalled_at_rest = self._flash.stalled_at_rest, False
        try:
            frame = self._source.poll(now_ms, attempt.state in _AT_REST, may_stall)
        except SensorFault as fault:
            now_ms = self._ms()
            was_well = self._services.console.is_ready or not attempt.now_ms
            if just_stalled and was_well:  # nobody was pressing, so it is no fault
                attempt.restart()
            else:
                attempt.fault(now_ms, f"chest sensor: {fault}")
            return now_ms
        if frame:
            attempt.feed(frame)
        return now_ms

    def _do_chores(self, now_ms: int) -> None:
        """Once a frame: the watchdog, the serial port, the button and the power."""
        self._services.feed_watchdog()
        self._services.console.update()
        if self._panel.read_button(now_ms) == "switch mode":
            from cprpuck.loop.mode import switch_mode  # late: the puck restarts after it

            self.attempt.finish()
            self._recorder.flush(now_ms)
            self.attempt.restart()  # in case the mode cannot be stored
            switch_mode(self._services, self.attempt.target.patient)
        if now_ms >= self._power.due_ms:
            coach = self.attempt.coach
            self._power.update(now_ms, coach.pacing or coach.cue == "fault" or self._recorder.is_open)

    def _crashed(self, error: Exception) -> None:
        """A bug must not end the feedback: show it, log it, and go on as after any gap in the samples."""
        if isinstance(error, MemoryError):
            self._recorder.give_way()
        now_ms = self._ms()
        try:
            if self._power.sleep:
                self._wake()
            self.attempt.fault(now_ms, f"error: {error!r}")
        except Exception:  # the same bug again; the pipeline has started afresh all the same
            pass
        self._source.due_ms = now_ms + _AFTER_CRASH_MS
        self._show(now_ms)
        self._services.feed_watchdog()
        self._services.console.update()
        if not self._has_saved_crash:  # once a run, so that a lasting bug cannot wear the flash out
            self._has_saved_crash = True
            self._save_crash(now_ms, error)

    def _save_crash(self, now_ms: int, error: Exception) -> None:
        text = io.StringIO()
        self._port.print_exception(error, text)
        trace = text.getvalue()[-_TRACEBACK_CHARS:]
        self._recorder.note(now_ms, trace)
        try:
            with self._port.open(CRASH_FILE, "wb") as file:
                file.write(trace.encode())
        except OSError:
            pass
