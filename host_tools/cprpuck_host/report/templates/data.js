// Looking things up in one episode's data.
/** @import { CueRow, Data, Sent, Series, Span, Wave } from "./types.d.ts" */

const UNSURE_MARGIN_S = 0.25; // half a compression

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

/** @param {number} seconds */
export function clock(seconds, digits = 0) {
  const scale = 10 ** digits;
  const t = Math.floor(seconds * scale + 1e-6) / scale;
  /** @param {number} value */
  const two = (value, places = 0) => value.toFixed(places).padStart(places ? places + 3 : 2, "0");
  const minutes = Math.floor(t / 60);
  const head = minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${two(minutes % 60)}`;
  return `${head}:${two(t % 60, digits)}`;
}

/**
 * When compression `k` came. With no such compression it is NaN, which is in no stretch of time.
 * @type {(data: Sent, k: number) => number}
 */
export const timeOf = (data, k) => data.t[k] ?? NaN;

/**
 * The first compression that is not before `t`.
 * @param {Data} data
 * @param {number} t
 */
export function search(data, t) {
  let [low, high] = [0, data.t.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (timeOf(data, middle) < t) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * @param {Data} data
 * @param {number} t
 */
export function nearest(data, t) {
  const after = Math.min(search(data, t), data.t.length - 1);
  return t - timeOf(data, after - 1) < timeOf(data, after) - t ? after - 1 : after;
}

/**
 * Where compression `k` lies against its band.
 * @param {Data} data
 * @param {Series} series
 * @param {number} k
 */
export function gradeOf(data, series, k) {
  const grade = series.grades[k] ?? 0;
  return !data.sure[k] ? "unsure" : grade < 0 ? "low" : grade > 0 ? "high" : "ok";
}

/** @param {Sent} sent */
function cueRows({ cues, cueStyles, duration }) {
  /** @type {CueRow[]} */
  const rows = cueStyles.map(([name, label, colour]) => ({ name, label, colour, spans: [] }));
  cues.forEach(([t, name], k) => {
    rows.find((row) => row.name === name)?.spans.push([t, cues[k + 1]?.[0] ?? duration]);
  });
  return rows;
}

/** @param {Sent} sent */
function unsureSpans(sent) {
  const pauseStarts = new Set(sent.pauses.map(([start]) => start));
  /** @type {Span[]} */
  const spans = [];
  sent.t.forEach((t, k) => {
    if (sent.sure[k]) return;
    const last = spans.at(-1);
    if (last && !sent.sure[k - 1] && !pauseStarts.has(timeOf(sent, k - 1))) last[1] = t + UNSURE_MARGIN_S;
    else spans.push([t - UNSURE_MARGIN_S, t + UNSURE_MARGIN_S]);
  });
  return spans;
}

/**
 * @param {string} json
 * @returns {Data}
 */
export function readData(json) {
  /** @type {Sent} */
  const sent = JSON.parse(json);
  return { ...sent, cueRows: cueRows(sent), unsure: unsureSpans(sent) };
}

/**
 * Unpacked on first use: most readers never zoom in.
 * @param {Wave} wave
 */
export function samplesOf(wave) {
  if (!wave.samples) {
    const text = atob(wave.int16);
    const samples = new Int16Array(text.length / 2);
    wave.samples = samples.map((_, k) => text.charCodeAt(2 * k) | (text.charCodeAt(2 * k + 1) << 8));
  }
  return wave.samples;
}

/** @type {(data: Data, t: number) => string[]} */
function cueLines(data, t) {
  const name = data.cues.filter(([start]) => start < t + 1e-6).at(-1)?.[1];
  return data.cueRows.filter((row) => row.name === name).map((row) => `Cue: ${row.label}`);
}

/** @type {(data: Data, t: number) => string[]} */
function outsideLines(data, t) {
  if (!data.test || (data.test[0] <= t && t <= data.test[1])) return [];
  return [`${t < data.test[0] ? "Before" : "After"} the test: not counted`];
}

/** @type {(data: Data, k: number) => string[]} */
export function strokeLines(data, k) {
  const { unit } = data.depth;
  /** @param {number} mm */
  const length = (mm) => `${(mm / unit.mm).toFixed(Math.max(1, unit.digits))} ${unit.name}`;
  /** @type {(series: Series, low: string, high: string) => string} */
  const judged = (series, low, high) =>
    ({ low, high, ok: "in target", unsure: "unsure" })[gradeOf(data, series, k)];
  const [t, depth, rate] = [timeOf(data, k), data.depth.values[k], data.rate.values[k]];
  const [lean, mattress, reason] = [data.lean?.[k], data.mattress?.[k], data.reasons[k]];
  const lines = [clock(t, 1), ...outsideLines(data, t)];
  if (depth != null) lines.push(`Depth ${length(depth)}, ${judged(data.depth, "too shallow", "too deep")}`);
  if (rate != null) lines.push(`Rate ${rate.toFixed(1)}/min, ${judged(data.rate, "too slow", "too fast")}`);
  if (lean != null)
    lines.push(`Force at the top ${Math.round(lean)} N${data.leaning?.[k] ? ", leaning" : ""}`);
  if (mattress != null) lines.push(`Mattress ${length(mattress)}`);
  lines.push(...cueLines(data, t));
  if (reason) lines.push(`Why unsure: ${reason}`, data.cures[reason] ?? "");
  return lines;
}

/** @type {(data: Data, t: number) => string[]} */
export function gapLines(data, t) {
  const pause = data.pauses.find(([start, end]) => start <= t && t <= end);
  const length = pause && `${pause[4] ? "Sensor fault, in a gap" : "Pause"} of ${pause[2].toFixed(1)} s`;
  const what = length ?? outsideLines(data, t)[0] ?? "No compressions";
  return [clock(t, 1), what, ...cueLines(data, t)];
}
