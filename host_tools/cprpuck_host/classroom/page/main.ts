// The board: it asks the server for the class's state twice a second, and sends the instructor's actions.
import { offerAddresses } from "./address.ts";
import { find, say } from "./dom.ts";
import { ask, drawRegister } from "./register.ts";
import type { State } from "./state.ts";
import { drawTiles } from "./tiles.ts";
import { choice } from "./words.ts";

const POLL_MS = 500;
const PATIENCE_MS = 3000;
const COMPLAINT_MS = 10_000;
const NO_SERVER = "No contact with cprpuck class. Run the same command again; phones keep their attempts.";
const NOT_OURS = "This board is of another class. Open the link that cprpuck class printed after Board.";
const DISK_ADVICE = "Check the class's folder and its disk; phones keep their attempts.";
const REFUSALS: Record<string, string> = {
  bad_name: "that name has nothing to show",
  not_stored: "the disk cannot be written",
};

const input = (id: string) => find<HTMLInputElement>(`#${id}`);
let state: State | null = null;
let actions = 0; // begun or ended, so that a poll which crossed one can be dropped
let complaint = { text: "", until_ms: 0 };

function warn(text: string): void {
  say(find("#alert"), text);
  find("#alert").hidden = !text;
}

function troubles({ disk_trouble, problems }: State): string {
  if (performance.now() < complaint.until_ms) return complaint.text;
  if (disk_trouble) return `Nothing can be stored: ${disk_trouble}. ${DISK_ADVICE}`;
  return problems.length > 1 ? `${problems[0]} (and ${problems.length - 1} more)` : (problems[0] ?? "");
}

function draw(next: State): void {
  if (next.round.number !== state?.round.number) {
    input("patient").value = next.round.patient;
    input("ratio").value = next.round.ratio;
    if (next.round.test) input("length").value = String(next.round.test);
    input("show-code").checked = next.round.number === 1 || !next.tiles.length;
  }
  state = next;
  input("hide-names").checked = state.names_hidden;
  input("close-joining").checked = state.joining_closed;
  say(find("#invitation-title"), state.joining_closed ? "Joining is closed" : "Scan to join");
  document.body.classList.remove("stale");
  warn(troubles(state));
  drawTiles(state);
  drawRegister(state, act);
}

async function causeOf(response: Response): Promise<string> {
  if (!response.headers.get("Content-Type")?.includes("json")) return response.text();
  const { refused } = await response.json();
  return REFUSALS[refused] ?? refused;
}

async function act(path: string, body: object): Promise<void> {
  let cause = "there is no contact with cprpuck class";
  actions++;
  try {
    const headers = { "Content-Type": "application/json" };
    const response = await fetch(`/board/${path}`, { method: "POST", headers, body: JSON.stringify(body) });
    if (response.ok) return draw(await response.json());
    cause = await causeOf(response);
  } catch {
    // `cause` has it
  } finally {
    actions++;
  }
  complaint = { text: `That was not done: ${cause}.`, until_ms: performance.now() + COMPLAINT_MS };
  find<HTMLDialogElement>("#register").close();
  warn(complaint.text);
}

async function poll(): Promise<void> {
  const before = actions;
  const response = await fetch("/board/state", { signal: AbortSignal.timeout(PATIENCE_MS) }).catch(
    () => null,
  );
  const next: State | null = response?.ok ? await response.json().catch(() => null) : null;
  setTimeout(poll, POLL_MS);
  if (!next) {
    document.body.classList.add("stale");
    warn(response?.status === 403 ? NOT_OURS : NO_SERVER);
  } else if (actions === before) {
    draw(next);
  }
}

async function start(test: number): Promise<void> {
  const testing = state?.tiles.filter((tile) => tile.doing === "test" && tile.elapsed_ms !== null).length;
  if (testing && (await ask("Start anyway?", `Still in a test: ${testing}.`, "Start")) === null) return;
  await act("round", { patient: input("patient").value, ratio: input("ratio").value, test });
}

function onStart(id: string, test: () => number): void {
  find(id).onclick = (click) => click.detail < 2 && start(test()); // a double click starts one round
}

for (const option of document.querySelectorAll<HTMLOptionElement>("#patient option, #ratio option")) {
  say(option, choice(option.value));
}
onStart("#start-practice", () => 0);
onStart("#start-test", () => Number(input("length").value));
input("hide-names").onchange = () => act("options", { names_hidden: input("hide-names").checked });
input("close-joining").onchange = () => act("options", { joining_closed: input("close-joining").checked });
find("#open-register").onclick = () => find<HTMLDialogElement>("#register").showModal();
poll();
offerAddresses();
