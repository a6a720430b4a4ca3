"""Which files in a study's folder are h2route's own, and so may be replaced."""

import hashlib
import os
from collections.abc import Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from h2route.errors import InputError
from h2route.outputs.parquet import stamp_of
from h2route.outputs.report import REPORT
from h2route.outputs.run_files import SUMMARY, is_own, read_summary
from h2route.text import decode

_STUDY_KEY = "study"


def summary_in(folder: Path) -> dict[str, Any] | None:
    return read_summary(folder, _STUDY_KEY)


def stamp(texts: Iterable[str]) -> str:
    """Each table carries this, which ties it to the texts beside it, whatever their line ends."""
    lines = ("\n".join(text.strip().splitlines()) for text in texts)
    return " ".join(hashlib.sha256(each.encode()).hexdigest() for each in lines)


def own_files(folder: Path, wanted: Iterable[str]) -> list[str]:
    """What a new study replaces. Raises `InputError` if a name that it wants is the user's."""
    wanted = [SUMMARY, REPORT, *wanted]
    names = list(dict.fromkeys([*wanted, *_listed(summary_in(folder) or {})]))
    is_own_text = partial(is_unedited, names=names)
    own = [name for name in names if is_own(folder / name, _STUDY_KEY, is_own_text)]
    for name in wanted:
        if name not in own and os.path.lexists(folder / name):
            raise InputError(
                f"{folder / name} is not as an h2route study left it, and would be overwritten. "
                "Move it, or choose another folder."
            )
    return list(dict.fromkeys([SUMMARY, *own]))


def is_unedited(path: Path, names: Iterable[str]) -> bool:
    """Whether a text is the one that any of the tables among these names was saved with."""
    stamps = (stamp_of(path.parent / name) or "" for name in names if name.endswith(".parquet"))
    try:
        return stamp([decode(path.read_bytes())]) in " ".join(stamps).split()
    except (OSError, ValueError):
        return False


def table_files(names: Iterable[str]) -> list[str]:
    return [f"{name}.parquet" for name in names]


def _listed(summary: Mapping[str, Any]) -> list[str]:
    """The files of the study that is there, which may be of another kind."""
    try:
        names = [*table_files(summary["tables"]), *summary["texts"]]
        return [name for name in names if Path(name).name == name]
    except (KeyError, TypeError):
        return []
