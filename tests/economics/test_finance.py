import shutil
import subprocess

import numpy as np
import openpyxl
import pytest
from scipy.optimize import brentq

import h2route
from h2route.economics.returns import irr, payback_years
from tests.support import annuity, part, refusal, route

DEBT = {"share": "60 %", "rate": "5 %", "term": "10 a"}
TAXED = {"tax_rate": "25 %", "depreciation": "10 a", "inflation": "2 %", "debt": DEBT}
# In a year: 17,520 t at 4 EUR/kg, less 43.8 MEUR for power and 2 for upkeep.
KG, EARNINGS = 17.52e6, 24.28e6
ALONE = {"workers": 1, "progress": False}


def investment(finance=None, buyer="buyer", **plant):
    parts = {
        "grid": part("grid", price="50 EUR/MWh"),
        "plant": part("electrolyzer", power="grid", capacity="100 MW", specific_energy="50 kWh/kg")
        | {"capex": "1000 EUR/kW", "fixed_opex": "2 %/a", "lifetime": "20 a", **plant},
        buyer: part("demand", "plant", rate="2 t/h", price="4 EUR/kg"),
    }
    return h2route.load(route(parts, **({"finance": finance} if finance else {})))


def life_of(finance=None, changes=None, **plant):
    return h2route.simulate(investment(finance, **plant).with_changes(changes or {})).lifetime()


def present(flows, rate=0.08):
    return sum(each / (1 + rate) ** year for year, each in enumerate(flows))


@pytest.mark.parametrize(
    ("finance", "answers"),
    [
        (None, {"npv": 138.385e6, "irr": 0.23949, "break_even_price": 3.1955}),
        (
            TAXED,
            {"npv": 94.045e6, "irr": 0.19628, "break_even_price": 3.2710}
            | {"equity_irr": 0.35024, "min_dscr": 2.809},
        ),
        (
            TAXED | {"inflation": 0},
            {"npv": 95.564e6, "irr": 0.19809, "equity_irr": 0.34324, "min_dscr": 2.677},
        ),
    ],
)
def test_answers_that_were_worked_out_apart(finance, answers):
    summary = life_of(finance).summary
    assert {key: summary[key] for key in answers} == pytest.approx(answers, rel=2e-4)


def test_building_time_ramp_up_support_and_closing_against_a_list_of_payments():
    finance = {"construction": ["30 %", "70 %"], "ramp_up": ["50 %"], "grant": "20 %"}
    finance |= {"subsidy": {"price": "0.5 EUR/kg", "term": "5 a"}, "decommissioning": "10 %"}
    flows = [-24e6, -56e6] + [EARNINGS + 0.5 * KG * (year < 5) for year in range(20)]
    flows[2] = (flows[2] + 2e6) / 2 - 2e6
    flows[-1] -= 10e6
    life = life_of(finance)
    assert life.finance["cash_flow"].tolist() == pytest.approx(flows)
    assert life.summary["npv"] == pytest.approx(present(flows))
    assert life.summary["irr"] == pytest.approx(brentq(lambda r: present(flows, r), 0, 1))
    assert life.summary["payback_years"] == pytest.approx(2 + (80e6 - sum(flows[2:4])) / flows[4])


def test_losses_are_carried_forward():
    """Written off in two years, the plant shelters the first 100 MEUR of earnings."""
    tax = life_of({"tax_rate": "30 %", "depreciation": "2 a"}).finance["tax"]
    expected = [0] * 5 + [0.3 * (5 * EARNINGS - 100e6)] + [0.3 * EARNINGS] * 15
    assert tax.tolist() == pytest.approx(expected)


def test_interest_during_construction_is_added_to_the_loan():
    life = life_of({"construction": "2 a", "debt": DEBT})
    assert life.summary["construction_interest"] == pytest.approx(0.05 * 30e6)
    assert life.summary["min_dscr"] == pytest.approx(EARNINGS / (61.5e6 * annuity(0.05, 10)))


@pytest.mark.parametrize(("dscr", "most"), [(2.5, None), (2.5, 0.5), (1.2, None)])
def test_a_loan_is_sized_for_its_dscr(dscr, most):
    debt = {"dscr": dscr, "rate": "5 %", "term": "10 a"} | ({"share": most} if most else {})
    share = min(EARNINGS / dscr / annuity(0.05, 10) / 100e6, most or 1)
    assert life_of({"debt": debt}).summary["debt_share"] == pytest.approx(share)


def test_penalties_and_a_price_path():
    changes = {"buyer.rate": "2.5 t/h", "buyer.unmet_price": "1 EUR/kg"}
    table = life_of({"price_paths": {"buyer.revenue": "-2 %/a"}}, changes).finance
    assert table["penalties"][1:].tolist() == pytest.approx([KG / 4] * 20)
    assert table["revenue"][1:].tolist() == pytest.approx(4 * KG * 0.98 ** np.arange(20))


def half_on_wind(**top):
    """Wind gives twice the load for half of each day, and the rest is sold."""
    parts = investment().to_dict()["components"]
    blows = {"values": [1] * 12 + [0] * 12}
    parts["wind"] = part("wind", capacity="200 MW", profile=blows, price="40 EUR/MWh")
    parts["grid"] |= {"buys_from": "wind", "emissions": "400 g/kWh"}
    parts["plant"]["power"] = ["wind", "grid"]
    return h2route.load(route(parts, **top))


def test_a_subsidy_for_renewable_hydrogen_follows_the_rule_of_each_year():
    finance = {"subsidy": {"price": "1 EUR/kg", "paid_on": "rfnbo", "term": "3 a"}}
    table = h2route.simulate(half_on_wind(start="2029-01-01", finance=finance)).lifetime().finance
    assert table["subsidy"][:5].tolist() == pytest.approx([0, KG, KG / 2, KG / 2, 0])


def test_an_ageing_farm_makes_less_each_year():
    changes = {"plant.power": "wind", "wind.capacity": "100 MW", "wind.degradation": "1 %/a"}
    table = h2route.simulate(half_on_wind().with_changes(changes)).lifetime().table
    expected = KG / 2 * 0.99 ** (np.arange(20) + 0.5)
    assert table["h2_kg"][1:].tolist() == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("flows", "rate", "words"),
    [
        ([-100, 110], 0.1, ""),
        ([-100, 230, -132], None, "10.0 % and 20.0 %"),
        ([-100, 200, -75], 0.5, "The one above zero"),
        ([-100, -10], None, "negative at every rate"),
        ([10, 10], None, "no year's cash flow is negative"),
    ],
)
def test_an_irr_is_given_only_where_it_means_something(flows, rate, words):
    found = irr(np.array(flows, float))
    assert found.value == pytest.approx(rate)
    assert words in found.remark
    assert bool(words) == bool(found.remark)


def test_payback_waits_until_the_sum_stays_positive():
    assert payback_years(np.array([-100.0, 120, -60, 80])) == pytest.approx(2.5)
    assert payback_years(np.array([-100.0, 60, 30])) is None


def test_a_project_that_loses_money_says_that_it_has_no_irr():
    summary = life_of(changes={"buyer.price": "2 EUR/kg"}).summary
    assert (summary["irr"], summary["payback_years"]) == (None, None)
    assert any(each.startswith("The IRR does not exist") for each in summary["warnings"])


@pytest.mark.parametrize(
    ("finance", "words"),
    [
        ({"construction": ["30 %", "60 %"]}, "adds up to 90 %"),
        ({"debt": {"rate": "5 %", "term": "10 a"}}, "needs a 'share'"),
        ({"depreciation": "2.5 a"}, "whole number of years"),
        ({"grant": "120 %"}, "above 100 %"),
    ],
)
def test_bad_terms_are_refused(finance, words):
    assert words in refusal(investment().to_dict()["components"], finance=finance)


def test_a_loan_may_not_outlast_the_project():
    with pytest.raises(h2route.InputError, match="runs for only 20"):
        life_of({"debt": DEBT | {"term": "25 a"}})


@pytest.mark.slow
def test_lives_spread_as_the_failures_do(tmp_path):
    """Down a tenth of the time, in spells of 200 h: a year's share up has a known variance."""
    scenario = investment({"debt": DEBT}, outages={"mtbf": "1800 h", "mttr": "200 h"})
    spread = (2 * 0.9 * 0.1 * 180 / 8760) ** 0.5
    margin, service = EARNINGS + 2e6, 60e6 * annuity(0.05, 10)
    floor = (0.9 * margin - 2e6) / service
    study = h2route.lives(scenario, 12, years=10, dscr_floor=floor, out=tmp_path, **ALONE)
    earnings = study.years.query("year > 0")["earnings"]
    assert earnings.mean() == pytest.approx(0.9 * margin - 2e6, rel=0.02)
    assert earnings.std() == pytest.approx(spread * margin, rel=0.2)
    summary = h2route.open_study(tmp_path).summary
    assert 0.3 < summary["chance_year_below_floor"] < 0.6
    assert summary["npv_p10"] < summary["npv_p50"] < summary["npv_p90"]
    assert "Debt service cover" in (tmp_path / "report.html").read_text("utf-8")


def test_sensitivity_can_rank_by_the_npv():
    ranges = {"buyer.price": {"low": "3.5 EUR/kg", "high": "4.5 EUR/kg"}}
    ranges["finance.tax_rate"] = {"low": "0 %", "high": "30 %"}
    scenario = investment(TAXED).with_changes({"uncertain": ranges})
    tornado = h2route.sensitivity(scenario, objective="npv", **ALONE).tornado.set_index("input")
    assert tornado["npv_base"].iloc[0] == pytest.approx(94.045e6, rel=1e-4)
    assert tornado["npv_low"]["finance.tax_rate"] == pytest.approx(138.385e6, rel=1e-4)
    gain = 0.75 * 0.5 * KG / annuity(0.08, 20)
    assert tornado["npv_high"]["buyer.price"] == pytest.approx(94.045e6 + gain, rel=1e-4)


def test_size_for_the_highest_npv_serves_a_spot_market_that_pays():
    """At 4 EUR/kg every megawatt pays, up to the 200 MW that the two buyers can take."""
    spot = part("demand", "plant", rate="2 t/h", firm=False, price="4 EUR/kg")
    scenario = investment().with_changes({"components.spot": spot, "duration": "10 d"})
    free = {"plant.capacity": "100MW..300MW"}
    best = h2route.size(scenario, free, objective="npv", **ALONE).summary["best"]
    assert best["npv"] == pytest.approx(2 * 138.385e6, rel=0.005)


def test_the_report_shows_the_cash_flows(tmp_path):
    run = h2route.simulate(investment(TAXED))
    page = (run.save(tmp_path) / "report.html").read_text("utf-8")
    assert "Least DSCR" in page
    assert page.index('data-key="irr"') < page.index('id="route"')
    assert run.plot.cash_flows().data[-1].y[-1] == pytest.approx(94.045, rel=1e-3)


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_recalculates_the_workbook_to_the_same_figures(tmp_path):
    name = "=1+1"
    finance = TAXED | {"construction": "3 a", "ramp_up": "2 a", "grant": "10 MEUR"}
    finance |= {"subsidy": {"price": "0.3 EUR/kg", "term": "4 a", "indexed": False}}
    finance |= {"decommissioning": "5 %", "price_paths": {"electricity": "1 %/a"}}
    run = h2route.simulate(investment(finance, buyer=name, lifetime="12 a"))
    lives = {"saved": run.lifetime(20)}
    lives["changed"] = run.reprice({f"{name}.price": "3.6 EUR/kg"}).lifetime(20)
    book = openpyxl.load_workbook(lives["saved"].save(tmp_path / "saved.xlsx"))
    (row,) = (each for each in book["inputs"].iter_rows() if each[0].value == f"{name}: price")
    assert row[0].data_type == "s"
    row[2].value = 3.6
    book.save(tmp_path / "changed.xlsx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "out"]
    subprocess.run([*command, "saved.xlsx", "changed.xlsx"], cwd=tmp_path, check=True, timeout=120)
    for file, life in lives.items():
        sheet = openpyxl.load_workbook(tmp_path / "out" / f"{file}.xlsx", data_only=True)["results"]
        expected = [life.summary[key] for key in ("npv", "irr", "equity_irr", "min_dscr")]
        assert [each.value for each in sheet["C"][1:]] == pytest.approx(expected, rel=1e-6)
