"""A run's own scenario file: every figure filled in, with its source."""

from h2route.routes.route import Route
from h2route.scenarios.header import Header
from h2route.scenarios.yaml_file import one_line

FIRST_LINE = "# Written by h2route. Running this file gives the run beside it again."


def scenario_text(route: Route) -> str:
    lines = [
        FIRST_LINE,
        "# Every figure is filled in, so it needs no catalogue. Comments give the source of each",
        "# figure that the scenario did not state. Those figures suit these sizes and these years.",
    ]
    document = route.document
    lines += [f"{key}: {one_line(document[key])}" for key in Header.key_names()[:-1]]
    lines.append("components:")
    for name, values in document["components"].items():
        lines.append(f"  {one_line(name)}:")
        for key, value in values.items():
            source = route.sources[name].get(key)
            lines.append(f"    {key}: {one_line(value)}" + (f"  # {source}" if source else ""))
    return "\n".join(lines) + "\n"
