"""Dependencies point one way."""

import ast
from collections import defaultdict
from graphlib import CycleError, TopologicalSorter
from inspect import signature
from pathlib import Path

import pytest

import cprpuck_host
import evidence
from cprpuck.attempt.events import Listener
from cprpuck_host import firmware

PURE = ("math", "typing", "collections", "cprpuck.compat", "cprpuck.analysis")
ALLOWED = {
    "analysis": PURE,
    "coaching": (*PURE, "cprpuck.coaching"),
    "scoring": (*PURE, "cprpuck.coaching", "cprpuck.scoring"),
    "attempt": (*PURE, "cprpuck.coaching", "cprpuck.scoring", "cprpuck.config", "cprpuck.attempt"),
}


def imports(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("layer", ALLOWED)
def test_the_analysis_the_coach_and_the_attempt_know_no_hardware(layer):
    paths = [path for name, path in firmware.sources().items() if name.startswith(f"cprpuck/{layer}")]
    found = {name for path in paths for name in imports(path)} - {"cprpuck.const"}
    assert found and {name for name in found if not name.startswith(ALLOWED[layer])} == set()


def test_no_two_packages_of_the_firmware_import_each_other():
    uses = defaultdict(set)
    for name, path in firmware.sources().items():
        package = name.split("/")[1].removesuffix(".py")
        used = {one.split(".")[1] for one in imports(path) if one.startswith("cprpuck.")}
        uses[package] |= used - {package}
    assert len(list(TopologicalSorter(uses).static_order())) > 10  # it raises on a cycle


def test_whatever_is_told_or_heard_is_an_event_with_its_own_arguments():
    """Listeners are found by name, so a slip would be silent."""
    events = {
        name: list(signature(method).parameters)
        for name, method in vars(Listener).items()
        if name.startswith("on_")
    }
    told = set()
    for path in firmware.sources().values():
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.FunctionDef) and node.name.startswith("on_"):
                wanted = events[node.name]
                assert [one.arg for one in node.args.args][: len(wanted)] == wanted, (path, node.name)
            elif isinstance(node, ast.Call) and getattr(node.func, "attr", "") == "tell" and node.args:
                told.add(node.args[0].value)
                assert len(node.args) == len(events[node.args[0].value]), (path, node.lineno)
    assert told == events.keys()


def test_the_firmware_knows_no_host():
    assert not [
        name for path in firmware.sources().values() for name in imports(path) if "cprpuck_host" in name
    ]


# Each row of the host uses only rows below it. The last is what every package uses.
ROWS = (
    ("__init__", "__main__"),
    ("cli",),
    ("commands",),
    ("classroom",),
    ("api", "device", "emulator", "web"),
    ("logs",),
    ("playback", "published", "report"),
    ("results", "virtual", "simulation", "voice", "images"),
    ("recordings", "firmware", "vocabulary"),
    ("toolchain",),
    ("files", "progress"),
    ("errors",),
)
ROW_OF = {package: row for row, packages in enumerate(ROWS) for package in packages}
HOST = Path(cprpuck_host.__file__).parent
EVIDENCE = Path(evidence.__file__).parent


def test_each_package_of_the_host_uses_only_rows_below_it():
    upward = []
    for path in HOST.rglob("*.py"):
        package = path.relative_to(HOST).parts[0].removesuffix(".py")
        assert package in ROW_OF, f"{path} needs a place in ROWS"
        used = {name.split(".")[1] for name in imports(path) if name.startswith("cprpuck_host.")}
        upward += [(path.name, other) for other in used - {package} if ROW_OF[other] <= ROW_OF[package]]
    assert upward == []


def test_the_product_never_imports_the_evidence():
    """`evidence` is not in the wheel, so such an import would work only in a checkout."""
    paths = [*firmware.sources().values(), firmware.MAIN, *HOST.rglob("*.py")]
    assert [path for path in paths if any(name.split(".")[0] == "evidence" for name in imports(path))] == []


def test_no_package_hides_a_public_name():
    assert not set(ROW_OF) & set(cprpuck_host.__all__)


def modules_under(package):
    paths = {path.relative_to(package.parent).with_suffix(""): path for path in package.rglob("*.py")}
    return {".".join(name.parts).removesuffix(".__init__"): path for name, path in paths.items()}


def find_cycle(modules):
    """The modules on one cycle of imports, late ones and those for types included; empty if there is none."""
    uses = {
        name: {used if used in modules else used.rpartition(".")[0] for used in imports(path)}
        & modules.keys()
        for name, path in modules.items()
    }
    try:
        TopologicalSorter(uses).prepare()
    except CycleError as error:
        return error.args[1]
    return []


@pytest.mark.parametrize("package", [firmware.PACKAGE, HOST, EVIDENCE], ids=["firmware", "host", "evidence"])
def test_no_import_cycles(package):
    assert find_cycle(modules_under(package)) == []


def test_a_cycle_through_a_type_and_a_late_import_would_be_found(tmp_path):
    package = tmp_path / "pack"
    package.mkdir()
    (package / "a.py").write_text("if TYPE_CHECKING:\n    from pack.b import Name\n")
    (package / "b.py").write_text("def late():\n    from pack import a\n")
    assert set(find_cycle(modules_under(package))) == {"pack.a", "pack.b"}
