"""A delimited text file as named columns, however a spreadsheet saved it."""

import csv
import io
import re
from collections import Counter
from dataclasses import dataclass

import numpy as np

from h2route.errors import InputError
from h2route.sim.calendar import Floats

_NUMBER = re.compile(r"[-+]?([0-9][0-9.,' ]*|[.,][0-9]+)([eE][-+]?[0-9]+)? ?%?")
_DATE = re.compile(
    r"[0-9]{1,4}[-./][0-9]{1,2}[-./][0-9]{1,4}|[0-9]:[0-9]{2}|^(19|20)[0-9]{6}(T[0-9]+|[0-9]{2,6})$"
)
_UNIT = re.compile(r"[\[(]?(|-|%|utc|[kmg]?wh?|p\.?u\.?|m/s|\S+/\S+)[\])]?", re.IGNORECASE)
_GAPS = frozenset({"", "-", "na", "n/a", "#n/a", "nan", "null", "none"})


@dataclass(frozen=True)
class Table:
    # Everything above the data, the header included.
    preamble: str
    names: list[str]
    columns: list[list[str]]
    # The line of the file on which each row stands.
    lines: list[int]
    delimiter: str
    notes: tuple[str, ...]

    def holds_dates(self, index: int) -> bool:
        return is_date(self.columns[index][0])

    def holds_numbers(self, index: int) -> bool:
        return any(map(is_number, self.columns[index])) and not self.holds_dates(index)

    def numbers(self, index: int) -> Floats:
        """A column's values, with NaN for gaps. A cell such as `35 %` counts as 35."""
        cells = [cell.replace(" ", "").replace("'", "").rstrip("%") for cell in self.columns[index]]
        decimal, thousands = self._separators(index, cells)
        values = np.full(len(cells), np.nan)
        for row, cell in enumerate(cells):
            if cell.lower() in _GAPS:
                continue
            grouped = re.fullmatch(rf"[-+]?[1-9][0-9]{{0,2}}(\{thousands}[0-9]{{3}})+\b.*", cell)
            try:
                plain = cell.replace(thousands, "") if grouped else cell
                if thousands in plain or not is_number(cell):
                    raise ValueError(cell)
                values[row] = float(plain.replace(decimal, "."))
            except ValueError:
                raise InputError(
                    f"line {self.lines[row]}: '{self.columns[index][row][:40]}' in the column "
                    f"'{self.names[index]}' is not a number. Correct it or leave it empty."
                ) from None
        if np.isinf(values).any():
            raise InputError(f"the column '{self.names[index]}' holds a number beyond any size.")
        return values

    def _separators(self, index: int, cells: list[str]) -> tuple[str, str]:
        """The decimal mark and the thousands mark, from the cells that can be read only one way."""
        votes: Counter[str] = Counter()
        for cell in cells:
            last = re.search(r"([.,])[0-9]*([eE][-+]?[0-9]+)?$", cell)
            if last and not re.fullmatch(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}", cell):
                other = "," if last[1] == "." else "."
                votes[other if cell.count(last[1]) > 1 else last[1]] += 1
        if votes:
            return (",", ".") if votes[","] > votes["."] else (".", ",")
        # Beside semicolons or whole numbers, 2.400 may be thousands too.
        has_semicolons = self.delimiter == ";" and len(self.columns) > 1
        has_whole_numbers = any(re.fullmatch("[1-9][0-9]*", cell) for cell in cells)
        marks = "[.,]" if has_semicolons or has_whole_numbers else ","
        if unclear := next((cell for cell in cells if re.search(marks, cell)), None):
            raise InputError(
                f"'{unclear}' in the column '{self.names[index]}' may have decimals or a "
                "thousands separator. Save the file without thousands separators."
            )
        return ".", ","


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def is_date(cell: str) -> bool:
    return len(cell) < 45 and bool(_DATE.search(cell)) and not cell.startswith("#")


def read_table(text: str) -> Table:
    if "\0" in text:
        raise InputError("is not a text file. Save it as CSV.")
    text = re.sub("[\u00a0\u202f\u2009]", " ", text).replace("\u2212", "-")
    delimiter = _delimiter(text)
    rows = _rows(text, delimiter)
    start = _first_data_row(rows)
    above, data = rows[:start], [row for row in rows[start:] if not row[1][0].startswith("#")]
    notes = []
    while not _is_data(data[-1][1]) or _is_total(data[-1][1], data[0][1]):
        notes.append(f"line {data.pop()[0]} is no data row and was left out")

    width = max(len(cells) for _, cells in data)
    names = _names([cells for _, cells in above], width)
    if len(names) < width:
        line = next(line for line, cells in data if len(cells) > len(names))
        raise InputError(
            f"line {line} has more cells than the header. If its numbers have decimal commas, "
            "separate the columns with semicolons."
        )
    data = [(line, cells) for line, cells in data if not above or cells != above[-1][1]]
    columns = [
        [cells[index] if index < len(cells) else "" for _, cells in data]
        for index in range(len(names))
    ]
    preamble = "\n".join(text.split("\n", data[0][0] - 1)[:-1])
    return Table(preamble, names, columns, [line for line, _ in data], delimiter, tuple(notes))


def _delimiter(text: str) -> str:
    lines = [line for line in text.split("\n") if line.strip() and not line.startswith("#")]
    sample = lines[len(lines) // 2 :][:50]
    for delimiter in "\t;|":
        if sum(delimiter in line for line in sample) > len(sample) / 2:
            return delimiter
    titles = [line for line in lines[:20] if not is_number(line.strip())]
    if titles and "," not in titles[-1] and all(is_number(line.strip()) for line in sample):
        return ";"  # one column, perhaps with decimal commas
    return ","


def _rows(text: str, delimiter: str) -> list[tuple[int, list[str]]]:
    """The rows that hold anything, with their lines and without empty cells at their ends."""
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    rows = []
    try:
        for row in reader:
            cells = [cell.strip() for cell in row]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                rows.append((reader.line_num, cells))
    except csv.Error:
        raise InputError(f"line {reader.line_num} is not CSV. Close its quotes.") from None
    return rows


def _is_data(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell]
    if filled[0].lower() in _GAPS - {"-"}:
        return True
    return is_number(filled[0]) or any(map(is_number, filled[1:])) or _is_stamp(filled[0])


def _is_stamp(cell: str) -> bool:
    return is_date(cell) and not re.search("[A-Za-z]{10}|[A-Za-z]:", cell) and cell[0].isdigit()


def _is_total(cells: list[str], first: list[str]) -> bool:
    labelled = re.match("(total|sum|mean|average|gesamt)", cells[0], re.IGNORECASE)
    return bool(labelled) or (any(map(is_date, first)) and not any(map(is_date, cells)))


def _first_data_row(rows: list[tuple[int, list[str]]]) -> int:
    """The row after the last title or header near the top."""
    top = [_is_data(cells) and not cells[0].startswith("#") for _, cells in rows[:60]]
    for index in range(len(top)):
        # A title may hold a number or a date too, but a header follows it.
        if top[index] and all(top[index : index + 4]):
            return index
    raise InputError(
        "holds no rows that read as plain times and numbers. It needs one for each hour."
    )


def _names(above: list[list[str]], width: int) -> list[str]:
    above = [cells for cells in above if not cells[0].startswith("#")]
    if not above or (len(above[-1]) == 1 and width > 2):
        return [str(number + 1) for number in range(width)]
    if len(above) > 1 and len(above[-2]) >= width and all(map(_UNIT.fullmatch, above[-1])):
        units = above[-1] + [""] * len(above[-2])
        return [
            f"{name} [{unit.strip('[]()')}]" if unit else name
            for name, unit in zip(above[-2], units, strict=False)
        ]
    return above[-1]
