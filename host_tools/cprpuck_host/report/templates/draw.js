// Drawing the timeline: depth, rate and cues over one stretch of time.

const LEFT = 50, RIGHT = 4, TITLE = 22, CUE_ROW = 13;
const WAVE_PX_PER_S = 14; // any tighter, and compressions run into one another
const TICKS_S = [0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 14400, 28800, 86400];
const MARKS = {
  ok: (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`,
  low: (x, y, r) => `M${x} ${y - 1.3 * r}l${1.25 * r} ${2.2 * r}h${-2.5 * r}z`,
  high: (x, y, r) => `M${x - 0.9 * r} ${y - 0.9 * r}h${1.8 * r}v${1.8 * r}h${-1.8 * r}z`,
  unsure: (x, y, r) => `M${x - r} ${y - r}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`,
};

function add(parent, tag, attributes, text) {
  const node = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  if (text !== undefined) node.textContent = text;
  return parent.appendChild(node);
}

// Spans of time as one path of boxes.
function boxes(frame, spans, top, height, leastPx = 0) {
  return spans
    .filter(([start, end]) => end > frame.from && start < frame.to)
    .map(([start, end]) => {
      const left = frame.x(Math.max(start, frame.from));
      const width = Math.max(leastPx, frame.x(Math.min(end, frame.to)) - left);
      return `M${left} ${top}h${width}v${height}h${-width}z`;
    })
    .join("");
}

function drawMarks(svg, frame, data, series, y) {
  const first = search(data.t, frame.from), end = search(data.t, frame.to + 1e-6);
  const radius = clamp(0.75 * frame.pxPerS, frame.pxPerS < 0.6 ? 1.25 : 1.75, 3.75);
  const paths = { ok: [], low: [], high: [], unsure: [] };
  const taken = new Set(); // marks that would hide one another are drawn once, so hours stay quick
  for (let k = first; k < end; k++) {
    if (series.values[k] === null) continue;
    const kind = data.sure[k] ? ["low", "ok", "high"][series.grades[k] + 1] : "unsure";
    const px = frame.x(data.t[k]), py = y(series.values[k]);
    const cell = `${kind}${Math.round(px / radius)},${Math.round(py / radius)}`;
    if (taken.has(cell)) continue;
    taken.add(cell);
    paths[kind].push(MARKS[kind](px, py, radius));
  }
  for (const [kind, marks] of Object.entries(paths)) add(svg, "path", { class: kind, d: marks.join("") });
}

function drawWave(svg, frame, data, y) {
  const { samples, hz, stepMm } = waveOf(data);
  const points = [];
  for (let k = Math.ceil(frame.from * hz); k <= frame.to * hz && k < samples.length; k++) {
    points.push(`${frame.x(k / hz)},${y(samples[k] * stepMm).toFixed(1)}`);
  }
  add(svg, "polyline", { class: "wave", points: points.join(" ") });
}

// One of depth and rate. Depth runs downwards, as the chest does. Returns its scale.
function drawPanel(svg, frame, data, name, title, top, height) {
  const series = data[name], [low, high] = series.axis, isDepth = name === "depth";
  const y = (value) => {
    const share = clamp((value - low) / (high - low), 0, 1);
    return top + height * (isDepth ? share : 1 - share);
  };
  const right = frame.x(frame.to);
  add(svg, "text", { class: "title", x: 0, y: top - 7 }, title);
  add(svg, "path", { class: "pause", d: boxes(frame, data.pauses.filter((p) => !p[3]), top, height) });
  add(svg, "path", { class: "pause long", d: boxes(frame, data.pauses.filter((p) => p[3]), top, height, 1.5) });
  add(svg, "path", { fill: `url(#${frame.hatch})`, d: boxes(frame, data.unsure, top, height, 3) });

  const { mm: scale, tick } = series.unit ?? { mm: 1, tick: 10 };
  const step = tick * ([1, 2, 5].find((times) => (height * times * tick * scale) / (high - low) >= 15) ?? 10);
  for (let label = Math.ceil(low / scale / step) * step; label * scale <= high; label += step) {
    const at = y(label * scale);
    add(svg, "line", { class: "grid", x1: LEFT, x2: right, y1: at, y2: at });
    add(svg, "text", { class: "end", x: LEFT - 6, y: at + 4 }, label);
  }
  for (const [start, end, ...band] of series.bands) {
    const edges = band.map(y), top = Math.min(...edges);
    add(svg, "path", { class: "band", d: boxes(frame, [[start, end]], top, Math.max(...edges) - top) });
  }
  if (isDepth && frame.showsWave) drawWave(svg, frame, data, y);
  drawMarks(svg, frame, data, series, y);
  return y;
}

function drawPauseLengths(svg, frame, data, top) {
  for (const [start, end, seconds, , isFault] of data.pauses) {
    const left = frame.x(Math.max(start, frame.from)), right = frame.x(Math.min(end, frame.to));
    const label = isFault ? "sensor fault" : `${seconds.toFixed(1)} s`;
    if (right - left > 5.5 * label.length) add(svg, "text", { class: "middle", x: (left + right) / 2, y: top }, label);
  }
}

// A row for each cue, so that it is told by its place and name. Returns the height used.
function drawCues(svg, frame, data, top) {
  if (!data.cueRows.length) return 0;
  add(svg, "text", { class: "title", x: 0, y: top + TITLE - 4 }, "Cues");
  data.cueRows.forEach(([cue, spans], row) => {
    const middle = top + TITLE + (row + 0.5) * CUE_ROW;
    add(svg, "text", { class: "end", x: LEFT - 6, y: middle + 4 }, cue);
    add(svg, "line", { class: "grid", x1: LEFT, x2: frame.x(frame.to), y1: middle, y2: middle });
    const leastPx = frame.pxPerS < 0.6 ? 0.4 : 1;
    add(svg, "path", { class: cue === "good" ? "ok" : "cue", d: boxes(frame, spans, middle - 4, 8, leastPx) });
  });
  return TITLE + data.cueRows.length * CUE_ROW;
}

// What came before and after a test is faded, beyond a named line.
function drawTestEdges(svg, frame, data) {
  if (!data.test) return;
  const [start, end] = data.test;
  add(svg, "path", { class: "outside", d: boxes(frame, [[0, start], [end, data.duration]], TITLE, frame.bottom - TITLE) });
  svg.append(...svg.querySelectorAll(".title")); // over the fading
  for (const [t, label, isEnd] of [[start, "test starts", false], [end, "test ends", true]]) {
    if (t < frame.from || t > frame.to) continue;
    const x = frame.x(t);
    add(svg, "line", { class: "edge", x1: x, x2: x, y1: TITLE, y2: frame.bottom });
    add(svg, "text", { class: isEnd ? "halo end" : "halo", x: x + (isEnd ? -4 : 4), y: TITLE + (isEnd ? 26 : 12) }, label);
  }
}

function drawTimeAxis(svg, frame, top) {
  const right = frame.x(frame.to);
  const step = TICKS_S.find((size) => size * frame.pxPerS >= 56) ?? TICKS_S.at(-1);
  add(svg, "line", { class: "axis", x1: LEFT, x2: right, y1: top, y2: top });
  for (let t = Math.ceil(frame.from / step) * step; t <= frame.to; t += step) {
    const x = frame.x(t);
    add(svg, "line", { class: "axis", x1: x, x2: x, y1: top, y2: top + 4 });
    add(svg, "text", { class: x > right - 18 ? "end" : "middle", x, y: top + 16 }, clock(t, step < 1 ? 1 : 0));
  }
}

// Returns the frame: what the pointer needs to find its way about the drawing.
// A `brief` one leaves room for the rest of a learner's printed sheet.
function drawTimeline(svg, data, from, to, width, id, brief) {
  const pxPerS = (width - LEFT - RIGHT) / (to - from);
  const frame = {
    from, to, pxPerS,
    hatch: `hatch-${id}`,
    showsWave: data.wave !== null && pxPerS >= WAVE_PX_PER_S,
    x: (t) => Math.round(10 * (LEFT + (t - from) * pxPerS)) / 10,
    t: (x) => clamp(from + (x - LEFT) / pxPerS, from, to),
  };
  svg.replaceChildren();
  const hatch = add(svg, "pattern", { id: frame.hatch, width: 6, height: 6, patternUnits: "userSpaceOnUse" });
  add(hatch, "path", { d: "M0 6 6 0", stroke: "#9aa4ae" });

  const [depthPx, ratePx] = brief ? [110, 70] : width < 800 ? [160, 110] : [190, 125];
  const rateTop = 2 * TITLE + depthPx + 12;
  frame.depth = drawPanel(svg, frame, data, "depth", `Depth, ${data.depth.unit.name} ↓`, TITLE, depthPx);
  frame.rate = drawPanel(svg, frame, data, "rate", "Rate, /min", rateTop, ratePx);
  drawPauseLengths(svg, frame, data, rateTop + 13);
  frame.bottom = rateTop + ratePx + (brief ? 0 : drawCues(svg, frame, data, rateTop + ratePx)) + 4;
  drawTestEdges(svg, frame, data);
  drawTimeAxis(svg, frame, frame.bottom);
  frame.overlay = add(svg, "g", {});
  svg.setAttribute("viewBox", `0 0 ${width} ${frame.bottom + 20}`);
  return frame;
}

