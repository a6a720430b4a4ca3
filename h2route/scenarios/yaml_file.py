"""YAML as plain data, with the line of every key.

Only numbers, `true`, `false` and `null` are converted. The rest of YAML 1.1 stays text: there
`no` is false, `23:00` is 1380 and `010` is 8.
"""

import json
import re
from importlib.resources import files
from typing import Any

import yaml

from h2route.errors import InputError

KeyPath = tuple[Any, ...]

_MOST_VALUES = 200_000
_MOST_DEPTH = 20
_WORDS = {"": None, "~": None, "null": None, "true": True, "false": False}
_INTEGER = re.compile(r"[-+]?[0-9]{1,40}")
_FLOAT = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")
_PLAIN = re.compile(r"[\w/]([\w/%(). -]*[\w/%).])?")
_STANDARD_TAGS = "tag:yaml.org,2002:str", "tag:yaml.org,2002:seq", "tag:yaml.org,2002:map"


def parse_yaml(text: str, origin: str) -> tuple[Any, dict[KeyPath, int]]:
    """The data in a user's text, and the line on which each key stands."""
    try:
        # Text pasted from a word processor has no-break spaces after its colons.
        root = yaml.compose(text.replace(":\u00a0", ": "), Loader=yaml.BaseLoader)
    except RecursionError:
        raise InputError(f"{origin}: is nested more than {_MOST_DEPTH} deep.") from None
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
    except yaml.YAMLError:
        raise InputError(f"{origin}: is not a text file. Save it as YAML in UTF-8.") from None
    reader = _Reader(origin)
    return (reader.read(root, ()) if root else None), reader.lines


def parse_value(text: str, origin: str) -> Any:
    """A value from a command line. Only a list, a mapping or quoted text is read as YAML."""
    text = text.strip()
    return parse_yaml(text, origin)[0] if text[:1] in "[{'\"" else _scalar(text)


def read_packaged(name: str) -> Any:
    """One of the package's own data files."""
    text = files("h2route.scenarios").joinpath(name).read_text(encoding="utf-8")
    root = yaml.compose(text, Loader=getattr(yaml, "CBaseLoader", yaml.BaseLoader))
    assert root is not None
    return _Reader(name).read(root, ())


def one_line(value: Any) -> str:
    """A value as YAML that `parse_yaml` reads back unchanged."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{one_line(k)}: {one_line(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(one_line, value)) + "]"
    is_plain = isinstance(value, str) and _PLAIN.fullmatch(value) and _scalar(value) is value
    return str(value) if is_plain else json.dumps(value, ensure_ascii=False)


def _scalar(text: str) -> Any:
    if _INTEGER.fullmatch(text):
        return int(text)
    if _FLOAT.fullmatch(text):
        return float(text)
    return _WORDS.get(text.lower(), text)


def _with_commas_rejoined(pairs: list[Any]) -> list[Any]:
    """In `{heel: 0,5 %}`, YAML sees a heel of 0 and a key `5 %` without a value."""
    joined: list[Any] = []
    for key, value in pairs:
        last = joined[-1][1] if joined else None
        if (
            isinstance(last, yaml.ScalarNode)
            and value.value == ""
            and str(key.value)[:1].isdigit()
            and key.start_mark.index == last.end_mark.index + 1
        ):
            whole = yaml.ScalarNode(
                last.tag, f"{last.value},{key.value}", last.start_mark, key.end_mark
            )
            joined[-1] = (joined[-1][0], whole)
        else:
            joined.append((key, value))
    return joined


class _Reader:
    def __init__(self, origin: str) -> None:
        self.origin = origin
        self.lines: dict[KeyPath, int] = {}
        self.values = 0

    def read(self, node: yaml.Node, path: KeyPath) -> Any:
        self.values += 1
        if self.values > _MOST_VALUES or len(path) > _MOST_DEPTH:
            raise self._error(
                node, f"holds more than {_MOST_VALUES:,} values or {_MOST_DEPTH} levels."
            )
        if node.tag not in _STANDARD_TAGS:
            raise self._error(node, "has a tag that starts with '!'. Remove it.")
        if isinstance(node, yaml.MappingNode):
            return self._mapping(node, path)
        if isinstance(node, yaml.SequenceNode):
            return [self.read(item, (*path, index)) for index, item in enumerate(node.value)]
        return node.value if getattr(node, "style", None) else _scalar(node.value)

    def _mapping(self, node: yaml.MappingNode, path: KeyPath) -> dict[Any, Any]:
        merged: dict[Any, Any] = {}
        own: dict[Any, Any] = {}
        for key_node, value_node in _with_commas_rejoined(node.value):
            if not isinstance(key_node, yaml.ScalarNode):
                raise self._error(key_node, "has a list or a mapping where a key belongs.")
            key = self.read(key_node, path)
            if key == "<<":
                merged = self._bases(value_node, path) | merged
                continue
            if key in own:
                first_line = self.lines[*path, key]
                raise self._error(key_node, f"repeats '{key}' from line {first_line}. Keep one.")
            self.lines[*path, key] = key_node.start_mark.line + 1
            own[key] = self.read(value_node, (*path, key))
        return merged | own

    def _bases(self, node: yaml.Node, path: KeyPath) -> dict[Any, Any]:
        value = self.read(node, (*path, "<<"))
        merged: dict[Any, Any] = {}
        for base in value if isinstance(value, list) else [value]:
            if not isinstance(base, dict):
                raise self._error(node, "merges ('<<') something that is not a mapping.")
            merged = base | merged
        return merged

    def _error(self, node: yaml.Node, cause: str) -> InputError:
        return InputError(f"{self.origin}, line {node.start_mark.line + 1}: {cause}")
