"""How a scenario asks for an hourly profile."""

import hashlib
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any

from h2route.errors import InputError, SettingError
from h2route.profiles.files import Hints, read_profile
from h2route.profiles.series import Series
from h2route.profiles.stamps import find_zone
from h2route.scenarios.fields import REQUIRED, Keys, Text, key, measured
from h2route.sim.calendar import Period
from h2route.text import read_bytes

MOST_MB = 100


class FileProfile(Keys):
    file: Text = key("file", REQUIRED, "A Renewables.ninja download or a plain CSV.")
    column: Text | None = key("column", None, "The column to read, if the file has several.")
    unit: Text | None = key("unit", None, "`share`, `%`, a unit of power, or a price's unit.")
    nameplate_kw: Annotated[float, measured("kW", "'100 MW'", above_zero=True)] | None = key(
        "nameplate", None, "Full output, for a column that holds power."
    )
    timezone: Text | None = key("timezone", None, "The zone of its times, if not UTC.")
    sha256: Text | None = key("sha256", None, "The checksum that the file must have.")

    def series(self, key_name: str, kind: str, period: Period, warnings: list[str]) -> Series:
        try:
            content = read_bytes(Path(self.file), MOST_MB)
            zone = find_zone(self.timezone) if self.timezone else None
        except InputError as error:
            raise SettingError(key_name, str(error)) from None
        if self.sha256 not in (None, hashlib.sha256(content).hexdigest()):
            raise SettingError(
                key_name,
                f"{self.file} has changed since this scenario was saved. Restore the file, or "
                "remove 'sha256' to run on it as it is now.",
            )
        try:
            hints = Hints(self.column, self.unit, self.nameplate_kw, zone)
            series = read_profile(content, kind, hints)
        except InputError as error:
            raise SettingError(key_name, f"{self.file}: {error}") from None
        name = Path(self.file).name
        warnings.extend(f"In {name}, {note}." for note in series.notes)
        hours = len(series.values)
        if kind != "demand" and not series.years and hours < period.hours:
            warnings.append(f"{name} holds only {hours} hours, which repeat: it has no seasons.")
        return series


def pin_file(profile: Mapping[str, Any], folders: list[Path]) -> dict[str, Any]:
    """The profile with its file's full path and checksum, so that it reads the same anywhere."""
    written = str(profile["file"]).strip()
    spellings = [Path(each).expanduser() for each in (written, written.replace("\\", "/"))]
    places = [folder / spelling for folder in folders for spelling in spellings]
    try:
        path = next((place for place in places if place.exists()), places[0]).resolve()
        checksum = hashlib.sha256(read_bytes(path, MOST_MB)).hexdigest()
    except (OSError, ValueError):  # reading it reports the cause
        return {**profile, "file": str(places[0])}
    return {**profile, "file": str(path), "sha256": profile.get("sha256", checksum)}
