"""Gas stores and liquid tanks."""

import math
from collections.abc import Mapping
from itertools import takewhile
from typing import Annotated, Any, TypeVar

import numpy as np

from h2route.components.base import AnyComponent, Feed
from h2route.components.costs import Usage
from h2route.components.storage.closed_tank import Vessel
from h2route.components.storage.gas_store import (
    GasStoreSettings,
    Reservoir,
    design_reservoir,
    injection_kwh_per_kg,
)
from h2route.components.storage.holder import (
    FLARE,
    FUEL,
    RELIQUEFACTION,
    VAPOUR_FATES,
    VENT,
    Holder,
    check_pressures,
)
from h2route.components.storage.sites import Sites
from h2route.components.storage.store_node import StoreDuty, StoreNode
from h2route.components.storage.vapour import Vapour, VapourLine
from h2route.errors import SettingError, suggest
from h2route.physics.substances import VAPOURS
from h2route.scenarios.fields import (
    KwhPerKg,
    Names,
    PricePerKgPerHour,
    PricePerKw,
    cost_key,
    either,
    key,
    whole_number,
)
from h2route.scenarios.units import SHARE, Amount
from h2route.sim.calendar import HOURS_PER_DAY
from h2route.sim.nodes import World
from h2route.sim.spells import on_the_hour

RateLimit = Annotated[Amount, either("kg/h", "1/h", like="'20 t/h' or '8 %/d'")]


class StorageSettings(GasStoreSettings):
    initial_fill: Annotated[Amount, either("kg", SHARE, like="'10 %' or '20 kt'")] = key(
        "initial_fill", "50 %", "Its stock when the run-in begins: a share, or a mass."
    )
    bays: Annotated[int, whole_number(1, 10_000)] | None = key(
        "bays", None, "How many trucks it serves at once. By default, any number."
    )
    max_injection: RateLimit | None = key(
        "max_injection", None, "How fast its stock may rise: a mass or a share per time."
    )
    max_withdrawal: RateLimit | None = key("max_withdrawal", None, "How fast its stock may fall.")
    min_stock: Annotated[Amount, either("kg", SHARE, like="'2 kt' or '15 %'")] = key(
        "min_stock", 0, "A reserve above its heel: a mass, or a share of its capacity."
    )
    min_stock_for: Names = key("min_stock_for", [], "The customers that may draw on that reserve.")
    planned_reserve: Annotated[Amount, either("kg", SHARE, like="'20 t' or '30 %'")] | None = key(
        "reserve",
        None,
        "The stock above its heel that a [plan](plant-planning.md#the-reserve) keeps for what may "
        "go wrong. By default, from the failures upstream.",
    )
    pump_kwh_per_kg: KwhPerKg = key("pump_energy", 0, "For a liquid, on all that it sends out.")
    compressor_capex_per_kw: PricePerKw = cost_key(
        "compressor_capex", 0, "Of its gas or vapour compressor, per kW in its busiest hour."
    )
    pump_capex: PricePerKgPerHour = cost_key(
        "pump_capex", 0, "Of its pumps, per unit of flow in their busiest hour."
    )


T = TypeVar("T", bound=StorageSettings)


class Store(Holder[T]):
    default_stage = "storage"
    disruption_keys = ()

    def held_kg(self) -> float:
        self.reservoir: Reservoir | None = None
        if not self.settings.is_underground:
            return super().held_kg()
        self.reservoir = design_reservoir(self.settings, self.gas_feed().carrier.fluid)
        return self.reservoir.working_kg

    def design(self) -> None:
        super().design()
        settings = self.settings
        if settings.trains > 1:
            raise SettingError("trains", "are for plants. Use several stores, or 'berths'.")
        if self.vapour_to == FUEL:
            cause = "is 'fuel', but only ships and trucks burn it. Choose 'vent' or another fate."
            raise SettingError("boil_off_to", cause)
        # The fleets that load here, and what each pumps in an hour if all goes as designed.
        self.rated_loading_kg: dict[str, float] = {}
        self.vapour_kwh_per_kg = self.injection_kwh_per_kg = 0.0
        self.heel = settings.heel or 0.0
        self.send_out_kwh_per_kg = settings.pump_kwh_per_kg
        if not self.carrier.liquid:
            self._design_gas_store()
        for name in ("injection_kwh_per_kg", "outlet_bar", "purification"):
            if self.carrier.liquid and getattr(settings, name):
                key_name = type(settings).model_fields[name].alias or name
                raise SettingError(key_name, f"is for a gas, not {self.carrier.name}. Remove it.")
        fill, unit = settings.initial_fill
        if fill > (self.capacity_kg if unit == "kg" else 1):
            raise SettingError("initial_fill", "is too large: it is more than its capacity.")
        reserve, unit = settings.min_stock
        self.reserve_kg = reserve * (1 if unit == "kg" else self.capacity_kg)
        if self.reserve_kg and self.reserve_kg >= (1 - self.heel) * self.capacity_kg:
            raise SettingError("min_stock", "and the heel leave no room to work in. Lower it.")
        self.planned_reserve_kg = None
        if settings.planned_reserve:
            kept, unit = settings.planned_reserve
            self.planned_reserve_kg = kept * (1 if unit == "kg" else self.capacity_kg)
            if self.planned_reserve_kg > self.capacity_kg:
                raise SettingError("reserve", "is more than its capacity. Lower it.")
        if settings.pump_kwh_per_kg:
            self.need_liquid("pump_energy")
            self.needs_power_for = "its pumps"
        if self.vapour_to == RELIQUEFACTION and settings.reliquefaction_kwh_per_kg:
            self.needs_power_for = "reliquefaction"

    def connect(self, route: Mapping[str, AnyComponent]) -> None:
        customers = [each.name for each in route.values() if self.name in each.suppliers]
        for name in self.settings.min_stock_for:
            if name not in customers:
                cause = f"'{name}' does not draw on it. {suggest(name, customers)}"
                raise SettingError("min_stock_for", cause)
        if self.vapour_to == FLARE and self.settings.boil_off_to in route:
            # A component of that name comes first, as it did before there were flares.
            self.vapour_to = self.vapour_receiver = self.settings.boil_off_to
        super().connect(route)
        # The most that flashes off what each closed supplier brings.
        self._warm_flash = {
            name: self.inflow.flash(vessel.table.liquid_kj_per_kg[-1])
            for name in self.suppliers
            if self.inflow and (vessel := getattr(route[name], "vessel", None))
        }
        if self.vapour_receiver is None:
            return
        if self.vapour_to not in route:
            remedy = suggest(self.vapour_to, [*VAPOUR_FATES, *route])
            raise SettingError("boil_off_to", f"'{self.vapour_to}' is not known here. {remedy}")
        self.need_boiling("boil_off_to")
        receiver = route[self.vapour_to]
        if self._is_like(receiver):
            self._check_no_circle(route)
            self._check_reach(route)
            return
        inlet = self._vapour_inlet(receiver)
        if inlet is None:
            raise SettingError(
                "boil_off_to",
                f"'{receiver.name}' cannot take the vapour of {self.carrier.name}. Name a "
                "liquefier or regasifier, another tank of it, or a component that is fed its gas.",
            )
        self._check_reach(route)
        self.vapour_kwh_per_kg = self.settings.compression_kwh_per_kg(
            inlet.carrier.fluid, self.pressure_bar, inlet.pressure_bar or self.pressure_bar
        )
        if self.vapour_kwh_per_kg:
            self.needs_power_for = "compressing its vapour"

    def sizes(self) -> dict[str, Amount]:
        sizes = super().sizes()
        if self.reservoir and self.reservoir.volume_m3 is not None:
            sizes["volume"] = Amount(self.reservoir.volume_m3, "m3")
        if self.settings.max_withdrawal:
            sizes["withdrawal"] = Amount(self._limit_kg_per_h(self.settings.max_withdrawal), "kg/h")
        return sizes

    def facts(self) -> dict[str, Any]:
        facts = {"capacity_kg": self.capacity_kg, "heel_kg": self._heel_kg()}
        if reservoir := self.reservoir:
            return facts | {
                "cushion_gas_kg": reservoir.cushion_kg,
                "volume_m3": reservoir.volume_m3,
                "min_pressure_bar": reservoir.lowest_bar,
                "pressure_bar": reservoir.full_bar,
            }
        return facts | self.pressure_facts

    def holding_cases(self, vessel: Vessel) -> dict[str, tuple[Vessel, float]]:
        return super().holding_cases(vessel) | {"initial_holding_time_h": (vessel, self._stated_kg)}

    def node(self, world: World) -> StoreNode:
        node = world.inlets[self.name]
        assert isinstance(node, StoreNode)
        return node

    def take_out_of_use(self, world: World) -> None:
        if downtime := self.downtime():
            (spells,) = map(on_the_hour, downtime.by_unit())
            downtime.log(world, [spells])
            self.node(world).stop_during(spells)

    def limit_use(self, world: World) -> None:
        if self.settings.min_stock_for:
            self.node(world).reserve(self.reserve_kg, self.settings.min_stock_for)

    def install(self, world: World) -> None:
        settings = self.settings
        duty = StoreDuty(
            carrier=self.carrier,
            capacity_kg=self.capacity_kg,
            heel_kg=self._heel_kg(),
            initial_kg=self._initial_kg(),
            boiling=self.boiling,
            flash=self.flash,
            injection_kg_per_h=self._limit_kg_per_h(settings.max_injection),
            withdrawal_kg_per_h=self._limit_kg_per_h(settings.max_withdrawal),
            injection_loss=settings.injection_loss,
            injection_kwh_per_kg=self.injection_kwh_per_kg,
            withdrawal_loss=settings.purification_loss if settings.purification else 0.0,
            send_out_kwh_per_kg=self.send_out_kwh_per_kg,
            reliquefaction_kwh_per_kg=settings.reliquefaction_kwh_per_kg,
            vessel=self.vessel,
            inflow=self.inflow,
        )
        vapour = Vapour(
            world, self.name, self.carrier, is_kept=self.keeps_vapour, flares=self.flares
        )
        world.add(StoreNode(world, self.name, self.power, duty, vapour))

    def wire(self, world: World) -> None:
        super().wire(world)
        if self.vapour_receiver is None:
            return
        tank, receiver = self.node(world), world.inlets[self.vapour_receiver]
        if isinstance(receiver, StoreNode) and receiver.duty.carrier == self.carrier:
            tank.vapour_tank = receiver
        else:
            kwh_per_kg = self.vapour_kwh_per_kg
            tank.vapour_line = VapourLine(tank, tank.vapour, receiver, self.power, kwh_per_kg)
            world.nodes.append(tank.vapour_line)

    def has_other_capital(self) -> bool:
        settings = self.settings
        machinery = settings.pump_capex or settings.compressor_capex_per_kw
        return super().has_other_capital() or bool(machinery or settings.purification_capex)

    def inventory(self) -> dict[str, float]:
        cushion_kg = self.reservoir.cushion_kg if self.reservoir else 0.0
        return super().inventory() | {"cushion_gas": self.settings.cushion_gas_price * cushion_kg}

    def other_capital(self, usage: Usage) -> dict[str, float]:
        settings, name = self.settings, self.name
        sent_kg = usage.hourly("mass_kg", source=name, kind="product")
        # Machinery is not sized for the call that chance made quickest.
        busiest_kg = sent_kg.copy()
        for fleet, rated_kg in self.rated_loading_kg.items():
            loaded_kg = usage.hourly("mass_kg", source=name, target=fleet, kind="product")
            busiest_kg -= np.maximum(loaded_kg - rated_kg, 0.0)
        compressor_kw = 0.0
        if not self.carrier.liquid:
            sending_kwh = self.send_out_kwh_per_kg * sent_kg
            injecting_kwh = usage.hourly("energy_kwh", target=name, kind="power") - sending_kwh
            compressor_kw = self.send_out_kwh_per_kg * busiest_kg.max()
            compressor_kw += injecting_kwh.max() if self.injection_kwh_per_kg else 0.0
        elif self.vapour_kwh_per_kg:
            vapour_kg = sum(
                usage.hourly("mass_kg", source=name, target=self.vapour_to, kind=kind)
                for kind in ("boil_off", "flash")
            )
            compressor_kw = self.vapour_kwh_per_kg * np.max(vapour_kg)
        capital = {
            "pump_capital": settings.pump_capex * busiest_kg.max(),
            "compressor_capital": settings.compressor_capex_per_kw * compressor_kw,
            "purification_capital": settings.purification_capex * settings.purification,
        }
        if self.vapour_to == RELIQUEFACTION:
            rate = self._busiest_day_of_vapour_kg_per_h(usage)
            capital["reliquefaction_capital"] = settings.reliquefaction_capex * rate
        return capital

    def _busiest_day_of_vapour_kg_per_h(self, usage: Usage) -> float:
        flash = self.vessel.flash if self.vessel else self.flash
        vapour_kg = flash * usage.hourly("mass_kg", target=self.name, kind="product")
        for supplier, share in self._warm_flash.items():
            vapour_kg += share * usage.hourly(
                "mass_kg", source=supplier, target=self.name, kind="product"
            )
        for kind in ("boil_off", "flash"):
            vapour_kg += usage.hourly("mass_kg", target=self.name, kind=kind)
        busiest_kg = np.convolve(vapour_kg, np.ones(HOURS_PER_DAY)).max()
        return self.boiling.lost_kg(self.capacity_kg, 1) + float(busiest_kg) / HOURS_PER_DAY

    def _design_gas_store(self) -> None:
        settings, fluid = self.settings, self.carrier.fluid
        full_bar, lowest_bar = settings.pressure_bar, settings.min_pressure_bar
        if self.reservoir:
            full_bar, lowest_bar = self.reservoir.full_bar, self.reservoir.lowest_bar
        elif settings.heel is None:
            self.heel = self.gas_heel()
        check_pressures(lowest_bar, full_bar)
        fed_bar = self.feed.pressure_bar
        self.injection_kwh_per_kg = injection_kwh_per_kg(
            settings, fluid, fed_bar, lowest_bar, full_bar
        )
        own_bar = min(filter(None, (fed_bar, full_bar, lowest_bar)), default=None)
        self.product = Feed(self.carrier, settings.outlet_bar or own_bar)
        if settings.outlet_bar and own_bar:
            self.send_out_kwh_per_kg = settings.compression_kwh_per_kg(
                fluid, own_bar, settings.outlet_bar
            )
        if self.injection_kwh_per_kg or self.send_out_kwh_per_kg:
            self.needs_power_for = (
                "injection" if self.injection_kwh_per_kg else "its outlet pressure"
            )

    def _initial_kg(self) -> float:
        if start := self.context.stores_start:
            return self.capacity_kg if start == "full" else self._heel_kg()
        return self._stated_kg

    @property
    def _stated_kg(self) -> float:
        fill, unit = self.settings.initial_fill
        return fill * (1 if unit == "kg" else self.capacity_kg)

    def _heel_kg(self) -> float:
        """What no customer may draw."""
        return self.heel * self.capacity_kg + (
            0 if self.settings.min_stock_for else self.reserve_kg
        )

    def _is_like(self, other: AnyComponent) -> bool:
        return isinstance(other, Store) and other.carrier == self.carrier

    def _vapour_inlet(self, receiver: AnyComponent) -> Feed | None:
        """The gas that its vapour would join in a component that is no tank like itself."""
        gas = VAPOURS.get(self.carrier)
        if not receiver.suppliers or receiver.type_name in ("ships", "trucks"):
            return None
        if receiver.feed.carrier == gas:
            return receiver.feed
        # A regasifier takes the vapour in with the gas that it makes.
        is_fed_liquid = receiver.type_name == "converter" and receiver.feed.carrier == self.carrier
        made = receiver.product
        return made if is_fed_liquid and made and made.carrier == gas else None

    def _check_reach(self, route: Mapping[str, AnyComponent]) -> None:
        # A vapour line puts a branch at one site, so later tanks cannot reach it from another.
        earlier = takewhile(lambda each: each is not self, route.values())
        lines = [
            (each.name, each.vapour_to)
            for each in earlier
            if isinstance(each, Store) and each.vapour_receiver in route
        ]
        sites = Sites(route, lines)
        beside = sites.beside(self.name)
        if self.vapour_to in beside:
            return
        if sites.is_open(self.name, self.vapour_to):
            self.warnings.append(
                f"{self.name} sends its vapour to {self.vapour_to}, which nothing else connects it "
                "to. They are taken to stand at one site: carrying the vapour costs nothing."
            )
            return
        takers = [
            name
            for name, each in route.items()
            if name in beside - {self.name} and (self._is_like(each) or self._vapour_inlet(each))
        ]
        choices = ", ".join([VENT, FLARE, RELIQUEFACTION, *takers])
        raise SettingError(
            "boil_off_to",
            f"'{self.vapour_to}' is out of reach: ships, trucks or a pipeline lie between them, or "
            f"it is at another port. Choose from: {choices}.",
        )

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


def nearest_stores(route: Mapping[str, AnyComponent], name: str) -> list[Store[Any]]:
    """The first store on each way upstream from a component."""
    reached = list(route[name].suppliers)
    for each in reached:
        if not isinstance(component := route[each], Store):
            reached += [other for other in component.suppliers if other not in reached]
    return [store for each in reached if isinstance(store := route[each], Store)]


class Storage(Store[StorageSettings]):
    type_name = "storage"
    settings_class = StorageSettings
