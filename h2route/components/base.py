"""What every component has: its settings, its place in the route and its cost lines."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar, Generic, NamedTuple, TypeVar

from h2route.components.costs import CostLine, Usage, capital_recovery_factor
from h2route.components.nodes import World
from h2route.errors import SettingError
from h2route.physics.substances import CARRIERS, Substance
from h2route.scenarios.fields import (
    REQUIRED,
    Keys,
    Names,
    Rate,
    Share,
    Text,
    Years,
    either,
    key,
    one_of,
)
from h2route.scenarios.header import Economics
from h2route.scenarios.units import Amount
from h2route.sim.calendar import Period

STAGES = (
    "power",
    "production",
    "storage",
    "conversion",
    "export_terminal",
    "transport",
    "import_terminal",
    "reconversion",
    "distribution",
)
CarrierName = Annotated[str, one_of(*CARRIERS)]

_SIZE_UNITS = ("kW", "kg", "(kg/h)", "m3", "km")
Capex = Annotated[
    Amount,
    either("money", *(f"money/{unit}" for unit in _SIZE_UNITS), like="'300 MEUR' or '900 EUR/kW'"),
]
FixedOpex = Annotated[
    Amount,
    either(
        "1/a", "money/a", *(f"money/{unit}/a" for unit in _SIZE_UNITS), like="'2 %/a' or '5 MEUR/a'"
    ),
]
Tariff = Annotated[Amount, either("money/kg", "money/kWh", like="'0.1 EUR/kg' or '2 EUR/MWh'")]


class Settings(Keys):
    type: Text = key("type", REQUIRED, "The kind of equipment.")
    technology: Text | None = key("technology", None, "The catalogue entry to take figures from.")
    stage: Annotated[str, one_of(*STAGES)] | None = key(
        "stage", None, "The stage that its cost counts in. By default, from its type and place."
    )
    capex: Capex = key("capex", 0, "Overnight capital: a total, or per unit of capacity.")
    fixed_opex: FixedOpex = key("fixed_opex", 0, "A yearly share of capex, or a yearly sum.")
    variable_opex: Tariff = key("variable_opex", 0, "A tariff on what it passes on.")
    cost_share: Share = key(
        "cost_share", "100 %", "The part of its capital and fixed costs that this chain pays."
    )
    lifetime_a: Years | None = key("lifetime", None, "The years over which capital is repaid.")
    discount_rate: Rate | None = key("discount_rate", None, "By default, that of `economics`.")


class PoweredSettings(Settings):
    power: Names = key("power", [], "Its power sources, in the order in which it draws on them.")


class FedSettings(Settings):
    suppliers: Names = key("from", REQUIRED, "Its suppliers, in order of priority.")
    carrier: CarrierName | None = key("carrier", None, "The carrier that it must be fed.")


class Feed(NamedTuple):
    """What arrives at a component or leaves it. Only a gas has a pressure, where it is known."""

    carrier: Substance
    pressure_bar: float | None = None


@dataclass(frozen=True)
class Context:
    name: str
    period: Period
    economics: Economics
    feed: Feed | None


S = TypeVar("S", bound=Settings)


class Component(Generic[S]):
    """The design of one piece of equipment. It holds no state of a run: `install` makes that."""

    type_name: ClassVar[str]
    settings_class: ClassVar[type[Settings]]
    default_stage: ClassVar[str]
    supplies_power: ClassVar[bool] = False
    # Plants downstream get power before a component that is last in line.
    last_in_line: ClassVar[bool] = False

    def __init__(self, settings: S, context: Context) -> None:
        self.settings = settings
        self.context = context
        self.name = context.name
        self.product: Feed | None = context.feed
        self.stage = settings.stage or self.default_stage
        self.warnings: list[str] = []
        # The key that makes it need power, if any does.
        self.needs_power_for: str | None = None
        self.design()

    @property
    def feed(self) -> Feed:
        assert self.context.feed is not None
        return self.context.feed

    @property
    def suppliers(self) -> tuple[str, ...]:
        return self.settings.suppliers if isinstance(self.settings, FedSettings) else ()

    @property
    def power(self) -> tuple[str, ...]:
        return self.settings.power if isinstance(self.settings, PoweredSettings) else ()

    @property
    def units(self) -> int:
        """How many there are of what `capex` is the price of."""
        return 1

    def gas_feed(self) -> Feed:
        """The feed of a component that cannot take a liquid."""
        if self.feed.carrier.liquid:
            raise SettingError(
                "from",
                f"brings {self.feed.carrier.name}, but a {self.type_name} takes a gas. "
                "Put a converter between them.",
            )
        return self.feed

    def design(self) -> None:
        """Derive what follows from the settings, and raise `SettingError` if they clash."""

    def connect(self, route: Mapping[str, "AnyComponent"]) -> None:
        """Finish the design, now that every other component is known."""

    def sizes(self) -> dict[str, Amount]:
        """The measures by which costs and catalogue figures may go."""
        return {}

    def facts(self) -> dict[str, Any]:
        """Figures of the design for the run's summary."""
        return {}

    def install(self, world: World) -> None:
        """Put the nodes and processes that run this component into the world."""
        raise NotImplementedError

    def wire(self, world: World) -> None:
        """Link it to its suppliers, now that every component is installed."""
        for supplier in self.suppliers:
            world.outlets[supplier].connect(world.inlets[self.name], self.feed.carrier.name)

    def check_costs(self) -> None:
        if self.capex() or self.has_other_capital():
            self._recovery_factor()
        self._fixed_opex(0.0)
        tariff = self.settings.variable_opex
        if self.supplies_power and tariff.value and tariff.unit == "money/kg":
            raise SettingError("variable_opex", "is per kg. For power, write it per MWh.")

    def has_other_capital(self) -> bool:
        return False

    def other_capital(self, usage: Usage) -> dict[str, float]:
        """The capital of machinery that `capex` does not cover, by item."""
        return {}

    def running_costs(self, usage: Usage) -> Iterator[CostLine]:
        return iter(())

    def charge_per_year(self, tariff: Amount, usage: Usage) -> float:
        """What a price per kg or per kWh comes to on all that it passes on."""
        column = "mass_kg" if tariff.unit == "money/kg" else "energy_kwh"
        if self.supplies_power:
            return tariff.value * usage.per_year(column, source=self.name, kind="power")
        if self.product is None:
            return tariff.value * usage.per_year(column, target=self.name)
        return tariff.value * usage.per_year(column, source=self.name, kind="product")

    def cost_lines(self, usage: Usage) -> Iterator[CostLine]:
        share = self.settings.cost_share
        capital = {"capital": self.capex(), **self.other_capital(usage)}
        for item, cost in capital.items():
            if cost:
                yield CostLine(item, share * cost * self._recovery_factor(), share * cost)
        yield CostLine("fixed_opex", share * self._fixed_opex(sum(capital.values())))
        yield CostLine("variable_opex", self.charge_per_year(self.settings.variable_opex, usage))
        yield from self.running_costs(usage)

    def capex(self) -> float:
        return self._total("capex", *self.settings.capex)

    def _fixed_opex(self, capital: float) -> float:
        value, unit = self.settings.fixed_opex
        if unit == "1/a":
            return value * capital
        return self._total("fixed_opex", value, unit.removesuffix("/a"))

    def _total(self, key_name: str, value: float, unit: str) -> float:
        if unit == "money" or not value:
            return value * self.units
        per = unit.removeprefix("money/").strip("()")
        for size in self.sizes().values():
            if size.unit == per:
                return value * size.value * self.units
        fitting = [f"per {size.unit}" for size in self.sizes().values() if size.unit != "mm"]
        choices = " or ".join(["as a total", *fitting])
        raise SettingError(
            key_name, f"is per {per}, which this has no size in. Write it {choices}."
        )

    def _recovery_factor(self) -> float:
        if self.settings.lifetime_a is None:
            raise SettingError(
                "lifetime", "is missing, and capital needs it. Write it like '20 a'."
            )
        rate = self.settings.discount_rate
        return capital_recovery_factor(
            self.context.economics.discount_rate if rate is None else rate, self.settings.lifetime_a
        )


AnyComponent = Component[Any]
