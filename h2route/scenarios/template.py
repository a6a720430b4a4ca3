"""A built-in scenario as one file that needs no other."""

import re
from collections.abc import Iterator
from itertools import takewhile
from typing import Any

from h2route.errors import IN_BUILTINS, InputError, suggest
from h2route.scenarios.document import (
    Document,
    builtin_names,
    packaged_text,
    read_document,
    with_bases,
)
from h2route.scenarios.header import EXTENDS
from h2route.scenarios.yaml_file import KeyPath, one_line

_COMMENT = re.compile(r"""(?:"[^"]*"|(?<!\w)'[^']*'|[^#])*\s(#.*)""")


def builtin_text(name: str) -> str:
    """Its own text. A variant is merged with its base, and each key keeps its comments."""
    if name not in builtin_names():
        raise InputError(
            f"'{name}' is not a built-in scenario. {suggest(name, builtin_names(), IN_BUILTINS)}"
        )
    text = packaged_text(name)
    document = read_document(text, name, None)
    if EXTENDS not in document.values:
        return text
    merged = with_bases(document)
    origins = dict.fromkeys([name, *(place.origin for place in merged.places.values())])
    texts = {origin: packaged_text(origin).splitlines() for origin in origins}
    openings = ["\n".join(takewhile(_is_comment, lines)) for lines in texts.values()]
    body = _Writer(merged, texts).lines(merged.values, ())
    return "\n".join(["\n#\n".join(filter(None, openings)), *body]).lstrip("\n") + "\n"


def with_comments(values: dict[str, Any], text: str) -> str:
    """A scenario's file, in which each key has the comments that it has in this text."""
    writer = _Writer(read_document(text, "template", None), {"template": text.splitlines()})
    return "\n".join(writer.lines(values, ())) + "\n"


def _is_comment(line: str) -> bool:
    return line.lstrip().startswith("#")


class _Writer:
    def __init__(self, document: Document, texts: dict[str, list[str]]) -> None:
        self.document = document
        self.texts = texts
        # Keys that shared a line get its comments once.
        self.seen: set[Any] = set()

    def lines(self, values: dict[Any, Any], path: KeyPath) -> Iterator[str]:
        indent = "  " * len(path)
        for key, value in values.items():
            if value is None:
                continue
            here = (*path, key)
            above, beside = self._comments(here)
            if "components" in here[:1] and len(here) <= 2:
                yield ""
            yield from (indent + line for line in above)
            if isinstance(value, dict) and value and len(here) <= 2:
                yield f"{indent}{one_line(key)}:{beside}"
                yield from self.lines(value, here)
            else:
                yield f"{indent}{one_line(key)}: {one_line(value)}{beside}"

    def _comments(self, path: KeyPath) -> tuple[list[str], str]:
        place = self.document.places.get(path)
        if place is None or place in self.seen:
            return [], ""
        self.seen.add(place)
        *before, line = self.texts[place.origin][: place.line]
        above = [each.strip() for each in takewhile(_is_comment, reversed(before))][::-1]
        beside = _COMMENT.fullmatch(line)
        is_opening = len(above) == len(before)
        return [] if is_opening else above, f"  {beside[1]}" if beside else ""
