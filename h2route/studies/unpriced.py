"""Warnings for a size that a study varies although its cost does not follow it."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Any

from h2route.components.base import AnyComponent
from h2route.errors import InputError
from h2route.routes.route import Route, build_route
from h2route.routes.ship_classes import CLASSES
from h2route.scenarios.scenario import changed_path
from h2route.scenarios.units import SHARE, split
from h2route.scenarios.yaml_file import KeyPath
from h2route.studies.long_run.plan import plan_of

# Each size, and the prices of machinery that follow it where `capex` does not.
_SIZES: dict[str, tuple[str, ...]] = {
    "capacity": (),
    "rate": (),
    "max_power": (),
    "length": (),
    "diameter": (),
    "linepack": (),
    "bays": (),
    "trains": (),
    "berths": ("berth_capex",),
    "loading_rate": ("pump_capex", "compressor_capex"),
    "max_injection": ("compressor_capex",),
    "max_withdrawal": ("pump_capex", "compressor_capex"),
}
_COUNTS = ("bays", "berths", "trains")
_PER_UNIT = ("capacity", "rate", "max_power", "length")
# Wide steps, since a pipeline's automatic diameter and a table by size may be level in between.
_FACTORS = (2.0, 0.5)


def unpriced_sizes(routes: Sequence[Route], keys: Iterable[str]) -> Iterator[str]:
    """A warning for each of these keys that is a size, and that some design gets for nothing."""
    if not routes:
        return
    paths = [changed_path(routes[0].scenario, key) for key in keys]
    varied = dict.fromkeys(
        (str(path[1]), str(path[2])) for path in paths if path[0] == "components" and len(path) == 3
    )
    for path in paths:
        if path[0] == "components" and path[2::2] == (CLASSES, "capacity"):
            yield from _unpriced_class(routes[0], str(path[1]), str(path[3]), paths)
    for name, size in varied:
        if size == "capacity":
            yield from _free_stock(routes[0], name)
        if size not in _SIZES:
            continue
        warnings = []
        for route in _differently_priced(routes, name, size):
            price = _price_that_stays(route, name, size)
            if price and not any((name, each) in varied for each in (price, *_SIZES[size])):
                warnings.append(_warning(name, size, price))
        yield from dict.fromkeys(warnings)


def _unpriced_class(route: Route, fleet: str, name: str, varied: list[KeyPath]) -> Iterator[str]:
    """The same for the size of one class of ships."""

    def ships_of(route: Route) -> AnyComponent | None:
        return getattr(route.components[fleet], "classes", {}).get(name)

    if (ships := ships_of(route)) is None:
        return
    price, cost = _main_cost(ships)
    if price is None or any(path[1:2] == (fleet,) and path[-1] == price for path in varied):
        return
    size, unit = ships.settings.capacity
    with suppress(InputError):
        changes = {f"{fleet}.{CLASSES}.{name}.capacity": f"{2 * size:.6g} {unit}"}
        larger = ships_of(build_route(route.scenario.with_changes(changes)))
        if larger and _main_cost(larger)[1] == cost:
            yield _warning(f"{fleet}.{CLASSES}.{name}", "capacity", price)


def _free_stock(route: Route, name: str) -> Iterator[str]:
    """A dated period starts from the stated fill, and a share of a larger tank is more."""
    if route.components.get(name) not in route.of_type("storage", "terminal"):
        return
    fill, unit = route.components[name].settings.initial_fill
    if fill and unit == SHARE and plan_of(route).undated and not route.period.run_in_hours:
        yield (
            f"{name}.initial_fill is a share, so a larger {name} starts with more stock, and may "
            "pass only because of that. State the opening stock as a mass, like '20 kt'."
        )


def _differently_priced(routes: Sequence[Route], name: str, size: str) -> Iterable[Route]:
    """One route for each way in which the component is priced, as each must be built again."""
    found: dict[tuple[str | None, ...], Route] = {}
    for route in routes:
        values = route.document["components"].get(name, {})
        if size in values:
            component = route.components[name]
            settings = component.settings
            price, _ = _main_cost(component)
            way: tuple[str | None, ...] = (
                settings.technology,
                settings.capex.unit,
                settings.fixed_opex.unit,
                price,
            )
            # Trains above the largest size that is built all cost the same for each unit.
            way += (str(settings.trains) if size == "trains" else None,)
            found.setdefault((*way, route.sources[name].get(price or "")), route)
    return found.values()


def _main_cost(component: AnyComponent) -> tuple[str | None, float]:
    """The key that pays for the component, and what it comes to for one vehicle or plant."""
    settings, sizes = component.settings, component.sizes().values()
    hire = getattr(settings, "charter_per_h", None) or 0.0
    for key, (value, unit) in (
        ("capex", settings.capex),
        ("charter_rate", (hire, "money")),
        ("fixed_opex", settings.fixed_opex),
    ):
        if value and unit != "1/a":
            per = unit.removesuffix("/a").removeprefix("money/").strip("()")
            return key, value * next((each.value for each in sizes if each.unit == per), 1.0)
    return None, 0.0


def _price_that_stays(route: Route, name: str, size: str) -> str | None:
    """The key that pays for the component, if it comes to the same at other sizes."""
    values = route.document["components"][name]
    price, cost = _main_cost(route.components[name])
    if price is None or any(_is_above_zero(values.get(each)) for each in _SIZES[size]):
        return None
    # Only a new design shows what the catalogue's figures and the derived sizes go by.
    costs = []
    for other in _other_sizes(route.components[name], size, values[size]):
        with suppress(InputError):
            resized = build_route(route.scenario.with_changes({f"{name}.{size}": other}))
            costs.append(_main_cost(resized.components[name])[1])
    return price if costs and all(each == cost for each in costs) else None


def _other_sizes(component: AnyComponent, size: str, written: Any) -> list[Any]:
    try:
        number, unit = split(written)
    except InputError:
        return []  # `auto` or `true`, which is no size
    if size in _COUNTS:
        return [int(number) + 1]
    if number:
        return [f"{factor * number:.6g} {unit}" for factor in _FACTORS]
    # A zero needs no unit, so each of the component's own is tried.
    units = [unit] if unit else [each.unit for each in component.sizes().values()] + ["kg/h"]
    return [f"1000 {each}" for each in dict.fromkeys(units)]


def _is_above_zero(written: Any) -> bool:
    return written is not None and split(written).value > 0


def _warning(name: str, size: str, price: str) -> str:
    remedy = f"Vary {name}.{price} with it, or compare the sizes in runs of their own."
    if size == "trains":
        return (
            f"{name}.trains is varied, but {name}.{price} does not follow it, so a further train "
            f"costs nothing. Vary {name}.{price} with it, or compare them in runs of their own."
        )
    if size == "berths":
        remedy = f"State {name}.berth_capex."
    elif price == "charter_rate":
        remedy = f"Vary {name}.{price} with it, or remove that and state a capex per unit of size."
    elif size in _PER_UNIT:
        remedy = f"Write {name}.{price} per unit of that size, or vary it too."
    return (
        f"{name}.{size} is varied, but {name}.{price} does not follow it, so a larger one costs "
        f"nothing more. {remedy}"
    )
