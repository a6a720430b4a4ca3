from datetime import datetime

import numpy as np
import pytest

from h2route import BalanceError
from h2route.sim.calendar import Period, Span
from h2route.sim.clock import Clock
from h2route.sim.columns import column, view
from h2route.sim.ledger import Ledger
from h2route.sim.randomness import random_stream


def period(hours, run_in=0):
    return Period.of(datetime(2030, 1, 1), Span(0, hours), Span(0, run_in))


@pytest.mark.parametrize(
    ("start", "years", "hours", "run_in_hours"),
    [
        ("2030-01-01", 1, 8760, 8760),
        ("2024-01-01", 1, 8784, 8760),
        ("2025-01-01", 4, 35064, 8784),
        ("2024-02-29", 1, 8760, 8784),
    ],
)
def test_years_are_calendar_years(start, years, hours, run_in_hours):
    found = Period.of(datetime.fromisoformat(start), Span(years, 0), Span(1, 0))
    assert (found.hours, found.run_in_hours, found.years) == (hours, run_in_hours, years)


def test_each_hour_is_settled_before_the_events_at_its_end_the_last_one_too():
    clock, seen = Clock(period(3)), []

    def vehicle():
        yield clock.wait(2)
        seen.append(("arrives in hour", clock.hour))

    clock.env.process(vehicle())
    clock.run(lambda hour: seen.append((hour, clock.env.now)))
    assert seen == [(0, 1), (1, 2), ("arrives in hour", 2), (2, 3)]


def test_rounding_does_not_keep_an_event_off_the_hour():
    clock, times = Clock(period(3)), []

    def vehicle():
        for _ in range(10):
            yield clock.wait(0.1)
        times.append(clock.env.now)

    clock.env.process(vehicle())
    clock.run(lambda hour: None)
    assert times == [1.0]


def test_streams_go_by_seed_and_name_alone():
    def draw(*names, seed=1):
        return random_stream(seed, *names).random(2000)

    assert (draw("ships", 1) == draw("ships", 1)).all()
    for other in (draw("ships", 2), draw("ships1"), draw("ships", 1, seed=2)):
        assert abs(np.corrcoef(draw("ships", 1), other)[0, 1]) < 0.1


def test_the_ledger_finds_a_missing_gram():
    ledger = Ledger(period(2, run_in=1))
    ledger.account("well", "tank", "oil", "product")[1] = 1000
    ledger.level("tank", "oil")[2] = ledger.level("tank", "oil")[3] = 1000
    ledger.check_balance(["tank"], "oil", {"oil": 1})

    ledger.level("tank", "oil")[3] -= 0.001
    ledger.check_balance(["tank"], "oil", {"oil": 1}, may_dissipate=True)
    with pytest.raises(BalanceError, match=r"'tank' is off by -0\.001 in hour 1"):
        ledger.check_balance(["tank"], "oil", {"oil": 1})


@pytest.mark.parametrize("amount", [-1, float("nan"), float("inf")])
def test_the_ledger_refuses_impossible_amounts(amount):
    ledger = Ledger(period(1))
    ledger.account("a", "b", "oil", "product")[0] = amount
    with pytest.raises(BalanceError):
        ledger.check_signs()


def test_the_clock_raises_what_a_failed_event_holds_and_refuses_to_wait_backwards():
    clock = Clock(period(24))
    with pytest.raises(ValueError, match="Negative delay"):
        clock.wait(-0.5)
    clock.env.event().fail(KeyError("lost"))
    with pytest.raises(KeyError, match="lost"):
        clock.run(lambda hour: None)


def test_a_view_of_a_column_writes_through_and_keeps_it_alive():
    values = column(3)
    seen = view(values)
    seen[1] = 2.5
    assert list(values) == [0.0, 2.5, 0.0]
    del values
    assert seen.tolist() == [0.0, 2.5, 0.0]
