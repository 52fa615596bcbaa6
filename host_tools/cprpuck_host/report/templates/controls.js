// Pointing, zooming and panning, by mouse, finger or keyboard.

const MIN_SPAN_S = 2, DRAG_PX = 8, PRINT_WIDTH = 780;

function setUpTimeline(section, id) {
  const find = (selector) => section.querySelector(selector);
  const data = readData(find("script"));
  const svg = find(".chart"), tip = find(".tip"), pan = find(".pan");
  let frame, width, printing = false, dragFrom = null;
  let chosen = null; // the compression last pointed at: the buttons zoom towards it

  function show(from, to) {
    const span = Math.min(data.duration, Math.max(MIN_SPAN_S, to - from));
    const start = clamp((from + to - span) / 2, 0, data.duration - span);
    const whole = span > data.duration - 1e-6;
    width = printing ? PRINT_WIDTH : Math.max(200, svg.parentNode.clientWidth);
    frame = drawTimeline(svg, data, start, start + span, width, id, printing && section.closest(".learner") !== null);
    tip.hidden = true;
    Object.assign(pan, { hidden: whole, max: data.duration - span, value: start });
    find(".showing").textContent = whole ? "" : `Showing ${clock(start)} to ${clock(start + span)}.`;
    find(".wave-note").hidden = !frame.showsWave;
    find("[data-do=out]").disabled = find("[data-do=all]").disabled = whole;
    find("[data-do=in]").disabled = span < MIN_SPAN_S + 1e-6;
  }

  const span = () => frame.to - frame.from;
  const middle = () => (frame.from + frame.to) / 2;
  const around = (t, seconds) => show(t - seconds / 2, t + seconds / 2);
  const inView = (k) => k !== null && data.t[k] >= frame.from && data.t[k] <= frame.to;
  const focus = () => (inView(chosen) ? data.t[chosen] : middle());
  const xOf = (event) => new DOMPoint(event.clientX, 0).matrixTransform(svg.getScreenCTM().inverse()).x;
  const redraw = () => show(frame.from, frame.to);

  function clear() {
    frame.overlay.replaceChildren();
    tip.hidden = true;
  }

  function tell(t, lines) {
    clear();
    const x = frame.x(t);
    add(frame.overlay, "line", { class: "cursor", x1: x, x2: x, y1: TITLE, y2: frame.bottom });
    tip.textContent = lines.join("\n");
    tip.hidden = false;
    const left = x > width / 2 ? x - tip.offsetWidth - 10 : x + 10;
    // Keep the waveform in sight; without it, the top of the depth panel is empty.
    tip.style.top = `${frame.showsWave ? frame.bottom - tip.offsetHeight : 0}px`;
    tip.style.left = `${clamp(left, 0, width - tip.offsetWidth)}px`;
  }

  function choose(k) {
    chosen = k;
    tell(data.t[k], strokeLines(data, k));
    for (const name of ["depth", "rate"]) {
      const value = data[name].values[k];
      if (value !== null) add(frame.overlay, "circle", { class: "cursor", cx: frame.x(data.t[k]), cy: frame[name](value), r: 6 });
    }
  }

  function point(x) {
    const t = frame.t(x), k = nearest(data, t);
    const reachS = Math.max(1, 2 / frame.pxPerS);
    if (inView(k) && Math.abs(data.t[k] - t) <= reachS) choose(k);
    else tell(t, gapLines(data, t));
  }

  const actions = {
    in: () => around(focus(), span() / 2),
    out: () => around(middle(), span() * 2),
    all: () => show(0, data.duration),
    wave: () => around(data.t[nearest(data, focus())], width < 600 ? 5 : 10),
  };
  for (const button of section.querySelectorAll("[data-do]")) button.onclick = actions[button.dataset.do];
  pan.oninput = () => show(pan.valueAsNumber, pan.valueAsNumber + span());

  const dragged = (event) => dragFrom !== null && Math.abs(xOf(event) - dragFrom) > DRAG_PX;
  const selection = (event) => [frame.t(dragFrom), frame.t(xOf(event))].sort((a, b) => a - b);
  svg.onpointerdown = (event) => {
    dragFrom = event.isPrimary && event.button === 0 ? xOf(event) : null;
    if (dragFrom !== null) svg.setPointerCapture(event.pointerId);
  };
  svg.onpointermove = (event) => {
    if (!dragged(event)) return point(xOf(event));
    clear();
    add(frame.overlay, "path", { class: "selection", d: boxes(frame, [selection(event)], TITLE, frame.bottom - TITLE) });
  };
  svg.onpointerup = (event) => {
    if (dragged(event)) show(...selection(event));
    else point(xOf(event));
    dragFrom = null;
  };
  svg.onpointercancel = () => {
    dragFrom = null;
    clear();
  };
  // A finger leaves as soon as it lifts, so its values stay until the next touch elsewhere.
  svg.onpointerleave = (event) => event.pointerType === "mouse" && clear();
  addEventListener("pointerdown", (event) => svg.contains(event.target) || clear());
  svg.onblur = clear;
  svg.ondblclick = (event) => around(frame.t(xOf(event)), span() / 4);
  svg.onkeydown = (event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const k = clamp(inView(chosen) ? chosen + step : search(data.t, frame.from), 0, data.t.length - 1);
    if (!inView(k)) around(data.t[k], span());
    choose(k);
  };

  section.closest("article").addEventListener("click", (event) => {
    const jump = event.target.closest(".jump");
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
  const fit = () => printing || [0, width].includes(svg.parentNode.clientWidth) || redraw();
  new ResizeObserver(() => requestAnimationFrame(fit)).observe(svg.parentNode);
  actions.all();
}

document.querySelectorAll(".timeline").forEach(setUpTimeline);
