// Looking things up in one episode's data.

const CUE_ORDER = ["good", "harder", "softer", "steady", "release", "faster", "slower", "resume", "switch", "breathe", "unsure", "fault"];
const UNSURE_MARGIN_S = 0.25; // half a compression

const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

function clock(seconds, digits = 0) {
  const scale = 10 ** digits;
  const t = Math.floor(seconds * scale + 1e-6) / scale;
  const two = (value, places = 0) => value.toFixed(places).padStart(places ? places + 3 : 2, "0");
  const minutes = Math.floor(t / 60);
  const head = minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${two(minutes % 60)}`;
  return `${head}:${two(t % 60, digits)}`;
}

// The index of the first of the sorted `times` that is not before `t`.
function search(times, t) {
  let low = 0, high = times.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (times[middle] < t) low = middle + 1;
    else high = middle;
  }
  return low;
}

function nearest(data, t) {
  const after = Math.min(search(data.t, t), data.t.length - 1);
  return after > 0 && t - data.t[after - 1] < data.t[after] - t ? after - 1 : after;
}

function readData(script) {
  const data = JSON.parse(script.textContent);
  const rows = new Map(CUE_ORDER.map((cue) => [cue, []]));
  data.cues.forEach(([t, cue], k) => {
    if (cue === "idle") return;
    if (!rows.has(cue)) rows.set(cue, []);
    rows.get(cue).push([t, data.cues[k + 1]?.[0] ?? data.duration]);
  });
  data.cueRows = [...rows].filter(([, spans]) => spans.length);
  data.cueTimes = data.cues.map(([t]) => t);

  const pauseStarts = new Set(data.pauses.map(([start]) => start));
  data.unsure = [];
  data.t.forEach((t, k) => {
    if (data.sure[k]) return;
    if (k && !data.sure[k - 1] && !pauseStarts.has(data.t[k - 1])) data.unsure.at(-1)[1] = t + UNSURE_MARGIN_S;
    else data.unsure.push([t - UNSURE_MARGIN_S, t + UNSURE_MARGIN_S]);
  });
  return data;
}

// Unpacked on first use: most readers never zoom in.
function waveOf(data) {
  const wave = data.wave;
  if (!wave.samples) {
    const text = atob(wave.int16);
    wave.samples = new Int16Array(text.length / 2).map((_, k) => text.charCodeAt(2 * k) | (text.charCodeAt(2 * k + 1) << 8));
  }
  return wave;
}

function cueLines(data, t) {
  const cue = data.cues[search(data.cueTimes, t + 1e-6) - 1]?.[1] ?? "idle";
  return cue === "idle" ? [] : [`Cue: ${cue}`];
}

function outsideLines(data, t) {
  if (!data.test || (data.test[0] <= t && t <= data.test[1])) return [];
  return [`${t < data.test[0] ? "Before" : "After"} the test: not counted`];
}

function strokeLines(data, k) {
  const unit = data.depth.unit;
  const depth = (mm) => `${(mm / unit.mm).toFixed(Math.max(1, unit.digits))} ${unit.name}`;
  const reading = (label, { values, grades }, print, words) =>
    values[k] === null ? [] : [`${label} ${print(values[k])}, ${data.sure[k] ? words[grades[k] + 1] : "unsure"}`];
  return [
    clock(data.t[k], 1),
    ...outsideLines(data, data.t[k]),
    ...reading("Depth", data.depth, depth, ["too shallow", "in target", "too deep"]),
    ...reading("Rate", data.rate, (rate) => `${rate.toFixed(1)}/min`, ["too slow", "in target", "too fast"]),
    ...(data.lean?.[k] != null ? [`Force at the top ${Math.round(data.lean[k])} N${data.leaning[k] ? ", leaning" : ""}`] : []),
    ...(data.mattress?.[k] != null ? [`Mattress ${depth(data.mattress[k])}`] : []),
    ...cueLines(data, data.t[k]),
    ...(data.sure[k] ? [] : [`Why unsure: ${data.reasons[k]}`, data.cures[data.reasons[k]]]),
  ];
}

function gapLines(data, t) {
  const pause = data.pauses.find(([start, end]) => start <= t && t <= end);
  const length = pause && `${pause[4] ? "Sensor fault, in a gap" : "Pause"} of ${pause[2].toFixed(1)} s`;
  const what = length ?? outsideLines(data, t)[0] ?? "No compressions";
  return [clock(t, 1), what, ...cueLines(data, t)];
}

