"""Builds the site. index.html holds all that it needs; the other files let a phone install it."""

import base64
import gzip
import hashlib
import json
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from cprpuck import __version__
from cprpuck.coaching import targets
from cprpuck.config.settings import RATIOS
from cprpuck.log.layout import SUFFIX
from cprpuck.panel import sounds
from cprpuck_host import firmware
from cprpuck_host.results.names import LONGEST_NAME_CHARS
from cprpuck_host.vocabulary.pages import colour_styles, english_messages
from cprpuck_host.web.bundling import bundle
from cprpuck_host.web.rescuers import rescuers

PAGE = Path(__file__).with_name("page")
INDEX = "index.html"
_PACKAGES = ("logs", "results", "toolchain", "vocabulary", "web")  # whose onboard/ the page runs
_ICONS = {f"icon-{size}.png": f"{size}x{size}" for size in (192, 512)}
_MANIFEST = {
    "name": "cprpuck: CPR practice coach",
    "short_name": "cprpuck",
    "description": "Practise chest compressions on a manikin, coached by your phone. For training only.",
    "start_url": "./",
    "display": "standalone",
    "theme_color": "#0f1720",
    "background_color": "#0f1720",
    "icons": [
        {"src": name, "sizes": sizes, "type": "image/png", "purpose": "any maskable"}
        for name, sizes in _ICONS.items()
    ],
}


def build_site() -> dict[str, bytes]:
    """Each file's name and content."""
    files = {INDEX: _index().encode(), "manifest.webmanifest": json.dumps(_MANIFEST, indent=2).encode()}
    files |= {name: (PAGE / "icons" / name).read_bytes() for name in _ICONS}
    edition = hashlib.sha256(b"".join(files.values())).hexdigest()[:16]
    site = json.dumps({"edition": edition, "files": list(files)})
    return files | {"offline.js": f"const SITE = {site};".encode() + bundle("offline.js")}


def python_modules() -> dict[str, str]:
    """The whole firmware as it is, and the page's own Python, by their paths under /lib."""
    host = Path(__file__).parents[1]
    own = sorted(path for name in _PACKAGES for path in (host / name / "onboard").glob("*.py"))
    paths = firmware.sources() | {path.relative_to(host.parent).as_posix(): path for path in own}
    return {name: path.read_text(encoding="utf-8") for name, path in paths.items()}


def catalogues() -> dict[str, str]:
    """Each language's words, by its tag."""
    paths = sorted((PAGE / "languages").glob("*.ftl"))
    texts = {path.stem: path.read_text(encoding="utf-8") for path in paths}
    return texts | {"en": texts["en"] + english_messages()}


def _notes(bar: str) -> list[tuple[int, int, int]]:
    """Each note's start in ms, its pitch in Hz and its length in ms."""
    notes, at_ms = [], 0
    for length, pitch in zip(bar[::2], bar[1::2], strict=True):
        notes.append((at_ms, sounds.PITCHES_HZ[int(pitch) - 1], sounds.NOTE_MS[length]))
        at_ms += sounds.NOTE_MS[length] + sounds.REST_MS
    return notes


def _facts() -> dict[str, Any]:
    return {
        "version": __version__,
        "depth_bands_mm": targets.DEPTH_BANDS_MM,
        "rate_band_cpm": targets.RATE_BAND_CPM,
        "ratios": RATIOS,
        "beat": {"a_minute": sounds.BEATS_A_MINUTE, "hz": sounds.BEAT_HZ, "ms": sounds.BEAT_MS},
        "tunes": {cue: [_notes(bar) for bar in motif.split()] for cue, motif in sounds.MOTIFS.items()},
        "repeated_cues": [cue for cue in sounds.MOTIFS if cue not in (*sounds.ONCE, "fault")],
        "log_suffix": SUFFIX,
        "catalogues": catalogues(),
    }


def _index() -> str:
    payloads = {
        "wasm": bundle("python.wasm"),
        "worker": bundle("python.js"),
        "modules": json.dumps(python_modules()).encode(),
        "rescuers": json.dumps(rescuers(), separators=(",", ":")).encode(),
    }
    environment = Environment(
        loader=FileSystemLoader(PAGE / "templates"), autoescape=True, undefined=StrictUndefined
    )
    return environment.get_template(INDEX).render(
        packed={
            name: base64.b64encode(gzip.compress(data, mtime=0)).decode() for name, data in payloads.items()
        },
        script=bundle("page.js").decode(),
        style=bundle("page.css").decode(),
        colour_styles=colour_styles(),
        icon=(PAGE / "icons" / "icon.svg").read_text(encoding="utf-8").strip(),
        facts=_facts(),
        manifest=_MANIFEST,
        patients=targets.PATIENTS,
        ratios=RATIOS,
        longest_name=LONGEST_NAME_CHARS,
    )
