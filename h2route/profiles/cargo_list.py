"""A list of cargoes, from a spreadsheet as its user keeps it."""

import re
import unicodedata
from dataclasses import dataclass, replace
from datetime import tzinfo
from typing import NamedTuple

import numpy as np

from h2route.errors import InputError
from h2route.profiles import cargo_table
from h2route.profiles.cargo_units import CargoUnit, unit_in
from h2route.profiles.dates import Parsed, clock_start, is_stamp, parse_stamps
from h2route.profiles.sheets import Row, read_sheet
from h2route.profiles.stamps import instants_in_utc
from h2route.profiles.store import checksum, remembered
from h2route.profiles.table import Table, UnclearMarkError
from h2route.profiles.time_columns import as_dates
from h2route.profiles.where import Filter, rows_where
from h2route.sim.calendar import Floats, Times
from h2route.text import printable

DAY_FIRST, MONTH_FIRST = "day_first", "month_first"
MOST_CARGOES = 100_000
_LONGEST_NAME = 100
# A ship that is still to be named is not one ship.
_UNNAMED = ("", "na", "tbn", "tba", "tbc", "tbd", "unknown")
# Ships carry from this much to a thousand times as much, which tells 24.000 t from 24 t.
_LEAST_LIKELY_KG = 4e5
_HEADER_SAYS = {DAY_FIRST: "dd/mm", MONTH_FIRST: "mm/dd"}


class UnclearDatesError(InputError):
    """The dates can be read with the day first or with the month first."""


@dataclass(frozen=True)
class ListHints:
    """What a scenario may say about a cargo list."""

    time: str | None = None
    cargo: str | None = None
    ship: str | None = None
    unit: CargoUnit | None = None
    # In place of a column.
    each_kg: float | None = None
    where: Filter = ()
    sheet: str | None = None
    zone: tzinfo | None = None
    dates: str | None = None


class CargoList(NamedTuple):
    """In order of time, which is UTC."""

    times: Times
    cargoes_kg: Floats
    ships: list[str]
    # The first line of each.
    lines: list[int]
    notes: tuple[str, ...]
    # The names of the columns that gave the times and the cargoes.
    columns: dict[str, str]


def read_cargo_list(content: bytes, carrier: str, hints: ListHints) -> CargoList:
    return remembered((checksum(content), carrier, hints), lambda: _read(content, carrier, hints))


def _read(content: bytes, carrier: str, hints: ListHints) -> CargoList:
    stated = [hints.time, hints.cargo, hints.ship, *(column for column, _ in hints.where)]
    sheet = read_sheet(content, hints.sheet)
    whole = cargo_table.read_cargo_table(sheet, [each for each in stated if each])
    time = cargo_table.time_column(whole, hints.time)
    table = rows_where(whole, hints.where)
    if len(table.rows) > MOST_CARGOES:
        raise InputError(f"has over {MOST_CARGOES:,} rows. Keep only those that you need.")
    notes = list(table.notes)
    parsed = _times(table, time, hints.dates or _order_of_dates(whole, time))
    times = instants_in_utc(table, table.names[time], parsed, hints.zone, notes)
    if re.search(r"\bLT\b", table.names[time]) and not hints.zone and parsed.offsets is None:
        notes.append("the times are marked LT, but were read as UTC. State their 'timezone'")
    if np.isnat(times).any():
        cause = "is a time that the clocks of its zone skip. Correct it."
        raise table.refusal(int(np.isnat(times).argmax()), time, cause)
    columns = {"time": table.names[time]}
    if hints.each_kg:
        kg = np.full(len(times), hints.each_kg)
    else:
        index = cargo_table.cargo_column(table, hints.cargo, time)
        kg = _cargoes_kg(table, index, carrier, hints.unit, notes)
        columns["cargo"] = table.names[index]
    ship = cargo_table.ship_column(table, hints.ship)
    ships = [""] * len(times) if ship is None else list(map(_name, table.cells(ship)))

    # The rows of one ship and one date, as it is written, are one cargo.
    days = parsed.times.astype("datetime64[D]").tolist()
    rows_of: dict[object, list[int]] = {}
    for row in np.argsort(times, kind="stable").tolist():
        name = re.sub(r"\W|_", "", ships[row].casefold())
        rows_of.setdefault(row if name in _UNNAMED else (name, days[row]), []).append(row)
    if hints.each_kg:
        rows_of = {each: rows[:1] for each, rows in rows_of.items()}
    if empty := [rows[0] for rows in rows_of.values() if not kg[rows].any()]:
        line = table.rows[empty[0]].line
        notes.append(f"cargoes of zero were left out: {len(empty)}, the first in line {line}")
    cargoes = [rows for rows in rows_of.values() if kg[rows].any()]
    firsts = [rows[0] for rows in cargoes]
    return CargoList(
        times[firsts],
        np.array([kg[rows].sum() for rows in cargoes]),
        [ships[row] for row in firsts],
        [table.rows[row].line for row in firsts],
        tuple(notes),
        columns,
    )


def _name(cell: str) -> str:
    return printable(" ".join(unicodedata.normalize("NFKC", cell[:_LONGEST_NAME]).split()))


def _order_of_dates(table: Table, index: int) -> str | None:
    """What the header says, or else any one date, even in a row that is not wanted."""
    if order := re.search("(dd.mm)|mm.dd", table.names[index].lower()):
        return DAY_FIRST if order[1] else MONTH_FIRST
    found = (re.search(r"(?<![-/\d])(\d\d?)[-/](\d\d?)[-/]\d", c) for c in table.cells(index))
    first, second = np.max([(0, 0), *((int(m[1]), int(m[2])) for m in found if m)], axis=0) > 12
    return None if first == second else DAY_FIRST if first else MONTH_FIRST


def _times(table: Table, index: int, order: str | None) -> Parsed:
    cells = table.cells(index)
    if "" in cells:
        line, name = table.rows[cells.index("")].line, table.names[index]
        raise InputError(f"line {line} has no time in the column '{name}'. Add it.")
    if not any(map(is_stamp, cells)):
        cells, has_year = as_dates(table, index)
        if not has_year:
            raise table.refusal(0, index, "has no year. Write times like 2030-01-31 23:00.")
    if (clock := cargo_table.clock_column(table, index)) is not None:
        days = [re.sub(r"[ T]0?0:00(:00)?$", "", cell) for cell in cells]
        if not any(":" in day for day in days):
            clocks = map(clock_start, table.cells(clock))
            cells = [f"{day} {time}".strip() for day, time in zip(days, clocks, strict=True)]
    lines = [row.line for row in table.rows]
    if order:
        return parse_stamps(cells, lines, _HEADER_SAYS[order])
    one, other = (parse_stamps(cells, lines, each) for each in _HEADER_SAYS.values())
    if (differs := one.times != other.times).any():
        row = int(differs.argmax())
        raise UnclearDatesError(
            f"line {lines[row]}: '{cells[row][:40]}' may have the day or the month first. Add "
            f"'dates: {DAY_FIRST}' or 'dates: {MONTH_FIRST}'."
        )
    return one


def _cargoes_kg(
    table: Table, index: int, carrier: str, stated: CargoUnit | None, notes: list[str]
) -> Floats:
    name = table.names[index]
    bare, units = _without_units(table, index)
    in_header = unit_in(name)
    kg_each = np.zeros(len(units))
    for row, own in enumerate(units):
        written = own or in_header
        if not (unit := stated or written):
            raise InputError(f"needs the unit of the column '{name}'. Add it, like 'unit: t'.")
        if written and unit.multiple == 1 and unit.size != written.size:
            cause = f"is in {written.name}, but 'unit' says {unit.name}. Correct one."
            raise table.refusal(row, index, cause)
        kg_each[row] = unit.kg(carrier)
    if (unit := stated or units[0] or in_header) and unit.size[1] == "kWh":
        notes.append(
            f"{unit.name} were converted by the lower heating value. If they are by the higher "
            "one, state the mass of one, like 'unit: 19 kg'"
        )
    kg = kg_each * _numbers(bare, index, kg_each, notes)
    for wrong, cause in (
        (np.isnan(kg), "is no cargo. State it, or remove the row."),
        (kg < 0, "is negative. Correct it."),
        (kg > 2000 * _LEAST_LIKELY_KG, "is more than any ship carries. Check it and its unit."),
    ):
        if wrong.any():
            raise table.refusal(int(wrong.argmax()), index, cause)
    if 0 < kg.max() < _LEAST_LIKELY_KG / 4:
        notes.append(f"the largest cargo is only {kg.max() / 1000:,.4g} t. Check the unit")
    return np.asarray(kg)


def _without_units(table: Table, index: int) -> tuple[Table, list[CargoUnit | None]]:
    """The table with bare numbers in a column, and the unit in each cell or in the row."""
    beside = table.find("units?|uom|einheit")
    in_row = table.cells(beside[0]) if len(beside) == 1 else [""] * len(table.rows)
    rows, units = [], []
    for (line, cells), cell, other in zip(table.rows, table.cells(index), in_row, strict=True):
        parts = re.fullmatch(r"(.{0,40}?[0-9]) ?([A-Za-z][A-Za-z ]{0,15}[3³]?)", cell)
        own = unit_in(parts[2], whole=True) if parts else None
        number = [parts[1]] if parts and own else [cell]
        rows.append(Row(line, (cells + [""] * index)[:index] + number + cells[index + 1 :]))
        units.append(own or unit_in(other, whole=True))
    return replace(table, rows=rows), units


def _numbers(table: Table, index: int, kg_each: Floats, notes: list[str]) -> Floats:
    try:
        return table.numbers(index)
    except UnclearMarkError:
        marked = [cell for cell in table.cells(index) if re.search("[.,]", cell)]
        if len(marks := {cell[-4:-3] for cell in marked}) > 1:
            raise
    except InputError as error:
        raise InputError(str(error).replace(" or leave it empty", "")) from None
    mark = marks.pop()
    other = "," if mark == "." else "."
    as_decimals = table.numbers(index, (mark, other))
    is_marked = np.array([mark in cell for cell in table.cells(index)])
    if np.median((as_decimals * kg_each)[is_marked]) < _LEAST_LIKELY_KG:
        notes.append(f"'{marked[0]}' was read as {marked[0].replace(mark, '')}, by a ship's size")
        return table.numbers(index, (other, mark))
    notes.append(f"'{marked[0]}' was read as a number with decimals, by a ship's size")
    return as_decimals
