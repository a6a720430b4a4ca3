"""Profiles from files: a Renewables.ninja download or a plain CSV."""

import re
from dataclasses import dataclass, replace
from datetime import tzinfo
from functools import lru_cache

import numpy as np

from h2route.errors import InputError, suggest
from h2route.profiles.series import Series
from h2route.profiles.stamps import read_stamps, step_h, time_columns, to_hours
from h2route.profiles.table import Table, read_table
from h2route.sim.calendar import Floats
from h2route.text import decode

_KIND_WORDS = {
    "pv": "pv|solar(?!.*(angle|radia))|photovolt",
    "wind": "wind(?!.?(speed|dir))",
    "price": "price|preis",
    "demand": "demand|load",
}
_KW_PER_UNIT = {"w": 1e-3, "kw": 1.0, "mw": 1e3, "gw": 1e6}
# Measured output strays a little beyond zero and the nameplate.
_STRAY = 0.02


@dataclass(frozen=True)
class Hints:
    """What a scenario may say about a file."""

    column: str | None = None
    unit: str | None = None
    nameplate_kw: float | None = None
    zone: tzinfo | None = None


@lru_cache(maxsize=32)
def read_profile(content: bytes, kind: str, hints: Hints) -> Series:
    """A capacity factor for the kinds `pv` and `wind`, else the numbers as they stand."""
    table = read_table(decode(content))
    ninja = _is_ninja(table)
    if ninja and kind in ("pv", "wind"):
        _check_ninja_kind(table, kind)
    index = _column(table, kind, hints.column, ninja)
    values, notes = table.numbers(index), table.notes
    if np.isnan(values).all():
        raise InputError(f"the column '{table.names[index]}' is empty. Name another with 'column'.")
    if (flagged := np.isin(values, (-999, -9999, -99999))).any():
        raise InputError(
            f"line {table.lines[flagged.argmax()]}: {values[flagged][0]:g} looks like a mark for a "
            "missing value. Leave such cells empty."
        )
    stamps = read_stamps(table, hints.zone)
    if kind in ("pv", "wind"):
        full_output, more = _full_output(table, index, values, hints, step_h(stamps))
        values, clipped = _as_shares(values / full_output, table, index)
        notes = (*notes, *more, *clipped)
    series = to_hours(table, values, stamps)
    series.values.flags.writeable = False
    unit = _price_unit(table.names[index], hints.unit) if kind == "price" else ""
    return replace(series, notes=(*notes, *series.notes), unit=unit)


def _is_ninja(table: Table) -> bool:
    return "renewables.ninja" in table.preamble.lower() and "electricity" in map(_bare, table.names)


def _check_ninja_kind(table: Table, kind: str) -> None:
    title = re.search(r"renewables\.ninja (wind|solar)", table.preamble, re.IGNORECASE)
    if title and not re.match(_KIND_WORDS[kind], title[1].lower()):
        raise InputError(f"is a {title[1].lower()} download, not a {kind} one. Swap the files.")


def _bare(name: str) -> str:
    """A column's name without its unit, case and spacing."""
    return re.sub(r"\[.*\]|\(.*\)|[\s_]+", "", name).lower()


def _column(table: Table, kind: str, wanted: str | None, ninja: bool) -> int:
    names = table.names
    if wanted or ninja:
        wanted = wanted or "electricity"
        found = [index for index, name in enumerate(names) if name == wanted]
        found = found or [index for index, name in enumerate(names) if _bare(name) == _bare(wanted)]
        if not found:
            raise InputError(f"has no column '{wanted}'. {suggest(wanted, names)}")
        if len(found) > 1:
            raise InputError(f"has several columns like '{wanted}'. Give each its own name.")
        return found[0]

    others = [index for index in range(len(names)) if index not in time_columns(table)]
    named = [index for index in others if re.search(_KIND_WORDS[kind], names[index].lower())]
    numeric = [index for index in others if _holds_values(table, index)]
    found = named or numeric
    other_kinds = "|".join([*_KIND_WORDS.values(), "speed|m/s|radia|angle|temperat"])
    if len(found) == 1 and (named or not re.search(other_kinds, names[found[0]].lower())):
        return found[0]
    listed = ", ".join(f"'{names[index]}'" for index in found or range(len(names)))
    raise InputError(f"does not say which column is the {kind}. Choose with 'column': {listed}.")


def _holds_values(table: Table, index: int) -> bool:
    cells = table.columns[index]
    counts_rows = any(cells == list(map(str, range(n, n + len(cells)))) for n in (0, 1))
    return table.holds_numbers(index) and not counts_rows


def _full_output(
    table: Table, index: int, values: Floats, hints: Hints, row_h: float
) -> tuple[float, tuple[str, ...]]:
    """The number that stands for full output in the column."""
    name = table.names[index]
    ninja = _is_ninja(table) and _bare(name) == "electricity"
    unit = (hints.unit or ("kW" if ninja else _unit_of(name, table.columns[index]))).lower()
    if unit == "%":
        return 100.0, ()
    # Energy in a step, not power
    hours, unit = (row_h, unit[:-1]) if unit.endswith("wh") else (1.0, unit)
    if unit not in _KW_PER_UNIT:
        if hints.nameplate_kw or (hints.unit and unit != "share"):
            raise InputError("needs 'unit' to be share or %, or W, kW, MW or GW with 'nameplate'.")
        return 1.0, ()
    if hints.nameplate_kw:
        return hours * hints.nameplate_kw / _KW_PER_UNIT[unit], ()
    stated = re.search(r'capacity"+: ?"*([0-9.]+(?:[eE]\+?[0-9]+)?)"', table.preamble)
    if ninja and stated and float(stated[1]) > 0:
        return float(stated[1]), ()
    if ninja and 0.6 < np.nanmax(values) <= 1:
        return 1.0, ("its header has lost the capacity, which was taken as 1 kW",)
    raise InputError(
        f"the column '{name}' holds power. Add the size of the plant that it was made for, like "
        "'nameplate: 100 MW'."
    )


def _unit_of(name: str, cells: list[str]) -> str:
    if re.search("%|percent|pct", name.lower()) or any(cell.endswith("%") for cell in cells):
        return "%"
    power = re.search(r"(?<![a-z/])([kmg]?wh?)(?![a-z/])(?!.per)", name.lower())
    return power[1] if power else "share"


def _as_shares(shares: Floats, table: Table, index: int) -> tuple[Floats, tuple[str, ...]]:
    wrong = (shares < -_STRAY) | (shares > 1 + _STRAY)
    if wrong.any():
        row = int(wrong.argmax())
        raise InputError(
            f"line {table.lines[row]}: {table.columns[index][row]} in the column "
            f"'{table.names[index]}' is not between no output and full output. For percentages "
            "add 'unit: \"%\"', and for power add 'unit: MW' and 'nameplate: 100 MW'."
        )
    strays = int(((shares < 0) | (shares > 1)).sum())
    note = f"{strays} values just outside 0 to 100 % were moved to that range"
    return np.clip(shares, 0, 1), ((note,) if strays else ())


def _price_unit(name: str, stated: str | None) -> str:
    found = re.search(r"([A-Z]{3}|€|ct) ?/ ?[kMG]?Wh", name)
    if found and stated and _plain_unit(found[0]) != _plain_unit(stated):
        raise InputError(
            f"its header says {found[0]}, but 'unit' says {stated}. Correct one of them."
        )
    if unit := stated or (found and found[0]):
        return unit
    raise InputError(f"needs the unit of the column '{name}', like 'unit: EUR/MWh' or EUR/kWh.")


def _plain_unit(unit: str) -> str:
    """Without spacing, letter case or a price year."""
    return re.sub("[ 0-9]", "", unit.replace("€", "EUR")).lower()
