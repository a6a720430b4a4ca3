"""Gas stores and liquid tanks."""

import math
from collections.abc import Mapping
from typing import Annotated, Any, TypeVar

import numpy as np

from h2route.components.base import AnyComponent, Feed
from h2route.components.compression import CompressionSettings
from h2route.components.costs import Usage
from h2route.components.holder import (
    FUEL,
    GAS_TEMPERATURE_K,
    RELIQUEFACTION,
    VAPOUR_FATES,
    Holder,
    HolderSettings,
)
from h2route.components.nodes import World
from h2route.components.store_node import StoreDuty, StoreNode
from h2route.components.vapour import Vapour, VapourLine
from h2route.errors import SettingError, suggest
from h2route.physics.properties import density_kg_per_m3
from h2route.physics.substances import VAPOURS
from h2route.scenarios.fields import (
    Bar,
    KwhPerKg,
    Part,
    PricePerKgPerHour,
    PricePerKw,
    Share,
    either,
    key,
    whole_number,
)
from h2route.scenarios.units import Amount
from h2route.sim.calendar import HOURS_PER_DAY

RateLimit = Annotated[Amount, either("kg/h", "1/h", like="'20 t/h' or '8 %/d'")]


class StorageSettings(CompressionSettings, HolderSettings):
    initial_fill: Share = key("initial_fill", "50 %", "Its stock when the run-in begins.")
    bays: Annotated[int, whole_number(1, 10_000)] | None = key(
        "bays", None, "How many trucks it serves at once. By default, any number."
    )
    max_injection: RateLimit | None = key(
        "max_injection", None, "How fast its stock may rise: a mass or a share per time."
    )
    max_withdrawal: RateLimit | None = key("max_withdrawal", None, "How fast its stock may fall.")
    min_pressure_bar: Bar | None = key(
        "min_pressure", None, "That of a gas store at its heel, and the most that it delivers at."
    )
    injection_kwh_per_kg: KwhPerKg | None = key(
        "injection_energy", None, "For a gas. By default, compression up to `pressure`."
    )
    injection_loss: Part = key("injection_loss", "0 %", "The share that leaks on being stored.")
    pump_kwh_per_kg: KwhPerKg = key("pump_energy", 0, "For a liquid, on all that it sends out.")
    compressor_capex_per_kw: PricePerKw = key(
        "compressor_capex", 0, "Of its gas or vapour compressor, per kW in its busiest hour."
    )
    pump_capex: PricePerKgPerHour = key(
        "pump_capex", 0, "Of its pumps, per unit of flow in their busiest hour."
    )


T = TypeVar("T", bound=StorageSettings)


class Store(Holder[T]):
    default_stage = "storage"

    def design(self) -> None:
        super().design()
        settings = self.settings
        if self.vapour_to == FUEL:
            cause = "is 'fuel', but only ships and trucks burn it. Choose 'vent' or another fate."
            raise SettingError("boil_off_to", cause)
        self.vapour_kwh_per_kg = self.injection_kwh_per_kg = 0.0
        self.heel = settings.heel or 0.0
        if not self.carrier.liquid:
            self._design_gas_store()
        elif settings.injection_kwh_per_kg:
            raise SettingError("injection_energy", "is for a gas. Use 'pump_energy' for a liquid.")
        if settings.pump_kwh_per_kg:
            self.need_liquid("pump_energy")
            self.needs_power_for = "its pumps"
        if self.vapour_to == RELIQUEFACTION and settings.reliquefaction_kwh_per_kg:
            self.needs_power_for = "reliquefaction"

    def connect(self, route: Mapping[str, AnyComponent]) -> None:
        if self.vapour_receiver is None:
            return
        if self.vapour_to not in route:
            remedy = suggest(self.vapour_to, [*VAPOUR_FATES, *route])
            raise SettingError("boil_off_to", f"'{self.vapour_to}' is not known here. {remedy}")
        self.need_liquid("boil_off_to")
        receiver = route[self.vapour_to]
        if isinstance(receiver, Store) and receiver.carrier == self.carrier:
            self._check_no_circle(route)
            return
        gas = VAPOURS.get(self.carrier)
        # A regasifier takes the vapour in with the gas that it makes.
        inlet = receiver.product if receiver.type_name == "converter" else None
        if receiver.suppliers and receiver.feed.carrier == gas:
            inlet = receiver.feed
        if inlet is None or inlet.carrier != gas or receiver.type_name in ("ships", "trucks"):
            raise SettingError(
                "boil_off_to",
                f"'{receiver.name}' cannot take the vapour of {self.carrier.name}. Name a "
                "converter, another tank of it, or a component that is fed its gas.",
            )
        self.vapour_kwh_per_kg = self.settings.compression_kwh_per_kg(
            inlet.carrier.fluid, self.pressure_bar, inlet.pressure_bar or self.pressure_bar
        )
        if self.vapour_kwh_per_kg:
            self.needs_power_for = "compressing its vapour"

    def facts(self) -> dict[str, Any]:
        return {"capacity_kg": self.capacity_kg, "heel_kg": self.heel * self.capacity_kg}

    def install(self, world: World) -> None:
        settings = self.settings
        duty = StoreDuty(
            carrier=self.carrier,
            capacity_kg=self.capacity_kg,
            heel_kg=self.heel * self.capacity_kg,
            initial_kg=settings.initial_fill * self.capacity_kg,
            boiling=self.boiling,
            flash=self.flash,
            injection_kg_per_h=self._limit_kg_per_h(settings.max_injection),
            withdrawal_kg_per_h=self._limit_kg_per_h(settings.max_withdrawal),
            injection_loss=settings.injection_loss,
            injection_kwh_per_kg=self.injection_kwh_per_kg,
            pump_kwh_per_kg=settings.pump_kwh_per_kg,
            reliquefaction_kwh_per_kg=settings.reliquefaction_kwh_per_kg,
        )
        vapour = Vapour(world, self.name, self.carrier, self.vapour_to)
        world.add(StoreNode(world, self.name, self.power, duty, vapour))

    def wire(self, world: World) -> None:
        super().wire(world)
        if self.vapour_receiver is None:
            return
        tank, receiver = world.inlets[self.name], world.inlets[self.vapour_receiver]
        assert isinstance(tank, StoreNode)
        if isinstance(receiver, StoreNode) and receiver.duty.carrier == self.carrier:
            tank.vapour_tank = receiver
        else:
            kwh_per_kg = self.vapour_kwh_per_kg
            tank.vapour_line = VapourLine(tank, tank.vapour, receiver, self.power, kwh_per_kg)
            world.nodes.append(tank.vapour_line)

    def has_other_capital(self) -> bool:
        settings = self.settings
        machinery = settings.pump_capex or settings.compressor_capex_per_kw
        return super().has_other_capital() or bool(machinery)

    def other_capital(self, usage: Usage) -> dict[str, float]:
        settings, name = self.settings, self.name
        sent_kg = usage.hourly("mass_kg", source=name, kind="product")
        compressor_kw = 0.0
        if self.injection_kwh_per_kg:
            compressor_kw = usage.hourly("energy_kwh", target=name, kind="power").max()
        elif self.vapour_kwh_per_kg:
            vapour_kg = sum(
                usage.hourly("mass_kg", source=name, target=self.vapour_to, kind=kind)
                for kind in ("boil_off", "flash")
            )
            compressor_kw = self.vapour_kwh_per_kg * np.max(vapour_kg)
        capital = {
            "pump_capital": settings.pump_capex * sent_kg.max(),
            "compressor_capital": settings.compressor_capex_per_kw * compressor_kw,
        }
        if self.vapour_to == RELIQUEFACTION:
            rate = self._busiest_day_of_vapour_kg_per_h(usage)
            capital["reliquefaction_capital"] = settings.reliquefaction_capex * rate
        return capital

    def _busiest_day_of_vapour_kg_per_h(self, usage: Usage) -> float:
        vapour_kg = self.flash * usage.hourly("mass_kg", target=self.name, kind="product")
        for kind in ("boil_off", "flash"):
            vapour_kg += usage.hourly("mass_kg", target=self.name, kind=kind)
        busiest_kg = np.convolve(vapour_kg, np.ones(HOURS_PER_DAY)).max()
        return self.boiling.lost_kg(self.capacity_kg, 1) + float(busiest_kg) / HOURS_PER_DAY

    def _design_gas_store(self) -> None:
        settings, fluid = self.settings, self.carrier.fluid
        full_bar, lowest_bar = settings.pressure_bar, settings.min_pressure_bar
        if settings.capacity.unit == "m3" and (settings.technology or "").lower() == "salt_cavern":
            raise SettingError(
                "capacity", "of a cavern is its working gas. Write it like '4000 t'."
            )
        if full_bar and lowest_bar and lowest_bar >= full_bar:
            raise SettingError("min_pressure", f"must be below its 'pressure' of {full_bar:g} bar.")
        known_bar = [each for each in (self.feed.pressure_bar, full_bar, lowest_bar) if each]
        self.product = Feed(self.carrier, min(known_bar, default=None))
        if settings.heel is None and full_bar and lowest_bar:
            self.heel = density_kg_per_m3(fluid, lowest_bar, GAS_TEMPERATURE_K)
            self.heel /= density_kg_per_m3(fluid, full_bar, GAS_TEMPERATURE_K)
        if settings.injection_kwh_per_kg is not None:
            self.injection_kwh_per_kg = settings.injection_kwh_per_kg
        elif full_bar and settings.isentropic_efficiency:
            if self.feed.pressure_bar is None:
                cause = "is missing, and no pressure is stated upstream. Add one of them."
                raise SettingError("injection_energy", cause)
            self.injection_kwh_per_kg = settings.compression_kwh_per_kg(
                fluid, self.feed.pressure_bar, full_bar
            )
        if self.injection_kwh_per_kg:
            self.needs_power_for = "injection"

    def _check_no_circle(self, route: Mapping[str, AnyComponent]) -> None:
        reached: AnyComponent | None = self
        for _ in route:
            if not isinstance(reached, Store) or reached.vapour_receiver is None:
                return
            reached = route.get(reached.vapour_to)
        raise SettingError("boil_off_to", "sends vapour round in a circle. Let one tank vent it.")

    def _limit_kg_per_h(self, limit: Amount | None) -> float:
        if limit is None:
            return math.inf
        return limit.value * (self.capacity_kg if limit.unit == "1/h" else 1)


class Storage(Store[StorageSettings]):
    type_name = "storage"
    settings_class = StorageSettings
