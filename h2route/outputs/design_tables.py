"""A design study's tables in words, for the terminal and the report alike."""

from collections.abc import Mapping
from typing import Any

from h2route.components.base import STAGES
from h2route.outputs.study_results import met_words, reach, verdict_word, written
from h2route.outputs.wording import cents, figure, mass, percent, sentence_case, service, words

Summary = Mapping[str, Any]
# Headings and rows.
Rows = tuple[list[str], list[list[str]]]


def scope(summary: Summary) -> list[str]:
    form = "as hydrogen" if summary["deliver"] == "hydrogen" else "in its carrier"
    checked = f"each route checked on {summary['check_replications']} or more fresh years"
    return [f"{mass(summary['demand_h2_kg_per_a'])} a year {form}", *[checked] * summary["random"]]


def side_by_side(summary: Summary, either_way: str) -> Rows:
    currency = summary["currency"]

    def column(route: Summary) -> dict[str, str]:
        as_carrier = {
            f"{currency}/t of product": figure(route["cost_per_t"]),
            f"{currency}/GJ of product": cents(route["cost_per_gj"], 1),
        }
        at_least = "" if route["co2e_is_complete"] else "at least "
        return {
            f"LCOH, {currency}/kg": _with_reach(route, "lcoh", either_way),
            **({} if summary["deliver"] == "hydrogen" else as_carrier),
            "Mean service level": service(route["service_level"]),
            "Target met in": met_words(route["met_share"], route["periods"]),
            "Verdict": verdict_word(route),
            f"Investment, M{currency}": figure(route["capital_cost"] / 1e6),
            "Lost or burnt": percent(route["loss_share"]),
            "kg CO2e/kg, about": at_least + cents(route["co2e_kg_per_kg_h2"]),
        }

    found = [column(each) for each in summary["routes"]]
    return _headed(summary, "", [[title, *(e[title] for e in found)] for title in found[0]])


def by_stage(summary: Summary, either_way: str) -> Rows:
    found = [{each["stage"]: each for each in route["stages"]} for route in summary["routes"]]
    rows = [
        [
            sentence_case(words(stage)),
            *(_with_reach(e[stage], "per_kg_h2", either_way) if stage in e else "-" for e in found),
        ]
        for stage in STAGES
        if any(stage in each and each[stage]["per_kg_h2"] for each in found)
    ]
    return _headed(summary, f"By stage, {summary['currency']}/kg", rows)


def sizes(summary: Summary) -> Rows:
    designs = [each["design"] for each in summary["routes"]]
    keys: list[str] = []
    for design in sorted(designs, key=len, reverse=True):
        # A plant that only this route has goes after the one before it in its chain.
        place = 0
        for key in design:
            if key not in keys:
                keys.insert(place, key)
            place = keys.index(key) + 1
    rows = [[key, *(written(e[key]) if key in e else "-" for e in designs)] for key in keys]
    return _headed(summary, "Sizes", rows)


def _headed(summary: Summary, title: str, rows: list[list[str]]) -> Rows:
    return [title, *(each["carrier"] for each in summary["routes"])], rows


def _with_reach(figures: Summary, key: str, either_way: str) -> str:
    within = reach(figures, key)
    return cents(figures[key]) + (f" {either_way}{cents(within)}" if (within or 0) >= 0.005 else "")
