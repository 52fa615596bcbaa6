"""A copy of the source, for tests that change it as a maintainer would."""

import os
import shutil
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def copy_checkout(folder):
    """Returns the PYTHONPATH under which the copy runs."""
    for name in ("firmware", "host_tools", "boards", "tests"):
        shutil.copytree(ROOT / name, folder / name)
    shutil.copy(ROOT / "pyproject.toml", folder)
    return os.pathsep.join(str(folder / name) for name in ("firmware", "host_tools", "."))
