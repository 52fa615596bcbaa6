// Keeps a run going under a hand: the screen stays on, and nothing but a meant press of Stop ends it.
import { element } from "./dom.ts";

const LONGEST_TAP_MS = 700;
const WIDEST_FINGER_PX = 90;
const COMPRESSION_BEFORE_MS = 400; // a hand that brushes the screen does so within this of a compression's bottom
const STILL_MS = 1500; // long enough to hear of the next two compressions

export function keepAwake(signal: AbortSignal): void {
  const hold = async () => {
    const lock = await navigator.wakeLock?.request("screen").catch(() => undefined);
    if (signal.aborted) lock?.release();
    else signal.addEventListener("abort", () => lock?.release());
  };
  document.addEventListener("visibilitychange", () => document.hidden || hold(), { signal }); // hiding drops it
  hold();
}

/** A swipe from the screen's edge means Back, and a long press opens a menu. */
export function ignoreGestures(signal: AbortSignal): void {
  const stay = () => history.state === "run" || history.pushState("run", "");
  stay();
  addEventListener("popstate", stay, { signal });
  element("live").addEventListener("contextmenu", (event) => event.preventDefault(), { signal });
}

/** A mouse or a key stops at once. A touch must be one short tap of a finger, with no compression around it. */
export function watchStop(stop: () => void, lastCompression_ms: () => number, signal: AbortSignal): void {
  const button = element("stop");
  const touches = new Set<number>();
  let byTouch = false;
  let tap_ms: number | null = null; // when a touch began that may yet be a tap

  const down = ({ pointerType, pointerId, width, height, target }: PointerEvent) => {
    byTouch = pointerType === "touch";
    if (!byTouch) return;
    touches.add(pointerId);
    const fingertip = touches.size === 1 && Math.max(width, height) < WIDEST_FINGER_PX;
    tap_ms = fingertip && target === button ? performance.now() : null;
  };
  const up = ({ type, pointerId }: PointerEvent) => {
    touches.delete(pointerId);
    const began_ms = tap_ms;
    tap_ms = null;
    if (began_ms === null || type !== "pointerup" || performance.now() - began_ms > LONGEST_TAP_MS) return;
    const isStill = () => lastCompression_ms() < began_ms - COMPRESSION_BEFORE_MS;
    button.textContent = isStill() ? "Stopping…" : "Be still, then tap";
    setTimeout(() => {
      button.textContent = "Stop";
      if (isStill() && !signal.aborted) stop();
    }, STILL_MS);
  };
  addEventListener("pointerdown", down, { signal });
  addEventListener("pointerup", up, { signal });
  addEventListener("pointercancel", up, { signal });
  // Keys and screen readers click with no pointer, and so with a count of none.
  button.addEventListener("click", ({ detail }) => (byTouch && detail) || stop(), { signal });
}
