"""What a run's chain could go on delivering, and what each component has to pass for that.

The logged period ends with other stock than it began with, and mostly by the position of the ships.
A pass downstream finds the delivery that rests on no fall of stock. A pass upstream then finds each
component's flow for that delivery with level stock, by which its variable costs are scaled.
`docs/model/costs.md` has the rules.
"""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from h2route.components.base import AnyComponent
from h2route.components.costs import Usage, is_variable
from h2route.components.storage.store import Store, nearest_stores
from h2route.components.transport.arrivals import Arrivals
from h2route.components.transport.pool import Pool
from h2route.outputs.pool_trips import pool_trips
from h2route.outputs.round_trips import round_trips
from h2route.outputs.stock import Stock
from h2route.routes.route import Route
from h2route.sim.ledger import OUTSIDE
from h2route.sim.nodes import FEED, MIN_LOAD

ROUNDING = 1e-9
Link = tuple[str, str]


class _Supply(NamedTuple):
    h2_kg: float
    # Whether it is all that came into some store upstream which does not refill.
    is_limit: bool = False


class Throughput:
    """With `as_delivered`, the period is long enough for its delivery to speak for itself."""

    def __init__(
        self, route: Route, usage: Usage, stock: Stock, *, as_delivered: bool = False
    ) -> None:
        self._route, self._usage, self._stock = route, usage, stock
        self.fleets = {
            each.name: pool_trips(each, usage, self._changes_behind(each))
            if isinstance(each, Pool)
            else round_trips(each, usage)
            for each in route.of_type("ships", "trucks")
        }
        demands = [each.name for each in route.of_type("demand")]
        self._unmet_kg = {e: float(usage.operation[e].unmet_h2_kg.sum()) for e in demands}
        self._customers: dict[str, list[str]] = defaultdict(list)
        self._logged_kg: dict[Link, float] = defaultdict(float)
        for flow in usage.accounts(kind="product"):
            self._logged_kg[flow.source, flow.target] += flow.h2_kg
        # The same flows, with those of fleets counted in round trips.
        self._even_kg = self._logged_kg.copy()
        for name, component in route.components.items():
            for supplier in component.suppliers:
                self._customers[supplier].append(name)
        for name, trips in self.fleets.items():
            links = [(each, name) for each in route.components[name].suppliers]
            for link, share in _shares(links, self._logged_kg):
                self._even_kg[link] = share * trips.loaded_h2_kg
            self._even_kg |= self._unloaded(name, trips.unloaded_h2_kg)
        # By which a flow is shared among its links.
        self._weights = self._even_kg.copy()
        delivered_kg = {name: usage.total("h2_kg", target=name) for name in demands}
        self.delivered_h2_kg = sum(delivered_kg.values())
        self.by_demand_h2_kg = delivered_kg if as_delivered else self._lasting(delivered_kg)
        self.levelized_h2_kg = sum(self.by_demand_h2_kg.values())
        # The flow along each link for that delivery, with level stock.
        self.sent_h2_kg: dict[Link, float] = defaultdict(float)
        self._factors: dict[str, float] = {}
        self._scale_upstream()

    @property
    def is_defined(self) -> bool:
        """Whether any new hydrogen reached a customer."""
        made_kg = sum(self._out_kg(each.name, self._logged_kg) for each in self._route.producers)
        return min(made_kg, self.levelized_h2_kg) > ROUNDING * self.delivered_h2_kg > 0

    @property
    def drawdown_h2_kg(self) -> float:
        """What was delivered out of stock that is not coming back."""
        fall_kg = self.delivered_h2_kg - self.levelized_h2_kg
        by_timing_kg = max(map(self._timing_kg, self.fleets), default=0.0)
        # A period may end just after one of these ships, or just before it.
        for each in self._route.of_type("arrivals", "liftings"):
            by_timing_kg = max(by_timing_kg, each.largest_kg * each.carrier.h2_kg_per_kg)
        return fall_kg if fall_kg > by_timing_kg + ROUNDING * self.delivered_h2_kg else 0.0

    @property
    def draining_store(self) -> str | None:
        """The store that fell most, apart from the timing of its cargoes."""

        def gain_kg(name: str) -> float:
            even, logged = (
                self._in_kg(name, kg) - self._out_kg(name, kg)
                for kg in (self._even_kg, self._logged_kg)
            )
            return self._stock.change_h2_kg[name] + even - logged

        stores = [name for name in self._stock.change_h2_kg if name not in self.fleets]
        return min(stores, key=gain_kg) if stores and self.drawdown_h2_kg else None

    def factor(self, name: str, item: str) -> float:
        """What a component's logged cost or emission would have been multiplied by."""
        if not is_variable(item):
            return 1.0
        # A store's power goes by time and by injection, not by what it passes on.
        if isinstance(self._route.components[name], Store) and item != "variable_opex":
            return 1.0
        by_trips = self.fleets[name].cost_factors.get(item, 1.0) if name in self.fleets else 1.0
        return self._factors[name] * by_trips

    def _changes_behind(self, pool: Pool) -> dict[str, float]:
        """What the change of stock at each terminal took of its cargoes.

        A terminal that never fills passes them on to the next stores, whose change counts too.
        """
        stock, components = self._stock, self._route.components
        found = {each.name: stock.change_h2_kg[each.name] for each in pool.destinations}
        passing = [each for each in pool.destinations if not stock.refills(each.name)]
        for name, change_kg in stock.change_h2_kg.items() if passing else ():
            if isinstance(components[name], Store) and stock.refills(name):
                before = nearest_stores(components, name)
                for terminal in (each for each in passing if each in before):
                    found[terminal.name] += change_kg / len(before)
        return {name: kg / self._yield(name) for name, kg in found.items()}

    def _lasting(self, delivered_kg: dict[str, float]) -> dict[str, float]:
        supplies: dict[Link, _Supply] = {}
        found = {}
        for name in self._route.flow_order:
            component = self._route.components[name]
            self._back_up(name, supplies)
            fed = [supplies[supplier, name] for supplier in component.suppliers]
            in_kg, is_limit = sum(e.h2_kg for e in fed), any(e.is_limit for e in fed)
            if name in delivered_kg:
                gain_kg = min(in_kg - self._in_kg(name, self._logged_kg), self._unmet_kg[name])
                gain_kg *= abs(gain_kg) > ROUNDING * delivered_kg[name]
                found[name] = max(delivered_kg[name] + gain_kg, 0.0)
            elif customers := self._customers[name]:
                kg, is_limit = self._passed_on(component, _Supply(in_kg, is_limit))
                links = [(name, each) for each in customers]
                sent = {link: share * kg for link, share in _shares(links, self._weights)}
                for link, each in (
                    self._unloaded(name, kg) if name in self.fleets else sent
                ).items():
                    supplies[link] = _Supply(each, is_limit)
        return found

    def _unloaded(self, fleet: str, h2_kg: float) -> dict[Link, float]:
        """Where a fleet would unload this much. More or less than was used falls to those short."""
        customers, used_kg = self._customers[fleet], self.fleets[fleet].used_h2_kg
        if used_kg is None or len(customers) == 1:
            return {(fleet, customers[0]): h2_kg}
        links = {(fleet, each): used_kg[each] for each in customers}
        unmet_kg = {
            link: sum(self._unmet_kg.get(each, 0.0) for each in self._route.downstream(link[1]))
            for link in links
        }
        more_kg = h2_kg - sum(links.values())
        weights = unmet_kg if sum(unmet_kg.values()) > abs(more_kg) else links
        found = {e: max(links[e] + share * more_kg, 0.0) for e, share in _shares([*links], weights)}
        return {link: share * h2_kg for link, share in _shares([*links], found)}

    def _back_up(self, name: str, supplies: dict[Link, _Supply]) -> None:
        """Where nothing lacked, a second supplier made up for the timing of the first's cargoes."""
        links = [(supplier, name) for supplier in self._route.components[name].suppliers]
        limited = [each for each in links if supplies[each].is_limit]
        others_kg = sum(supplies[each].h2_kg for each in links if each not in limited)
        is_short = any(self._unmet_kg.get(each) for each in self._route.downstream(name))
        if not (limited and others_kg) or is_short or name in self._stock.change_h2_kg:
            return
        cycle_h = max((each.cycle_h for each in self.fleets.values()), default=0.0)
        most = min(cycle_h / self._route.period.hours, 1.0)
        gap_kg = sum(self._even_kg[each] - supplies[each].h2_kg for each in limited)
        if abs(gap_kg) <= most * others_kg:
            for link in links:
                kg = supplies[link].h2_kg * (1 if link in limited else 1 + gap_kg / others_kg)
                supplies[link], self._weights[link] = _Supply(kg), kg

    def _passed_on(self, component: AnyComponent, fed: _Supply) -> _Supply:
        """What a component could go on sending, given what it can go on receiving."""
        name, even_kg = component.name, self._out_kg(component.name, self._even_kg)
        if isinstance(component, Arrivals):
            return _Supply(component.lasting_kg(self._usage) * component.carrier.h2_kg_per_kg)
        if name in self.fleets:
            trips = self.fleets[name]
            kg = fed.h2_kg * even_kg / trips.loaded_h2_kg if trips.loaded_h2_kg else 0.0
            return fed._replace(h2_kg=min(kg, trips.most_h2_kg))
        more_kg = (fed.h2_kg - self._in_kg(name, self._logged_kg)) * self._yield(name)
        kg = self._out_kg(name, self._logged_kg) + more_kg + self._stock.change_h2_kg.get(name, 0)
        if name in self._usage.operation:
            kg = min(kg, even_kg + self._lacked_feed_kg(name))
        if name not in self._stock.change_h2_kg:
            return _Supply(max(kg, 0.0), fed.is_limit)
        if not self._stock.refills(name):
            return _Supply(max(kg, 0.0), is_limit=True)
        # What it lost is put back, unless a store before it is running down.
        timing_kg = sum(self._timing_kg(e) for e in component.suppliers if e in self.fleets)
        if fed.is_limit and kg < even_kg:
            return _Supply(max(kg, 0.0), is_limit=True)
        return _Supply(min(max(kg, even_kg - timing_kg, 0.0), even_kg + timing_kg))

    def _timing_kg(self, fleet: str) -> float:
        """The shortage of one round trip: as much as a fleet's position can move the delivery."""
        unmet_kg = sum(self._unmet_kg.get(each, 0.0) for each in self._route.downstream(fleet))
        return unmet_kg * min(self.fleets[fleet].cycle_h / self._route.period.hours, 1.0)

    def _lacked_feed_kg(self, name: str) -> float:
        """What more a plant would have made with more feed."""
        load, limit = self._usage.operation[name][:2]
        idle = (1 - load)[(limit == FEED) | (limit == MIN_LOAD)].sum()
        return float(idle * self._out_kg(name, self._logged_kg) / (load.sum() or 1.0))

    def _scale_upstream(self) -> None:
        components = self._route.components
        for name in reversed(self._route.flow_order):
            if components[name].supplies_power:
                continue
            logged_kg = self._in_kg(name, self._logged_kg)
            if name in self.by_demand_h2_kg:
                kg, own_kg = self.by_demand_h2_kg[name], self._usage.total("h2_kg", target=name)
                in_kg = logged_kg + kg - own_kg
            elif name in self.fleets:
                kg, own_kg = self._out_kg(name, self.sent_h2_kg), self.fleets[name].unloaded_h2_kg
                in_kg = kg * self.fleets[name].loaded_h2_kg / own_kg if own_kg else kg
            else:
                kg, own_kg = (self._out_kg(name, e) for e in (self.sent_h2_kg, self._logged_kg))
                more_kg = kg - own_kg - self._stock.change_h2_kg.get(name, 0.0)
                in_kg = max(logged_kg + more_kg / self._yield(name), 0.0)
            self._factors[name] = kg / own_kg if own_kg else 1.0
            for link, share in _shares(
                [(e, name) for e in components[name].suppliers], self._weights
            ):
                self.sent_h2_kg[link] = share * in_kg
        # Power goes as its users do. Batteries come first, being users too.
        sources = [each for each in components.values() if each.supplies_power]
        for source in sorted(sources, key=lambda each: not each.power):
            used = self._usage.accounts(source=source.name, kind="power")
            factors = [self.factor(each.target, "electricity") for each in used]
            weights = [each.energy_kwh for each in used]
            self._factors[source.name] = float(np.average(factors, weights=weights)) if used else 1

    def _yield(self, name: str) -> float:
        """What is left of one more kilogram that it takes in. Boil-off goes by time instead."""
        lost = self._usage.accounts(source=name, target=OUTSIDE)
        lost_kg = sum(each.h2_kg for each in lost if not each.kind.endswith("boil_off"))
        taken_kg = self._usage.total("h2_kg", target=name)
        return 1 - lost_kg / taken_kg if lost_kg < taken_kg else 1.0

    def _in_kg(self, name: str, flows_kg: dict[Link, float]) -> float:
        return sum(flows_kg[each, name] for each in self._route.components[name].suppliers)

    def _out_kg(self, name: str, flows_kg: dict[Link, float]) -> float:
        return sum(flows_kg[name, each] for each in self._customers[name])


def _shares(links: list[Link], weights: dict[Link, float]) -> list[tuple[Link, float]]:
    whole = sum(weights[each] for each in links)
    return [(each, weights[each] / whole if whole else 1 / len(links)) for each in links]
