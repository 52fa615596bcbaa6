// The screen after an attempt.
import type { Attempt } from "../attempts.ts";
import { element, list, show, write } from "../dom.ts";
import type { Message } from "../protocol.ts";
import { bandText, depthText, rateText, unitText } from "../units.ts";
import { words } from "../words.ts";
import { plot } from "./plot.ts";
import { hasPassed, kind, verdict, when } from "./summary.ts";

const FULL_TEST_S = 120; // a rescuer's turn, by the guidelines

function worded(messages: Message[]): string[] {
  return messages.map(([id, values]) => words(id, values));
}

function showAdvice({ choices, result, english }: Attempt): void {
  const praise = choices.test >= FULL_TEST_S ? "refresh" : "longer";
  const topic = result.is_faultless ? praise : result.weakest;
  const values = { band: bandText(result.depth_band_mm), unit: unitText() };
  const how = words(`advice-${topic}.${result.way ?? "how"}`, values);
  element("advice").hidden = !topic;
  write("advice-title", words(`advice-${topic}`));
  write("advice-text", [english?.misses, ...worded(result.misses), how].join(" "));
}

function showStrokes({ result }: Attempt): void {
  const { strokes, depth_mm, rate_cpm } = result;
  write("result-count", String(strokes.length));
  write("result-depth", depth_mm === null ? "–" : depthText(depth_mm, result.depth_band_mm));
  write("result-depth-unit", words("result-depth", { unit: unitText() }));
  write("result-rate", rate_cpm === null ? "–" : rateText(rate_cpm, result.rate_band_cpm));
  element("plot").innerHTML = plot(result);
  element("unsure-key").hidden = strokes.every(([, , , sure]) => sure);
  element("no-gyro").hidden = result.has_gyro !== false;
  element("untimed").hidden = result.is_timed;
  for (const id of ["uncovered", "strokes", "forget"]) element(id).hidden = !strokes.length;
}

export function showHandIn({ hand_in, result }: Attempt): void {
  write("handed-in", hand_in && result.strokes.length ? words(`hand-in-${hand_in.state}`) : null);
  element("handed-in").dataset.state = hand_in?.state;
}

export function showResult(attempt: Attempt, isKept: boolean): void {
  const { result, english, drill, learner } = attempt;
  element("result-simulated").hidden = !attempt.simulated;
  write("result-kind", kind(attempt));
  write("result-when", when(attempt));
  write("score", result.score === null ? null : String(result.score));
  write("score-note", result.score === null ? words("score-none") : words("score-out-of"));
  write("verdict", verdict(attempt));
  element("verdict").dataset.passed = String(hasPassed(attempt));
  list(element("reasons"), [...(english?.reasons ?? []), ...worded(result.reasons)]);
  list(element("notices"), [
    ...(isKept ? [] : [words("not-kept")]),
    ...(attempt.finished ? [] : [words("cut-short")]),
    ...(english?.notices ?? []),
    ...result.troubles.map((trouble) => words(`trouble-${trouble}`)),
  ]);
  showAdvice(attempt);
  element("emergency").hidden = !drill;
  showHandIn(attempt);
  write("save-failed", null);
  // Typing a name ends in a reload, which only a stored attempt outlives.
  const mayBeNamed = isKept && result.strokes.length && !attempt.simulated && !attempt.hand_in;
  write("sign", mayBeNamed ? (learner ? words("name-change", { name: learner }) : words("name-add")) : null);
  showStrokes(attempt);
  show("result");
}
