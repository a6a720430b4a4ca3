"""What fleets of ships and of trucks share."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Annotated, Any, ClassVar, TypeVar

import numpy as np

from h2route.components.base import AnyComponent, Capex, Feed, FixedOpex
from h2route.components.costs import CostLine, Usage
from h2route.components.downtime import Downtime
from h2route.components.sea_routes import Voyage
from h2route.components.storage.bays import Bays
from h2route.components.storage.closed_tank import Vessel
from h2route.components.storage.holder import FUEL, RELIQUEFACTION, BoilOff, Holder, HolderSettings
from h2route.components.storage.quay import Quay
from h2route.components.storage.store import Store
from h2route.components.storage.terminal import Terminal
from h2route.components.transport.cargo import MOST_AUTO_HEEL, CargoDuty
from h2route.components.transport.consumption import Consumption
from h2route.components.transport.dock import Dock, LoadingDock, UnloadingDock
from h2route.components.transport.vehicle import Assignment
from h2route.errors import SettingError
from h2route.physics.substances import OIL_KG_PER_M3, Substance
from h2route.scenarios.disruptions import Disruption
from h2route.scenarios.fields import (
    REQUIRED,
    Efficiency,
    Hours,
    Kilometres,
    cost_key,
    either,
    key,
    measured,
    one_of,
    whole_number,
)
from h2route.scenarios.units import SHARE, Amount
from h2route.sim.nodes import World
from h2route.sim.spells import Spell, without_overlap

# An automatic heel lasts the way back and this long again (S&P Global Platts, for LNG).
HEEL_MARGIN_H = 36.0
SHORTEST_LEG_H = 0.01
NOT_AT_WORK = ("off_duty", "outage", "maintenance")
MOVING = ("laden", "ballast", "manoeuvring", "cool_down")

FuelUse = Annotated[Amount, either("kWh/km", "kg/km", "m3/km", like="'1500 MJ/km' or '0.3 L/km'")]
FuelPrice = Annotated[
    Amount, either("money/kWh", "money/kg", "money/m3", like="'700 EUR/t' or '1.5 EUR/L'")
]
Spread = Annotated[float, measured(SHARE, "'5 %'", most=2)]


class FleetSettings(HolderSettings):
    capex: Capex = cost_key(
        "capex", 0, "Overnight capital of one vehicle: a total, or per unit of its capacity."
    )
    fixed_opex: FixedOpex = cost_key(
        "fixed_opex", 0, "A yearly share of capex, or a yearly sum for one vehicle."
    )
    count: Annotated[int, whole_number(0, 10_000)] = key("count", REQUIRED, "How many vehicles.")
    distance_km: Kilometres | None = key("distance", REQUIRED, "One way.")
    speed_km_per_h: Annotated[float, measured("km/h", "'30 km/h' or '16 kn'", above_zero=True)] = (
        key("speed", REQUIRED, "Like `30 km/h` or `16 kn`, laden and empty.")
    )
    loading_h: Hours = key("loading_time", "0 h", "To pump a full load in.")
    unloading_h: Hours = key("unloading_time", "0 h", "To pump a full load out.")
    port_h: Hours = key(
        "port_time", "0 h", "Manoeuvring at each call, holding the berth: half before, half after."
    )
    ballast_boil_off_per_d: BoilOff | None = key(
        "ballast_boil_off", None, "From unloading until loading. By default, as laden."
    )
    fuel_use: FuelUse = key("fuel_use", 0, "Fuel per distance, as energy or as oil.")
    fuel_price: FuelPrice = cost_key("fuel_price", 0, "The price of bought fuel.")
    fuel_shortfall: Annotated[str, one_of("bought", "cargo")] = key(
        "fuel_shortfall", "bought", "Fuel that boil-off does not cover is `bought` or from `cargo`."
    )
    generator_efficiency: Efficiency = key(
        "generator_efficiency", "100 %", "From fuel to the electricity of a reliquefier on board."
    )
    voyage_spread: Spread = key(
        "voyage_spread", "0 %", "The standard deviation of a leg's time, as a share of its mean."
    )
    voyage_distribution: Annotated[str, one_of("gamma", "exponential")] = key(
        "voyage_distribution",
        "gamma",
        "`gamma` scatters a leg's time both ways. `exponential` adds a delay to a least time.",
    )
    port_spread: Spread = key(
        "port_spread", "0 %", "The same for a call: for `port_time` and its own pumping."
    )


F = TypeVar("F", bound=FleetSettings)


class Fleet(Holder[F]):
    default_stage = "transport"
    disruption_keys = ("canal", "distance", "cargo_lost")
    fuel: ClassVar[Substance]

    @property
    def units(self) -> int:
        return self.settings.count

    @property
    def failing_units(self) -> int:
        return self.settings.count

    @property
    def round_trip_h(self) -> float:
        """Without waiting."""
        rates = (self.loading_kg_per_h, self.unloading_kg_per_h)
        return 2 * (self.leg_h + self.settings.port_h) + sum(self.load_kg / each for each in rates)

    @property
    def most_kg_per_h(self) -> float:
        """What the whole fleet loads in the long run if it never waits."""
        return self.units * self.load_kg / self.round_trip_h * self.downtime().availability

    def design(self) -> None:
        super().design()
        settings = self.settings
        if not self.capacity_kg:
            raise SettingError("capacity", "must be above zero. For no fleet, set 'count' to 0.")
        if settings.trains > 1:
            raise SettingError("trains", "are for plants. Each vehicle fails on its own anyway.")
        if settings.voyage_distribution == "exponential" and settings.voyage_spread > 1:
            cause = "is above 100 %, which an exponential delay cannot reach. Lower it."
            raise SettingError("voyage_spread", cause)
        if settings.voyage_distribution == "exponential" and not settings.voyage_spread:
            self.warnings.append(
                f"{self.name}.voyage_distribution has no effect without a 'voyage_spread'."
            )
        if not self.carrier.liquid:
            self._check_filling()
        ballast_per_d = settings.ballast_boil_off_per_d
        # A heel is sprayed over the walls to keep them cold, so it boils as if it wetted them all.
        rated = self.rated_boiling()
        self._ballast = rated if ballast_per_d is None else self.boiling_at(ballast_per_d)
        self._burns_vapour = self.vapour_to == FUEL or self.vapour_receiver is not None
        self.consumption = self.design_consumption()
        self._forced_kg_per_h = self._cargo_burnt_kg_per_h(load=1.0)

    def design_consumption(self) -> Consumption:
        use, unit = self.settings.fuel_use
        kwh_per_km = use * self.kwh_per(unit.removesuffix("/km"))
        return Consumption(kwh_per_km * self.settings.speed_km_per_h)

    def usual_way(self) -> Voyage:
        assert self.settings.distance_km is not None
        return Voyage(self.settings.distance_km, ())

    def detour(self, disruptions: list[Disruption]) -> Voyage:
        return Voyage(max(each.distance_km or 0.0 for each in disruptions), ())

    def way_at(self, hour: float) -> Voyage:
        """The way of a leg that begins at this hour."""
        period = self.context.period
        active = [e for e in self.detours if e.hours(period)[0] <= hour < e.hours(period)[1]]
        return self.detour(active) if active else self.way

    def check_disruption(self, disruption: Disruption) -> None:
        super().check_disruption(disruption)
        if disruption.canal and self.type_name != "ships":
            raise SettingError("canal", "is for ships. Give the longer way as 'distance'.")
        if (disruption.distance_km or math.inf) < self.way.distance_km:
            cause = f"is below the usual {self.way.distance_km:,.0f} km. State the whole detour."
            raise SettingError("distance", cause)

    def connect(self, route: Mapping[str, AnyComponent]) -> None:
        customers = [each for each in route.values() if self.name in each.suppliers]
        if len(self.suppliers) != 1:
            raise SettingError("from", "must name one origin. Use one fleet for each.")
        if len(customers) != 1:
            raise SettingError("type", "a fleet has one destination. Use one fleet for each.")
        super().connect(route)
        self.origins = [self.stop_at(route[self.suppliers[0]], "load at")]
        self.destinations = [self.stop_at(customers[0], "unload into")]
        self.run_between(self.origins[0], self.destinations[0])

    @property
    def stops(self) -> list[Store[Any]]:
        return [*self.origins, *self.destinations]

    @property
    def lines(self) -> Sequence["Fleet[Any]"]:
        """Its vehicles as fleets of one class between two stops. Only these have an `origin`."""
        return [self]

    def run_between(self, origin: Store[Any], destination: Store[Any]) -> None:
        self.origin, self.destination = origin, destination
        self.way = self.usual_way()
        self.detours = [each for each in self.context.disruptions if not each.is_stop]
        self.leg_h = self.way.distance_km / self.settings.speed_km_per_h
        if self.leg_h < SHORTEST_LEG_H:
            raise SettingError("distance", "takes under a minute. Check it and the speed.")
        self.kept_kg = self._kept_kg()
        if self.kept_kg >= self.capacity_kg:
            cause = "is 'cargo', but the way back would burn a whole load. Choose 'bought'."
            raise SettingError("fuel_shortfall", cause)
        self.load_kg = load_kg = self.capacity_kg - self.kept_kg
        gross_kg = load_kg if self.vapour_to == RELIQUEFACTION else load_kg / (1 - self.flash)
        self._loading = _pump_rates(self.origin, gross_kg, self.settings.loading_h)
        self._unloading = _pump_rates(self.destination, load_kg, self.settings.unloading_h)
        self.loading_kg_per_h = min(*self._loading, self._berth_kg_per_h(origin))
        self.unloading_kg_per_h = min(*self._unloading, self._berth_kg_per_h(destination))
        self.pumps_kg_per_h = self._loading[0], self._unloading[0]
        at_once = min(self.places_at(self.origin) or self.units, self.units) or 1
        self.origin.rated_loading_kg[self.name] = at_once * self.loading_kg_per_h
        self._check_stops()

    def _berth_kg_per_h(self, stop: Store[Any]) -> float:
        """What the quickest berth that it can use there pumps."""
        if not isinstance(stop, Terminal) or self.type_name != "ships":
            return math.inf
        return max(stop.berth_rates_kg_per_h(self.name, self.capacity_kg), default=math.inf)

    def _check_stops(self) -> None:
        load_kg = self.load_kg
        receiver = self.vapour_receiver
        if receiver not in (None, *(names := [each.name for each in self.stops])):
            raise SettingError(
                "boil_off_to",
                f"'{receiver}' is out of reach. Choose from: vent, flare, fuel, reliquefaction, "
                f"{', '.join(names)}.",
            )
        for stop, kg_per_h in (
            (self.origin, self.loading_kg_per_h),
            (self.destination, self.unloading_kg_per_h),
        ):
            hourly_kg = min(self.places_at(stop) or 0, self.units) * kg_per_h
            if load_kg < kg_per_h < math.inf and (1 - stop.heel) * stop.capacity_kg < hourly_kg:
                self.warnings.append(
                    f"{stop.name} holds less than {self.name} can pump in an hour. Flows are "
                    "settled hourly, so fewer may be served there than could be. Enlarge it."
                )
            if receiver == stop.name and not stop.keeps_vapour:
                self.warnings.append(
                    f"{self.name} returns its vapour to {stop.name}, which {stop.vapour_to}s it. "
                    f"Set {stop.name}.boil_off_to to keep it."
                )

    def facts(self) -> dict[str, Any]:
        return {
            "count": self.units,
            "capacity_kg": self.capacity_kg,
            "heel_kg": self.kept_kg,
            "distance_km": self.way.distance_km,
            **self.pressure_facts,
        }

    def holding_cases(self, vessel: Vessel) -> dict[str, tuple[Vessel, float]]:
        cases = super().holding_cases(vessel)
        if vessel.is_stratified:
            cases["moving_holding_time_h"] = replace(vessel, is_stratified=False), self.capacity_kg
        return cases

    def cargo_duty(self) -> CargoDuty:
        settings = self.settings
        return CargoDuty(
            carrier=self.carrier,
            fuel=self.fuel,
            capacity_kg=self.capacity_kg,
            kept_kg=self.kept_kg,
            laden=self.boiling,
            ballast=self._ballast,
            flash=self.flash,
            consumption=self.consumption,
            burns_vapour=self._burns_vapour,
            forced_kg_per_h=self._forced_kg_per_h,
            reliquefies=self.vapour_to == RELIQUEFACTION,
            reliquefaction_fuel_kwh_per_kg=(
                settings.reliquefaction_kwh_per_kg / settings.generator_efficiency
            ),
            flares=self.flares,
            vessel=self.vessel,
            inflow=self.inflow,
            heel_may_shrink=bool(
                self.boiling.brim_kg and settings.heel is None and not self._forced_kg_per_h
            ),
        )

    def install(self, world: World) -> None:
        """Called after every store is installed."""
        loading, unloading = self.dock(world, loads=True), self.dock(world, loads=False)
        world.inlets[self.name], world.outlets[self.name] = loading, unloading
        world.ledger.level(self.name, self.carrier.name)
        downtime = self.downtime()
        self.launch(self.assignments(loading, unloading, downtime, downtime.scripted()))

    def assignments(
        self,
        loading: Dock,
        unloading: Dock,
        downtime: Downtime,
        scripted: list[list[tuple[Spell, Disruption]]],
        before: int = 0,
    ) -> list[Assignment]:
        """One for each list of scripted stops. So many units of the fleet come `before` them."""
        settings, duty, spread = self.settings, self.cargo_duty(), self.context.outages
        return [
            Assignment(
                loading.world,
                before + unit,
                duty,
                loading,
                unloading,
                without_overlap([*(spell for spell, _ in stops), *downtime.failures(unit)]),
                downtime.overhauls(unit, in_turn=False),
                [spell.start_h for spell, each in stops if each.cargo_lost],
                settings.voyage_spread * spread,
                settings.port_spread * spread,
                self.leg_h,
                self._leg_h_at if self.detours else None,
                self.pumps_kg_per_h,
                settings.voyage_distribution == "exponential",
            )
            for unit, stops in enumerate(scripted, 1)
        ]

    def take_out_of_use(self, world: World) -> None:
        """Each vehicle keeps and logs its own downtime."""

    def launch(self, assignments: list[Assignment]) -> None:
        """Start the vehicles' processes."""
        raise NotImplementedError

    def places_at(self, stop: Store[Any]) -> int | None:
        """How many of these vehicles the stop serves at once, if there is a limit."""
        raise NotImplementedError

    def working_hours(self, usage: Usage) -> float:
        """The hours that its vehicles moved or pumped. Pumping that a tank held up is waiting."""
        events = usage.events_of(self.name)
        hours, kg = (events[column].to_numpy() for column in ("hours", "mass_kg"))
        working_h = hours[usage.doing(self.name, *MOVING)].sum()
        rates = {"loading": self.loading_kg_per_h, "unloading": self.unloading_kg_per_h}
        for event, kg_per_h in rates.items():
            pumping = usage.doing(self.name, event)
            working_h += min(hours[pumping].sum(), kg[pumping].sum() / kg_per_h)
        return float(working_h)

    def cost_drivers(self, usage: Usage) -> dict[str, np.ndarray]:
        """By cost item, what each of its events is charged for."""
        consumption = self.consumption
        kw = np.select(
            [usage.doing(self.name, event) for event in ("laden", "ballast")],
            [consumption.under_way_kw(1.0), consumption.under_way_kw(0.0)],
            consumption.idle_kw,
        )
        return {"fuel": kw * usage.events_of(self.name)["hours"].to_numpy()}

    def other_capital(self, usage: Usage) -> dict[str, float]:
        if self.vapour_to != RELIQUEFACTION:
            return {}
        rate = self.boiling.lost_kg(self.capacity_kg, 1)
        return {"reliquefaction_capital": self.settings.reliquefaction_capex * rate * self.units}

    def running_costs(self, usage: Usage) -> Iterator[CostLine]:
        price, unit = self.settings.fuel_price
        bought_kwh = usage.per_year("energy_kwh", target=self.name, stream=self.fuel.name)
        yield CostLine("fuel", bought_kwh * price / self.kwh_per(unit.removeprefix("money/")))

    def kwh_per(self, unit: str) -> float:
        """The heating value of one unit of its fuel."""
        per_kg = self.fuel.lhv_kwh_per_kg
        return {"kWh": 1.0, "kg": per_kg, "m3": per_kg * OIL_KG_PER_M3}[unit]

    def stop_at(self, component: AnyComponent, verb: str) -> Store[Any]:
        if not isinstance(component, Store):
            raise SettingError(
                "from" if verb == "load at" else "type",
                f"{self.type_name} cannot {verb} '{component.name}', which holds no stock. "
                "Put a storage or a terminal between them.",
            )
        self.places_at(component)
        return component

    def _leg_h_at(self, hour: float) -> float:
        return self.way_at(hour).distance_km / self.settings.speed_km_per_h

    def _check_filling(self) -> None:
        settings, fed_bar = self.settings, self.feed.pressure_bar
        if fed_bar and settings.pressure_bar and fed_bar < settings.pressure_bar:
            raise SettingError(
                "from",
                f"brings gas at {fed_bar:g} bar, but they are filled to {settings.pressure_bar:g}. "
                f"Give {self.suppliers[0]} 'outlet_pressure: {settings.pressure_bar:g} bar'.",
            )
        known_bar = filter(None, (fed_bar, settings.pressure_bar, settings.min_pressure_bar))
        self.product = Feed(self.carrier, min(known_bar, default=None))

    def dock(self, world: World, *, loads: bool) -> Dock:
        kind: type[Dock] = LoadingDock if loads else UnloadingDock
        stop, rates = (self.origin, self._loading) if loads else (self.destination, self._unloading)
        store = stop.node(world)
        if self.type_name not in store.quays:
            # A terminal has made its ships' quay itself.
            store.quays[self.type_name] = quay = Quay(world.clock, None, [])
            quay.bays = Bays(world.clock, bays) if (bays := self.places_at(stop)) else None
        quay, returns_vapour = store.quays[self.type_name], self.vapour_receiver == stop.name
        dock = kind(
            world, self.name, store, quay, *rates, returns_vapour=returns_vapour, flares=self.flares
        )
        world.nodes.append(dock)
        return dock

    def _cargo_burnt_kg_per_h(self, load: float) -> float:
        """Under way, if nothing boiled off by itself."""
        if self.settings.fuel_shortfall != "cargo":
            return 0.0
        return self.consumption.under_way_kw(load) / self.carrier.lhv_kwh_per_kg

    def _kept_kg(self) -> float:
        """What stays on board after unloading: the heel, and any fuel for the way back."""
        settings = self.settings
        away_h = self.leg_h + settings.port_h + HEEL_MARGIN_H
        if settings.heel is None:
            needed_kg = self._ballast.lost_kg(self.capacity_kg, away_h)
            if self.vapour_to == RELIQUEFACTION:
                needed_kg = self._ballast.lost_kg(self.capacity_kg, HEEL_MARGIN_H)
            heel_kg = min(needed_kg, MOST_AUTO_HEEL * self.capacity_kg)
            heel_kg += self.gas_heel() * self.capacity_kg
        else:
            heel_kg = settings.heel * self.capacity_kg
        fuel_kg = self._cargo_burnt_kg_per_h(load=heel_kg / self.capacity_kg) * self.leg_h
        if self._burns_vapour:
            fuel_kg = max(fuel_kg - self._ballast.lost_kg(heel_kg, self.leg_h), 0.0)
        return heel_kg + fuel_kg


def _pump_rates(stop: Store[Any], load_kg: float, hours: float) -> tuple[float, float]:
    """The vehicle's own rate and the terminal's, in kg/h. The lower one governs."""
    shore_kg_per_h = stop.settings.loading_kg_per_h if isinstance(stop, Terminal) else None
    return load_kg / hours if hours else math.inf, shore_kg_per_h or math.inf
