// A thin bridge between rp2040js and chip.py. One JSON value a line, in lock step: Python sends a command;
// while it runs, the bridge asks Python what the parts on the bus and the ADC answer; then it sends "done".
import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { fastPath } from "./fastpath.mjs";
import { watchI2s } from "./i2s.mjs";
import { heapScale } from "./measures_heap.mjs";
import { recordPulses, watchPixels, watchTones } from "./pins.mjs";

const [rp2040js, romPath, flashPath, wiringJson] = process.argv.slice(2);
const { RP2040, USBCDC, GPIOPinState, I2CMode } = await import(pathToFileURL(`${rp2040js}/dist/esm/index.js`));
const wiring = JSON.parse(wiringJson);
const rom = new Uint8Array(fs.readFileSync(romPath));

const CYCLE_NS = 8;
const PAGE_PROGRAM_NS = 400e3;
const I2C_TX_EMPTY = 1 << 4;
const PIXEL_BIT_NS = 1250;
const CRYSTAL_HZ = 12e6;
const FLASH_BYTES = 2 << 20;

let unread = "";
const chunk = Buffer.alloc(1 << 16);
function receive() {
  while (!unread.includes("\n")) {
    const n = fs.readSync(0, chunk);
    if (!n) process.exit(0);
    unread += chunk.toString("latin1", 0, n);
  }
  const end = unread.indexOf("\n");
  const line = unread.slice(0, end);
  unread = unread.slice(end + 1);
  return JSON.parse(line);
}
function send(value) {
  const data = Buffer.from(JSON.stringify(value) + "\n");
  for (let sent = 0; sent < data.length; ) sent += fs.writeSync(1, data, sent);
}
function ask(what, ...details) {
  send([what, nowUs(), ...details]);
  return receive();
}

let mcu, cdc, usbReady, heldWrite, closeTone, restart, burst, countedUntilNs;
let bootNs = 0, asleepNs = 0, lightsleepNs = 0, flashOperations = 0, noise = 1;
let events = [], serialOut = [], serialIn = [];
let options = { erase_ms: 45, slowdown: 1, cable: true, host: true, host_reads: true, cut_at_operation: null, button: false, fast: true, record: false };
const heap = heapScale();
const isSupplied = () => wiring.supply === undefined || mcu.gpio[wiring.supply].value === GPIOPinState.High;
const nowUs = () => (bootNs + mcu.clock.nanos) / 1000;

function attachBus(bus) {
  let address, register, index, written = [], answer = [];
  const charge = () => mcu.clock.tick(9 * (bus.sclLowPeriod + bus.sclHighPeriod) * CYCLE_NS);
  bus.onConnect = (target, mode) => {
    charge();
    address = target;
    written = [];
    answer = [];
    index = 0;
    const acknowledged = mode === I2CMode.Read || ask("probe", address);
    if (acknowledged === null) bus.arbitrationLost();
    else bus.completeConnect(acknowledged);
    if (!acknowledged) bus.setInterrupts(I2C_TX_EMPTY); // as the chip does on an abort; rp2040js forgets
  };
  bus.onWriteByte = (byte) => {
    charge();
    if (written.push(byte) === 1) register = byte;
    else ask("write", address, register++, byte);
    bus.completeWrite(true);
  };
  bus.onReadByte = () => {
    charge();
    if (!answer.length) answer = ask("read", address, register, index);
    index++;
    bus.completeRead(answer.shift());
  };
  const sda = mcu.gpio[wiring.sda];
  Object.defineProperty(sda, "rawInputValue", { get: () => ask("sda"), set() {} });
  mcu.gpio[wiring.scl].setInputValue(true);
  mcu.gpio[wiring.scl].addListener((state) => state === GPIOPinState.Low && ask("scl"));
}

function attachUsb() {
  cdc = new USBCDC(mcu.usbCtrl);
  usbReady = false;
  heldWrite = null;
  cdc.onDeviceConnected = () => (usbReady = true);
  cdc.onSerialData = (data) => serialOut.push(...data);
  const usb = mcu.usbCtrl;
  const enumerate = usb.onUSBEnabled;
  usb.onUSBEnabled = () => options.cable && enumerate();
  let frame = 0;
  Object.defineProperty(usb, "sofFrameNumber", {
    get: () => (frame = options.host && usbReady ? Math.floor(nowUs() / 1000) : frame),
    set() {},
  });
  // A host that does not read never completes the transfer, so the device's buffer fills.
  const update = usb.DPRAMUpdated.bind(usb);
  usb.DPRAMUpdated = (offset, value) => {
    if (!options.host_reads && usbReady && offset === 0x80 + 8 * cdc.inEndpoint && value & (1 << 10)) {
      heldWrite = () => update(offset, value);
    } else update(offset, value);
  };
}

// rp2040js has no flash controller, so the boot ROM's routines are done here, found by program counter.
function changeFlash(offset, bytes, nanos, change) {
  const cut = ++flashOperations === options.cut_at_operation;
  for (let i = 0; i < (cut ? bytes / 2 : bytes); i++) mcu.flash[offset + i] = change(mcu.flash[offset + i], i);
  mcu.clock.tick(nanos);
  if (cut) restart = "power";
}
const routines = {
  RE([offset, bytes]) {
    events.push(["erase", nowUs()]);
    changeFlash(offset, bytes, (options.erase_ms * 1e6 * bytes) / 4096, () => 0xff);
  },
  RP: ([offset, source, bytes]) =>
    changeFlash(offset, bytes, (PAGE_PROGRAM_NS * bytes) / 256, (old, i) => old & mcu.readUint8(source + i)),
  IF() {},
  EX() {},
  FC() {},
};
const hooks = new Array(rom.length).fill(null);
const romView = new DataView(rom.buffer);
for (let at = romView.getUint16(0x14, true); romView.getUint16(at, true); at += 4) {
  const routine = routines[String.fromCharCode(rom[at], rom[at + 1])];
  if (routine) hooks[romView.getUint16(at + 2, true) & ~1] = routine;
}

function boot(flash, byWatchdog) {
  if (mcu) {
    closeTone(true);
    bootNs += mcu.clock.nanos;
  }
  restart = null;
  mcu = new RP2040();
  heap.watch(mcu);
  mcu.logger = { debug() {}, info() {}, warn() {}, error() {} };
  mcu.loadBootrom(new Uint32Array(rom.buffer));
  mcu.flash.set(flash);
  mcu.core.PC = 0x10000000;
  burst = fastPath(mcu, hooks);
  const watchdog = mcu.peripherals[0x40058];
  watchdog.reason = byWatchdog ? 1 : 0;
  watchdog.onWatchdogTrigger = () => {
    restart = watchdog.reason === 1 ? "watchdog" : "reset";
    watchdog.alarm.enable = false; // or it fires again at once, for ever
  };
  // The ring oscillator's random bit, from a fixed sequence that runs on through restarts.
  mcu.peripherals[0x40060].readUint32 = () => (noise = (noise * 48271) % 0x7fffffff) & 1;
  mcu.adc.onADCRead = (channel) => {
    mcu.clock.tick(2000);
    mcu.adc.completeADCRead(ask("adc", 26 + channel), false);
  };
  if (wiring.sda !== null) attachBus(mcu.i2c[wiring.bus]);
  attachUsb();
  const listen = (pin) => (edge) => mcu.gpio[pin].addListener((state) => edge(state === GPIOPinState.High, nowUs()));
  watchPixels(listen(wiring.pixels), (...frame) => isSupplied() && events.push(["pixels", ...frame]));
  // The pixels' bits are sent from RAM and timed by counting cycles, which no slow flash can stretch.
  countedUntilNs = 0;
  listen(wiring.pixels)(() => (countedUntilNs = mcu.clock.nanos + PIXEL_BIT_NS));
  const hear = (...tone) => isSupplied() && events.push(["tone", ...tone]);
  const record = (us, hertz, samples) =>
    options.record && isSupplied() && events.push(["sound", us, hertz, Buffer.from(Int16Array.from(samples).buffer).toString("base64")]);
  const closers = wiring.i2s
    ? [watchI2s(mcu, wiring.i2s, nowUs, hear, record)]
    : [watchTones(listen(wiring.buzzer), nowUs, hear), recordPulses(listen(wiring.buzzer), nowUs, record)];
  closeTone = (forced) => closers.forEach((close) => close(forced));
  if (wiring.supply !== undefined) listen(wiring.supply)((on, us) => events.push(["supply", us, on]));
}

function execute(untilNs) {
  const { core, clock } = mcu;
  const registers = core.registers;
  while (clock.nanos < untilNs && !restart) {
    const onCrystal = mcu.clkSys === CRYSTAL_HZ; // as in `lightsleep`
    const slowdown = clock.nanos < countedUntilNs ? 1 : options.slowdown;
    const instructionCycleNs = (onCrystal ? 1e9 / CRYSTAL_HZ : CYCLE_NS) * slowdown;
    const nanos = Math.min(clock.nextAlarm ? clock.nanosToNextAlarm : Infinity, untilNs - clock.nanos);
    if (core.waiting) {
      asleepNs += Math.max(nanos, CYCLE_NS);
      if (onCrystal) lightsleepNs += Math.max(nanos, CYCLE_NS);
      clock.tick(Math.max(nanos, CYCLE_NS));
    } else if (registers[15] < 0x4000 && hooks[registers[15]]) {
      hooks[registers[15]](registers);
      registers[15] = registers[14] & ~1;
    } else {
      const cycles = options.fast && !core.interruptsUpdated ? burst(Math.ceil(nanos / instructionCycleNs) | 0) : 0;
      clock.tick((cycles || core.executeInstruction()) * instructionCycleNs);
    }
  }
}

const commands = {
  run({ until_us, serial, ...changed }) {
    options = { ...options, ...changed };
    for (const byte of Buffer.from(serial, "hex")) serialIn.push(byte);
    while (nowUs() < until_us) {
      // rp2040js raises an edge's interrupt at every call, even if the level is the same.
      const button = mcu.gpio[wiring.button];
      if (button.rawInputValue !== !options.button) button.setInputValue(!options.button);
      if (options.host_reads && heldWrite) {
        heldWrite();
        heldWrite = null;
      }
      while (usbReady && serialIn.length && !cdc.txFIFO.full) cdc.sendSerialByte(serialIn.shift());
      execute(Math.min(until_us * 1000 - bootNs + 1, mcu.clock.nanos + (serialIn.length ? 1e6 : 1e8)));
      if (restart) {
        events.push(["restart", nowUs(), restart]);
        boot(mcu.flash, restart !== "power");
      }
    }
    closeTone(false);
    const result = {
      now_us: nowUs(),
      asleep_us: asleepNs / 1000,
      lightsleep_us: lightsleepNs / 1000,
      heap_peak_bytes: heap.peakBytes,
      flash_operations: flashOperations,
      serial: Buffer.from(serialOut).toString("hex"),
      events,
    };
    events = [];
    serialOut = [];
    return result;
  },
  save_flash() {
    fs.writeFileSync(flashPath, mcu.flash.subarray(0, FLASH_BYTES));
  },
};

boot(fs.readFileSync(flashPath), false);
for (;;) {
  const [name, details] = receive();
  send(["done", commands[name](details) ?? null]);
}
