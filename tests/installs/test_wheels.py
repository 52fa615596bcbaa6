"""On each kind of laptop, the newest version of each dependency has a wheel. It asks the package index."""

import subprocess
import sys
from pathlib import Path

import pytest

PROJECT = Path(__file__).resolve().parents[2] / "pyproject.toml"
LAPTOPS = [
    "x86_64-pc-windows-msvc",
    "aarch64-pc-windows-msvc",
    "x86_64-apple-darwin",
    "aarch64-apple-darwin",
    "x86_64-manylinux_2_28",
    "aarch64-manylinux_2_28",
]


@pytest.mark.parametrize("python", ["3.11", "3.12", "3.13", "3.14", "3.15"])
@pytest.mark.parametrize("laptop", LAPTOPS)
def test_no_compiler_is_needed(laptop, python):
    def resolved(*options):
        command = [sys.executable, "-m", "uv", "pip", "compile", PROJECT, "--no-header", "--no-annotate"]
        command += [
            "--python-platform",
            laptop,
            "--python-version",
            python,
            "--no-python-downloads",
            *options,
        ]
        done = subprocess.run(command, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout.split()

    # pip takes the newest version even if it must compile it, so an older one's wheel is no help.
    assert resolved() == resolved("--only-binary", ":all:") != []
