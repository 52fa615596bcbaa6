// The part of the board that the class reads: the heading, who needs help, and the tiles.
import { fill, find, say } from "./dom.ts";
import type { State, Tile } from "./state.ts";
import { cue, face, notCovered, setting } from "./words.ts";

const TILE_SHAPE = 1.7; // width to height
const list = find("#tiles");

/** Takes the number of columns that makes the tiles largest, with all of them on the screen. */
function arrange(): void {
  const count = Math.max(list.children.length, 2);
  const size = (columns: number) =>
    Math.min(list.offsetWidth / columns / TILE_SHAPE, list.offsetHeight / Math.ceil(count / columns));
  const choices = Array.from({ length: count }, (_, at) => at + 1);
  const columns = choices.reduce((best, one) => (size(one) > size(best) ? one : best));
  list.style.setProperty("--columns", String(columns));
  list.style.setProperty("--rows", String(Math.ceil(count / columns)));
}
new ResizeObserver(arrange).observe(list);

function totals({ tiles, round, unscored }: State): string {
  const phones = tiles.filter((tile) => tile.doing !== "file");
  const count = (test: (tile: Tile) => unknown) => phones.filter(test).length;
  const quiet = count((tile) => tile.doing === "quiet" && !tile.result);
  const parts = [
    `${phones.length} joined`,
    `${count((tile) => tile.result || tile.awaits_score)} finished`,
    round.test && `${count((tile) => tile.result?.outcome === "passed")} passed`,
    quiet && `${quiet} out of contact`,
    unscored && `scoring ${unscored}`,
  ];
  return parts.filter(Boolean).join(" · ");
}

function drawHelp({ tiles, help, round, names_hidden }: State): void {
  const listed = help.flatMap((id) => tiles.filter((tile) => tile.id === id));
  const others = tiles.filter((tile) => tile.help).length - listed.length;
  const entries = listed.map((tile) => {
    const [entry, name] = [document.createElement("span"), document.createElement("bdi")];
    say(name, tile.name);
    entry.append(names_hidden ? "" : `${tile.number} `, name, `: ${cue(tile.help ?? "").toLowerCase()}`);
    return entry;
  });
  const heading = round.test ? "A test gives no live feedback." : listed.length ? "Help first:" : "";
  find("#help").replaceChildren(heading, ...entries, others ? `and ${others} more` : "");
}

export function drawTiles(state: State): void {
  say(find("#round"), setting(state.round));
  say(find("#totals"), totals(state));
  say(find("#uncovered"), notCovered(state.tiles.flatMap((tile) => tile.result ?? [])));
  drawHelp(state);
  fill(list, "#tile", state.tiles, (element, tile) => {
    const { tone, status, detail } = face(tile, state.round);
    element.dataset.tone = tone;
    element.dataset.cue = tile.live?.cue ?? "";
    element.classList.toggle("help", tile.help !== null);
    say(find(".number", element), state.names_hidden ? "" : String(tile.number ?? ""));
    say(find(".name", element), tile.name);
    say(find(".status", element), status);
    element.style.setProperty("--letters", String(status.length));
    say(find(".detail", element), detail);
    const record = find<HTMLAnchorElement>(".record", element);
    record.href = `/board/record/${tile.id}`;
    record.hidden = !tile.attempts;
  });
  arrange();
}
