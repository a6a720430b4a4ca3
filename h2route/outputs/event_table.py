"""The event log as a run's table."""

from typing import Any

import numpy as np
import pandas as pd

from h2route.outputs.tables import labels, times
from h2route.routes.route import Route
from h2route.sim.events import NOTES, Intervals
from h2route.sim.nodes import World


def events_table(route: Route, world: World) -> pd.DataFrame:
    """Those of the route's period, which may be only a part of the world's."""
    logged = _during(route, world)
    order = np.lexsort((logged.end_h, logged.start_h))
    start_h, end_h, kind, unit, kg, finished, note = (each[order] for each in logged)
    first, unit, noted_at = route.period.run_in_hours, unit.astype(np.int64), note.astype(np.int64)
    rows, codes = pd.factorize(kind.astype(np.int64))
    kinds = list(world.events.kinds)
    component, event, place, stop = (
        labels([kinds[code][column] for code in codes], rows) for column in range(4)
    )
    *noted, planned_h = (each[noted_at] for each in world.events.notes())
    is_planned = ~np.isnan(planned_h)
    planned = times(route.period, np.where(is_planned, planned_h - first, 0.0))
    return pd.DataFrame(
        {
            "time": times(route.period, start_h - first),
            "end": times(route.period, end_h - first),
            "component": component,
            "unit": unit,
            "event": event,
            "place": place,
            "mass_kg": kg,
            "stop": stop,
            "finished": finished > 0,
            **dict(zip(NOTES, noted, strict=False)),
            "planned": planned.where(is_planned),
            **_ship_names(route, component, place, unit),
        },
        copy=False,
    )


def _during(route: Route, world: World) -> Intervals:
    logged = world.events.intervals()
    if route.period == world.period:
        return logged
    first, last = route.period.run_in_hours, route.period.total_hours
    rows = np.flatnonzero(
        (logged.start_h < last) & ((logged.end_h > first) | (logged.start_h == first))
    )
    whole = Intervals(*(each[rows] for each in logged))
    cut = whole._replace(
        start_h=np.maximum(whole.start_h, first),
        end_h=np.minimum(whole.end_h, last),
        finished=whole.finished * (whole.end_h <= last),
    )
    kinds, offset = list(world.events.kinds), world.period.run_in_hours
    # Vehicles have cut their own events. A shortage is the only other with an amount.
    for row in np.flatnonzero((whole.start_h < first) | (whole.end_h > last)):
        name, event, _, _ = kinds[int(whole.kind[row])]
        if event == "shortage" and whole.kg[row]:
            within_kg, all_kg = (
                world.operation[name]
                .unmet_h2_kg[int(each.start_h[row]) - offset : int(each.end_h[row]) - offset]
                .sum()
                for each in (cut, whole)
            )
            cut.kg[row] = whole.kg[row] * within_kg / all_kg
    return cut


def _ship_names(route: Route, component: Any, place: Any, unit: np.ndarray) -> dict[str, Any]:
    """The column `ship`, if a cargo list names its ships."""
    named = [each for each in route.of_type("arrivals", "liftings") if each.ship_names]
    if not named:
        return {}
    names = np.full(len(unit), "", object)
    for each in named:
        rows = (component == each.name) & (place != "site")
        names[rows] = np.array(each.ship_names, object)[unit[rows] - 1]
    return {"ship": pd.Categorical(pd.array(names, dtype=str))}
