"""Fluid properties from CoolProp, kept on disk because importing CoolProp takes seconds.

A cache that is missing, read-only or damaged only costs time.
"""

import contextlib
import json
import os
import tempfile
import zlib
from functools import cache
from importlib.metadata import version
from pathlib import Path

from platformdirs import user_cache_path

from h2route.errors import InputError

PA_PER_BAR = 1e5
J_PER_KWH = 3.6e6
ATMOSPHERE_BAR = 1.01325

_MOST_ENTRIES = 20_000
_unsaved: set[str] = set()


def look_up(output: str, fluid: str, **state: float) -> float:
    """One property in CoolProp's names and SI units, as in `look_up("D", "Water", T=300, Q=0)`."""
    (first, first_value), (second, second_value) = state.items()
    arguments = (output, first, float(first_value), second, float(second_value), fluid)
    known, key = _known(), repr(arguments)
    if key not in known:
        from CoolProp.CoolProp import PropsSI

        try:
            known[key] = float(PropsSI(*arguments))
        except ValueError:
            raise InputError(
                f"CoolProp has no data for {fluid} at {_describe(state)}. "
                "Check the pressures and temperatures."
            ) from None
        _unsaved.add(key)
    return known[key]


def save_cache() -> None:
    """Write new look-ups to disk, whole or not at all."""
    if not _unsaved:
        return
    _unsaved.clear()
    body = json.dumps(dict(list(_known().items())[-_MOST_ENTRIES:])).encode()
    with contextlib.suppress(OSError):
        path = _path()
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
            draft = Path(scratch, path.name)
            draft.write_bytes(b"%d\n" % zlib.crc32(body) + body)
            draft.replace(path)


@cache
def _known() -> dict[str, float]:
    with contextlib.suppress(OSError, ValueError):
        checksum, body = _path().read_bytes().split(b"\n", 1)
        if int(checksum) == zlib.crc32(body):
            return dict(json.loads(body))
    return {}


def _path() -> Path:
    folder = os.environ.get("H2ROUTE_CACHE") or user_cache_path("h2route", appauthor=False)
    return Path(folder, f"coolprop-{version('CoolProp')}.cache")


def _describe(state: dict[str, float]) -> str:
    words = {
        "P": f"{state.get('P', 0) / PA_PER_BAR:g} bar",
        "T": f"{state.get('T', 0):g} K",
        "Q": "its boiling point",
    }
    return " and ".join(words[name] for name in state if name in words)


def density_kg_per_m3(fluid: str, pressure_bar: float, temperature_k: float) -> float:
    return look_up("D", fluid, P=pressure_bar * PA_PER_BAR, T=temperature_k)
