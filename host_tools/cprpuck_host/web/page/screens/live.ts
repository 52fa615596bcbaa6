// The screen of a run. In a test it shows only the clock and the sensor's troubles, as the puck does.
import { BEGIN, PAUSED, TESTING, TIME_UP, type Wording, wording } from "../cues.ts";
import { clock, element, show, write } from "../dom.ts";
import { facts } from "../payload.ts";
import type { Choices, Live } from "../protocol.ts";

const GAUGE_MM = 80;
const PAUSED_MS = 1900;

function share(depth_mm: number): string {
  return String(Math.min(1, depth_mm / GAUGE_MM));
}

/** The count and its caption. With a ratio set, it counts up to the breaths and then how far past them. */
function counted(count: number, in_cycle: number, cycle: number | undefined): [string, string] {
  if (!cycle) return [String(count), "compressions"];
  return in_cycle > cycle ? [`+${in_cycle - cycle}`, `over ${cycle}`] : [String(in_cycle), `of ${cycle}`];
}

export class LiveScreen {
  private readonly band_mm;

  constructor(
    private readonly choices: Choices,
    simulated: boolean,
  ) {
    this.band_mm = facts.depth_bands_mm[choices.patient] ?? [0, 0];
    const [low_mm, high_mm] = this.band_mm;
    element("live").dataset.mode = choices.test ? "test" : "practice";
    element("simulated").hidden = !simulated;
    write("simulated-why", "Nobody is being measured.");
    element("gauge").style.setProperty("--low", share(low_mm));
    element("gauge").style.setProperty("--high", share(high_mm));
    write("band-text", `${low_mm}–${high_mm}`);
    write("rate-goal", `a minute (${facts.rate_band_cpm.join("–")})`);
    write("notice", null);
    this.showCue("idle", { shown: "Waiting for the sensor" });
    this.showFigures({
      depth_mm: null,
      sure: false,
      rate_cpm: null,
      count: 0,
      in_cycle: 0,
      elapsed_ms: null,
    });
    this.open();
  }

  open(): void {
    show("live");
  }

  /** Returns the words that it shows. */
  update(live: Live): Wording {
    const cue = this.choices.test && live.cue !== "fault" ? "idle" : live.cue;
    const words = this.words(cue, live);
    this.showCue(cue, words);
    this.showFigures(live);
    write("notice", live.notice);
    return words;
  }

  private words(cue: string, { elapsed_ms, since_compression_ms, pacing }: Live): Wording {
    const { test } = this.choices;
    if (test && elapsed_ms !== null && elapsed_ms >= 1000 * test) return TIME_UP;
    if (cue !== "idle") return wording(cue);
    if (test) return elapsed_ms === null ? BEGIN : TESTING;
    if ((since_compression_ms ?? Infinity) < PAUSED_MS && (pacing || elapsed_ms !== null))
      return wording(cue);
    return elapsed_ms === null ? BEGIN : PAUSED;
  }

  private showCue(cue: string, words: Wording): void {
    element("cue").dataset.cue = cue;
    element("cue").classList.toggle("long", words.shown.length > 8);
    write("cue", words.shown);
  }

  private showFigures(
    live: Pick<Live, "depth_mm" | "sure" | "rate_cpm" | "count" | "in_cycle" | "elapsed_ms">,
  ): void {
    const { test, ratio } = this.choices;
    const elapsed_s = Math.floor((live.elapsed_ms ?? 0) / 1000);
    write("clock", clock(test ? Math.max(0, test - elapsed_s) : elapsed_s));
    if (test) return;
    const [count, goal] = counted(live.count, live.in_cycle, facts.ratios[ratio]);
    write("count", count);
    write("count-goal", goal);
    write("rate", live.rate_cpm === null ? "–" : live.rate_cpm.toFixed(0));
    this.showDepth(live.depth_mm, live.sure);
  }

  private showDepth(depth_mm: number | null, sure: boolean): void {
    const [low_mm, high_mm] = this.band_mm;
    const gauge = element("gauge");
    gauge.style.setProperty("--depth", share(depth_mm ?? 0));
    if (depth_mm === null || !sure) {
      gauge.dataset.side = "unsure";
      write("depth", depth_mm === null ? "–" : `≈${depth_mm.toFixed(0)}`);
      return;
    }
    // Rounded away from the band, so that a miss never reads as its edge.
    const side = depth_mm < low_mm ? "shallow" : depth_mm > high_mm ? "deep" : "right";
    const round = { shallow: Math.floor, right: Math.round, deep: Math.ceil }[side];
    gauge.dataset.side = side;
    write("depth", String(round(depth_mm)));
  }
}
