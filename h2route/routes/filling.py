"""Makes a component from what the scenario states and what the catalogue fills in."""

from dataclasses import dataclass
from typing import Any

from h2route.components.base import AnyComponent, Context
from h2route.components.profile_keys import pin_file
from h2route.errors import InputError, SettingError
from h2route.routes.network import Stated
from h2route.routes.normal_volumes import as_masses, has_normal_volumes
from h2route.routes.overrides import check_companions, left_unpriced
from h2route.scenarios.catalogue import Catalogue, Entry
from h2route.scenarios.fields import KeysError
from h2route.scenarios.figure import Figure, Sizes
from h2route.scenarios.header import Economics
from h2route.scenarios.scenario import Scenario
from h2route.text import plain_word

_GROUPS = ("outages", "maintenance", "closures")


@dataclass(frozen=True)
class Filled:
    component: AnyComponent
    # Every key with its value as a scenario would state it.
    values: dict[str, Any]
    # Where each value comes from, unless the scenario stated it.
    sources: dict[str, str]
    # The keys by which the catalogue's figures were chosen.
    figures_go_by: list[str]


def fill(
    scenario: Scenario, stated: Stated, context: Context, catalogue: Catalogue | None
) -> Filled:
    """Without a catalogue, even the name of a technology is taken as it stands."""
    own = {key: pin_file(scenario, stated.key, key, each) for key, each in stated.values.items()}
    own["type"] = stated.kind.type_name
    carrier = context.feed.carrier if context.feed else None
    entry = catalogue.find(own["type"], own.get("technology"), carrier) if catalogue else None
    figures = {
        key: figure
        for key, figure in (entry.figures if entry else {}).items()
        if key not in own and not own.keys() & set(figure.unless)
    }
    if entry:
        check_companions(entry, own)
    for key, figure in (entry.figures if entry else {}).items():
        # Stating only `outages.mtbf` keeps the catalogue's `mttr`.
        if key in _GROUPS and isinstance(own.get(key), dict) and isinstance(figure.value, dict):
            own[key] = figure.value | {plain_word(name): each for name, each in own[key].items()}
    # A converter must name its technology, which decides what it makes.
    if entry and "technology" not in stated.kind.settings_class.required():
        own["technology"] = entry.technology

    def make(sizes: Sizes | None) -> tuple[AnyComponent, dict[str, Any]]:
        values = own | {
            key: fixed[key] if key in fixed else _evaluate(key, figure, economics, sizes or {})
            for key, figure in figures.items()
            if sizes is not None or key in fixed
        }
        component = design(values)
        # Only the design says which gas it makes.
        if has_normal_volumes(values) and (flow := component.product or context.feed):
            values = as_masses(values, flow.carrier.name)
            component = design(values)
        return component, values

    def design(values: dict[str, Any]) -> AnyComponent:
        settings = stated.kind.settings_class.read(values, economics.money)
        return stated.kind(settings, context)

    # Some figures go by a size that only the design gives, such as a compressor's power.
    sizes: Sizes = {}
    economics = context.economics
    try:
        fixed = {k: _evaluate(k, e, economics, {}) for k, e in figures.items() if not e.needs_size}
        component, values = make(None)
        if any(figure.needs_size for figure in figures.values()):
            sizes = component.sizes()
            component, values = make(sizes)
        component.check_costs()
    except (KeysError, SettingError) as error:
        raise _with_places(error, entry, figures) from None
    if entry:
        component.warnings.extend(left_unpriced(context.name, entry, own))
    if sizes:
        component.warnings.extend(
            f"The {figure.size} of {context.name} is beyond the catalogue's table of {key}, whose "
            f"nearest value is used. State {context.name}.{key}."
            for key, figure in figures.items()
            if not figure.covers(sizes)
        )
    defaults = stated.kind.settings_class.defaults()
    defaults = {key: value for key, value in defaults.items() if key not in values and value != []}
    sources = {key: figure.source for key, figure in figures.items()}
    sources |= dict.fromkeys(defaults, "default")
    sized_by = ["capacity", "diameter"] if any(f.needs_size for f in figures.values()) else []
    sized_by += ["trains"] if any(f.goes_by_train for f in figures.values()) else []
    go_by = [key for key in ("technology", *sized_by) if figures and key in values]
    go_by += [key for key in ("port", "avoid") if key in values]
    values |= defaults
    for idle, why in component.all_idle_keys():
        if in_vain := [f"{context.name}.{key}" for key in idle if key in own]:
            component.warnings.append(f"{', '.join(in_vain)}: no effect, as {why}")
        # A run's own scenario would else state them, and get that warning.
        for key in (values.keys() - own.keys()) & set(idle):
            del values[key], sources[key]
    return Filled(component, values, sources, go_by)


def check_stated_keys(stated: Stated, context: Context) -> None:
    """For a component that cannot be made yet: raise what is wrong with the keys that it states."""
    try:
        stated.kind.settings_class.read(stated.values, context.economics.money)
    except KeysError as error:
        if causes := [each for each in error.causes if each[0][0] in stated.values]:
            raise KeysError(causes) from None


def _evaluate(key: str, figure: Figure, economics: Economics, sizes: Sizes) -> Any:
    try:
        return figure.evaluate(economics, sizes)
    except SettingError:
        raise
    except (InputError, ArithmeticError) as error:
        raise SettingError(key, str(error)) from None


def _with_places(
    error: KeysError | SettingError, entry: Entry | None, figures: dict[str, Figure]
) -> KeysError:
    """The error, saying which of its keys the scenario does not state itself."""
    causes = error.causes if isinstance(error, KeysError) else [((error.key,), error.cause)]
    places = entry.places if entry else {}
    return KeysError(
        [
            (path, f"{cause} (From {places.get(path[0], 'the catalogue')}.)")
            if path[0] in figures
            else (path if path[0] else (), cause)
            for path, cause in causes
        ]
    )
