"""The reference pages of the commands and of the Python interface, from the code itself."""

import inspect
import re
import textwrap
from collections.abc import Iterator
from typing import Any

import typer

import h2route
from h2route.cli import app
from h2route.economics.cash_flows import Lifetime
from h2route.studies.kinds import KINDS

COMMANDS_TOP = """# Commands

Each command is called as `h2route COMMAND`, and `h2route COMMAND --help` prints the same as here.
`make docs` writes this page from the code.

A `SCENARIO` is a file or the name of a [built-in scenario](built-ins.md). Warnings and errors go to
standard error. Bad input ends a command with the exit code 2, and a failed balance check with 1.
"""
PYTHON_TOP = """# Python

Everything on this page comes with `import h2route`, and keeps working in later releases. The
modules inside the package are internal. `make docs` writes this page from the code.

A `scenario` argument takes a `Scenario`, the name of a [built-in one](built-ins.md), a path or a
dict. All studies take `workers`, `scheduler` and `out`, which work as
[the options of `stress`](stress.md#options) do, and `progress=False` keeps them quiet.
"""
GUIDES = {
    "run": "tutorial", "simulate": "tutorial", "check": "scenarios", "new": "scenarios",
    "load": "scenarios", "schema": "scenarios", "profile": "profiles", "size": "sizing",
    "report": "reports", "export": "reports", "lifetime": "finance", "lives": "finance",
    "catalogue": "own-catalogue", "stress": "stress", "design": "design", "compare": "compare",
    "bottlenecks": "bottlenecks", "sensitivity": "sensitivity",
}  # fmt: skip
FUNCTIONS = ["load", "check", "simulate", "open_run", "list_scenarios", "open_study"]
_FOR_SUBCLASSES = ("check_folder", "name")


def _guide(name: str) -> str:
    return f" See [the guide]({GUIDES[name]}.md)." if name in GUIDES else ""


def commands_page() -> str:
    parts = [COMMANDS_TOP]
    for name, command in sorted(typer.main.get_command(app).commands.items()):
        parts.append(f"## {name}\n\n{inspect.cleandoc(command.help)}{_guide(name)}\n")
        rows = ["| Argument | Default | Meaning |", "|---|---|---|"]
        for each in command.params:
            flag = each.opts[0] if each.opts[0].startswith("-") else ""
            value = "" if getattr(each, "is_flag", False) else each.metavar or each.name.upper()
            shown = "" if each.default in (None, False) else f"`{each.default}`"
            meaning = (each.help or "").replace("|", "\\|")
            words = f"{flag} {value}".strip().replace("|", "/")
            rows.append(f"| `{words}` | {'required' if each.required else shown} | {meaning} |")
        parts.append("\n".join(rows) + "\n")
    return "\n".join(parts)


def _call(name: str, function: Any) -> str:
    signature = inspect.signature(function)
    bare = [
        each.replace(annotation=each.empty)
        for each in signature.parameters.values()
        if each.name != "self"
    ]
    return name + str(signature.replace(parameters=bare, return_annotation=signature.empty))


def _text(thing: Any) -> str:
    text = inspect.getdoc(thing) or ""
    return re.sub(r"`docs/\w+/([\w-]+\.md)`", r"[This page](\1)", text)


def _members(cls: type) -> Iterator[str]:
    for name, member in vars(cls).items():
        is_method = inspect.isfunction(member)
        is_public = not name.startswith("_") and name not in _FOR_SUBCLASSES
        if is_public and (is_method or isinstance(member, property)):
            call = _call(name, member) if is_method else name
            yield f"- `{call}`: {' '.join(_text(member).split())}".rstrip(": ")


def python_page() -> str:
    parts = [PYTHON_TOP]
    for name in (*FUNCTIONS, *KINDS):
        function = getattr(h2route, name)
        call = _call(f"h2route.{name}", function).replace(" %", "\0%")
        call = textwrap.fill(call, 80, subsequent_indent="    ").replace("\0", " ")
        parts.append(f"## {name}\n\n```text\n{call}\n```\n\n{_text(function)}{_guide(name)}\n")
    errors = (h2route.InputError, h2route.ProcessError, h2route.BalanceError)
    results = (h2route.Scenario, h2route.Run, Lifetime, h2route.Study, *KINDS.values())
    for cls in (*results, h2route.Chain, *errors):
        tables = ", ".join(f"`{each}`" for each in getattr(cls, "table_names", ()))
        parts.append(f"## The class {cls.__name__}\n\n{_text(cls)}\n")
        parts += [f"Its tables are {tables}.\n"] * bool(tables)
        parts += [members + "\n"] if (members := "\n".join(_members(cls))) else []
    return "\n".join(parts)
