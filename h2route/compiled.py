"""Imports the hourly engine in the form that `hatch_build.py` has compiled, if there is one.

It is used only while it matches the sources, so an edit always takes effect.
"""

import json
import os
import sys
import zlib
from functools import cache
from importlib.machinery import EXTENSION_SUFFIXES, ExtensionFileLoader, ModuleSpec
from pathlib import Path

FOLDER = Path(__file__).parent / "_compiled"
GROUP = "h2route_engine"
LIBRARY = f"{GROUP}__mypyc"
# By folder: what runs in every hour, at every event, or in every step of a diagnosis.
_RUNNING = {
    "sim": (
        "calendar clock columns events trace nodes plant_node power settlement timers trains "
        "trains_node"
    ),
    "planning": "capacity options outlook projection rule schedule search trade",
    "components.power": "sources",
    "components.production": "stacks",
    "components.storage": "bays boiling closed_tank quay store_node vapour",
    "components.transport": (
        "cargo cargo_hours consumption desk dock gauge linepack logbook planned_voyages "
        "port_calls ship_voyages truck_trips vehicle"
    ),
    "components.offtake": "demand_node spot_node",
    "outputs.diagnosis": "running_sums",
}
MODULES = tuple(f"h2route.{at}.{name}" for at, names in _RUNNING.items() for name in names.split())


def source_of(module: str) -> Path:
    return Path(__file__).parent.parent / f"{module.replace('.', '/')}.py"


def checksums() -> dict[str, int]:
    return {module: zlib.crc32(source_of(module).read_bytes()) for module in MODULES}


def is_current() -> bool:
    """Whether this Python has a compiled form of the sources as they are now."""
    try:
        built_from = json.loads((FOLDER / "sources.json").read_bytes())
        return _built(LIBRARY).exists() and built_from == checksums()
    except (OSError, ValueError):
        return False


@cache
def in_use() -> bool:
    return not os.environ.get("H2ROUTE_PURE") and is_current()


def _built(module: str) -> Path:
    return FOLDER / (module + EXTENSION_SUFFIXES[0])


class _Finder:
    @staticmethod
    def find_spec(name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if (name in MODULES or name == LIBRARY) and in_use():
            built = str(_built(name))
            spec = ModuleSpec(name, ExtensionFileLoader(name, built), origin=built)
            spec.has_location = True
            return spec
        return None


def install_finder() -> None:
    sys.meta_path.insert(0, _Finder)
