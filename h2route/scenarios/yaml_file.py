"""YAML as plain data, with the line of every key.

Only numbers, `true`, `false` and `null` are converted. The rest of YAML 1.1 stays text: there
`no` is false, `23:00` is 1380 and `010` is 8.
"""

import json
import re
from contextlib import suppress
from functools import lru_cache
from importlib.resources import files
from typing import Any, NamedTuple

import yaml

from h2route.errors import InputError
from h2route.scenarios.numbers import unclear_numbers

KeyPath = tuple[Any, ...]

_MOST_VALUES = 100_000
_MOST_CHARACTERS = 5_000_000
_MOST_DEPTH = 20
_TOO_MUCH = (
    f"holds more than {_MOST_VALUES:,} values or {_MOST_CHARACTERS:,} characters, with its aliases "
    "written out. Keep long series in a profile's file."
)
_TOO_DEEP = f"is nested more than {_MOST_DEPTH} levels deep. Check its brackets and aliases."
_FAST_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_WORDS = {"": None, "~": None, "null": None, "true": True, "false": False}
_INTEGER = re.compile(r"[-+]?[0-9]{1,40}")
_FLOAT = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")
# As a float, this would pass for a whole number, but it may mean thousands.
_DOTTED = re.compile(r"[1-9][0-9]{0,2}\.000")
_PLAIN = re.compile(r"[\w/]([\w/%(). -]*[\w/%).])?")
_ODD_SPACE = re.compile("[\u00a0\u2007\u2009\u202f]")
_STANDARD_TAGS = "tag:yaml.org,2002:str", "tag:yaml.org,2002:seq", "tag:yaml.org,2002:map"


class Parsed(NamedTuple):
    data: Any
    # The line of each key, and of each item of a list.
    lines: dict[KeyPath, int]
    # Faults that leave the rest readable, such as a repeated key.
    problems: list[str]
    # The keys that have nothing after their colon.
    blanks: list[KeyPath]


def parse_yaml(text: str, origin: str) -> tuple[Any, dict[KeyPath, int]]:
    """The data in a user's text, and the line on which each key stands."""
    data, lines, problems, _ = parse_leniently(text, origin)
    for path, cause in unclear_numbers(data):
        problems.append(f"{origin}, line {lines.get(path, 1)}: {cause}")
    if problems:
        raise InputError(*problems)
    return data, lines


def parse_leniently(text: str, origin: str) -> Parsed:
    """As `parse_yaml`, but it raises only what makes the text unreadable."""
    text = _with_plain_spaces(text)
    _check_size(text, origin)
    try:
        root = yaml.compose(text, Loader=yaml.BaseLoader)
    except RecursionError:
        raise InputError(f"{origin}: {_TOO_DEEP}") from None
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        remedy = (
            "Put a path with backslashes in single quotes, or in none."
            if "escape" in str(error.problem) or "hexadecimal" in str(error.problem)
            else "Indent with spaces, close every bracket, and quote text that holds ': ' or "
            "starts with a symbol."
        )
        raise InputError(
            f"{origin}, line {line}: is not valid YAML ({error.problem}). {remedy}"
        ) from None
    except (yaml.YAMLError, ValueError, OverflowError):  # the last two from a wild `\U` escape
        raise InputError(f"{origin}: is not a text file. Save it as YAML in UTF-8.") from None
    reader = _Reader(origin, text)
    data = reader.read(root, ()) if root else None
    return Parsed(data, reader.lines, list(dict.fromkeys(reader.problems)), reader.blanks)


def parse_value(text: str, origin: str) -> Any:
    """A value from a command line. Only a list, a mapping or quoted text is read as YAML."""
    text = text.strip()
    return parse_yaml(text, origin)[0] if text[:1] in "[{'\"" else _scalar(text)


def read_packaged(name: str) -> Any:
    """One of the package's own data files."""
    text = files("h2route.scenarios").joinpath(name).read_text(encoding="utf-8")
    root = yaml.compose(text, Loader=_FAST_LOADER)
    assert root is not None
    reader = _Reader(name, text)
    data = reader.read(root, ())
    if reader.problems:
        raise InputError(*reader.problems)
    return data


def one_line(value: Any) -> str:
    """A value as YAML that `parse_yaml` reads back unchanged."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{one_line(k)}: {one_line(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(one_line, value)) + "]"
    is_plain = isinstance(value, str) and _is_plain(value)
    written = str(value) if is_plain else json.dumps(value, ensure_ascii=False)
    if written.isascii():
        return written
    return _ODD_SPACE.sub(lambda space: f"\\u{ord(space[0]):04x}", written)


@lru_cache(maxsize=256)
def _is_plain(text: str) -> bool:
    """Remembered, since a study writes the same hourly values for each of its runs."""
    return bool(_PLAIN.fullmatch(text)) and _scalar(text) is text


def _with_plain_spaces(text: str) -> str:
    """Word processors leave no-break spaces, and spreadsheets tabs, where YAML wants spaces."""
    text = _ODD_SPACE.sub(" ", text)
    # How wide a tab is matters only if other lines are indented with spaces.
    if not re.search(r"^\t* [ \t]*[^\s#]", text, re.MULTILINE):
        return text.replace("\t", "  ")
    lines = [line if line.strip() else "" for line in text.split("\n")]
    parts = [(line.removesuffix(line.lstrip()), line.lstrip()) for line in lines]
    return "\n".join(indent + rest.replace("\t", " ") for indent, rest in parts)


def _check_size(text: str, origin: str) -> None:
    """Refuse too much before the slower parser, whose messages are better, has spent time on it."""
    values = depth = line = 0
    with suppress(yaml.YAMLError, ValueError, OverflowError):
        for event in yaml.parse(text, Loader=_FAST_LOADER):
            values += isinstance(event, yaml.NodeEvent)
            depth += isinstance(event, yaml.CollectionStartEvent)
            depth -= isinstance(event, yaml.CollectionEndEvent)
            if values > _MOST_VALUES or depth > _MOST_DEPTH:
                line = event.start_mark.line + 1 if event.start_mark else 1
                break
    if line:
        cause = _TOO_DEEP if depth > _MOST_DEPTH else _TOO_MUCH
        raise InputError(f"{origin}, line {line}: {cause}")


def _scalar(text: str) -> Any:
    if _INTEGER.fullmatch(text):
        return int(text)
    if len(text) < 100 and _FLOAT.fullmatch(text) and not _DOTTED.fullmatch(text):
        return float(text)
    return _WORDS.get(text.lower(), text)


def _joined(left: Any, right: Any) -> yaml.ScalarNode | None:
    """The one number that two nodes are, if only a comma stands between their digits."""
    if (
        all(isinstance(each, yaml.ScalarNode) and not each.style for each in (left, right))
        and left.value[-1:].isdigit()
        and right.value[:1].isdigit()
        and right.start_mark.index == left.end_mark.index + 1
    ):
        whole = f"{left.value},{right.value}"
        return yaml.ScalarNode(left.tag, whole, left.start_mark, right.end_mark)
    return None


class _Reader:
    def __init__(self, origin: str, text: str) -> None:
        self.origin = origin
        self.text = text
        self.lines: dict[KeyPath, int] = {}
        self.problems: list[str] = []
        self.blanks: list[KeyPath] = []
        self.values = self.characters = 0

    def read(self, node: yaml.Node, path: KeyPath) -> Any:
        self.values += 1
        self.characters += len(node.value)
        if len(path) > _MOST_DEPTH:
            raise self._error(node, _TOO_DEEP)
        if self.values > _MOST_VALUES or self.characters > _MOST_CHARACTERS:
            raise self._error(node, _TOO_MUCH)
        if node.tag not in _STANDARD_TAGS:
            raise self._error(node, "has a tag that starts with '!'. Remove it.")
        if isinstance(node, yaml.MappingNode):
            return self._mapping(node, path)
        if isinstance(node, yaml.SequenceNode):
            for index, item in enumerate(node.value):
                self.lines[*path, index] = item.start_mark.line + 1
            return [self.read(item, (*path, index)) for index, item in enumerate(node.value)]
        return node.value if getattr(node, "style", None) else _scalar(node.value)

    def _mapping(self, node: yaml.MappingNode, path: KeyPath) -> dict[Any, Any]:
        merged: dict[Any, Any] = {}
        own: dict[Any, Any] = {}
        for key_node, value_node in self._with_commas_rejoined(node.value):
            if not isinstance(key_node, yaml.ScalarNode):
                raise self._error(key_node, "has a list or a mapping where a key belongs.")
            key = self.read(key_node, path)
            if key == "<<":
                merged = self._bases(value_node, path) | merged
            elif self._lacks_colon(key_node, value_node):
                remedy = "Write 'key: value' with a space, and a list in brackets, like [wind, pv]."
                self._complain(key_node, f"'{key_node.value}' is no key with a value. {remedy}")
            elif key in own:
                self._complain(
                    key_node, f"repeats '{key}' from line {self.lines[*path, key]}. Keep one."
                )
            else:
                self.lines[*path, key] = key_node.start_mark.line + 1
                own[key] = self.read(value_node, (*path, key))
                if own[key] is None and not value_node.value:
                    self.blanks.append((*path, key))
        return merged | own

    def _with_commas_rejoined(self, pairs: list[Any]) -> list[Any]:
        """In `{heel: 0,5 %}`, YAML sees a heel of 0 and a key `5 %` without a value."""
        joined: list[Any] = []
        for key, value in pairs:
            last_key, last_value = joined[-1] if joined else (None, None)
            if self._lacks_colon(key, value) and (whole := _joined(last_value, key)):
                joined[-1] = (last_key, whole)
            elif (whole := _joined(last_key, key)) and self._lacks_colon(last_key, last_value):
                joined[-1] = (whole, value)
            else:
                joined.append((key, value))
        return joined

    def _lacks_colon(self, key: Any, value: Any) -> bool:
        is_empty = value.start_mark.index == value.end_mark.index >= key.end_mark.index
        return is_empty and ":" not in self.text[key.end_mark.index : value.start_mark.index]

    def _bases(self, node: yaml.Node, path: KeyPath) -> dict[Any, Any]:
        value = self.read(node, (*path, "<<"))
        merged: dict[Any, Any] = {}
        for base in value if isinstance(value, list) else [value]:
            if not isinstance(base, dict):
                raise self._error(node, "merges ('<<') something that is not a mapping.")
            merged = base | merged
        return merged

    def _complain(self, node: yaml.Node, cause: str) -> None:
        self.problems.append(str(self._error(node, cause)))

    def _error(self, node: yaml.Node, cause: str) -> InputError:
        return InputError(f"{self.origin}, line {node.start_mark.line + 1}: {cause}")
