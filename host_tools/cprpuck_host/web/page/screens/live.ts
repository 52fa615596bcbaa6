// The screen of a run. In a test it shows only the clock and the sensor's troubles, as the puck does.
import type { Plan } from "../attempts.ts";
import { clock, element, list, show, write } from "../dom.ts";
import { facts } from "../payload.ts";
import type { Band, Live } from "../protocol.ts";
import { bandText, depthText, rateText, side, unitText } from "../units.ts";
import { words } from "../words.ts";
import { kind } from "./summary.ts";

const GAUGE_MM = 80;
const PAUSED_MS = 1900;
const READY_MS = 5000; // less than a warm-up may last, so pushes in this time need not count
const SMALLEST_CUE = 0.3; // of its full size

type Figures = Pick<Live, "depth_mm" | "sure" | "rate_cpm" | "count" | "in_cycle" | "elapsed_ms">;
const NO_FIGURES: Figures = {
  depth_mm: null,
  sure: false,
  rate_cpm: null,
  count: 0,
  in_cycle: 0,
  elapsed_ms: null,
};

function share(depth_mm: number): string {
  return String(Math.min(1, depth_mm / GAUGE_MM));
}

/** The count and its caption. With a ratio set, it counts up to the breaths and then how far past them. */
function counted(count: number, in_cycle: number, cycle: number | undefined): [string, string] {
  if (!cycle) return [String(count), words("live-count")];
  return in_cycle > cycle
    ? [`+${in_cycle - cycle}`, words("live-count-over", { count: cycle })]
    : [String(in_cycle), words("live-count-of", { count: cycle })];
}

/** As large as its box allows, since each language's words have their own length. */
function fitCue(): void {
  const box = element("cue");
  for (let scale = 1; scale > SMALLEST_CUE; scale *= 0.85) {
    box.style.setProperty("--scale", String(scale));
    if (box.scrollWidth <= box.clientWidth && box.scrollHeight <= box.clientHeight) break;
  }
}
new ResizeObserver(fitCue).observe(element("cue"));

export class LiveScreen {
  private readonly band_mm: Band;
  private ready_ms: number | undefined; // when a test's countdown ends

  constructor(private readonly plan: Plan) {
    const { choices, simulated, drill } = plan;
    this.band_mm = facts.depth_bands_mm[choices.patient] ?? [0, 0];
    element("live").dataset.mode = drill ?? (choices.test ? "test" : "practice");
    element("simulated").hidden = !simulated;
    write("simulated-why", words("simulated-nobody"));
    write("live-kind", drill ? words(`lesson-${drill}`) : kind({ choices, simulated: false }));
    element("progress").hidden = !drill;
    element<HTMLProgressElement>("progress").value = 0;
    element("gauge").style.setProperty("--low", share(this.band_mm[0]));
    element("gauge").style.setProperty("--high", share(this.band_mm[1]));
    write("band-text", bandText(this.band_mm));
    write("depth-unit", words("live-depth", { unit: unitText() }));
    write("rate-goal", words("live-rate", { band: facts.rate_band_cpm.join("–") }));
    write("notice", null);
    write("tip", null);
    this.warn([]);
    this.showBeat(false);
    this.showFigures(NO_FIGURES);
    this.open();
    this.showCue("idle", "waiting");
  }

  open(): void {
    show("live");
  }

  /** Returns the cue that it shows: the coach's, or one of the page's own, such as `start`. */
  update(live: Live): string {
    this.ready_ms ??= performance.now() + (this.plan.choices.test ? READY_MS : 0);
    const countdown_s = Math.ceil((this.ready_ms - performance.now()) / 1000);
    const isTimeUp = live.state === "time up" || live.state === "result";
    const coached = this.plan.choices.test && live.cue !== "fault" ? "idle" : live.cue;
    const shown = isTimeUp ? "time_up" : coached === "idle" ? this.whileIdle(live, countdown_s) : coached;
    this.showCue(coached, shown);
    this.showFigures(live);
    if (shown === "ready") write("clock", String(countdown_s));
    element<HTMLProgressElement>("progress").value = live.progress ?? 0;
    write("notice", live.trouble && words(`trouble-${live.trouble}`));
    write("tip", live.trouble ? null : this.tip(shown));
    return shown;
  }

  /** What the phone itself cannot do. */
  warn(warnings: string[]): void {
    list(element("warnings"), element("notice").hidden ? warnings : []); // a small screen has no room for both
  }

  /** A beat to see, for when there is none to hear. */
  showBeat(isShown: boolean): void {
    element("beat").hidden = !isShown;
  }

  private whileIdle({ elapsed_ms, since_compression_ms, pacing }: Live, countdown_s: number): string {
    if (countdown_s > 0) return "ready";
    if (this.plan.choices.test) return elapsed_ms === null ? "start" : "testing";
    if ((since_compression_ms ?? Infinity) < PAUSED_MS && (pacing || elapsed_ms !== null)) return "idle";
    return elapsed_ms === null ? "start" : "paused";
  }

  private tip(cue: string): string | null {
    const { choices, drill } = this.plan;
    if (drill) return words(`cue-${cue}.tip`) || words("lesson-keep-going");
    return choices.test && (cue === "ready" || cue === "start") ? words("test-briefing") : null;
  }

  private showCue(coached: string, shown: string): void {
    const text = words(`cue-${shown}`);
    Object.assign(element("cue").dataset, { cue: coached, shown });
    if (element("cue").textContent === text) return;
    write("cue", text);
    fitCue();
  }

  private showFigures(live: Figures): void {
    const { test, ratio } = this.plan.choices;
    const elapsed_s = Math.floor((live.elapsed_ms ?? 0) / 1000);
    write("clock", clock(test ? Math.max(0, test - elapsed_s) : elapsed_s));
    if (test) return;
    const [count, goal] = counted(live.count, live.in_cycle, facts.ratios[ratio]);
    write("count", count);
    write("count-goal", goal);
    write("rate", live.rate_cpm === null ? "–" : rateText(live.rate_cpm, facts.rate_band_cpm));
    this.showDepth(live.depth_mm, live.sure);
  }

  private showDepth(depth_mm: number | null, sure: boolean): void {
    const gauge = element("gauge");
    gauge.style.setProperty("--depth", share(depth_mm ?? 0));
    gauge.dataset.side = depth_mm !== null && sure ? side(depth_mm, this.band_mm) : "unsure";
    if (depth_mm === null) write("depth", "–");
    else write("depth", sure ? depthText(depth_mm, this.band_mm) : `≈${depthText(depth_mm)}`);
  }
}
