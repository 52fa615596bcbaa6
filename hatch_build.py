"""Puts into a wheel what lies outside the two packages: main.py, the boards, and the built pages."""

import sys
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

_BUNDLED = "cprpuck_host/bundled"


class Bundle(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self._pages = tempfile.TemporaryDirectory()
        if version == "editable":
            return
        root = Path(self.root)
        self._build_pages(root / "host_tools")
        included = build_data["force_include"]
        included[self._pages.name] = f"{_BUNDLED}/pages"
        included[str(root / "firmware" / "main.py")] = f"{_BUNDLED}/main.py"
        for board in root.glob("boards/*/board.json"):
            included[str(board)] = f"{_BUNDLED}/{board.relative_to(root).as_posix()}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._pages.cleanup()

    def _build_pages(self, host_tools: Path) -> None:
        sys.path.insert(0, str(host_tools))
        from cprpuck_host.errors import PuckError
        from cprpuck_host.web.bundling import RECIPES

        try:
            for name, recipe in RECIPES.items():
                Path(self._pages.name, name).write_bytes(recipe())
        except PuckError as error:
            sys.exit(f"cprpuck: {error}")
