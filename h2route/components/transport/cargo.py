"""What one vehicle has on board, and what becomes of it.

A vehicle is not visited every hour. It brings its cargo up to date when something happens to it,
and `CargoHours` spreads what lies between those knots over the hours.
"""

import math
from dataclasses import dataclass
from typing import Final

from h2route.components.storage.boiling import Boiling
from h2route.components.storage.closed_tank import ClosedTank, Inflow, Vessel
from h2route.components.storage.vapour import lost_kinds
from h2route.components.transport.cargo_hours import CargoHours, Total
from h2route.components.transport.consumption import Consumption
from h2route.physics.substances import Substance
from h2route.sim.columns import column
from h2route.sim.ledger import OUTSIDE
from h2route.sim.nodes import World

# A loss that goes by the content is taken as steady for this long.
_LONGEST_STEP_H: Final = 12.0
# Assumption: rather than keep more than this share of its cargo as a heel, a ship arrives warm.
MOST_AUTO_HEEL: Final = 0.1
# Assumption: a ship stops waiting for cargo once this share of what it gets boils away.
_MOST_BOILED: Final = 0.5


@dataclass(frozen=True)
class CargoDuty:
    carrier: Substance
    fuel: Substance
    capacity_kg: float
    kept_kg: float
    laden: Boiling
    ballast: Boiling
    flash: float
    consumption: Consumption
    burns_vapour: bool
    # The cargo that it burns under way for want of boil-off, at most.
    forced_kg_per_h: float
    reliquefies: bool
    reliquefaction_fuel_kwh_per_kg: float
    # Whether it has a combustion unit for the vapour that it has no use for.
    flares: bool = False
    # Set for a closed tank, and for an open one that a closed tank fills.
    vessel: Vessel | None = None
    inflow: Inflow | None = None
    # Whether `kept_kg` is an automatic heel, which a small cargo may be too small for.
    heel_may_shrink: bool = False


class Cargo:
    __slots__ = (
        "_bought_kg", "_burnt_kg", "_clock", "_fuel_per_kg", "_hours", "_kwh_per_kg", "_loaded_kg",
        "_loading_since_h", "_owed_kwh", "_vented_kg", "_world", "boiling", "duty", "kept_kg", "kg",
        "returned_kg", "since_h", "speed_share", "tank", "under_way", "unfilled_kg", "used_kwh",
        "working",
    )  # fmt: skip

    def __init__(self, world: World, duty: CargoDuty) -> None:
        self._world = world
        self._clock = world.clock
        self.duty = duty
        self._kwh_per_kg: float = duty.carrier.lhv_kwh_per_kg
        # The bought fuel that takes the place of a kg of cargo.
        self._fuel_per_kg: float = self._kwh_per_kg / duty.fuel.lhv_kwh_per_kg
        self.kg = 0.0
        self.since_h = 0.0
        self.boiling = duty.ballast
        self.under_way = False
        # Its speed on this leg over its `speed`, and whether it is pumping or manoeuvring.
        self.speed_share = 1.0
        self.working = False
        # The room that a part cargo leaves, and all the fuel that it has burnt, bought or not.
        self.unfilled_kg = self.used_kwh = 0.0
        # While set, boil-off is collected here for the shore instead of being vented.
        self.returned_kg: float | None = None
        self._vented_kg = self._burnt_kg = self._bought_kg = 0.0
        self._owed_kwh = 0.0
        # Set while the hours are logged.
        self._hours: CargoHours | None = None
        # What stays on board of this cargo, and how its loading has gone.
        self.kept_kg = duty.kept_kg
        self._loaded_kg = self._loading_since_h = 0.0
        self.tank = ClosedTank(duty.vessel, 0.0) if duty.vessel else None
        if self.tank:
            self.tank.empty()

    def advance(self, now_h: float) -> None:
        """Apply boil-off and fuel use up to now."""
        while self.since_h < now_h:
            hours = now_h - self.since_h
            if self.tank:
                hours = min(hours, self._closed_step_h(self.tank))
            elif not self.boiling.is_steady:
                hours = min(hours, _LONGEST_STEP_H)
            elif 0 < self.kg < (self.boiling.kg_per_h + self.duty.forced_kg_per_h) * hours:
                hours = min(hours, self._hours_until_dry())
            self._spend(hours)
            self.since_h = now_h if self.since_h + hours > now_h - 1e-9 else self.since_h + hours
            self.mark()

    def kg_at(self, now_h: float) -> float:
        """What is on board, less the boil-off since its last event. Asking changes nothing."""
        hours = 0.0 if self.duty.reliquefies else max(now_h - self.since_h, 0.0)
        lost_kg = self.boiling.lost_kg(self.kg, hours)
        if self.tank:
            lost_kg = max(lost_kg - self.tank.margin_kg(is_shaken=self.under_way), 0.0)
        return self.kg - lost_kg

    def load(self, gross_kg: float, kj_per_kg: float | None) -> float:
        """Take liquid on board, which has an enthalpy if it comes from a closed tank.

        Returns what flashes off.
        """
        duty, tank = self.duty, self.tank
        if tank:
            kj_per_kg = tank.cold_kj_per_kg if kj_per_kg is None else kj_per_kg
            tank.exchange(gross_kg, tank.arriving(kj_per_kg), 0.0)
            flash_kg = tank.relieve()
        else:
            flash_kg = gross_kg * self._flash(kj_per_kg)
        if duty.reliquefies:
            self._owed_kwh += flash_kg * duty.reliquefaction_fuel_kwh_per_kg
            if tank:
                tank.exchange(flash_kg, tank.cold_kj_per_kg, 0.0)
            flash_kg = 0.0
        elif duty.inflow:
            # The shore's tank cools as it empties, so less may flash than its room allowed for.
            flash_kg = max(flash_kg, self.kg + gross_kg - duty.capacity_kg)
        self.kg = max(min(self.kg + gross_kg - flash_kg, duty.capacity_kg), 0.0)
        if self.boiling is not duty.laden:
            self._loaded_kg, self._loading_since_h = 0.0, self.since_h
        self._loaded_kg += gross_kg - flash_kg
        if duty.heel_may_shrink:
            self.kept_kg = min(duty.kept_kg, MOST_AUTO_HEEL * self.kg)
        return flash_kg

    def unload(self, kg: float) -> None:
        self.kg = max(self.kg - kg, 0.0)
        if self.tank:
            self.tank.exchange(0.0, 0.0, kg)

    def gains_too_little(self) -> bool:
        """Whether its cargo boils away nearly as fast as it has been coming on board.

        Boil-off by the wetted wall grows with the cargo, so a slow supply would never fill it.
        """
        if not self.boiling.brim_kg or self.duty.reliquefies:
            return False
        hours = self.since_h - self._loading_since_h
        boiled_kg = self.boiling.boiled_kg(self.kg, hours)
        return hours > _LONGEST_STEP_H and boiled_kg > _MOST_BOILED * self._loaded_kg

    def lose(self, fleet: str) -> None:
        """All that is on board goes to the outside."""
        clock = self._clock
        self.advance(clock.now_h)
        account = self._world.ledger.account(fleet, OUTSIDE, self.duty.carrier.name, "leak")
        account[clock.hour] += self.kg
        self.kg = 0.0
        if self.tank:
            self.tank.empty()

    def room_kg(self, source: ClosedTank | None = None) -> float:
        """The gross amount that would fill it, from the shore's tank if that is closed."""
        duty = self.duty
        if self.tank:
            return self.tank.most_kg() - self.unfilled_kg - self.kg
        free_kg = duty.capacity_kg - self.unfilled_kg - self.kg
        if duty.reliquefies:
            return free_kg
        return free_kg / (1 - self._flash(source.leaving(free_kg) if source else None))

    def open_books(self, fleet: str) -> None:
        """From now on, its hourly losses, fuel and level are added to its fleet's in the ledger."""
        duty, ledger = self.duty, self._world.ledger
        carrier, vented = duty.carrier.name, lost_kinds(flares=duty.flares)[0]
        totals = (
            Total(ledger.account(fleet, OUTSIDE, carrier, vented), self._vented_kg),
            Total(ledger.account(fleet, OUTSIDE, carrier, "fuel"), self._burnt_kg),
            Total(ledger.account(OUTSIDE, fleet, duty.fuel.name, "fuel"), self._bought_kg),
        )
        level = ledger.level(fleet, carrier)
        bar = ledger.pressure(fleet) if self.tank else column(0)
        self._hours = CargoHours(self._clock.hour, duty.capacity_kg, totals, level, bar)
        self.mark()

    def mark(self) -> None:
        """Record the present state as a knot."""
        if (hours := self._hours) is not None:
            bar = self.tank.pressure_bar() if self.tank else 0.0
            hours.add(self.since_h, self.kg, bar, self._vented_kg, self._burnt_kg, self._bought_kg)

    def close_books(self) -> None:
        assert self._hours is not None
        self._hours.finish()

    def _flash(self, kj_per_kg: float | None) -> float:
        duty = self.duty
        if kj_per_kg is None or duty.inflow is None:
            return duty.flash
        return duty.flash + (1 - duty.flash) * duty.inflow.flash(kj_per_kg)

    def _closed_step_h(self, tank: ClosedTank) -> float:
        """A step ends when the valve opens, so that no loss is spread over the hours before."""
        kg_per_h = self.boiling.boiled_kg(self.kg, 1.0)
        if not kg_per_h:
            return math.inf
        hours = tank.margin_kg(is_shaken=self.under_way) / kg_per_h
        return min(hours, _LONGEST_STEP_H) if hours > 0.01 else _LONGEST_STEP_H / 4

    def _hours_until_dry(self) -> float:
        duty = self.duty
        boiled = 0.0 if duty.reliquefies else self.boiling.kg_per_h
        forced = duty.forced_kg_per_h if self.under_way else 0.0
        drain = max(boiled, forced) if duty.burns_vapour else boiled + forced
        return max(self.kg / drain, 1e-6) if drain else math.inf

    def _fuel_kw(self) -> float:
        consumption = self.duty.consumption
        if self.under_way:
            return consumption.under_way_kw(self.kg / self.duty.capacity_kg, self.speed_share)
        return consumption.port_kw if self.working else consumption.idle_kw

    def _spend(self, hours: float) -> None:
        duty = self.duty
        needed_kwh = self._fuel_kw() * hours
        tank, boiled_kg = self.tank, self.boiling.boiled_kg(self.kg, hours)
        if tank:
            tank.warm(boiled_kg, is_shaken=self.under_way)
            boiled_kg = tank.relieve()
        if not duty.reliquefies:
            boiled_kg = min(boiled_kg, self.kg)
        else:
            if tank:
                tank.exchange(boiled_kg, tank.cold_kj_per_kg, 0.0)
            needed_kwh += self._owed_kwh + boiled_kg * duty.reliquefaction_fuel_kwh_per_kg
            boiled_kg = self._owed_kwh = 0.0
        self.kg -= boiled_kg
        if needed_kwh:
            self.used_kwh += needed_kwh
            needed_kg = needed_kwh / self._kwh_per_kg
            burnt_kg = min(boiled_kg, needed_kg) if duty.burns_vapour else 0.0
            boiled_kg -= burnt_kg
            needed_kg -= burnt_kg
            # Cargo is only forced to boil at sea, so that a ship at the berth can fill up.
            if duty.forced_kg_per_h and self.under_way:
                forced_kg = min(self.kg, needed_kg)
                self.unload(forced_kg)
                burnt_kg += forced_kg
                needed_kg -= forced_kg
            self._burnt_kg += burnt_kg
            self._bought_kg += needed_kg * self._fuel_per_kg
        if self.returned_kg is None:
            self._vented_kg += boiled_kg
        else:
            self.returned_kg += boiled_kg
