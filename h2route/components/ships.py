"""Ships on round trips between two terminals."""

from collections.abc import Iterator
from typing import Annotated, Any

from h2route.components.cargo import CargoDuty
from h2route.components.costs import CostLine, Usage
from h2route.components.dock import Dock
from h2route.components.fleet import Fleet, FleetSettings
from h2route.components.nodes import DUST_KG, World
from h2route.components.storage import Store
from h2route.components.terminal import Terminal
from h2route.components.vehicle import Vehicle
from h2route.errors import SettingError
from h2route.physics.substances import MARINE_FUEL
from h2route.scenarios.fields import Hours, PricePerHour, either, key
from h2route.scenarios.units import Amount
from h2route.sim.calendar import HOURS_PER_YEAR
from h2route.sim.clock import Process


class ShipSettings(FleetSettings):
    cool_down_h: Hours = key(
        "cool_down_time", "0 h", "At the berth before loading, if it arrives with no heel left."
    )
    port_fee: Annotated[Amount, either("money", "money/kg", like="'150000 EUR' or '7 EUR/t'")] = (
        key("port_fee", 0, "At each end: for each call, or on the cargo handled.")
    )
    charter_per_h: PricePerHour | None = key(
        "charter_rate",
        None,
        "The hire of one ship. The catalogue then adds no `capex` or `fixed_opex`.",
    )


class Ships(Fleet[ShipSettings]):
    type_name = "ships"
    settings_class = ShipSettings
    fuel = MARINE_FUEL

    def design(self) -> None:
        super().design()
        if self.settings.charter_per_h is not None and self.settings.capex.value:
            raise SettingError(
                "charter_rate", "and 'capex' would pay for a ship twice. Remove one."
            )

    def places_at(self, stop: Store[Any]) -> int:
        if not isinstance(stop, Terminal):
            raise SettingError(
                "from" if stop.name in self.suppliers else "type",
                f"ships need a berth, and '{stop.name}' has none. Make its type 'terminal'.",
            )
        return stop.settings.berths

    def launch(
        self, world: World, unit: int, duty: CargoDuty, loading: Dock, unloading: Dock
    ) -> Vehicle:
        return Ship(self, world, unit, duty, loading, unloading)

    def running_costs(self, usage: Usage) -> Iterator[CostLine]:
        yield from super().running_costs(usage)
        settings = self.settings
        hire = (settings.charter_per_h or 0.0) * HOURS_PER_YEAR * self.units
        yield CostLine("charter", settings.cost_share * hire)
        events = usage.events_of(self.name)
        pumping = events[events["event"].isin(["loading", "unloading"])]
        fee, unit = settings.port_fee
        charged = pumping["finished" if unit == "money" else "mass_kg"].sum()
        yield CostLine("port_fees", fee * charged / usage.period.years)


class Ship(Vehicle):
    queue_place, served_place, travel_place = "anchorage", "berth", "sea"

    def __init__(self, fleet: Ships, *vehicle: Any) -> None:
        self.fleet = fleet
        super().__init__(*vehicle)

    def round_trips(self) -> Process:
        while True:
            yield from self.call_at(self.loading)
            yield from self.travel(self.fleet.leg_h, "laden", self.unloading)
            yield from self.call_at(self.unloading)
            yield from self.travel(self.fleet.leg_h, "ballast", self.loading)

    def call_at(self, dock: Dock) -> Process:
        settings = self.fleet.settings
        yield from self.wait_for_berth(dock)
        yield self.spend(settings.port_h / 2, "manoeuvring", "berth", dock)
        self.cargo.advance(self.env.now)
        if dock.loads and self.cargo.kg < DUST_KG:
            yield self.spend(settings.cool_down_h, "cool_down", "berth", dock)
        yield from self.transfer(dock)
        yield self.spend(settings.port_h / 2, "manoeuvring", "berth", dock)
        self.leave_berth(dock)
