// One attempt, from its start to its result: samples go to the firmware, and what it says goes to the screen.
import { type Attempt, keep } from "./attempts.ts";
import { TIME_UP } from "./cues.ts";
import type { Firmware } from "./firmware.ts";
import { ignoreGestures, keepAwake, watchStop } from "./guard.ts";
import { Metronome } from "./metronome.ts";
import { fromBase64 } from "./payload.ts";
import type { Choices, Live, Request, Sample } from "./protocol.ts";
import { LiveScreen } from "./screens/live.ts";
import type { Absence, Source } from "./sensors/source.ts";
import { Voice } from "./voice.ts";

const BATCH_MS = 50;

export interface Plan {
  choices: Choices;
  source: Source;
  simulated: boolean;
  sound: boolean;
}

export interface Outcomes {
  /** The run goes on listening, until it is abandoned. */
  missing(why: Absence): void;
  ended(attempt: Attempt, isKept: boolean): void;
  broke(error: Error): void;
}

export class Run {
  private readonly running = new AbortController();
  private readonly began_ms = Date.now();
  private readonly log: Attempt["log"] = [];
  private readonly screen: LiveScreen;
  private readonly metronome: Metronome | null;
  private readonly voice: Voice | null;
  private samples: Sample[] = [];
  private heard_ms: number | null = null;
  private compression_ms = -Infinity;
  private isTimeUp = false;

  /** Make it straight from a tap, which the sensor and the sound both need. */
  constructor(
    private readonly firmware: Firmware,
    private readonly plan: Plan,
    private readonly outcomes: Outcomes,
  ) {
    const { signal } = this.running;
    this.screen = new LiveScreen(plan.choices, plan.simulated);
    this.metronome = plan.sound ? new Metronome() : null;
    this.voice = plan.sound ? new Voice() : null;
    keepAwake(signal);
    ignoreGestures(signal);
    const stop = () => this.stop();
    watchStop(stop, () => (plan.simulated ? -Infinity : this.compression_ms), signal);
    // A hidden page may be closed without another word.
    document.addEventListener("visibilitychange", () => document.hidden && this.flush(), { signal });
    const timer = setInterval(() => this.feed(), BATCH_MS);
    signal.addEventListener("abort", () => {
      clearInterval(timer);
      this.metronome?.close();
    });
    this.ask({ do: "begin", choices: plan.choices, board: plan.simulated ? "a simulated phone" : "a phone" });
    plan.source({ sample: (sample) => this.hear(sample), missing: outcomes.missing, end: stop }, signal);
  }

  abandon(): void {
    this.running.abort();
  }

  private stop(): void {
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

  private flush(): void {
    this.feed();
    this.ask({ do: "flush" });
  }

  private async ask(request: Request): Promise<void> {
    try {
      const { live, kept } = await this.firmware.ask(request);
      if (request.do === "feed" && !this.running.signal.aborted) this.follow(live);
      if (!kept) return;
      this.log.push(fromBase64(kept.log));
      const { choices, simulated } = this.plan;
      const finished = request.do === "finish";
      const attempt = {
        began_ms: this.began_ms,
        choices,
        simulated,
        log: this.log,
        result: kept.result,
        finished,
      };
      const isKept = !kept.result.strokes.length || (await keep(attempt));
      if (finished) this.outcomes.ended(attempt, isKept);
    } catch (error) {
      this.abandon();
      this.outcomes.broke(error as Error);
    }
  }

  private follow(live: Live): void {
    if (live.since_compression_ms !== null)
      this.compression_ms = performance.now() - live.since_compression_ms;
    const wording = this.screen.update(live);
    if (!document.hidden) {
      this.voice?.follow(wording);
      if (!this.plan.choices.test && (live.pacing || !live.count)) this.metronome?.keepGoing();
    }
    if (wording === TIME_UP && !this.isTimeUp) this.metronome?.chime();
    this.isTimeUp = wording === TIME_UP;
    if (live.is_over) this.stop();
  }
}
