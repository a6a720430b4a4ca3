"""`h2route schema`."""

import json
from pathlib import Path
from typing import Annotated

import typer

from h2route.cli.messages import tell
from h2route.cli.program import app
from h2route.errors import InputError
from h2route.text import user_path


@app.command()
def schema(
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write it to this .json file instead.")
    ] = None,
) -> None:
    """Print a JSON Schema of the scenario file, for editors."""
    from h2route.outputs.folder import replace_text
    from h2route.routes.schema import scenario_schema

    schema = scenario_schema()
    text = json.dumps(schema, indent=2)
    if out is None:
        print(text)
        return
    if out.suffix.lower() != ".json":
        raise InputError(f"{out} is not a .json file. Name one, like h2route.schema.json.")
    path = user_path(out).resolve()
    replace_text(path, text + "\n", lambda there: _title_of(there) == schema["title"])
    tell(f"Wrote {out}.")


def _title_of(path: Path) -> object:
    try:
        return json.loads(path.read_bytes())["title"]
    except (OSError, ValueError, LookupError, TypeError):
        return None
