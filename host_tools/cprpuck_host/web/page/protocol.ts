// What passes between the page and the Python in its worker; onboard/bridge.py is the other end.

/**
 * Its time in ms, three axes in m/s² with gravity, and whether that time is when it was taken.
 * Then, if there is a gyroscope, the rate of turn about those axes in °/s.
 */
export type Sample = [number, number, number, number, boolean, [number, number, number]?];

/** The puck's settings of these names. `test` is in seconds, and 0 for a practice. */
export interface Choices {
  patient: string;
  ratio: string;
  test: number;
}

/** The lesson's steps that are passed by pressing. */
export type Drill = "rate" | "depth" | "together";

/** About the current attempt. */
export type Request =
  | { do: "begin"; choices: Choices; board: string; drill: Drill | null }
  | { do: "feed"; samples: Sample[]; silent_ms: number }
  | { do: "hide" }
  | { do: "finish" };

/** Answered with the log, and the name in it; both logs are in hex. */
export interface Signing {
  do: "sign";
  log: string;
  name: string;
}

/** A message of the catalogues, and its values. */
export type Message = [id: string, values: Record<string, number>];

export type Band = [low: number, high: number];

export interface Live {
  state: "set" | "warm-up" | "running" | "time up" | "result"; // the attempt's
  cue: string;
  pacing: boolean;
  depth_mm: number | null;
  sure: boolean;
  rate_cpm: number | null;
  count: number;
  in_cycle: number;
  elapsed_ms: number | null;
  since_compression_ms: number | null;
  trouble: string | null;
  is_over: boolean;
  progress?: number; // through a drill, which is passed at 1
}

export type Stroke = [t_s: number, depth_mm: number, rate_cpm: number | null, sure: boolean];

export interface Result {
  score: number | null;
  passed: boolean | null;
  reasons: Message[];
  is_faultless: boolean; // only then is it praised
  weakest: string | null;
  way?: "low" | "high" | null; // that the weakest mostly missed; earlier releases did not say
  misses: Message[]; // of the weakest
  depth_mm: number | null;
  rate_cpm: number | null;
  depth_band_mm: Band;
  rate_band_cpm: Band;
  strokes: Stroke[]; // those that were graded
  troubles: string[];
  is_timed: boolean;
  has_gyro?: boolean; // earlier releases did not look
  drill?: { passed: boolean; correction: string | null };
}

/** `kept` comes whenever the log has grown, and at the finish: the new bytes in hex, and the result so far. */
export interface Reply {
  live: Live;
  kept: { log: string; result: Result } | null;
}

/** The worker's first message: MicroPython, and its modules by path. */
export interface Runtime {
  wasm: ArrayBuffer;
  modules: Record<string, string>;
}

/** The worker answers each message in turn: the first with null, and a `Request` with a `Reply`. */
export type Answer = { reply: unknown } | { error: string };
