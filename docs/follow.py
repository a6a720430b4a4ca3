"""Does what the tutorial says in the current folder, for its test and its pictures."""

import re
import shlex
from collections.abc import Mapping
from pathlib import Path

from h2route.cli import app

TUTORIAL = Path(__file__).with_name("tutorial.md")


def follow(more_options: Mapping[str, str]) -> None:
    """`more_options` are added to each command of that name."""
    for language, text in re.findall(r"```(\w+)\n(.*?)```", TUTORIAL.read_text("utf-8"), re.DOTALL):
        if language == "python":
            exec(text, {})
        elif language == "yaml":
            Path(text.split()[1]).write_text(text, encoding="utf-8")
        elif language == "sh":
            _, verb, *arguments = shlex.split(text.replace("\\\n", ""))
            app([verb, *arguments, *more_options.get(verb, "").split()], standalone_mode=False)
