// Plays motion into the page as `devicemotion` events, in any browser and far faster than life.
// The page's clock moves only with the motion, so no load on the machine can blur it.
(() => {
  const PERIOD_MS = 1000 / 60;
  const REST = [0, 0, 9.8];
  let now_ms = 0;
  performance.now = () => now_ms;
  delete window.Accelerometer;

  function send([x, y, z]) {
    now_ms += PERIOD_MS;
    const event = Object.defineProperty(new Event("devicemotion"), "timeStamp", { value: now_ms });
    event.accelerationIncludingGravity = { x, y, z };
    event.rotationRate = { alpha: 0, beta: 0, gamma: 0 };
    dispatchEvent(event);
  }

  // A sensor answers as soon as it is listened to.
  let run = AbortSignal.abort(); // the page aborts it when its run ends
  const listen = window.addEventListener;
  const later = window.setTimeout.bind(window);
  window.addEventListener = (type, listener, options) => {
    listen.call(window, type, listener, options);
    if (type !== "devicemotion") return;
    run = options.signal;
    later(send, 0, REST);
  };

  /** The sensor gives nothing for that long. */
  window.skip = (ms) => {
    now_ms += ms;
  };

  const timers = new Set();
  /** Timeouts set from now on follow the motion. Earlier ones can no longer be cleared. */
  window.holdTimers = () => {
    window.setTimeout = (then, after_ms) => {
      const timer = { then, due_ms: now_ms + after_ms };
      timers.add(timer);
      return timer;
    };
    window.clearTimeout = (timer) => timers.delete(timer);
  };

  const tick = () => new Promise((resolve) => later(resolve, 5));

  /** Waits for the next feed to the worker, and its answers. `messages` is COUNT_MESSAGES, in visitor.py. */
  async function catchUp() {
    for (const before = messages.feeds; messages.feeds === before && !run.aborted; ) await tick();
    for (const last = messages.asked; messages.answered < last; ) await tick();
  }

  /** Resolves once the page has shown what it makes of these readings. */
  window.play = async (readings) => {
    for (const reading of readings) {
      send(reading);
      for (const timer of timers) {
        if (timer.due_ms > now_ms) continue;
        await catchUp();
        if (timers.delete(timer)) timer.then();
      }
    }
    await catchUp();
  };
})();
