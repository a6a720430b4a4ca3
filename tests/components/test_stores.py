import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI

from tests.support import (
    annuity,
    assert_sound,
    cost,
    hourly,
    level,
    part,
    profile,
    refusal,
    simulate,
    total,
)


def tank(supply="0 t/h", demand="0 t/h", carrier="LH2", **keys):
    return {
        "grid": part("grid"),
        "plant": part("supply", carrier=carrier, rate=supply, outlet_pressure="20 bar"),
        "tank": part("storage", "plant", power="grid", capacity="1000 t", initial_fill="100 %")
        | keys,
        "customer": part("demand", "tank", rate=demand),
    }


@pytest.mark.parametrize(
    ("keys", "left_t"),
    [
        ({"boil_off": "0.1 %/d", "boil_off_basis": "content"}, 1000 * 0.999**365),
        ({"boil_off": "2 %/d", "boil_off_basis": "content"}, 1000 * 0.98**365),
        ({"boil_off": "0.1 %/d"}, 635),
        ({"boil_off": "0.1 %/d", "initial_fill": "40 %"}, 35),
        ({"boil_off": "1 %/d", "heel": "10 %"}, 0),
    ],
)
def test_a_tank_left_alone(keys, left_t):
    run = simulate(tank(**keys))
    assert level(run, "tank")[-1] / 1000 == pytest.approx(left_t, rel=1e-9)
    assert run.summary["lcoh"] is None
    assert run.summary["service_level"] is None
    assert "Nothing was delivered, so there is no LCOH." in run.summary["warnings"]


@pytest.mark.parametrize("fill", ["100 %", "40 %"])
def test_a_heat_leak_evaporates_the_same_however_full_the_tank_is(fill):
    run = simulate(tank(heat_leak="5 kW", boil_off_basis="content", initial_fill=fill))
    assert 24 * hourly(run, kind="boil_off") == pytest.approx(5 * 86400 / 446.07, rel=2e-5)


@pytest.mark.parametrize(
    ("carrier", "flash", "share"),
    [
        ("LH2", "2 %", 0.02),
        ("LH2", {"from": "1.2 bar"}, 0.01337),
        ("NH3", {"from": "1.2 bar"}, 0.01119),
    ],
)
def test_flash_is_the_receivers_and_the_product_row_is_gross(carrier, flash, share):
    run = simulate(tank("9 t/h", "5 t/h", carrier, flash=flash), duration="2 d")
    sent_kg = total(run, source="plant")
    assert total(run, source="tank", kind="flash") / sent_kg == pytest.approx(share, abs=5e-6)
    assert sent_kg == pytest.approx(48 * 5000 / (1 - share), rel=1e-5)


def test_the_heel_stays_in_and_pumps_take_power():
    run = simulate(tank(demand="100 t/h", heel="15 %", pump_energy="0.1 kWh/kg"), duration="1 d")
    assert run.summary["delivered_h2_kg"] == pytest.approx(850e3)
    assert total(run, "energy_kwh", kind="power") == pytest.approx(85e3)


def test_pumps_stand_still_without_power(tmp_path):
    parts = tank(demand="10 t/h", pump_energy="0.1 kWh/kg")
    parts["grid"] = part("wind", capacity="2 MW", profile=profile(tmp_path, [1, 0.25, 0]))
    run = simulate(parts, duration="3 h")
    assert hourly(run, target="customer") == pytest.approx([10e3, 5e3, 0])


def test_a_capacity_may_be_a_volume():
    liquid = simulate(tank(capacity="1000 m3", max_fill="90 %"), duration="1 h")
    assert level(liquid, "tank")[0] == pytest.approx(900 * 70.83, rel=1e-4)
    gas = simulate(tank(carrier="GH2", capacity="10 m3", pressure="350 bar"), duration="1 h")
    assert level(gas, "tank")[0] == pytest.approx(233.2, abs=0.05)


def test_reliquefaction_keeps_the_hydrogen_for_power_and_capital():
    keys = {"boil_off": "0.24 %/d", "boil_off_to": "reliquefaction", "lifetime": "20 a"}
    keys |= {"reliquefaction_energy": "7 kWh/kg", "reliquefaction_capex": "1 MEUR/(t/d)"}
    run = simulate(tank(**keys))
    assert level(run, "tank") == pytest.approx(1e6)
    assert hourly(run, "energy_kwh", kind="power") == pytest.approx(700)
    assert cost(run, "tank", "reliquefaction_capital") == pytest.approx(2.4e6 * annuity(0.08, 20))


def test_what_the_reliquefier_has_no_power_for_is_vented():
    parts = tank(
        boil_off="0.24 %/d", boil_off_to="reliquefaction", reliquefaction_energy="7 kWh/kg"
    )
    parts["grid"]["capacity"] = "280 kW"
    assert hourly(simulate(parts, duration="1 d"), target="outside") == pytest.approx(60)


def test_boil_off_sent_back_to_the_liquefier_displaces_its_feed():
    parts = tank(demand="1 t/h", boil_off="0.24 %/d", flash="2 %", boil_off_to="liquefier")
    parts["plant"] = part("supply", carrier="GH2", rate="9 t/h")
    parts["liquefier"] = part("converter", "plant", technology="h2_liquefaction", capacity="5 t/h")
    parts["tank"]["from"] = "liquefier"
    run = simulate(parts, duration="2 d", run_in="1 d")
    assert_sound(run)
    assert run.summary["losses"] == []
    assert hourly(run, source="plant") == pytest.approx(1000)
    assert hourly(run, source="tank", kind="boil_off") == pytest.approx(100)
    assert hourly(run, source="liquefier") == pytest.approx(1100 / 0.98)


def test_boil_off_sent_on_is_compressed_and_the_surplus_vented():
    keys = {"boil_off": "0.24 %/d", "boil_off_to": "regasifier", "isentropic_efficiency": "80 %"}
    parts = tank(stages=1, **keys)
    parts["regasifier"] = part("converter", "tank", technology="lh2_regasification")
    parts["regasifier"] |= {"capacity": "1 t/h", "outlet_pressure": "2 bar"}
    parts["customer"] = part("demand", "regasifier", rate="70 kg/h")
    run = simulate(parts, duration="1 d")
    assert hourly(run, target="regasifier", kind="boil_off") == pytest.approx(70)
    assert hourly(run, target="outside") == pytest.approx(30)
    entropy, enthalpy = (PropsSI(k, "P", 101325, "T", 298.15, "Hydrogen") for k in "SH")
    work_kwh = (PropsSI("H", "P", 2e5, "S", entropy, "Hydrogen") - enthalpy) / 3.6e6 / 0.8
    assert hourly(run, "energy_kwh", kind="power") == pytest.approx(70 * work_kwh)


def test_only_gas_that_stays_pays_for_injection():
    keys = {"initial_fill": "0 %", "injection_energy": "1 kWh/kg", "injection_loss": "1 %"}
    run = simulate(tank("5 t/h", "3 t/h", "GH2", **keys), duration="10 h")
    assert hourly(run, "energy_kwh", kind="power") == pytest.approx(2000)
    assert level(run, "tank") == pytest.approx(1980 * np.arange(11))
    passing = simulate(tank("3 t/h", "3 t/h", "GH2", **keys), duration="10 h")
    assert set(passing.flows["kind"]) == {"product"}


def test_injection_energy_follows_from_the_pressures():
    keys = {"pressure": "70 bar", "isentropic_efficiency": "80 %", "motor_efficiency": "95 %"}
    run = simulate(tank("1 t/h", carrier="GH2", initial_fill="0 %", **keys), duration="1 h")
    assert total(run, "energy_kwh", kind="power") == pytest.approx(631, abs=0.5)


def test_rate_limits_hold_for_the_stock_and_not_for_the_bypass():
    keys = {"initial_fill": "50 %", "max_injection": "2.4 %/d", "max_withdrawal": "2 t/h"}
    filling = simulate(tank("20 t/h", "6 t/h", "GH2", **keys), duration="5 h")
    assert hourly(filling, source="plant") == pytest.approx(7000)
    draining = simulate(tank("6 t/h", "20 t/h", "GH2", **keys), duration="5 h")
    assert hourly(draining, target="customer") == pytest.approx(8000)
    assert draining.summary["limited_by"]["cause"] == "send_out"


def test_a_vessel_keeps_the_gas_below_its_lowest_pressure():
    keys = {"pressure": "700 bar", "min_pressure": "350 bar", "heel": "auto"}
    run = simulate(tank(demand="100 t/h", carrier="GH2", **keys), duration="1 d")
    assert level(run, "tank")[-1] == pytest.approx(1e6 * 23.32 / 39.22, rel=3e-4)


def test_the_catalogues_boil_off_goes_by_tank_size():
    run = simulate(tank(capacity="300 t"), catalogue="default", duration="1 d")
    # Hoelzen et al. 2023, Eq. A19: 0.056 %/d for 300 t
    assert total(run, kind="boil_off") / 300e3 == pytest.approx(0.00056, abs=5e-6)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"boil_off": "1 %/d", "heat_leak": "1 kW"}, "Remove one"),
        ({"carrier": "GH2", "heat_leak": "1 kW"}, "is for a liquid"),
        ({"boil_off_to": "fuel"}, "only ships and trucks"),
        ({"boil_off_to": "ventt"}, "Did you mean 'vent'"),
        ({"boil_off_to": "customer"}, "cannot take the vapour of LH2"),
        ({"boil_off_to": "tank"}, "in a circle"),
        ({"flash": {"from": "0.5 bar"}}, "needs a drop"),
        ({"flash": {"from": "50 bar"}}, "CoolProp has no data for ParaHydrogen at 50 bar"),
        ({"technology": "salt_cavern"}, "brings LH2, but salt_cavern takes GH2"),
    ],
)
def test_impossible_tanks_are_refused(keys, words):
    assert words in refusal(tank(**keys))


def test_vapour_from_another_tank_shares_this_ones_fate_although_it_is_full():
    parts = tank("9 t/h", boil_off="0.24 %/d", boil_off_to="second")
    parts["second"] = part("storage", "tank", capacity="9 t", initial_fill="100 %")
    parts["second"]["boil_off_to"] = "regasifier"
    parts["regasifier"] = part(
        "converter", "second", technology="lh2_regasification", capacity="2 t/h"
    )
    parts["customer"] = part("demand", "regasifier", rate="1 t/h")
    run = simulate(parts, duration="2 d")
    assert_sound(run)
    assert hourly(run, target="regasifier", kind="boil_off") == pytest.approx(100)
    assert run.summary["losses"] == []


def test_a_tiny_tank_vents_the_flash_that_it_cannot_keep_and_still_delivers():
    parts = tank("9 t/h", "1 t/h", capacity="10 kg", flash="5 %", boil_off_to="reliquefaction")
    run = simulate(parts, duration="2 d")
    assert_sound(run)
    assert run.summary["service_level"] == 1
