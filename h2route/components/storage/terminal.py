"""A tank with berths for ships."""

import math
from collections.abc import Mapping
from datetime import UTC, tzinfo
from functools import cached_property
from pathlib import Path
from typing import Annotated, Any, Self

import numpy as np
from pydantic import PlainValidator, model_validator

from h2route.components.base import AnyComponent
from h2route.components.costs import Usage
from h2route.components.downtime import OUTAGE, LongHours, keys_or_off
from h2route.components.ports import Port, read_port, why_inland
from h2route.components.storage.berths import BERTHS, Berth, BerthKind, LoadingRate, ShipSize
from h2route.components.storage.holder import Holder
from h2route.components.storage.port_rules import Entry, PortWeather, Tide, read_entry, rough_spells
from h2route.components.storage.quay import PORT_CLOSED, Quay
from h2route.components.storage.store import StorageSettings, Store
from h2route.errors import InputError, SettingError, suggest
from h2route.profiles.cargo_units import mass_kg
from h2route.profiles.series import Series
from h2route.profiles.zones import find_zone
from h2route.scenarios.fields import (
    REQUIRED,
    Keys,
    Part,
    Price,
    cost_key,
    key,
    text,
    weights_of,
)
from h2route.scenarios.units import Amount
from h2route.sim.calendar import Floats, Period, floored
from h2route.sim.nodes import NEARLY_ALL, World
from h2route.sim.randomness import streams_over
from h2route.sim.spells import Spell, joined, on_the_hour, seasonal_spells, without_overlap

_MOST_CLOSED = 0.95
_CALLERS = ("ships", "arrivals", "liftings")


class Closures(Keys):
    share: Part = key("share", REQUIRED, "Of the year, on average.")
    spell_h: LongHours = key("spell", REQUIRED, "The mean length of one closure.")
    monthly: Annotated[tuple[float, ...], weights_of(12)] | None = key(
        "monthly", None, "A weight for each month. By default they are alike."
    )

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.spell_h < 1 or (self.monthly and not any(self.monthly)):
            raise InputError("needs a 'spell' of an hour or more, and a month above zero.")
        if self._by_month().max() > _MOST_CLOSED:
            raise InputError("would close the port for over 95 % of a month. Lower 'share'.")
        return self

    def share_by_hour(self, period: Period) -> Floats:
        months = floored(period.times(), "M").astype(np.int64) % 12
        return np.asarray(self._by_month()[months])

    def _by_month(self) -> Floats:
        weights = np.array(self.monthly or [1.0] * 12)
        return np.asarray(self.share * weights / weights.mean())


def _zone(value: Any) -> tzinfo | None:
    return None if value is None else find_zone(text(value))


class TerminalSettings(StorageSettings):
    stated_berths: Annotated[int | dict[str, BerthKind], BERTHS] = key(
        "berths",
        1,
        "How many ships it serves at once, or [by kind](ports.md#berths). Each has its `outages`.",
    )
    loading_kg_per_h: LoadingRate | None = key(
        "loading_rate", None, "The most that one berth or bay pumps, in or out."
    )
    berth_capex: Price = cost_key("berth_capex", 0, "Of each berth.")
    port: Annotated[Port, PlainValidator(read_port)] | None = key(
        "port", None, "`Rotterdam`, `Hamburg, Germany`, a UN/LOCODE or `{latitude, longitude}`."
    )
    closures: Annotated[
        Closures | None, PlainValidator(keys_or_off(Closures, "{share: 5 %, spell: 24 h}"))
    ] = key("closures", None, "Weather that lets no ship in or out: `{share, spell, monthly}`.")
    weather: Annotated[
        PortWeather | None,
        PlainValidator(keys_or_off(PortWeather, "{file: waves.csv, max_wave_height: 1.5 m}")),
    ] = key("weather", None, "Closures from a record: `{file, max_wave_height, max_wind_speed}`.")
    entry: Annotated[Entry | None, PlainValidator(read_entry)] = key(
        "entry", None, "When ships may enter and leave: hours like `06:00-18:00`, or `daylight`."
    )
    zone: Annotated[Any, PlainValidator(_zone)] = key(
        "timezone", None, "The zone that the hours of `entry` are in. By default, UTC."
    )
    tide: Annotated[Tide | None, PlainValidator(keys_or_off(Tide, "{window: 4 h}"))] = key(
        "tide", None, "Ships pass only around high water: `{window, high_water, period}`."
    )
    max_ship: ShipSize | None = key(
        "max_ship", None, "The largest ship that it takes, by its cargo: a mass or a volume."
    )

    @property
    def berth_kinds(self) -> dict[str, BerthKind]:
        """Empty if its berths are all alike."""
        return self.stated_berths if isinstance(self.stated_berths, dict) else {}

    @property
    def berths(self) -> int:
        stated = self.stated_berths
        return stated if isinstance(stated, int) else sum(each.count for each in stated.values())


class Terminal(Store[TerminalSettings]):
    type_name = "terminal"
    settings_class = TerminalSettings
    default_stage = "export_terminal"

    def design(self) -> None:
        super().design()
        settings = self.settings
        if settings.port and (cause := why_inland(settings.port)):
            self.warnings.append(f"{self.name}.port: {cause}")
        if settings.entry and settings.entry.daylight and not settings.port:
            raise SettingError(
                "entry", "is by daylight, which needs the terminal's 'port'. Add it."
            )
        self.largest_kg = self._ship_kg(settings.max_ship, "max_ship")
        self.berths = [
            Berth(
                kind.users,
                min(self._ship_kg(kind.max_ship, "berths"), self.largest_kg),
                kind.loading_kg_per_h or math.inf,
            )
            for kind in settings.berth_kinds.values()
            for _ in range(kind.count)
        ]
        self.rough: Series | None = None
        if settings.weather:
            self._read_weather(settings.weather)

    def connect(self, route: Mapping[str, AnyComponent]) -> None:
        super().connect(route)
        callers = {
            name: each
            for name, each in route.items()
            if each.type_name in _CALLERS
            and (name in self.suppliers or self.name in each.suppliers)
        }
        for kind in self.settings.berth_kinds.values():
            for name in (each for each in kind.users if each not in callers):
                cause = f"are 'for' '{name}', which does not call here. {suggest(name, callers)}"
                raise SettingError("berths", cause)
        for name, fleet in callers.items():
            if not isinstance(fleet, Holder):
                continue
            if not self.places_for(name):
                raise SettingError("berths", f"has none that is 'for' {name}. Add one.")
            if why := self.why_too_large(name, fleet.smallest_kg):
                key_name = "max_ship" if self.settings.max_ship else "berths"
                raise SettingError(key_name, f"{name}: {why}")
        if not callers:
            stated = ("entry", "tide", "weather", "max_ship")
            if idle := [f"{self.name}.{each}" for each in stated if getattr(self.settings, each)]:
                self.warnings.append(f"{', '.join(idle)}: no effect, as no ship calls there.")

    def places_for(self, user: str, ship_kg: float = 0.0) -> int:
        """How many of its berths a component's ships of this size can use."""
        if self.berths:
            return sum(each.takes(user, ship_kg) for each in self.berths)
        return self.settings.berths * (ship_kg * NEARLY_ALL <= self.largest_kg)

    def berth_rates_kg_per_h(self, user: str, ship_kg: float) -> list[float]:
        """What each berth that such a ship can use pumps at most, if they are of several kinds."""
        return [each.kg_per_h for each in self.berths if each.takes(user, ship_kg)]

    @cached_property
    def window_waits_h(self) -> tuple[float, float]:
        """The mean and the longest wait for the tide and the hours of entry."""
        if not self._regular_closures:
            return 0.0, 0.0
        starts_h, ends_h = np.array([each[:2] for each in self._regular_closures]).T
        firsts = np.flatnonzero(starts_h > np.append(-1.0, ends_h[:-1]))
        closed_h = np.add.reduceat(ends_h - starts_h, firsts)
        total_h = max(self.context.period.total_hours, ends_h[-1])
        return float((closed_h**2).sum() / 2 / total_h), float(closed_h.max())

    @cached_property
    def rough_spell_h(self) -> float:
        """The mean length of a closure in its weather record."""
        spells = rough_spells(self.rough.values) if self.rough else []
        return sum(each.end_h - each.start_h for each in spells) / max(len(spells), 1)

    def why_too_large(self, user: str, ship_kg: float) -> str | None:
        if self.places_for(user, ship_kg):
            return None
        own_kg = [each.largest_kg for each in self.berths if each.takes(user, 0.0)]
        return (
            f"a ship of {ship_kg / 1000:,.0f} t is larger than the 'max_ship' of "
            f"{max(own_kg, default=self.largest_kg) / 1000:,.0f} t at {self.name}. Change one."
        )

    def idle_keys(self) -> tuple[list[str], str]:
        entry = self.settings.entry
        if self.settings.zone and not (entry and entry.windows):
            return ["timezone"], "it is the zone of the hours in 'entry', and there are none."
        return super().idle_keys()

    @property
    def failing_units(self) -> int:
        return self.settings.berths

    def facts(self) -> dict[str, Any]:
        return {**super().facts(), "berths": self.settings.berths}

    def install(self, world: World) -> None:
        super().install(world)
        downtime = self.downtime()
        repairs = [on_the_hour(spells) for spells in downtime.by_unit()]
        downtime.log(world, repairs, "berth")
        quay = Quay(world.clock, self.settings.berths, repairs, self.berths)
        self.node(world).quays["ships"] = quay
        stormy = self._stormy_spells()
        for start_h, end_h, event in stormy:
            world.log(self.name, event, start_h, end_h)
        quay.closures = without_overlap([*stormy, *self._regular_closures])

    def take_out_of_use(self, world: World) -> None:
        """Failures are those of its berths. Only a script stops the tank as well."""
        whole = [each for each in self.context.disruptions if each.units is None]
        spells = on_the_hour(Spell(*each.hours(world.period), OUTAGE) for each in whole)
        for start_h, end_h, event in spells:
            world.log(self.name, event, start_h, end_h)
        self.node(world).stop_during(spells)

    def has_other_capital(self) -> bool:
        return super().has_other_capital() or bool(self._berth_capital())

    def other_capital(self, usage: Usage) -> dict[str, float]:
        return {**super().other_capital(usage), "berth_capital": self._berth_capital()}

    def _berth_capital(self) -> float:
        usual, kinds = self.settings.berth_capex, self.settings.berth_kinds.values()
        if not kinds:
            return usual * self.settings.berths
        return sum(each.count * (usual if each.capex is None else each.capex) for each in kinds)

    def _ship_kg(self, size: Amount | None, key_name: str) -> float:
        try:
            return mass_kg(*size, self.carrier.name) if size else math.inf
        except InputError as error:
            raise SettingError(key_name, str(error)) from None

    def _read_weather(self, weather: PortWeather) -> None:
        try:
            self.rough = rough = weather.load()
        except InputError as error:
            raise SettingError("weather", str(error)) from None
        name, hours = Path(weather.file).name, len(rough.values)
        self.warnings += [f"In {name}, {note}." for note in rough.notes]
        if not rough.years and hours < self.context.period.hours:
            self.warnings.append(
                f"{name} holds only {hours} hours, which repeat: it has no seasons."
            )
        if rough.values.mean() > _MOST_CLOSED:
            self.warnings.append(
                f"{self.name}.weather closes the port in {rough.values.mean():.0%} of all hours. "
                "Check its limits."
            )

    def _stormy_spells(self) -> list[Spell]:
        context, closures, spells = self.context, self.settings.closures, []
        if closures and context.outages:
            share = closures.share_by_hour(context.period)
            spells = joined(
                streams_over(context.period, context.seed, self.name, 0, "closures"),
                lambda stream, hours: seasonal_spells(
                    stream, share[hours.start : hours.stop], closures.spell_h, PORT_CLOSED
                ),
            )
        if self.rough:
            return without_overlap([*spells, *rough_spells(context.lay(self.rough))])
        return spells

    @cached_property
    def _regular_closures(self) -> list[Spell]:
        settings, period = self.settings, self.context.period
        spells: list[Spell] = []
        if settings.entry:
            spells += settings.entry.closed(period, settings.zone or UTC, settings.port)
        if settings.tide:
            spells += settings.tide.closed(period)
        return without_overlap(spells)
