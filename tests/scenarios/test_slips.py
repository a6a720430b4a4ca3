"""Units and slips of the pen that users bring."""

import pytest

from tests.support import part, refusal, simulate, total


def site(**plant):
    return {
        "grid": part("grid", price="50 EUR/MWh"),
        "plant": part("electrolyzer", power="grid", capacity="50 MW", specific_energy="50 kWh/kg")
        | plant,
        "buyer": part("demand", "plant", rate="10000 Nm3/h"),
    }


def test_a_data_sheets_normal_cubic_metres():
    run = simulate(site(specific_energy="4.5 kWh/Nm3"), duration="1 d")
    assert total(run, target="buyer") == pytest.approx(24 * 898.8)
    assert total(run, "energy_kwh", kind="power") == pytest.approx(24 * 45_000)


def test_a_normal_cubic_metre_is_that_of_the_gas_in_question():
    def bought(carrier):
        return {
            "plant": part("supply", carrier=carrier),
            "buyer": part("demand", "plant", rate="1000 Nm3/h"),
        }

    # Methane has 0.7175 kg/m3 at 0 C and 1 atm.
    delivered_kg = total(simulate(bought("CH4"), duration="1 d"), target="buyer")
    assert delivered_kg == pytest.approx(24 * 717.5, rel=0.001)
    assert "MeOH is no gas" in refusal(bought("MeOH"))


@pytest.mark.parametrize(
    ("rate", "upkeep", "count"), [("0.07 %", "0.03 %/a", 2), ("1 %", "0.5 %/a", 0)]
)
def test_a_fraction_with_a_percent_sign_is_doubted(rate, upkeep, count):
    parts = site(capex="1000 EUR/kW", lifetime="20 a", fixed_opex=upkeep)
    warnings = simulate(parts, duration="1 d", economics={"discount_rate": rate}).summary[
        "warnings"
    ]
    assert len(warnings) == count
    assert not count or "write 7 %" in " ".join(warnings)


@pytest.mark.parametrize(("run_in", "is_warned"), [("0 d", True), ("30 d", False)])
def test_a_batterys_first_charge_is_stock(run_in, is_warned):
    parts = site(power=["wind", "battery"])
    del parts["grid"]
    parts["wind"] = part("wind", capacity="40 MW", profile="100 %")
    parts["battery"] = part("battery", capacity="3000 MWh")
    warnings = simulate(parts, duration="5 d", run_in=run_in).summary["warnings"]
    assert any("first charge" in each for each in warnings) == is_warned


def test_an_unknown_key_gets_the_nearest_few_and_the_place_of_the_rest():
    said = refusal(site(lowest_load="10 %"))
    assert "min_load" in said
    assert "docs/reference/keys.md" in said
    assert max(len(line) for line in said.splitlines()) < 200
