"""Plants that turn one carrier into another."""

from collections.abc import Iterator
from typing import Annotated, Any

from h2route.components.base import FedSettings, Feed
from h2route.components.compression import CompressionSettings
from h2route.components.conversion.feed_split import YieldSettings, split_feed
from h2route.components.costs import CostLine, Usage
from h2route.components.heat import ELECTRIC, FEED
from h2route.components.plant import RestartingPlant, RestartSettings, check_rising, curve_loads
from h2route.errors import InputError, SettingError
from h2route.physics import least_work
from h2route.physics.cryogenics import liquefaction_pressure_factor, liquid_density_kg_per_m3
from h2route.physics.properties import ATMOSPHERE_BAR
from h2route.physics.reactions import REACTIONS
from h2route.physics.substances import (
    CO2,
    GH2,
    HEAT,
    LEAN_OIL,
    LH2,
    NITROGEN,
    VAPOURS,
    WATER,
    WATER_KG_PER_M3,
)
from h2route.scenarios.fields import (
    REQUIRED,
    Bar,
    EnergyCurve,
    Hours,
    KgPerHour,
    LoadCurve,
    Part,
    PricePerKw,
    Share,
    Text,
    choose,
    cost_key,
    key,
    measured,
    one_of,
)
from h2route.scenarios.units import Amount
from h2route.sim.plant_node import Duty, PowerCurve, SideStream

# Where no pressure is stated upstream, a liquefier's least work is that from an electrolyzer.
_USUAL_FEED_BAR = 30.0

PricePerKg = Annotated[float, measured("money/kg", "'100 EUR/t'", signed=True)]


class ConverterSettings(YieldSettings, CompressionSettings, RestartSettings, FedSettings):
    technology: Text = key("technology", REQUIRED, "The catalogue entry: it says what is made.")
    reaction: Annotated[str, one_of(*REACTIONS)] | None = key(
        "reaction", None, "For a technology of your own: the built-in one whose chemistry it has."
    )
    capacity_kg_per_h: KgPerHour = key("capacity", REQUIRED, "The most product that it makes.")
    specific_energy: EnergyCurve | None = key(
        "specific_energy", None, "Electricity per kg of product: a value, or a curve by load."
    )
    rated_feed_bar: Bar | None = key(
        "rated_feed_pressure", None, "The feed pressure for which `specific_energy` is stated."
    )
    outlet_bar: Bar | None = key("outlet_pressure", None, "The pressure of a gas that it makes.")
    rated_outlet_bar: Bar | None = key(
        "rated_outlet_pressure", None, "The outlet pressure that `specific_energy` covers."
    )
    compressor_capex_per_kw: PricePerKw = cost_key(
        "compressor_capex", 0, "Of compressors that make up for those two pressures."
    )
    ride_through_h: Hours = key(
        "ride_through",
        "12 h",
        "If it is slow to restart or to ramp, it spreads its buffer's stock over this long.",
    )
    ease_off_h: Hours = key("ease_off", "0 h", "It spreads the room in its tank over this long.")
    turn_down_to: Share = key(
        "turn_down_to",
        "0 %",
        "The lowest load to which `ride_through` and `ease_off` turn it down.",
    )
    co2_price: PricePerKg = cost_key(
        "co2_price", 0, "Of the CO2 that it takes in, or that it releases."
    )
    nitrogen_price: PricePerKg = cost_key(
        "nitrogen_price", 0, "If nitrogen is bought, not separated."
    )
    water_price_per_m3: Annotated[float, measured("money/m3", "'2 EUR/m3'")] = cost_key(
        "water_price", 0, "Of the water that reacts."
    )
    oil_price: PricePerKg = cost_key("oil_price", 0, "Of the oil of an LOHC.")
    oil_loss: Part = cost_key("oil_loss", "0 %", "The share of the oil that each cycle spoils.")


class Converter(RestartingPlant[ConverterSettings]):
    type_name = "converter"
    settings_class = ConverterSettings
    default_stage = "conversion"

    def design(self) -> None:
        settings = self.settings
        self._choose_reaction()
        makes = self.reaction.product
        self.product = Feed(makes, None if makes.liquid else self._outlet_bar())
        if makes == GH2 or VAPOURS.get(self.feed.carrier) == makes:
            self.stage = settings.stage or "reconversion"
        elif makes == self.feed.carrier:
            self.stage = settings.stage or "distribution"

        own = settings.specific_energy or LoadCurve((1.0,), (0.0,))
        self._check_least_work(min(own.values))
        self.heat_kwh_per_kg = self._heat_kwh_per_kg(min(own.values))
        self.split = split_feed(settings, self.reaction, self.heat_kwh_per_kg)
        self._boost_kwh_per_kg = self._compression_kwh_per_kg()
        loads = curve_loads(own, settings.min_load)
        kwh_per_kg = own.at(loads) * self._liquefier_factor() + self._boost_kwh_per_kg
        kwh_per_kg += settings.heating_power_kwh(self.heat_kwh_per_kg)
        self.rated_kwh_per_kg = float(kwh_per_kg[-1])
        if kwh_per_kg.any():
            check_rising(loads * kwh_per_kg)
            self.needs_power_for = "conversion"
        capacity = settings.capacity_kg_per_h
        kg_per_h = loads * (capacity or 1.0)
        restart_h = settings.start_up_h + settings.min_down_h
        is_slow = (restart_h and settings.min_load) or settings.ramp_per_h
        duty = Duty(
            capacity,
            PowerCurve(kg_per_h, kg_per_h * kwh_per_kg),
            min_kg_per_h=settings.min_load * capacity,
            ride_through_h=settings.ride_through_h if is_slow else 0.0,
            ease_off_h=settings.ease_off_h,
            turn_down_kg_per_h=settings.turn_down_to * capacity,
            gain=1 / sum(self.split),
            side_streams=tuple(each for each in self._side_streams() if each.per_kg),
        )
        # No feed flows while it starts up, so a furnace then burns bought fuel.
        heat_kwh = 0.0 if settings.heat_from == ELECTRIC else self.heat_kwh_per_kg
        self.duty = self.with_rules(duty, [SideStream(HEAT, "heat", heat_kwh)])

    def sizes(self) -> dict[str, Amount]:
        capacity = self.settings.capacity_kg_per_h
        sizes = {
            "capacity": Amount(capacity, "kg/h"),
            "heating_value": Amount(capacity * self.reaction.product.lhv_kwh_per_kg, "kW"),
            "feed": Amount(capacity / self.duty.gain, "kg/h"),
        }
        return self.with_train_sizes(sizes)

    def facts(self) -> dict[str, Any]:
        return {
            "capacity_kg_per_h": self.settings.capacity_kg_per_h,
            "specific_energy_kwh_per_kg": self.rated_kwh_per_kg,
            "heat_kwh_per_kg": self.heat_kwh_per_kg,
            "hydrogen_yield": self.duty.gain / self.reaction.best_yield,
        }

    def has_other_capital(self) -> bool:
        return bool(self.settings.compressor_capex_per_kw and self._boost_kwh_per_kg)

    def other_capital(self, usage: Usage) -> dict[str, float]:
        compressor_kw = self._boost_kwh_per_kg * self.settings.capacity_kg_per_h
        return {"compressor_capital": self.settings.compressor_capex_per_kw * compressor_kw}

    def running_costs(self, usage: Usage) -> Iterator[CostLine]:
        settings = self.settings
        yield from settings.heat_costs(self.name, usage)
        for item, stream, price in (
            ("co2", CO2, settings.co2_price),
            ("nitrogen", NITROGEN, settings.nitrogen_price),
            ("water", WATER, settings.water_price_per_m3 / WATER_KG_PER_M3),
            ("oil_make_up", LEAN_OIL, settings.oil_price * settings.oil_loss),
        ):
            taken_kg = usage.per_year("mass_kg", target=self.name, stream=stream.name)
            yield CostLine(item, price * taken_kg)
        if reacted_kg := usage.per_year("mass_kg", source=self.name, stream=CO2.name):
            # Feed that is burnt gives as much CO2 as feed that reacts.
            released_kg = reacted_kg * (1 + self.split.burnt_kg / self.split.reacted_kg)
            yield CostLine("co2", settings.co2_price * released_kg)

    def _choose_reaction(self) -> None:
        settings = self.settings
        try:
            name = settings.reaction or choose(settings.technology, list(REACTIONS))
        except InputError as error:
            raise SettingError("technology", str(error)) from None
        self.reaction = REACTIONS[name]
        if self.feed.carrier != self.reaction.feed:
            raise SettingError(
                "from",
                f"brings {self.feed.carrier.name}, but {settings.technology} takes "
                f"{self.reaction.feed.name}. Feed it from another component, or choose another "
                "technology.",
            )
        if self.reaction.product.liquid and settings.outlet_bar:
            raise SettingError(
                "outlet_pressure", "is for a gas, and this makes a liquid. Remove it."
            )

    def _outlet_bar(self) -> float | None:
        return self.settings.outlet_bar or self.settings.rated_outlet_bar or self.feed.pressure_bar

    def _is_liquefier(self) -> bool:
        return VAPOURS.get(self.reaction.product) == self.reaction.feed

    def _check_least_work(self, kwh_per_kg: float) -> None:
        settings, reaction = self.settings, self.reaction
        if settings.specific_energy is None:
            return
        feed_bar = settings.rated_feed_bar or self.feed.pressure_bar
        outlet_bar = min(filter(None, (settings.outlet_bar, settings.rated_outlet_bar)), default=0)
        least, task = 0.0, f"deliver at {outlet_bar:g} bar"
        if self._is_liquefier():
            feed_bar = feed_bar or _USUAL_FEED_BAR
            least = least_work.least_liquefaction_kwh_per_kg(reaction.product.fluid, feed_bar)
            task = f"liquefy {reaction.feed.name} from {feed_bar:g} bar"
        elif reaction.feed.liquid and outlet_bar:
            density = reaction.feed.ambient_kg_per_m3 or liquid_density_kg_per_m3(
                reaction.feed.fluid, ATMOSPHERE_BAR
            )
            least = least_work.least_pumping_kwh_per_kg(density, outlet_bar) / reaction.best_yield
        elif feed_bar and outlet_bar:
            fluid = reaction.product.fluid
            least = least_work.least_compression_kwh_per_kg(fluid, feed_bar, outlet_bar)
        if kwh_per_kg < least:
            raise SettingError(
                "specific_energy",
                f"is below the thermodynamic minimum of {least:.3g} kWh/kg to {task}. Raise it.",
            )

    def _heat_kwh_per_kg(self, electricity_kwh_per_kg: float) -> float:
        stated, least = self.settings.heat_kwh_per_kg, self.reaction.heat_kwh_per_kg
        if stated is None:
            return least
        if stated + electricity_kwh_per_kg < least:
            raise SettingError(
                "heat",
                f"and 'specific_energy' together are below the thermodynamic minimum of "
                f"{least:.3g} kWh/kg, which the reaction takes up. Raise one of them.",
            )
        return stated

    def _liquefier_factor(self) -> float:
        rated_bar, feed_bar = self.settings.rated_feed_bar, self.feed.pressure_bar
        if self.reaction.product == LH2 and rated_bar and feed_bar:
            return liquefaction_pressure_factor(feed_bar, rated_bar)
        return 1.0

    def _compression_kwh_per_kg(self) -> float:
        """For a feed below its rated pressure, and a product above its."""
        settings, reaction = self.settings, self.reaction
        compress, kwh_per_kg = settings.compression_kwh_per_kg, 0.0
        if self.feed.pressure_bar and settings.rated_feed_bar and reaction.product != LH2:
            per_kg_fed = compress(
                reaction.feed.fluid, self.feed.pressure_bar, settings.rated_feed_bar
            )
            kwh_per_kg += per_kg_fed * sum(self.split)
        # Without a figure that covers any pressure, all of it is compression.
        unrated_bar = None if settings.specific_energy else self.feed.pressure_bar or ATMOSPHERE_BAR
        if settings.outlet_bar and (own_bar := settings.rated_outlet_bar or unrated_bar):
            kwh_per_kg += compress(reaction.product.fluid, own_bar, settings.outlet_bar)
        return kwh_per_kg

    def _side_streams(self) -> Iterator[SideStream]:
        feed, heat_kwh = self.reaction.feed.name, self.heat_kwh_per_kg
        yield SideStream(feed, "process_loss", -self.split.lost_kg)
        yield SideStream(feed, "fuel", -self.split.burnt_kg)
        yield self.settings.bought_heat(heat_kwh)
        # The furnace counts as outside: the fuel leaves with its energy, and the heat comes back.
        yield SideStream(HEAT, "fuel", heat_kwh if self.settings.heat_from == FEED else 0.0)
        for stream, kg in self.reaction.others.items():
            yield SideStream(stream.name, "feed" if kg > 0 else "by_product", kg)
