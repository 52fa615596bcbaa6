// The board's words: the phone's where they fit. They are short, since a tile may be a sixtieth of a screen.
import { find } from "./dom.ts";
import type { Live, Result, Round, Tile } from "./state.ts";

const CUES: Record<string, string> = JSON.parse(find("#cue-labels").textContent);
const OUTCOMES: Record<string, string> = {
  passed: "Passed",
  failed: "Not passed",
  "could not be judged": "Not judged",
  aborted: "Aborted",
  practice: "Done",
  simulated: "Simulated",
};
const CHOICES: Record<string, string> = { infant: "baby", continuous: "no breaths" };
const REFUSALS: Record<string, string> = {
  not_as_set: "Not the set test",
  simulated: "Was simulated",
  too_large: "Log too long",
  too_many: "Too many tries",
  bad_log: "Log unreadable",
};

/** What a tile says. Unless a cue colours it, `tone` does: an outcome, or what the phone is doing. */
export interface Face {
  tone: string;
  status: string;
  detail: string;
}

export const cue = (name: string): string => CUES[name] ?? name;

/** A patient or a ratio. */
export const choice = (name: string): string => CHOICES[name] ?? name;

export function clock(seconds: number): string {
  return `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;
}

export function setting({ patient, ratio, test }: Omit<Round, "number">): string {
  return `${test ? `Test of ${clock(test)}` : "Practice"}, ${choice(patient)}, ${choice(ratio)}`;
}

/** As on the class page, a score that rests on too little is in brackets. */
export function outcome({ outcome, score, counts }: Result): string {
  const points = score === null ? "" : counts ? ` ${score}` : ` (${score})`;
  return (OUTCOMES[outcome] ?? outcome) + points;
}

/** What any of these results says nothing of. */
export function notCovered(results: Result[]): string {
  const names = new Set(results.flatMap((result) => result.not_covered));
  return names.size ? `Not covered: ${[...names].join(", ")}` : "";
}

function figures({ depth_mm, sure, rate_cpm }: Live): string {
  const depth = depth_mm === null ? "–" : `${sure ? "" : "≈"}${depth_mm}`;
  return `${depth} mm  ${rate_cpm ?? "–"}/min`;
}

function finished(tile: Tile, result: Result, round: Round): Face {
  const isAsSet = result.patient === round.patient && result.ratio === round.ratio;
  let detail = isAsSet ? result.advice : `${choice(result.patient)}, ${choice(result.ratio)}`;
  if (tile.source) {
    const what = `${choice(result.patient)}, ${result.test_s ? clock(result.test_s) : "practice"}`;
    detail = tile.source === tile.name ? what : `${tile.source}, ${what}`;
  }
  return { tone: result.outcome, status: outcome(result), detail };
}

/** Of the phone's troubles, rocking is the one that the learner can cure. */
function troubleText(trouble: string): string {
  return trouble === "rocking" ? "Hand rocks" : "Poor sensor";
}

export function face(tile: Tile, round: Round): Face {
  const { doing, live, result, trouble } = tile;
  if (live) {
    const status = live.cue === "unsure" && trouble ? troubleText(trouble) : cue(live.cue);
    return { tone: "live", status, detail: figures(live) };
  }
  if (doing === "test") {
    const time = tile.elapsed_ms === null ? "Not begun" : clock(tile.elapsed_ms / 1000);
    return { tone: doing, status: "Testing", detail: trouble ? troubleText(trouble) : time };
  }
  if (doing === "practice") return { tone: "waiting", status: "Practising", detail: "Not in the test" };
  if (doing === "simulated") return { tone: "waiting", status: "Watching", detail: "A simulation" };
  if (tile.refused) return { tone: "refused", status: "Refused", detail: REFUSALS[tile.refused] ?? "" };
  if (result) return finished(tile, result, round);
  if (tile.awaits_score) return { tone: "waiting", status: "Handed in", detail: "Being scored" };
  if (doing === "waiting") return { tone: doing, status: "Ready", detail: "" };
  return {
    tone: doing,
    status: "No contact",
    detail: tile.quiet_s === null ? "" : `for ${clock(tile.quiet_s)}`,
  };
}
