"""Host tools for cprpuck. The names in `__all__` are the whole Python API; see docs/reference/results.md."""

import importlib
from typing import Any

_HOMES = {
    "replay": "api.loading",
    "measure_chest": "api.chest_diameter",
    "summarise": "results.summary",
    "assess": "results.assessing",
    "to_json": "results.contract",
    "write_report": "report.page",
    "write_strokes_csv": "report.strokes_csv",
    "PuckError": "errors",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    # Late, so that `cprpuck --help` needs no SciPy.
    if name not in _HOMES:
        raise AttributeError(name)
    return getattr(importlib.import_module(f"{__name__}.{_HOMES[name]}"), name)
