"""The time of each row of a table, and its values as consecutive hours in UTC."""

import re
import warnings
from datetime import timedelta, timezone, tzinfo
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

import numpy as np
import pandas as pd
from pandas.tseries.api import guess_datetime_format

from h2route.errors import InputError
from h2route.profiles.series import HOUR, Series
from h2route.profiles.table import Table
from h2route.sim.calendar import HOURS_PER_DAY, HOURS_PER_YEAR, Floats

LONGEST_FILLED_GAP_H = 3

_CLOCK_ONLY = re.compile(r"[0-9]{1,2}:[0-9]{2}(:[0-9]{2})?( ?[AP]M)?", re.IGNORECASE)
_NAMES_A_ZONE = re.compile(r"local|lokal|\b([A-Z]{1,2}[ESD]T|MES?Z)\b|(UTC|GMT) ?[-+]0?[1-9]")
_DATE_PARTS = ("year", "month", "day", "hour", "minute")


def find_zone(name: str) -> tzinfo:
    """A zone from a name like `Europe/Berlin` or an offset like `UTC+1`."""
    if offset := re.fullmatch(r"(?:UTC|GMT)? ?([-+])(1[0-4]|0?[0-9])(?::([0-5][0-9]))?", name):
        shift = timedelta(hours=int(offset[2]), minutes=int(offset[3] or 0))
        return timezone(shift if offset[1] == "+" else -shift)
    try:
        return ZoneInfo("UTC" if name.upper() == "UTC" else name)
    except (ZoneInfoNotFoundError, ValueError, OSError):
        raise InputError(
            f"'{name}' is not a time zone. Write it like Europe/Berlin or UTC+1."
        ) from None


def time_columns(table: Table) -> list[int]:
    """The columns that say when, and so hold no values."""
    return [
        index
        for index, name in enumerate(table.names)
        if table.holds_dates(index)
        or name.lower() in _DATE_PARTS
        or re.search("time|date|datum|zeit", name, re.IGNORECASE)
    ]


def step_h(stamps: pd.DatetimeIndex | None) -> float:
    """The usual time from one row to the next."""
    if stamps is None or len(stamps) < 2:
        return 1.0
    return float(np.median(np.diff(np.sort(stamps.to_numpy())) / HOUR)) or 1.0


def to_hours(table: Table, values: Floats, stamps: pd.DatetimeIndex | None) -> Series:
    """The values as an hourly series. A stamp is the start of its step."""
    if stamps is None:
        return _without_stamps(values, table.lines)
    if stamps.has_duplicates:
        row = int(stamps.duplicated().argmax())
        raise InputError(
            f"line {table.lines[row]} repeats the time {stamps[row]:%Y-%m-%d %H:%M}. Remove it, or "
            "if the times are local, state their zone, like 'timezone: Europe/Berlin'."
        )
    stamped = pd.Series(values, index=stamps).sort_index()
    if step_h(stamps) > 1:
        raise InputError("has steps longer than an hour. It needs a row for each hour at least.")
    if stamps.max() - stamps.min() > pd.Timedelta(days=200 * 366):
        raise InputError("spans more than 200 years. Check its dates.")
    hourly = stamped.resample("h").mean()
    times = pd.DatetimeIndex(hourly.index)
    filled, notes = np.array(hourly, dtype=np.float64), []
    leap_day = np.flatnonzero((times.month == 2) & (times.day == 29) & np.isnan(filled))
    if len(leap_day) >= HOURS_PER_DAY and leap_day[0] >= HOURS_PER_DAY:
        filled[leap_day] = filled[leap_day - HOURS_PER_DAY]
        notes.append("29 February is missing and repeats the 28th")
    filled, gap_notes = _fill_gaps(filled, times)
    first = np.datetime64(times[0].to_pydatetime(), "h")
    return Series(filled, first, (*notes, *gap_notes))


def _without_stamps(values: Floats, lines: list[int]) -> Series:
    if len(values) % HOURS_PER_DAY:
        raise InputError(
            f"has {len(values)} rows and no dates, and that is no whole number of days. Give it "
            "a time column, or one row for each hour and no totals."
        )
    values, notes = _fill_gaps(values, [f"line {line}" for line in lines])
    if len(values) < HOURS_PER_YEAR:
        return Series(values, None, notes)
    if len(values) == HOURS_PER_YEAR + HOURS_PER_DAY:
        return Series(values, np.datetime64("1804-01-01", "h"), notes)
    if len(values) > HOURS_PER_YEAR:
        raise InputError(
            f"has {len(values)} rows and no dates: they may be several years, or steps shorter "
            "than an hour. Give it a time column."
        )
    # A year that no scenario starts in, so that it serves as any year.
    return Series(values, np.datetime64("1801-01-01", "h"), notes)


def _fill_gaps(
    values: Floats, places: pd.DatetimeIndex | list[str]
) -> tuple[Floats, tuple[str, ...]]:
    missing = np.isnan(values)
    if not missing.any():
        return values, ()
    edges = np.flatnonzero(np.diff(missing, prepend=False, append=False))
    starts, lengths = edges[::2], edges[1::2] - edges[::2]
    if lengths.max() > LONGEST_FILLED_GAP_H or missing.mean() > 0.05:
        raise InputError(
            f"lacks {missing.sum()} of {len(values)} hours, {lengths.max()} of them in a row from "
            f"{places[int(starts[lengths.argmax()])]}. Fill them in: only a few gaps of up to "
            f"{LONGEST_FILLED_GAP_H} hours are bridged."
        )
    hours = np.arange(len(values))
    note = f"{missing.sum()} missing hours were interpolated, the first at {places[int(starts[0])]}"
    return np.interp(hours, hours[~missing], values[~missing]), (note,)


def read_stamps(table: Table, zone: tzinfo | None) -> pd.DatetimeIndex | None:
    """Each row's time in UTC, if the table gives it."""
    found = _stamp_texts(table)
    if found is None:
        return None
    name, texts = found
    stamps = _parse(texts, table.lines)
    if stamps.tz is None:
        if zone is None and _NAMES_A_ZONE.search(name.replace("_", " ").replace("Lo", "lo")):
            raise InputError(
                f"its times ('{name}') are not in UTC. State their zone, like "
                "'timezone: Europe/Berlin'."
            )
        try:
            stamps = stamps.tz_localize(zone or "UTC", ambiguous="infer")
        except Exception:  # pandas 2 raises pytz's errors here, and pandas 3 ValueError
            raise InputError(
                f"its times do not follow the clock changes of {zone}. If they ignore daylight "
                "saving, state a fixed offset, like 'timezone: UTC+1'."
            ) from None
    return stamps.tz_convert("UTC").tz_localize(None)


def _stamp_texts(table: Table) -> tuple[str, list[str]] | None:
    """The name of the time column and its cells, joined up if they stand in several columns."""
    by_name = {name.lower(): index for index, name in enumerate(table.names)}
    dated = [index for index in range(len(table.names)) if table.holds_dates(index)]
    clocks = [index for index in dated if _CLOCK_ONLY.fullmatch(table.columns[index][0])]
    dates = [index for index in dated if index not in clocks]
    if dates:
        index = min(dates, key=lambda each: bool(_NAMES_A_ZONE.search(table.names[each])))
        texts = table.columns[index]
        if clocks:
            texts = list(map(" ".join, zip(texts, table.columns[clocks[0]], strict=True)))
        elif "hour" in by_name and not any(":" in text for text in texts):
            hours = _from_zero(table.columns[by_name["hour"]])
            texts = [f"{day} {hour:0>2}:00" for day, hour in zip(texts, hours, strict=True)]
        return table.names[index], texts
    if all(part in by_name for part in _DATE_PARTS[:4]):
        parts = [table.columns[by_name[part]] for part in _DATE_PARTS if part in by_name]
        parts[3] = _from_zero(parts[3])
        layout = "{}-{:0>2}-{:0>2} {:0>2}:{:0>2}"
        return "time", [layout.format(*row, 0) for row in zip(*parts, strict=True)]
    for index in time_columns(table):
        if table.holds_numbers(index) and (texts := _from_serial(table.numbers(index))):
            return table.names[index], texts
    return None


def _from_zero(hours: list[str]) -> list[str]:
    """Hours that are numbered from 1 to 24 as the times at which they start."""
    if "24" in hours and all(re.fullmatch("0?[1-9]|[12][0-9]", hour) for hour in hours):
        return [str(int(hour) - 1) for hour in hours]
    return hours


def _from_serial(numbers: Floats) -> list[str]:
    """Stamps from a spreadsheet's day numbers or from Unix seconds; none from a row counter."""
    if numbers.min() > 1e4 and numbers.max() < 1e5:
        seconds = (numbers - 25_569) * 86_400
    elif numbers.min() > 1e8 and numbers.max() < 1e10:
        seconds = numbers
    else:
        return []
    return list(np.round(seconds / 60).astype("int64").astype("datetime64[m]").astype(str))


def _parse(texts: list[str], lines: list[int]) -> pd.DatetimeIndex:
    """Stamps in one layout. Of day-first and month-first, the one with even steps is right."""
    # Spreadsheets leave out the time at midnight.
    texts = [text if ":" in text or text.isalnum() else f"{text} 00:00" for text in texts]
    has_offset = bool(re.search(r":[0-9.]+ ?(Z|UTC|[-+][0-9]{2}(:?[0-9]{2})?)$", texts[-1]))
    readings = [
        pd.to_datetime(texts, format=layout, errors="coerce", utc=has_offset)
        for layout in _layouts(texts[-1])
    ]
    best = min(readings, key=lambda reading: np.count_nonzero(reading.isna()))
    if best.hasnans:
        row = int(best.isna().argmax())
        raise InputError(
            f"line {lines[row]}: '{texts[row][:40]}' is not a time like those in the other rows. "
            "Write times like 2030-01-31 23:00."
        )
    whole = sorted(
        (reading for reading in readings if not reading.hasnans),
        key=lambda reading: reading.max() - reading.min(),
    )
    spans = [reading.max() - reading.min() for reading in whole]
    if len(whole) > 1 and spans[0] == spans[1] and not whole[0].equals(whole[1]):
        raise InputError(
            f"'{texts[0]}' may have the day or the month first. Write times like 2030-01-31 23:00."
        )
    return whole[0]


def _layouts(text: str) -> list[str]:
    if re.match("[0-9]{4}-", text):
        return ["ISO8601"]
    clock = "%H:%M" + ":%S" * (text.count(":") > 1)
    if re.search("[AP]M$", text, re.IGNORECASE):
        clock = clock.replace("%H", "%I") + " %p"
    if date := re.match(
        r"[0-9]{1,2}([-./])[0-9]{1,2}\1([0-9]{4}|[0-9]{2})(,? )[0-9: APMapm]+$", text
    ):
        year = "%Y" if len(date[2]) == 4 else "%y"
        orders = [("%d", "%m", year)]
        if date[1] != ".":  # dates with dots have the day first
            orders.append(("%m", "%d", year))
        return [date[1].join(order) + date[3] + clock for order in orders]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        day_first = (False,) if re.match("[0-9]{4}", text) else (True, False)
        guesses = [guess_datetime_format(text, dayfirst=each) for each in day_first]
    return list(dict.fromkeys(guess for guess in guesses if guess)) or ["ISO8601"]
