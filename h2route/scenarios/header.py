"""The keys of a scenario that stand outside its components."""

import math
import re
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime
from itertools import product
from typing import Annotated, Any, Self

from pydantic import PlainValidator, ValidationInfo, model_validator

from h2route.errors import InputError
from h2route.scenarios.disruptions import Disruption, read_disruptions
from h2route.scenarios.emission_factors import EmissionFactors
from h2route.scenarios.fields import (
    REQUIRED,
    Described,
    Keys,
    KeysError,
    Rate,
    Text,
    choose,
    key,
    number_of,
    one_of,
    whole_number,
)
from h2route.scenarios.finance import Finance
from h2route.scenarios.money import Money
from h2route.scenarios.switch import Switch
from h2route.scenarios.uncertain import Uncertain, read_uncertain
from h2route.scenarios.units import SHARE, measure, split
from h2route.sim.calendar import HOURS_PER_DAY, HOURS_PER_YEAR, Period, Span
from h2route.text import plain_word

FORMAT = 1
MOST_YEARS = 100
MOST_PROCESSES = 500
SEEDS_PER_STUDY = 1_000_000
# Its multiples spread evenly between whole numbers, however many there are.
_GOLDEN_RATIO = (1 + 5**0.5) / 2
_MOST_LONGER = 0.25
# It is resolved when the file is read, so it is no key of `Header`.
EXTENDS = "extends"
EXTENDS_MEANING = "A file or a built-in scenario whose keys hold unless they are stated here."
_DAY_FORMATS = ("%Y-%m-%d", "%Y/%m/%d", "%d.%m.%Y", "%d %b %Y", "%d %B %Y", "%B %d, %Y", "%Y")
_SPAN_SCHEMA = {"type": ["string", "number"], "minimum": 0, "maximum": 0, "examples": ["90 d"]}
FULL, USUAL_FORESIGHT_H, _MOST_FORESIGHT_D = "full", 36, 31
_FORESIGHT_SCHEMA = {"type": "string", "examples": ["36 h", FULL]}
MATCHINGS = ("hourly", "monthly", "yearly")


def _format(value: Any) -> int:
    if str(value).strip() not in (str(FORMAT), f"{FORMAT}.0"):
        raise InputError(f"this h2route reads format {FORMAT}, not '{value}'. Upgrade h2route.")
    return FORMAT


def _currency(value: Any) -> str:
    code = str(value).strip().upper().replace("€", "EUR")
    if not re.fullmatch("[A-Z]{3}", code):
        raise InputError(f"'{value}' is not a currency. Write its three letters, like EUR.")
    return code


def _date(written: str) -> datetime:
    with suppress(ValueError):
        return datetime.fromisoformat(written)
    for day, time in product(_DAY_FORMATS, ("", " %H:%M")):
        with suppress(ValueError):
            return datetime.strptime(written, day + time)
    is_slashed = re.match("[0-9]{1,2}/", written)
    cause = "could have its day or its month first" if is_slashed else "is not a date"
    raise InputError(f"'{written}' {cause}. Write it like 2030-01-01.")


def _start(value: Any) -> datetime:
    start = _date(str(value).strip().removesuffix("UTC").strip())
    if not 1900 <= start.year <= 2200:
        raise InputError(f"'{value}' is not between the years 1900 and 2200.")
    if start.tzinfo:
        start = start.astimezone(UTC).replace(tzinfo=None)
    if start.minute or start.second or start.microsecond:
        raise InputError(f"'{value}' is not on the hour in UTC. Write it like 2030-01-01 06:00.")
    return start


def _span(value: Any) -> Span:
    try:
        hours = measure(value, ("h",)).value
    except InputError as error:
        raise InputError(f"{error} Write it like '1 a' or '90 d'.") from None
    if not 0 <= hours <= MOST_YEARS * HOURS_PER_YEAR:
        raise InputError(f"'{value}' is not between 0 and {MOST_YEARS} years.")
    number, unit = split(value)
    if unit and measure(f"1 {unit}", ("h",)).value == HOURS_PER_YEAR:
        return Span(int(number), round(number % 1 * HOURS_PER_YEAR))
    if abs(hours - round(hours)) > 1e-6:
        raise InputError(f"'{value}' is not a whole number of hours. Round it.")
    return Span(0, round(hours))


def _duration(value: Any) -> Span:
    if (span := _span(value)) == (0, 0):
        raise InputError("must be an hour or longer. Write it like '1 a' or '90 d'.")
    return span


def _process_names(value: Any) -> tuple[str, ...]:
    if not isinstance(value, list) or len(value) > MOST_PROCESSES:
        raise InputError("is written by a run, as a list of names. Pass processes in Python.")
    return tuple(map(str, value))


def _foresight(value: Any) -> float:
    if plain_word(value) == FULL:
        return math.inf
    try:
        hours = measure(value, ("h",)).value
    except InputError as error:
        raise InputError(f"{error} Write it like '36 h', or '{FULL}'.") from None
    if not 1 <= hours <= _MOST_FORESIGHT_D * HOURS_PER_DAY:
        raise InputError(f"'{value}' is not from 1 h to {_MOST_FORESIGHT_D} d, nor '{FULL}'.")
    if abs(hours - round(hours)) > 1e-6:
        raise InputError(f"'{value}' is not a whole number of hours. Round it.")
    return round(hours)


def _least_share(value: Any, info: ValidationInfo) -> tuple[str, float]:
    stated = value if isinstance(value, dict) else {MATCHINGS[0]: value}
    if len(stated) != 1:
        raise InputError("needs one share, like '80 %' or {monthly: 90 %}.")
    ((span, share),) = stated.items()
    return choose(span, MATCHINGS), number_of(SHARE, "'80 %'", most=1)(share, info)


Year = Annotated[int, whole_number(1900, 2200)]
RULES, PLANNED = "rules", "planned"
Dispatch = Annotated[str, one_of(RULES, PLANNED)]


class Economics(Keys):
    currency: Annotated[str, PlainValidator(_currency)] = key(
        "currency", "EUR", "The currency of the results. Other currencies are converted to it."
    )
    price_year: Year = key("price_year", 2024, "The year whose prices all money is stated in.")
    technology_year: Year = key(
        "technology_year", 2025, "The year for which catalogue figures are interpolated."
    )
    discount_rate: Rate = key("discount_rate", "8 %", "Real, before tax. The default is assumed.")

    @property
    def money(self) -> Money:
        return Money(self.currency, self.price_year)


def _finance(value: Any, info: ValidationInfo) -> Finance:
    return Finance.read(value, (info.data.get("economics") or Economics.read({})).money)


class LongRun(Keys):
    periods: Annotated[int, whole_number(1, MOST_YEARS)] = key(
        "periods", 1, "How many periods follow each other in a chain."
    )
    run_in: Annotated[Span, Described(_span, schema=_SPAN_SCHEMA)] = key(
        "run_in", REQUIRED, "In place of the scenario's. Each chain adds up to a quarter to it."
    )
    stores: Annotated[str, one_of("empty", "full")] = key(
        "stores", "empty", "In place of `initial_fill`: `empty`, which is at the heel, or `full`."
    )


class Header(Keys):
    format: Annotated[int, Described(_format, schema={"enum": [FORMAT]})] = key(
        "format", FORMAT, "The version of the file format."
    )
    name: Text = key("name", "Unnamed route", "The title of the results.")
    catalogue: Text = key(
        "catalogue",
        "default",
        "Where unstated figures come from: `default`, `none` (ideal), a named set or a file.",
    )
    start: Annotated[datetime, PlainValidator(_start)] = key(
        "start", "2030-01-01", "The first logged instant, in UTC."
    )
    duration: Annotated[Span, Described(_duration, schema=_SPAN_SCHEMA)] = key(
        "duration", "1 a", "The logged period, in calendar years or in days."
    )
    run_in: Annotated[Span, Described(_span, schema=_SPAN_SCHEMA)] = key(
        "run_in", "1 a", "An unlogged period before it, so that initial stock does not flatter."
    )
    seed: Annotated[int, whole_number(0, 2**63 - 1)] = key(
        "seed", 1, "The seed of everything random."
    )
    economics: Annotated[Economics, PlainValidator(lambda value: Economics.read(value))] = key(
        "economics", {}, "Currency, years and discount rate."
    )
    finance: Annotated[Finance, PlainValidator(_finance)] | None = key(
        "finance", None, "Tax, debt, construction and support, for [whether it pays](finance.md)."
    )
    outages: Switch = key(
        "outages",
        True,
        "`false` turns off all failures, maintenance, closures, spreads and swings.",
    )
    weather_years: Annotated[str, one_of("in_order", "drawn")] = key(
        "weather_years",
        "in_order",
        "`drawn` gives the run-in its own weather, and draws a file's years at random.",
    )
    dispatch: Dispatch = key(
        "dispatch",
        RULES,
        "`planned` has [ships](planning.md) and [plants](plant-planning.md) follow a plan, and not "
        "`rules`.",
    )
    foresight_h: Annotated[float, Described(_foresight, schema=_FORESIGHT_SCHEMA)] = key(
        "foresight",
        f"{USUAL_FORESIGHT_H} h",
        "How far the plan of plants looks ahead, or `full` to know the whole future.",
    )
    least_share: Annotated[tuple[str, float], PlainValidator(_least_share)] | None = key(
        "min_renewable_share",
        None,
        "What the plan holds the hourly renewable share to, or another like `{monthly: 90 %}`.",
    )
    disruptions: Annotated[tuple[Disruption, ...], PlainValidator(read_disruptions)] = key(
        "disruptions", [], "A list like `[{component: ships, start: 2030-03-01, duration: 20 d}]`."
    )
    emissions: Annotated[EmissionFactors, PlainValidator(lambda v: EmissionFactors.read(v))] = key(
        "emissions", {}, "[Emission factors](emissions.md#factors) of fuels, heat and vented gas."
    )
    uncertain: Annotated[dict[str, Uncertain], PlainValidator(read_uncertain)] = key(
        "uncertain", {}, "By name, the inputs that [sensitivity](sensitivity.md) varies."
    )
    long_run: Annotated[LongRun, PlainValidator(lambda value: LongRun.read(value))] | None = key(
        "long_run",
        None,
        "Written by a study: the seed then picks one period of a [chain](long-run.md#replay).",
    )
    processes: Annotated[tuple[str, ...], PlainValidator(_process_names)] | None = key(
        "processes",
        None,
        "Written by a run: the names of [your own processes](processes.md). It executes nothing.",
    )
    filled_for: dict[str, Any] = key(
        "filled_for",
        {},
        "Written by a run: the sizes and year that its figures were chosen for.",
    )
    components: dict[Any, Any] = key("components", REQUIRED, "The equipment, by name.")

    @classmethod
    def _choices(cls) -> list[str]:
        return [*cls.key_names(), EXTENDS]

    @model_validator(mode="after")
    def _check(self) -> Self:
        years, hours = self.duration
        periods = self.long_run.periods if self.long_run else 1
        if periods > 1 and (hours or years * periods > MOST_YEARS):
            cause = f"need a 'duration' of whole years, and at most {MOST_YEARS} years in all."
            raise KeysError([(("long_run", "periods"), f"{cause} Set them to 1.")])
        return self

    @property
    def financing(self) -> Finance:
        """Its `finance`, or else one without tax, debt or delay."""
        return self.finance or Finance.read({}, self.economics.money)

    @property
    def period(self) -> Period:
        """All that is simulated."""
        if self.long_run is None:
            return Period.of(self.start, self.duration, self.run_in)
        periods, (years, hours) = self.long_run.periods, self.duration
        period = Period.of(self.start, Span(years * periods, hours), self.long_run.run_in)
        # So that the chains do not all begin with their ships at the same point.
        longer = self._place_in_chains[0] * _GOLDEN_RATIO % 1 * _MOST_LONGER
        return replace(period, run_in_hours=int(period.run_in_hours * (1 + longer)), parts=periods)

    @property
    def logged_period(self) -> Period:
        return self.period.split()[self._place_in_chains[1]]

    @property
    def stream_seed(self) -> int:
        """The seed of the random streams, which the periods of a chain share."""
        return self.seed - self._place_in_chains[1]

    @property
    def _place_in_chains(self) -> tuple[int, int]:
        """The chain that the seed stands for, and the period in it."""
        return divmod(self.seed % SEEDS_PER_STUDY, self.long_run.periods if self.long_run else 1)
