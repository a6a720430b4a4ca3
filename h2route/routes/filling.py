"""Makes a component from what the scenario states and what the catalogue fills in."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from h2route.components.base import AnyComponent, Context
from h2route.components.profile_keys import pin_file
from h2route.routes.network import Stated
from h2route.scenarios.catalogue import Sizes, find_entry
from h2route.scenarios.fields import KeysError
from h2route.scenarios.scenario import Scenario


@dataclass(frozen=True)
class Filled:
    component: AnyComponent
    # Every key with its value as a scenario would state it.
    values: dict[str, Any]
    # Where each value comes from, unless the scenario stated it.
    sources: dict[str, str]
    # The keys by which the catalogue's figures were chosen.
    figures_go_by: list[str]


def fill(scenario: Scenario, stated: Stated, context: Context, *, ideal: bool) -> Filled:
    own = {key: _pinned(scenario, stated, key) for key in stated.values}
    own["type"] = stated.kind.type_name
    carrier = context.feed.carrier if context.feed else None
    entry = find_entry(own["type"], own.get("technology"), carrier, ideal=ideal)
    figures = {
        key: figure
        for key, figure in (entry.figures if entry else {}).items()
        if key not in own and not own.keys() & set(figure.unless)
    }
    # A converter must name its technology, which decides what it makes.
    if entry and "technology" not in stated.kind.settings_class.required():
        own["technology"] = entry.technology

    def make(sizes: Sizes | None) -> tuple[AnyComponent, dict[str, Any]]:
        values = own | {
            key: figure.evaluate(context.economics, sizes or {})
            for key, figure in figures.items()
            if sizes is not None or not figure.needs_size
        }
        settings = stated.kind.settings_class.read(values, context.economics.money)
        return stated.kind(settings, context), values

    # Some figures go by a size that only the design gives, such as a compressor's power.
    component, values = make(None)
    if any(figure.needs_size for figure in figures.values()):
        sizes = component.sizes()
        component, values = make(sizes)
        component.warnings.extend(
            f"The {figure.size} of {context.name} is beyond the catalogue's table of {key}, whose "
            f"nearest value is used. State {context.name}.{key}."
            for key, figure in figures.items()
            if not figure.covers(sizes)
        )
    component.check_costs()
    defaults = stated.kind.settings_class.defaults()
    defaults = {key: value for key, value in defaults.items() if key not in values and value != []}
    sources = {key: figure.source for key, figure in figures.items()}
    sources |= dict.fromkeys(defaults, "default")
    sized_by = ["capacity", "diameter"] if any(f.needs_size for f in figures.values()) else []
    go_by = [key for key in ("technology", *sized_by) if figures and key in values]
    return Filled(component, values | defaults, sources, go_by)


def check_stated_keys(stated: Stated, context: Context) -> None:
    """For a component that cannot be made yet: raise what is wrong with the keys that it states."""
    try:
        stated.kind.settings_class.read(stated.values, context.economics.money)
    except KeysError as error:
        if causes := [each for each in error.causes if each[0][0] in stated.values]:
            raise KeysError(causes) from None


def _pinned(scenario: Scenario, stated: Stated, key: Any) -> Any:
    value = stated.values[key]
    if not (isinstance(value, dict) and "file" in value):
        return value
    folders = [scenario.folder]
    # A path typed on the command line may well be relative to where it was typed.
    if scenario.was_changed(("components", stated.key, key, "file")):
        folders.append(Path.cwd())
    return pin_file(value, folders)
