"""The benchmark's results, as a person reads them."""

from rich.table import Table

from evidence.bench.chip import Figures
from evidence.bench.targets import AT_LEAST, ROWS, TARGETS, misses


def _table(title: str, *headings: str) -> Table:
    table = Table(title=title, title_justify="left", box=None, pad_edge=False)
    for i, heading in enumerate(headings):
        table.add_column(heading, justify="right" if i else "left", no_wrap=True)
    return table


def _number(value: float | None) -> str:
    return "-" if value is None else f"{round(value, 2):.4g}"


def figures_table(source: str, results: dict[str, Figures]) -> Table:
    table, missed = _table(f"Emulated Pico, {source} (targets in brackets)", "", *results), misses(results)
    for key, label in ROWS.items():
        cells = []
        for name, figures in results.items():
            cell = _number(figures.get(key))
            if key in TARGETS.get(name, {}):
                cell += f" ({TARGETS[name][key]:g})"
            cells.append(f"[bold red]{cell} ![/]" if (name, key) in missed else cell)
        table.add_row(label, *cells)
    return table


def stages_table(puck: dict[str, float], recipe: dict[str, float]) -> Table:
    table = _table("CPU by stage, %", "", "puck", "recipe")
    for stage, percent in sorted(puck.items(), key=lambda item: -item[1]):
        table.add_row(stage, f"{percent:.2f}", f"{recipe[stage]:.2f}" if stage in recipe else "-")
    return table


def describe_miss(results: dict[str, Figures], name: str, key: str) -> str:
    bound = "at least" if key in AT_LEAST else "at most"
    found = "not measured" if results[name].get(key) is None else _number(results[name][key])
    return f"{name}: {ROWS[key]}: {found}, and the target is {bound} {TARGETS[name][key]:g}"
