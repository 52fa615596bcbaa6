// The class page: sorting the table, and unfolding a learner.
import { find, source } from "./dom.js";

/** @param {HTMLTableElement} table */
function setUpSorting(table) {
  const body = find(table, "tbody", HTMLTableSectionElement);
  const headings = [...find(table, "thead tr", HTMLTableRowElement).cells];
  const rows = [...body.rows]; // by name, which also settles ties
  const byText = new Intl.Collator(undefined, { numeric: true }).compare;
  /** @type {(a: string, b: string) => number} */
  const byNumber = (a, b) => Number(a) - Number(b);
  headings[0]?.setAttribute("aria-sort", "ascending");
  headings.forEach((heading, column) => {
    const isText = find(heading, "button", HTMLElement).dataset.first === "ascending";
    const compare = isText ? byText : byNumber;
    heading.onclick = () => {
      const before = heading.getAttribute("aria-sort");
      const ascends = before ? before === "descending" : isText;
      for (const other of headings) other.removeAttribute("aria-sort");
      heading.setAttribute("aria-sort", ascends ? "ascending" : "descending");
      const keyed = rows.flatMap((row) => {
        const key = row.cells[column]?.dataset.key;
        return key === undefined ? [] : [{ row, key }];
      });
      keyed.sort((a, b) => (ascends ? 1 : -1) * compare(a.key, b.key));
      body.append(...new Set([...keyed.map(({ row }) => row), ...rows])); // those with no key come last
    };
  });
}

/** @param {string} hash */
function unfold(hash) {
  const target = document.getElementById(hash.slice(1));
  for (let fold = target?.closest("details"); fold; fold = fold.parentElement?.closest("details")) {
    fold.open = true;
  }
  target?.scrollIntoView();
}

function setUpFolds() {
  addEventListener("click", (event) => {
    const link = source(event, "a[href^='#']");
    if (link instanceof HTMLAnchorElement) unfold(link.hash);
  });
  unfold(location.hash);
  /** @type {Element[]} */
  let opened = [];
  addEventListener("beforeprint", () => {
    opened = [...document.querySelectorAll(".learner:not([open])")];
    for (const fold of opened) fold.setAttribute("open", "");
  });
  addEventListener("afterprint", () => {
    for (const fold of opened) fold.removeAttribute("open");
  });
}

setUpSorting(find(document, ".register", HTMLTableElement));
setUpFolds();
