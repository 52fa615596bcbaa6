// One attempt, from its start to its result: samples go to the firmware, and what it says goes to the screen.
import { type Attempt, keep, type Plan } from "./attempts.ts";
import { type Firmware, fromHex } from "./firmware.ts";
import { ignoreGestures, keepAwake, watchStop } from "./guard.ts";
import type { Live, Request, Sample } from "./protocol.ts";
import { LiveScreen } from "./screens/live.ts";
import { phoneMotion } from "./sensors/motion.ts";
import { simulatedRescuer } from "./sensors/rescuer.ts";
import type { Absence } from "./sensors/source.ts";
import { Announcer } from "./sound/announcer.ts";
import { words } from "./words.ts";

const BATCH_MS = 50;

export interface Outcomes {
  /** The run goes on listening, until it is stopped. */
  missing(why: Absence): void;
  ended(attempt: Attempt, isKept: boolean): void;
  broke(error: Error): void;
}

/** Of the lesson, only the last drill is scored, and so only that is an attempt. */
export function isWorthKeeping({ drill, result }: Attempt): boolean {
  return result.strokes.length > 0 && (!drill || drill === "together");
}

export class Run {
  /** What the screen shows, while it runs. */
  live: Live | null = null;
  private readonly running = new AbortController();
  private readonly began_ms = Date.now();
  private readonly log: Attempt["log"] = [];
  private readonly screen: LiveScreen;
  private readonly announcer: Announcer | null;
  private samples: Sample[] = [];
  private heard_ms: number | null = null;
  private compression_ms = -Infinity;
  private staysAwake = true;

  /** Make it straight from a tap, which the sensor and the sound both need. */
  constructor(
    private readonly firmware: Firmware,
    readonly plan: Plan,
    sound: boolean,
    private readonly outcomes: Outcomes,
  ) {
    const { signal } = this.running;
    const { choices, simulated, drill } = plan;
    this.screen = new LiveScreen(plan);
    this.announcer = sound ? new Announcer(signal) : null;
    keepAwake(signal, (isHeld) => {
      this.staysAwake = isHeld;
    });
    ignoreGestures(signal);
    const stop = () => this.stop();
    watchStop(stop, () => (simulated ? -Infinity : this.compression_ms), signal);
    // A hidden page may be closed without another word.
    document.addEventListener("visibilitychange", () => document.hidden && this.hide(), { signal });
    const timer = setInterval(() => this.feed(), BATCH_MS);
    signal.addEventListener("abort", () => {
      clearInterval(timer);
      this.live = null;
    });
    const board = simulated ? "a simulated phone" : "a phone";
    this.ask({ do: "begin", choices, board, drill: drill ?? null });
    const source = simulated ? simulatedRescuer(choices) : phoneMotion;
    source({ sample: (sample) => this.hear(sample), missing: outcomes.missing, end: stop }, signal);
  }

  /** It is finished and stored, and `ended` follows. */
  stop(): void {
    if (this.running.signal.aborted) return;
    this.feed();
    this.running.abort();
    this.ask({ do: "finish" });
  }

  private hear(sample: Sample): void {
    if (document.hidden) return;
    if (this.heard_ms === null) this.screen.open();
    this.heard_ms = performance.now();
    this.samples.push(sample);
  }

  private feed(): void {
    if (this.heard_ms === null) return;
    this.ask({ do: "feed", samples: this.samples.splice(0), silent_ms: performance.now() - this.heard_ms });
  }

  private hide(): void {
    this.feed();
    this.ask({ do: "hide" });
  }

  private async ask(request: Request): Promise<void> {
    try {
      const { live, kept } = await this.firmware.ask(request);
      if (request.do === "feed" && !this.running.signal.aborted) this.follow(live);
      if (!kept) return;
      this.log.push(fromHex(kept.log));
      const finished = request.do === "finish";
      const attempt = { ...this.plan, began_ms: this.began_ms, log: this.log, result: kept.result, finished };
      const isKept = !isWorthKeeping(attempt) || (await keep(attempt));
      if (finished) this.outcomes.ended(attempt, isKept);
    } catch (error) {
      this.running.abort();
      this.outcomes.broke(error as Error);
    }
  }

  private follow(live: Live): void {
    this.live = live;
    if (live.since_compression_ms !== null)
      this.compression_ms = performance.now() - live.since_compression_ms;
    const cue = this.screen.update(live);
    const wantsBeat = !this.plan.choices.test && (live.pacing || !live.count);
    if (!document.hidden) this.announcer?.follow(cue, wantsBeat);
    this.screen.showBeat(wantsBeat && (this.announcer?.speaker.isSilent ?? true));
    this.screen.warn(this.warnings());
    if (live.progress === 1) this.announcer?.stepPassed();
    if (live.is_over) this.stop();
  }

  private warnings(): string[] {
    const { announcer, plan } = this;
    return [
      !this.staysAwake && words("warning-screen"),
      announcer?.speaker.isSilent && words("warning-sound"),
      announcer && !announcer.voice.canSpeak && !plan.choices.test && words("warning-voice"),
    ].filter((warning) => typeof warning === "string");
  }
}
