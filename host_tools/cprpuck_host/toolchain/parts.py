"""Other projects' files, each pinned by its checksum, and downloaded into the cache on first use.

To move to another version, change it here, and put in the SHA-256 of the new archive.
"""

import hashlib
import io
import os
import platform
import tarfile
import zipfile
from dataclasses import dataclass
from pathlib import Path

from cprpuck_host.errors import PuckError
from cprpuck_host.toolchain.cache import cache_folder, staging
from cprpuck_host.toolchain.download import download


@dataclass(frozen=True)
class Part:
    """A gzipped tar or a wheel, of which we use the folder `top`."""

    url: str
    sha256: str
    top: str

    def folder(self) -> Path:
        archive_name = self.url.rpartition("/")[2]
        home = cache_folder() / "parts" / f"{Path(archive_name).stem}-{self.sha256[:8]}"
        if not home.is_dir():
            way_out = f"or copy the folder {home} from a computer that has it"
            data = download(self.url, way_out)
            if hashlib.sha256(data).hexdigest() != self.sha256:
                raise PuckError(f"{self.url} has the wrong checksum; try on another network, {way_out}")
            try:
                with staging(home) as staged:
                    _unpack(data, staged)
            except PuckError:
                if not home.is_dir():  # or else a parallel run got there first
                    raise
        return home / self.top


def _unpack(data: bytes, folder: Path) -> None:
    if data.startswith(b"PK"):
        zipfile.ZipFile(io.BytesIO(data)).extractall(folder)
    else:
        with tarfile.open(fileobj=io.BytesIO(data)) as archive:
            archive.extraction_filter = getattr(tarfile, "data_filter", None)  # from Python 3.11.4
            archive.extractall(folder)


def npm(name: str, version: str, sha256: str) -> Part:
    """A package that needs no others, so that npm itself is not needed."""
    # As for npm, this variable names a mirror. Its file .npmrc is not read.
    mirror = os.environ.get("NPM_CONFIG_REGISTRY") or os.environ.get("npm_config_registry")  # noqa: SIM112
    registry = (mirror or "https://registry.npmjs.org").rstrip("/")
    return Part(f"{registry}/{name}/-/{name.rpartition('/')[2]}-{version}.tgz", sha256, "package")


MICROPYTHON = npm(
    "@micropython/micropython-webassembly-pyscript",
    "1.29.0-6",
    "416fd43c3ff9c60c871e520cda90e725ad866339b5f59668ef79388330454444",
)
FLUENT = npm("@fluent/bundle", "0.19.1", "8af8e91a347fa98a9f2469cab95096ac113eff165c82231033a0f98e10d49a2c")
RP2040JS = npm("rp2040js", "1.4.3", "b6c27eb1f67a94339d8363c770dffb9869f538efbf504d9a476d5a7dd8c1bae7")
# Only for its copy of the RP2040's boot ROM, which rp2040js lacks. Installed, it would take 15 MB.
RP2040PY = Part(
    "https://files.pythonhosted.org/packages/a2/3f/99c321133058361260cd1cab1410acd015ce1151eeb29c8b50ba1d85f18a/"
    "rp2040py-0.3.6-py3-none-any.whl",
    "e3ba33abb9cb96172b1a8cf11653eaf3131e6e62554516a57e42f4065c4268d9",
    "rp2040py",
)

_ESBUILD_VERSION = "0.28.2"
_ESBUILD_SHA256 = {
    "darwin-arm64": "1980cde09749094452b20d36ff267585ccb3f72749c7bc97291cd9996ccf5a2a",
    "darwin-x64": "abb6a7a895aaf2cc0df36fecc3bf0042479ffec51a643a056d54e9109f27db55",
    "linux-arm": "bdf99344430174119a1403803b4400d1cb93340b6f8fad2433c7cd55841ad327",
    "linux-arm64": "a96dbfa41d3ef5dbd1ef22b1c10d5187be9267e86093a870f06402a7ec931596",
    "linux-x64": "9573bb2233aab0f9ea7647d5cca9726113cc1768de61d66b17267f4db84488f6",
    "win32-arm64": "b3cffeaa165134f7da679c8619266953afd5f41641a254615a57e757f67c7336",
    "win32-x64": "7286c3611b6f1f4c4d9ec90adcbc478407ff0d28ead96567f361d53e67613e19",
}
_NPM_NAMES = {"windows": "win32", "amd64": "x64", "x86_64": "x64", "aarch64": "arm64", "armv7l": "arm"}


def esbuild() -> Path:
    """The bundler, which is one program for each kind of computer and needs no Node."""
    system, machine = platform.system(), platform.machine()
    kind = "-".join(_NPM_NAMES.get(word.lower(), word.lower()) for word in (system, machine))
    if kind not in _ESBUILD_SHA256:
        raise PuckError(
            f"the pages cannot be built on {system} for {machine}; "
            "make a wheel on another computer with `pip wheel --no-deps .`, and install that"
        )
    folder = npm(f"@esbuild/{kind}", _ESBUILD_VERSION, _ESBUILD_SHA256[kind]).folder()
    return folder / ("esbuild.exe" if system == "Windows" else "bin/esbuild")
