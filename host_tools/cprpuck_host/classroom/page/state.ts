// What the server says of the class; tiles.py is the other end.

/** `test` is in seconds, and 0 for a practice. */
export interface Round {
  number: number;
  patient: string;
  ratio: string;
  test: number;
}

export interface Result {
  outcome: string;
  score: number | null;
  counts: boolean;
  advice: string;
  not_covered: string[];
  patient: string;
  ratio: string;
  test_s: number | null;
}

export interface Live {
  cue: string;
  depth_mm: number | null;
  sure: boolean;
  rate_cpm: number | null;
  count: number | null;
}

export interface Tile {
  id: string;
  number: number | null;
  name: string;
  doing: "quiet" | "simulated" | "waiting" | "practice" | "test" | "file";
  source?: string; // of a file: "Test 27"
  quiet_s: number | null;
  live: Live | null;
  elapsed_ms: number | null;
  trouble: string | null;
  help: string | null; // the correction that they keep getting
  refused: string | null;
  awaits_score: boolean;
  result: Result | null; // in this round
  standing: Result | null; // of all their attempts
  attempts: number;
}

export interface State {
  round: Round;
  names_hidden: boolean;
  joining_closed: boolean;
  tiles: Tile[];
  help: string[];
  unscored: number;
  disk_trouble: string;
  problems: string[];
}
