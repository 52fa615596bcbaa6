// Pointing, zooming and panning, by mouse, finger or keyboard.
/** @import { Drawing, Span } from "./types.d.ts" */
import { clamp, clock, gapLines, nearest, readData, search, strokeLines, timeOf } from "./data.js";
import { add, find, source } from "./dom.js";
import { boxes, drawTimeline, TITLE } from "./draw.js";

const MIN_SPAN_S = 2;
const DRAG_PX = 8;
const PRINT_WIDTH = 780;

/** @type {(section: Element, id: number) => void} */
function setUpTimeline(section, id) {
  const data = readData(find(section, "script", HTMLElement).textContent);
  const plot = find(section, ".plot", HTMLElement);
  const svg = find(section, ".chart", SVGSVGElement);
  const tip = find(section, ".tip", HTMLElement);
  const pan = find(section, ".pan", HTMLInputElement);
  /** @param {string} action */
  const button = (action) => find(section, `[data-do=${action}]`, HTMLButtonElement);
  /** @type {Drawing} */
  let frame;
  /** @type {number | null} */
  let dragFrom = null;
  let width = 0;
  let printing = false;
  let chosen = -1; // the compression last pointed at: the buttons zoom towards it

  /** @type {(from: number, to: number) => void} */
  function show(from, to) {
    const span = Math.min(data.duration, Math.max(MIN_SPAN_S, to - from));
    const start = clamp((from + to - span) / 2, 0, data.duration - span);
    const whole = span > data.duration - 1e-6;
    const brief = printing && section.closest(".learner") !== null;
    width = printing ? PRINT_WIDTH : Math.max(200, plot.clientWidth);
    frame = drawTimeline(svg, data, [start, start + span], width, id, brief);
    tip.hidden = true;
    Object.assign(pan, { hidden: whole, max: data.duration - span, value: start });
    const showing = whole ? "" : `Showing ${clock(start)} to ${clock(start + span)}.`;
    find(section, ".showing", HTMLElement).textContent = showing;
    find(section, ".wave-note", HTMLElement).hidden = !frame.wave;
    button("out").disabled = button("all").disabled = whole;
    button("in").disabled = span < MIN_SPAN_S + 1e-6;
  }

  const span = () => frame.to - frame.from;
  const middle = () => (frame.from + frame.to) / 2;
  /** @type {(t: number, seconds: number) => void} */
  const around = (t, seconds) => show(t - seconds / 2, t + seconds / 2);
  /** @param {number} k */
  const inView = (k) => timeOf(data, k) >= frame.from && timeOf(data, k) <= frame.to;
  const focus = () => (inView(chosen) ? timeOf(data, chosen) : middle());
  /** @param {MouseEvent} event */
  const xOf = (event) => new DOMPoint(event.clientX, 0).matrixTransform(svg.getScreenCTM()?.inverse()).x;
  const redraw = () => show(frame.from, frame.to);

  function clear() {
    frame.overlay.replaceChildren();
    tip.hidden = true;
  }

  /** @type {(t: number, lines: string[]) => void} */
  function tell(t, lines) {
    clear();
    const x = frame.x(t);
    add(frame.overlay, "line", { class: "cursor", x1: x, x2: x, y1: TITLE, y2: frame.bottom });
    tip.textContent = lines.join("\n");
    tip.hidden = false;
    const left = x > width / 2 ? x - tip.offsetWidth - 10 : x + 10;
    // Keep the waveform in sight; without it, the top of the depth panel is empty.
    tip.style.top = `${frame.wave ? frame.bottom - tip.offsetHeight : 0}px`;
    tip.style.left = `${clamp(left, 0, width - tip.offsetWidth)}px`;
  }

  /** @param {number} k */
  function choose(k) {
    chosen = k;
    tell(timeOf(data, k), strokeLines(data, k));
    const cx = frame.x(timeOf(data, k));
    for (const name of /** @type {const} */ (["depth", "rate"])) {
      const value = data[name].values[k];
      if (value != null) add(frame.overlay, "circle", { class: "cursor", cx, cy: frame[name](value), r: 6 });
    }
  }

  /** @param {number} x */
  function point(x) {
    const t = frame.t(x);
    const k = nearest(data, t);
    const reachS = Math.max(1, 2 / frame.pxPerS);
    if (inView(k) && Math.abs(timeOf(data, k) - t) <= reachS) choose(k);
    else tell(t, gapLines(data, t));
  }

  button("in").onclick = () => around(focus(), span() / 2);
  button("out").onclick = () => around(middle(), span() * 2);
  button("all").onclick = () => show(0, data.duration);
  if (data.wave)
    button("wave").onclick = () => around(timeOf(data, nearest(data, focus())), width < 600 ? 5 : 10);
  pan.oninput = () => show(pan.valueAsNumber, pan.valueAsNumber + span());

  /**
   * What has been dragged across, if anything.
   * @type {(event: PointerEvent) => Span | null}
   */
  function selection(event) {
    const x = xOf(event);
    if (dragFrom === null || Math.abs(x - dragFrom) <= DRAG_PX) return null;
    return [frame.t(Math.min(dragFrom, x)), frame.t(Math.max(dragFrom, x))];
  }
  svg.onpointerdown = (event) => {
    dragFrom = event.isPrimary && event.button === 0 ? xOf(event) : null;
    if (dragFrom !== null) svg.setPointerCapture(event.pointerId);
  };
  svg.onpointermove = (event) => {
    const selected = selection(event);
    if (!selected) return point(xOf(event));
    clear();
    add(frame.overlay, "path", {
      class: "selection",
      d: boxes(frame, [selected], TITLE, frame.bottom - TITLE),
    });
  };
  svg.onpointerup = (event) => {
    const selected = selection(event);
    if (selected) show(...selected);
    else point(xOf(event));
    dragFrom = null;
  };
  svg.onpointercancel = () => {
    dragFrom = null;
    clear();
  };
  // A finger leaves as soon as it lifts, so its values stay until the next touch elsewhere.
  svg.onpointerleave = (event) => event.pointerType === "mouse" && clear();
  addEventListener("pointerdown", (event) => event.composedPath().includes(svg) || clear());
  svg.onblur = clear;
  svg.ondblclick = (event) => around(frame.t(xOf(event)), span() / 4);
  svg.onkeydown = (event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const k = clamp(inView(chosen) ? chosen + step : search(data, frame.from), 0, data.t.length - 1);
    if (!inView(k)) around(timeOf(data, k), span());
    choose(k);
  };

  section.closest("article")?.addEventListener("click", (event) => {
    const jump = source(event, ".jump");
    if (!jump) return;
    show(Number(jump.dataset.from), Number(jump.dataset.to));
    section.scrollIntoView({ block: "nearest" });
  });

  // Paper gets a drawing of its own width, whatever the screen's was.
  for (const name of ["beforeprint", "afterprint"]) {
    addEventListener(name, () => {
      printing = name === "beforeprint";
      redraw();
    });
  }
  // Also when a folded section opens.
  const fit = () => printing || [0, width].includes(plot.clientWidth) || redraw();
  new ResizeObserver(() => requestAnimationFrame(fit)).observe(plot);
  show(0, data.duration);
}

document.querySelectorAll(".timeline").forEach(setUpTimeline);
