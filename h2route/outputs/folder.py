"""Replacing the results in a folder, whole or not at all, while other files stay where they are.

The new files are written aside. Then all the old ones move out, and only then do the new ones move
in, so the folder never holds files of both. A plan on disk lets whoever comes next undo a swap that
a kill cut short.
"""

import json
import os
import shutil
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from h2route.errors import InputError
from h2route.outputs.folder_lock import alone_in

WORKSHOP = ".h2route-saving"


def replace_results(
    folder: Path, write: Callable[[Path], None], replaceable: Callable[[Path], Sequence[str]]
) -> None:
    """Put what `write` makes in an empty folder into `folder`.

    `replaceable` names what may be removed there, or raises. Its first name marks a finished
    folder, so that file is the first to go and the last to come.
    """
    workshop = folder / WORKSHOP
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with alone_in(folder):
            _undo(folder)
            names = replaceable(folder)
            try:
                (workshop / "new").mkdir(parents=True)
                write(workshop / "new")
                _swap(folder, names)
            finally:
                _undo(folder)
    except OSError as error:
        raise InputError(
            f"{folder} cannot be written: {error.strerror or error}. Close any of its files that "
            "are open, or choose another folder."
        ) from None


def replace_text(path: Path, text: str, is_own: Callable[[Path], bool]) -> None:
    """Write one file whole, in place of h2route's earlier one but of no other."""

    def replaceable(_: Path) -> list[str]:
        if os.path.lexists(path) and not is_own(path):
            raise InputError(f"{path} is not h2route's, and would be overwritten. Move it.")
        return [path.name]

    def write(aside: Path) -> None:
        (aside / path.name).write_text(text, encoding="utf-8", newline="\n")

    replace_results(path.parent, write, replaceable)


def write_new_files(folder: Path, writers: Mapping[str, Callable[[Path], object]]) -> None:
    """Have each function write the file of its name. None of them may exist yet."""
    for name in writers:
        check_new(folder / name)

    def write(aside: Path) -> None:
        for name, writer in writers.items():
            writer(aside / name)

    replace_results(folder, write, lambda _: ())


def check_new(path: Path) -> None:
    if os.path.lexists(path):
        raise InputError(f"{path} exists already. Choose another name, or remove it.")


@contextmanager
def settled(folder: Path) -> Iterator[None]:
    """While this lasts, the folder holds the last results that were saved whole."""
    with alone_in(folder):
        try:
            if (folder / WORKSHOP / "plan").exists():
                _undo(folder)
        except OSError as error:
            raise InputError(
                f"Saving to {folder} was cut short, and the earlier results cannot be put back: "
                f"{error.strerror}. Open a copy of the folder."
            ) from None
        yield


def _swap(folder: Path, replaceable: Sequence[str]) -> None:
    workshop = folder / WORKSHOP
    going = [name for name in replaceable if os.path.lexists(folder / name)]
    coming = sorted(path.name for path in (workshop / "new").iterdir())
    coming.sort(key=lambda name: name in replaceable[:1])
    for name in coming:
        if name not in going and os.path.lexists(folder / name):
            raise InputError(f"{folder / name} would be overwritten. Move it, or choose another.")
    (workshop / "old").mkdir()
    (workshop / "draft").write_text(json.dumps([going, coming]), encoding="utf-8")
    for path in workshop.rglob("*"):
        if path.is_file():
            with path.open("r+b") as file:
                os.fsync(file.fileno())
    (workshop / "draft").replace(workshop / "plan")
    for name in going:
        (folder / name).replace(workshop / "old" / name)
    for name in coming:
        (workshop / "new" / name).replace(folder / name)
    (workshop / "plan").unlink()


def _undo(folder: Path) -> None:
    """Take back an unfinished swap, and clear up. This too may be cut short and done again."""
    workshop = folder / WORKSHOP
    if (workshop / "plan").exists():
        plan = json.loads((workshop / "plan").read_text(encoding="utf-8"))
        going, coming = ([Path(name).name for name in reversed(names)] for names in plan)
        for name in coming:
            if not (aside := workshop / "new" / name).exists():
                if (folder / name).exists():
                    (folder / name).replace(aside)
                else:
                    aside.touch()
        for name in going:
            if os.path.lexists(workshop / "old" / name):
                (workshop / "old" / name).replace(folder / name)
        (workshop / "plan").unlink()
    shutil.rmtree(workshop, ignore_errors=True)
