// Drawing the timeline: depth, rate and cues over one stretch of time.
/** @import { Data, Drawing, Frame, Measure, Pause, Scale, Series, Span, Wave } from "./types.d.ts" */
import { clamp, clock, gradeOf, samplesOf, search, timeOf } from "./data.js";
import { add } from "./dom.js";

export const TITLE = 22;
const LEFT = 70; // room for the longest label of a cue
const RIGHT = 4;
const CUE_ROW = 13;
const WAVE_PX_PER_S = 14; // any tighter, and compressions run into one another
const DAY_S = 86400;
const TICKS_S = [0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 14400, 28800];

/** @type {Record<ReturnType<typeof gradeOf>, (x: number, y: number, r: number) => string>} */
const MARKS = {
  ok: (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`,
  low: (x, y, r) => `M${x} ${y - 1.3 * r}l${1.25 * r} ${2.2 * r}h${-2.5 * r}z`,
  high: (x, y, r) => `M${x - 0.9 * r} ${y - 0.9 * r}h${1.8 * r}v${1.8 * r}h${-1.8 * r}z`,
  unsure: (x, y, r) => `M${x - r} ${y - r}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`,
};

/**
 * Spans of time as one path of boxes.
 * @type {(frame: Frame, spans: (Span | Pause)[], top: number, height: number, leastPx?: number) => string}
 */
export function boxes(frame, spans, top, height, leastPx = 0) {
  return spans
    .filter(([start, end]) => end > frame.from && start < frame.to)
    .map(([start, end]) => {
      const left = frame.x(Math.max(start, frame.from));
      const width = Math.max(leastPx, frame.x(Math.min(end, frame.to)) - left);
      return `M${left} ${top}h${width}v${height}h${-width}z`;
    })
    .join("");
}

/** @type {(svg: SVGElement, frame: Frame, data: Data, series: Series, y: Scale) => void} */
function drawMarks(svg, frame, data, series, y) {
  const end = search(data, frame.to + 1e-6);
  const radius = clamp(0.75 * frame.pxPerS, frame.pxPerS < 0.6 ? 1.25 : 1.75, 3.75);
  const paths = { ok: "", low: "", high: "", unsure: "" };
  const taken = new Set(); // marks that would hide one another are drawn once, so hours stay quick
  for (let k = search(data, frame.from); k < end; k++) {
    const value = series.values[k];
    if (value == null) continue;
    const kind = gradeOf(data, series, k);
    const [px, py] = [frame.x(timeOf(data, k)), y(value)];
    const cell = `${kind}${Math.round(px / radius)},${Math.round(py / radius)}`;
    if (taken.has(cell)) continue;
    taken.add(cell);
    paths[kind] += MARKS[kind](px, py, radius);
  }
  for (const [kind, d] of Object.entries(paths)) add(svg, "path", { class: kind, d });
}

/** @type {(svg: SVGElement, frame: Frame, wave: Wave, y: Scale) => void} */
function drawWave(svg, frame, wave, y) {
  const first = Math.ceil(frame.from * wave.hz);
  const points = Array.from(
    samplesOf(wave).subarray(first, Math.floor(frame.to * wave.hz) + 1),
    (sample, k) => `${frame.x((first + k) / wave.hz)},${y(sample * wave.stepMm).toFixed(1)}`,
  );
  add(svg, "polyline", { class: "wave", points: points.join(" ") });
}

/**
 * One of depth and rate. Depth runs downwards, as the chest does.
 * @type {(svg: SVGElement, frame: Frame, data: Data, name: Measure, top: number, height: number) => Scale}
 */
function drawPanel(svg, frame, data, name, top, height) {
  const [series, isDepth] = [data[name], name === "depth"];
  const [low, high] = series.axis;
  /** @type {Scale} */
  const y = (value) => {
    const share = clamp((value - low) / (high - low), 0, 1);
    return top + height * (isDepth ? share : 1 - share);
  };
  const title = isDepth ? `Depth, ${data.depth.unit.name} ↓` : "Rate, /min";
  const short = data.pauses.filter(([, , , isTooLong]) => !isTooLong);
  const long = data.pauses.filter(([, , , isTooLong]) => isTooLong);
  add(svg, "text", { class: "title", x: 0, y: top - 7 }, title);
  add(svg, "path", { class: "pause", d: boxes(frame, short, top, height) });
  add(svg, "path", { class: "pause long", d: boxes(frame, long, top, height, 1.5) });
  add(svg, "path", { fill: `url(#${frame.hatch})`, d: boxes(frame, data.unsure, top, height, 3) });

  const { mm: scale, tick } = isDepth ? data.depth.unit : { mm: 1, tick: 10 };
  const step = tick * ([1, 2, 5].find((times) => (height * times * tick * scale) / (high - low) >= 15) ?? 10);
  for (let label = Math.ceil(low / scale / step) * step; label * scale <= high; label += step) {
    const at = y(label * scale);
    add(svg, "line", { class: "grid", x1: LEFT, x2: frame.x(frame.to), y1: at, y2: at });
    add(svg, "text", { class: "end", x: LEFT - 6, y: at + 4 }, String(label));
  }
  for (const [start, end, ...band] of series.bands) {
    const edges = band.map(y);
    const upper = Math.min(...edges);
    add(svg, "path", { class: "band", d: boxes(frame, [[start, end]], upper, Math.max(...edges) - upper) });
  }
  if (isDepth && frame.wave) drawWave(svg, frame, frame.wave, y);
  drawMarks(svg, frame, data, series, y);
  return y;
}

/** @type {(svg: SVGElement, frame: Frame, data: Data, top: number) => void} */
function drawPauseLengths(svg, frame, data, top) {
  for (const [start, end, seconds, , isFault] of data.pauses) {
    const [left, right] = [frame.x(Math.max(start, frame.from)), frame.x(Math.min(end, frame.to))];
    const label = isFault ? "sensor fault" : `${seconds.toFixed(1)} s`;
    const fits = right - left > 5.5 * label.length;
    if (fits) add(svg, "text", { class: "middle", x: (left + right) / 2, y: top }, label);
  }
}

/**
 * A row for each cue, so that it is told by its place and name as well as its colour. Returns the height used.
 * @type {(svg: SVGElement, frame: Frame, data: Data, top: number) => number}
 */
function drawCues(svg, frame, data, top) {
  if (!data.cueRows.length) return 0;
  add(svg, "text", { class: "title", x: 0, y: top + TITLE - 4 }, "Cues");
  const leastPx = frame.pxPerS < 0.6 ? 0.4 : 1;
  data.cueRows.forEach(({ name, label, colour, spans }, row) => {
    const middle = top + TITLE + (row + 0.5) * CUE_ROW;
    add(svg, "text", { class: "end", x: LEFT - 6, y: middle + 4 }, label);
    add(svg, "line", { class: "grid", x1: LEFT, x2: frame.x(frame.to), y1: middle, y2: middle });
    add(svg, "path", { "data-cue": name, fill: colour, d: boxes(frame, spans, middle - 4, 8, leastPx) });
  });
  return TITLE + data.cueRows.length * CUE_ROW;
}

/**
 * What came before and after a test is faded, beyond a named line.
 * @type {(svg: SVGElement, frame: Frame, test: Span, bottom: number) => void}
 */
function drawTestEdges(svg, frame, [start, end], bottom) {
  /** @param {Span} span */
  const box = (span) => boxes(frame, [span], TITLE, bottom - TITLE);
  add(svg, "path", { class: "outside", d: box([0, start]) + box([end, Infinity]) });
  svg.append(...svg.querySelectorAll(".title")); // over the fading
  for (const { t, label, style, dx, dy } of [
    { t: start, label: "test starts", style: "halo", dx: 4, dy: 12 },
    { t: end, label: "test ends", style: "halo end", dx: -4, dy: 26 },
  ]) {
    if (t < frame.from || t > frame.to) continue;
    const x = frame.x(t);
    add(svg, "line", { class: "edge", x1: x, x2: x, y1: TITLE, y2: bottom });
    add(svg, "text", { class: style, x: x + dx, y: TITLE + dy }, label);
  }
}

/** @type {(svg: SVGElement, frame: Frame, top: number) => void} */
function drawTimeAxis(svg, frame, top) {
  const right = frame.x(frame.to);
  const step = TICKS_S.find((size) => size * frame.pxPerS >= 56) ?? DAY_S;
  add(svg, "line", { class: "axis", x1: LEFT, x2: right, y1: top, y2: top });
  for (let t = Math.ceil(frame.from / step) * step; t <= frame.to; t += step) {
    const x = frame.x(t);
    add(svg, "line", { class: "axis", x1: x, x2: x, y1: top, y2: top + 4 });
    add(
      svg,
      "text",
      { class: x > right - 18 ? "end" : "middle", x, y: top + 16 },
      clock(t, step < 1 ? 1 : 0),
    );
  }
}

/**
 * A `brief` one leaves room for the rest of a learner's printed sheet.
 * @type {(svg: SVGElement, data: Data, span: Span, width: number, id: number, brief: boolean) => Drawing}
 */
export function drawTimeline(svg, data, [from, to], width, id, brief) {
  const pxPerS = (width - LEFT - RIGHT) / (to - from);
  /** @type {Frame} */
  const frame = {
    from,
    to,
    pxPerS,
    hatch: `hatch-${id}`,
    wave: pxPerS >= WAVE_PX_PER_S ? data.wave : null,
    x: (t) => Math.round(10 * (LEFT + (t - from) * pxPerS)) / 10,
    t: (x) => clamp(from + (x - LEFT) / pxPerS, from, to),
  };
  svg.replaceChildren();
  const hatch = add(svg, "pattern", { id: frame.hatch, width: 6, height: 6, patternUnits: "userSpaceOnUse" });
  add(hatch, "path", { d: "M0 6 6 0", stroke: "#9aa4ae" });

  const [depthPx, ratePx] = brief ? [110, 70] : width < 800 ? [160, 110] : [190, 125];
  const rateTop = 2 * TITLE + depthPx + 12;
  const depth = drawPanel(svg, frame, data, "depth", TITLE, depthPx);
  const rate = drawPanel(svg, frame, data, "rate", rateTop, ratePx);
  drawPauseLengths(svg, frame, data, rateTop + 13);
  const bottom = rateTop + ratePx + (brief ? 0 : drawCues(svg, frame, data, rateTop + ratePx)) + 4;
  if (data.test) drawTestEdges(svg, frame, data.test, bottom);
  drawTimeAxis(svg, frame, bottom);
  svg.setAttribute("viewBox", `0 0 ${width} ${bottom + 20}`);
  return { ...frame, depth, rate, bottom, overlay: add(svg, "g", {}) };
}
