"""`make demo`: a simulated episode through the firmware on a virtual board, then its debrief."""

import argparse
import time
from pathlib import Path

from rich.console import Console
from rich.live import Live
from rich.text import Text

from cprpuck.panel import lights
from cprpuck_host import firmware
from cprpuck_host.api.loading import replay
from cprpuck_host.commands.text import describe
from cprpuck_host.report.page import write_report
from cprpuck_host.simulation.motion import Pause, Press
from cprpuck_host.simulation.scenarios import DEMO
from cprpuck_host.simulation.scene import Scene, simulate
from cprpuck_host.virtual import observer
from cprpuck_host.virtual.board import VirtualBoard
from cprpuck_host.virtual.wiring import wire

_TICK_S = 0.05
_SPEED = 3  # times real time, on a terminal
_DIM = max(lights.BAND + lights.GREY)  # the band's marks, and an unsure compression


def _pixels(pixels: observer.Pixels) -> Text:
    text = Text()
    for colour in pixels:
        brightest = max(colour)
        if brightest:
            red, green, blue = (value * (255 if brightest > _DIM else 110) // brightest for value in colour)
            text.append("● " if brightest > _DIM else "o ", f"rgb({red},{green},{blue})")
        else:
            text.append(". ", "grey35")
    return text


def _captions() -> list[tuple[float, str]]:
    captions, t_s = [], 0.0
    for step in DEMO:
        if isinstance(step, Press):
            captions.append((t_s, f"presses {step.depth_mm:.0f} mm at {step.rate_cpm:.0f}/min"))
        elif isinstance(step, Pause) and step.seconds > 5:
            captions.append((t_s, f"stops for {step.seconds:.0f} s"))
        t_s += step.seconds
    return captions


def play(board: VirtualBoard, duration_s: float, console: Console) -> None:
    rig, captions, told = board.rig, _captions(), 0
    with Live(console=console, transient=True, auto_refresh=False) as live:
        for tick in range(1, round(duration_s / _TICK_S)):
            t_s = tick * _TICK_S
            board.run_until(t_s)
            if captions and t_s >= captions[0][0]:
                console.print(f"{t_s:5.1f} s  the rescuer {captions.pop(0)[1]}", style="dim")
            cues = observer.cues_lit(rig.pixels)
            for lit_s, cue in cues[told:]:
                if cue != "idle":
                    console.print(
                        Text.assemble(
                            f"{lit_s:5.1f} s  ", _pixels(dict(rig.pixels)[lit_s]), (f" {cue}", "bold")
                        )
                    )
            told = len(cues)
            if console.is_terminal:
                showing = [pixels for shown_s, pixels in rig.pixels[-3:] if shown_s <= t_s] or [
                    rig.pixels[-1][1]
                ]
                beep = " beep" if rig.tones and t_s - rig.tones[-1][1] < 0.15 else ""
                live.update(Text.assemble(f"{t_s:5.1f} s  ", _pixels(showing[-1]), beep), refresh=True)
                time.sleep(_TICK_S / _SPEED)


def main(argv: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="for the log and the debrief")
    folder = parser.parse_args(argv).folder
    console = Console(highlight=False)
    console.print("A simulated rescuer presses on the firmware, which runs on a virtual board.")
    console.print(
        "Seven pixels show each compression's depth (4 or 5 lit is right); the eighth is the cue.\n"
    )
    recording = simulate(DEMO, Scene(tilt_deg=10, offset=0.2)).recording
    board = VirtualBoard(wire(firmware.board("pico"), recording, clock_error=0.02))
    play(board, recording.duration_s, console)
    board.app.stop()

    folder.mkdir(parents=True, exist_ok=True)
    log, page = folder / "demo.cpl", folder / "debrief.html"
    log.write_bytes(board.disk.read("logs/000001.cpl"))
    episode = replay(log)
    write_report([episode], page)
    print(f"\nThe puck's log, replayed:\n{describe(episode)}\n\nOpen the debrief: {page}")


if __name__ == "__main__":
    main()
