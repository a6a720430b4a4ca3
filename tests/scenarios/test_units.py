import pytest
from hypothesis import given
from hypothesis import strategies as st

from h2route import InputError
from h2route.scenarios.money import Money
from h2route.scenarios.units import measure

EUR = Money("EUR", 2024)


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("1.5GW", "kW", 1.5e6),
        ("1,5 GW", "kW", 1.5e6),
        ("1 500 mw", "kW", 1.5e6),
        ("1,500,000 kW", "kW", 1.5e6),
        ("16 kt", "kg", 16e6),
        ("1e3 t", "kg", 1e6),
        ("87.6 kt/a", "kg/h", 10_000),
        ("600 tpd", "kg/h", 25_000),
        ("100 NM", "km", 185.2),
        ("10 knots", "km/h", 18.52),
        ("20 years", "a", 20),
        ("160000 m³", "m3", 160_000),
        ("7 MPa", "bar", 70),
        ("8 %", "1", 0.08),
        (0.08, "1", 0.08),
        ("0.15 %/1000 h", "1/h", 1.5e-6),
        ("16 h/d", "1", 2 / 3),
        ("90 €/MWh", "money/kWh", 0.09),
        ("1.2 million EUR", "money", 1.2e6),
        ("2.4 MEUR/(t/d)", "money/(kg/h)", 57_600),
        ("1000 USD/kW", "money/kW", 924.2),
        ("1000 USD2020/kW", "money/kW", 924.2 * 313.689 / 258.811),
        ("1000 EUR2021", "money", 1000 * 126.07 / 107.78),
    ],
)
def test_values_as_people_write_them(text, unit, value):
    assert measure(text, (unit,), EUR).value == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1,500 kg", "could be 1500 or 1.500"),
        ("5 ton", "ambiguous"),
        ("5 mt", "ambiguous"),
        ("5 MT", "ambiguous"),
        ("5 nm", "ambiguous"),
        ("5 mW", "not a unit"),
        ("5 kn", "wrong kind"),
        ("nan kg", "does not start with a number"),
        ("1e999 kg", "beyond any real size"),
        ("1.2.3 kg", "not a number"),
        ("2 kg**9**9", "not a unit"),
        (5, "has no unit"),
        (True, "needs a number"),
    ],
)
def test_what_is_unclear_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        measure(text, ("kg",), EUR)


@given(st.lists(st.sampled_from([*"0123.,e-+ /()*%", "kg", "t", "h", "EUR", "MW"]), max_size=9))
def test_any_text_gives_a_value_or_an_input_error(pieces):
    try:
        value = measure("1" + "".join(pieces), ("kg", "kg/h", "1"), EUR).value
    except InputError as error:
        assert str(error).endswith(".")
    else:
        assert 0 <= value < float("inf")
