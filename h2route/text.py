"""Users' text: decoding it however it was saved, and showing it safely."""

import codecs
import os
import re
import unicodedata
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from h2route.errors import InputError

_SEPARATORS = re.compile(r"[\s_-]+")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, limit_mb: int) -> bytes:
    """A file's content, or an `InputError` that says why it cannot be had."""
    try:
        with path.open("rb") as file:
            content = file.read(limit_mb * 1_000_000 + 1)
    except FileNotFoundError:
        raise InputError(f"{path} does not exist. Check the name and the folder.") from None
    except OSError as error:
        # Windows reports a folder as a lack of permission.
        if isinstance(error, IsADirectoryError | PermissionError) and _is_folder(path):
            raise InputError(f"{path} is a folder. Name a file.") from None
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None
    except ValueError:
        raise InputError(f"{printable(str(path))} is no possible name of a file.") from None
    if len(content) > limit_mb * 1_000_000:
        raise InputError(f"{path} is larger than the limit of {limit_mb} MB.")
    return content


def _is_folder(path: Path) -> bool:
    with suppress(OSError):
        return path.is_dir()
    return False


def user_path(written: str | os.PathLike[str]) -> Path:
    """With `~` expanded. A `~name` that is no user's is an ordinary name."""
    return Path(os.path.expanduser(written))  # noqa: PTH111


def find_path(written: str, folder: Path) -> Path:
    """The path that a user means, with `~` or Windows' backslashes, relative to `folder`."""
    spellings = (written.strip(), written.strip().replace("\\", "/"))
    try:
        paths = [folder / user_path(each) for each in spellings]
        return next((path for path in paths if path.exists()), paths[0])
    except (OSError, ValueError):
        raise InputError(f"'{written[:200]}' is no path that can be opened. Check it.") from None


def plain_word(word: object) -> str:
    """A key or a choice in h2route's own spelling: `Boil-off` is `boil_off`."""
    return _plain_word(str(word))


@lru_cache(maxsize=1024)
def _plain_word(word: str) -> str:
    return _SEPARATORS.sub("_", word.strip().lower()).replace("lyser", "lyzer")


def decode(content: bytes) -> str:
    """Text from UTF-8, UTF-16 or Windows-1252, with plain line ends."""
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), "utf-8-sig")
    head = content[:200]
    if encoding == "utf-8-sig" and head.count(0) > len(head) // 4:
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        # Text pasted together from two files may have both encodings.
        text = "".join(map(_decode_line, content.splitlines(keepends=True)))
    # Windows tools stack byte-order marks and end files with Ctrl-Z.
    return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")


def _decode_line(line: bytes) -> str:
    try:
        return line.decode("utf-8")
    except UnicodeDecodeError:
        return line.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="replace")


def printable(text: str) -> str:
    """The text with its control characters spelt out, so that it cannot steer a terminal."""
    if text.isprintable():
        return text
    return "".join(
        repr(char)[1:-1] if unicodedata.category(char) in ("Cc", "Cs", "Zl", "Zp") else char
        for char in text
    )
