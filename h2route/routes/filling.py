"""Makes a component from what the scenario states and what the catalogue fills in."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from h2route.components.base import AnyComponent, Context
from h2route.components.profile_keys import pin_file
from h2route.errors import InputError, SettingError
from h2route.routes.network import Stated
from h2route.scenarios.catalogue import Figure, Sizes, find_entry
from h2route.scenarios.fields import KeysError
from h2route.scenarios.scenario import Scenario


@dataclass(frozen=True)
class Filled:
    component: AnyComponent
    # Every key with its value as a scenario would state it.
    values: dict[str, Any]
    # Where each value comes from, unless the scenario stated it.
    sources: dict[str, str]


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
            key: _evaluate(key, figure, context, sizes or {})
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
    return Filled(component, values | defaults, sources | dict.fromkeys(defaults, "default"))


def check_stated_keys(stated: Stated, context: Context) -> None:
    """For a component that cannot be made yet: raise what is wrong with the keys that it states."""
    try:
        stated.kind.settings_class.read(stated.values, context.economics.money)
    except KeysError as error:
        if causes := [each for each in error.causes if each[0][0] in stated.values]:
            raise KeysError(causes) from None


def _evaluate(key: str, figure: Figure, context: Context, sizes: Sizes) -> Any:
    try:
        return figure.evaluate(context.economics, sizes)
    except SettingError:
        raise
    except InputError as error:
        cause = f"cannot come from the catalogue: {error} Or state it yourself."
        raise SettingError(key, cause) from None


def _pinned(scenario: Scenario, stated: Stated, key: Any) -> Any:
    value = stated.values[key]
    if not (isinstance(value, dict) and "file" in value):
        return value
    folders = [scenario.folder]
    # A path typed on the command line may well be relative to where it was typed.
    if scenario.was_changed(("components", stated.key, key, "file")):
        folders.append(Path.cwd())
    return pin_file(value, folders)
