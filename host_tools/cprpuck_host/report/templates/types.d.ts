// The types of the debrief's scripts. Times are in seconds.

export type Span = [start: number, end: number];
export type Pause = [start: number, end: number, seconds: number, isTooLong: number, isFault: number];
export type Measure = "depth" | "rate";
export type Scale = (value: number) => number;

/** Each compression's depth in mm, or its rate. A grade is -1, 0 or 1: under, within or over the band. */
export interface Series {
  values: (number | null)[];
  grades: (number | null)[];
  bands: [start: number, end: number, low: number, high: number][];
  axis: [low: number, high: number];
}

export interface Wave {
  hz: number;
  stepMm: number;
  int16: string; // in base 64
  samples?: Int16Array; // once it is unpacked
}

/** What the page holds of one episode; timeline.py is the other end. */
export interface Sent {
  duration: number;
  t: number[]; // of each compression
  test: Span | null;
  sure: number[];
  reasons: Record<number, string>; // by compression, why it is unsure
  cures: Record<string, string>; // by reason
  depth: Series & { unit: { name: string; mm: number; digits: number; tick: number } };
  rate: Series;
  lean: (number | null)[] | null;
  leaning: number[] | null;
  mattress: (number | null)[] | null;
  pauses: Pause[];
  cues: [t: number, name: string][];
  cueStyles: [name: string, label: string, colour: string][];
  wave: Wave | null;
}

export interface CueRow {
  name: string;
  label: string;
  colour: string;
  spans: Span[];
}

export interface Data extends Sent {
  cueRows: CueRow[];
  unsure: Span[];
}

/** The stretch of time that is drawn, and how it lies across the drawing. */
export interface Frame {
  from: number;
  to: number;
  pxPerS: number;
  hatch: string; // the id of the pattern for unsure stretches
  wave: Wave | null; // if there is room to draw it
  x: Scale;
  t: Scale;
}

/** What the pointer needs to find its way about a drawing. */
export interface Drawing extends Frame {
  depth: Scale;
  rate: Scale;
  bottom: number;
  overlay: SVGElement;
}
