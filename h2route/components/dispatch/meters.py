"""What a control room reads off its site: stocks, draws, and the calls of vehicles."""

from h2route.components.dispatch.briefing import Briefing
from h2route.components.transport.dock import Dock
from h2route.physics.substances import ELECTRICITY
from h2route.planning.plants.schedule import credit_of
from h2route.planning.plants.site import SHARE, State
from h2route.sim.calendar import HOURS_PER_DAY
from h2route.sim.columns import Column, view
from h2route.sim.nodes import World

# Assumptions. A ship may be back after this share of its usual time away.
_EARLY = 0.8
# What vehicles bring is taken to go on as in so many hours before.
_LATELY_H = 30 * HOURS_PER_DAY


class Calls:
    """Those of one fleet at one store."""

    def __init__(self, dock: Dock, pumped: Column, between_h: float) -> None:
        self._dock, self._pumped, self._soonest_h = dock, pumped, _EARLY * between_h
        # When one was last at the berth, and the times that it then stood empty.
        self._last_h = 0
        self._gaps_h = [between_h]

    def read(self, hour: int) -> None:
        if self._dock.claims or (hour and self._pumped[hour - 1]):
            if hour > self._last_h + HOURS_PER_DAY / 2 and self._last_h:
                self._gaps_h = [*self._gaps_h[-4:], hour - self._last_h]
            self._last_h = hour

    def soonest_h(self, hour: int) -> float:
        """The hours until a cargo may be wanted."""
        if self._dock.claims or not self._last_h:
            return 0.0
        return max(self._last_h + min(self._soonest_h, _EARLY * min(self._gaps_h)) - hour, 0.0)

    def latest_h(self, hour: int) -> float:
        """The hours until one has probably been taken. The longer it is, the longer it may be."""
        away_h = hour - self._last_h
        return max(max(self._gaps_h) - away_h, away_h / 4)

    def is_loading(self, hour: int) -> bool:
        return hour == self._last_h


class Meters:
    def __init__(self, briefing: Briefing, world: World) -> None:
        self._briefing, self._site, ledger = briefing, briefing.site, world.ledger
        site, self._spans = briefing.site, briefing.knowledge.actual.spans
        self.sources = world.sources
        self._levels = {e.name: ledger.level(e.name, ELECTRICITY) for e in site.batteries}
        self._drawn = {
            (source, user.name): ledger.account(source, user.name, ELECTRICITY, "power")
            for user in site.power_users
            for source in user.power
        }
        self.calls: dict[str, Calls] = {}
        for name, (fleet, store, between_h) in briefing.calls.items():
            node = briefing.stores[store]
            ends = (link.inlet.node for link in node.outlet.links)
            if dock := next((e for e in ends if isinstance(e, Dock) and e.name == fleet), None):
                pumped = ledger.account(store, fleet, node.duty.carrier.name, "product")
                self.calls[name] = Calls(dock, pumped, between_h)
        self._brought = {
            name: [
                ledger.account(each.name, name, node.duty.carrier.name, "product")
                for each in node.inlet.senders
                if isinstance(each, Dock)
            ]
            for name, node in briefing.stores.items()
        }
        self._credits: list[tuple[Column, float]] = []
        if site.least_share:
            counted = {each.name for each in site.plants if each.is_electrolyzer}
            self._credits = [
                (kwh, credit_of(site, source, counts=user in counted))
                for (source, user), kwh in self._drawn.items()
            ]
        self._generated_kwh = 0.0
        self.credit_kwh = 0.0

    def read(self, hour: int) -> None:
        for each in self.calls.values():
            each.read(hour)
        if least := self._site.least_share:
            spans = self._spans[SHARE]
            if hour and spans[hour] == spans[hour - 1]:
                self.credit_kwh += sum(kwh[hour - 1] * each for kwh, each in self._credits)
                self.credit_kwh += self._generated_kwh
            else:
                self.credit_kwh = 0.0
            if not least.is_hourly:
                self._generated_kwh = sum(self.sources[e].left_kwh for e in self._site.farms)

    def stock(self, name: str, hour: int) -> float:
        """Of a store above its heel, or of a battery."""
        if name in self._levels:
            return self._levels[name][hour]
        node = self._briefing.stores[name]
        return max(node.stock_kg - node.duty.heel_kg, 0.0)

    def inflow_kg(self, store: str) -> float:
        """In the hour before."""
        return self._briefing.stores[store].inlet.kg

    def last_kwh(self, source: str, hour: int, besides: tuple[str, ...]) -> float:
        """What all other users drew from a source in the hour before."""
        others = (
            kwh
            for (each, user), kwh in self._drawn.items()
            if each == source and user not in besides
        )
        return sum(kwh[hour - 1] for kwh in others) if hour else 0.0

    def state(self, hour: int) -> State:
        plants, first = self._briefing.plants, max(hour - _LATELY_H, 0)
        return State(
            {name: self.stock(name, hour) for name in (*self._briefing.stores, *self._levels)},
            {name: each.flow_kg for name, each in plants.items() if hour and each.flow_kg},
            {name: each.warm_share() for name, each in plants.items()},
            {
                e.name: self._peak_kw(e.name, hour)
                for e in self._site.grids
                if e.name in self._spans
            },
            self.credit_kwh,
            {name: each.soonest_h(hour) for name, each in self.calls.items()},
            {
                name: sum(float(view(e)[first:hour].sum()) for e in columns) / _LATELY_H
                for name, columns in self._brought.items()
            },
        )

    def _peak_kw(self, grid: str, hour: int) -> float:
        spans = self._spans[grid]
        during = slice(int(spans.searchsorted(spans[hour])), hour)
        drawn = [view(kwh)[during] for (source, _), kwh in self._drawn.items() if source == grid]
        return float(sum(drawn).max(initial=0.0)) if drawn else 0.0  # type: ignore[union-attr]
