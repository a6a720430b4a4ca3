"""A run's result in a few figures and sentences."""

from collections.abc import Iterator
from typing import Any

from h2route.display.pages.page import Headline, Opening, Table
from h2route.outputs.diagnosis.limited_by import cause_phrase
from h2route.outputs.stock_warnings import lives_on_stock
from h2route.outputs.wording import (
    cents,
    count,
    figure,
    foresight,
    mass,
    money,
    own_processes,
    percent,
    sentence_case,
    service,
    words,
    years_used,
)

Summary = dict[str, Any]

_MOST_CAUSES = 7


def period(summary: Summary) -> str:
    years, hours = summary["years"], summary["hours"]
    if years >= 1 and years == int(years):
        return count(int(years), "year")
    return count(hours // 24, "day") if hours % 24 == 0 else count(hours, "hour")


def subtitle(summary: Summary) -> str:
    kinds = sorted({each["kind"] for each in summary["weather"].values()})
    outages = summary["outages"]
    parts = [
        f"{period(summary)} from {summary['start'][:10]}",
        f"{' and '.join(kinds)} weather" if kinds else "",
        f"years used: {years}" if (years := years_used(summary.get("profiles", {}))) else "",
        "random outages" if outages["random"] else "no random outages",
        count(outages["scripted"], "scripted disruption") if outages["scripted"] else "",
        foresight(summary),
        own_processes(summary),
        f"seed {summary['seed']}",
        f"{summary['price_year']} prices",
    ]
    return " \N{MIDDLE DOT} ".join(filter(None, parts))


def money_headline(key: str, title: str, value: float, currency: str) -> Headline:
    return Headline(key, title, *money(value, currency).split(" ", 1))


def headlines(summary: Summary) -> list[Headline]:
    currency = summary["currency"]
    delivered = mass(summary["delivered_h2_kg"]).split()
    return [
        Headline("lcoh", "Levelized cost", cents(summary["lcoh"]), f"{currency}/kg"),
        Headline("service_level", "Service level", *service(summary["service_level"]).split()),
        Headline("delivered_h2_kg", "Hydrogen delivered", *delivered),
        money_headline("capital_cost", "Investment", summary["capital_cost"], currency),
    ]


def answer(summary: Summary) -> list[str]:
    paragraphs = (" ".join(each(summary)) for each in (_cost, _delivery, _limit, _footprint))
    return [each for each in paragraphs if each]


def with_returns(opening: Opening, life: Summary) -> Opening:
    """Where the customers pay, whether the project does is part of the answer."""
    if life["npv"] is None:
        return opening
    currency, irr = life["currency"], life["irr"]
    figures = [Headline("npv", "NPV", cents(life["npv"] / 1e6, 1), f"million {currency}")]
    figures += [Headline("irr", "IRR", cents(100 * irr, 1), "%")] if irr is not None else []
    text = (
        f"Over {count(life['years'], 'year')} like this one, the project earns "
        f"{'more' if life['npv'] >= 0 else 'less'} than its discount rate of "
        f"{100 * life['discount_rate']:g} %."
    )
    if (price := life["break_even_price"]) is not None:
        text += f" It breaks even at {cents(price)} {currency} per kg of hydrogen."
    first, *rest = opening.answer
    return opening._replace(headlines=[*opening.headlines, *figures], answer=[first, text, *rest])


def demands_table(summary: Summary) -> Table | None:
    if len(summary["demands"]) < 2:
        return None
    currency, is_priced = summary["currency"], summary.get("revenue") is not None
    headings = ("Customer", "Delivered", "Service level", f"Cost, {currency}/kg H2")
    rows = [
        (
            name,
            f"{mass(each['delivered_kg'])} of {each['carrier']}",
            service(each["service_level"]) if each.get("firm", True) else "spot",
            cents(each["lcoh"]),
            *[money(each["revenue"], currency) if each.get("revenue") else "-"] * is_priced,
        )
        for name, each in summary["demands"].items()
    ]
    return Table((*headings, *["Revenue a year"] * is_priced), rows)


def causes_table(causes: list[dict[Any, Any]]) -> Table | None:
    """The causes come largest first."""
    total_kg = sum(each["unmet_h2_kg"] for each in causes)
    found = [
        (sentence_case(cause_phrase(each["component"], each["cause"])), each["unmet_h2_kg"])
        for each in causes[:_MOST_CAUSES]
    ]
    if rest := [each["unmet_h2_kg"] for each in causes[_MOST_CAUSES:]]:
        found.append((count(len(rest), "smaller cause"), sum(rest)))
    rows = [(text, mass(kg), percent(kg / total_kg)) for text, kg in found]
    return Table(("Cause", "Unmet hydrogen", "Share"), rows) if rows else None


def emissions_table(emissions: dict[str, Any]) -> Table | None:
    if not emissions["by_source"]:
        return None
    rows = [*emissions["by_source"].items(), ("total", emissions["kg_per_kg_h2"])]
    return Table(
        ("Source", "kg CO2e per kg of hydrogen"),
        [(sentence_case(words(source)), cents(kg)) for source, kg in rows],
        marked=len(rows) - 1,
    )


def _footprint(summary: Summary) -> Iterator[str]:
    if summary["efficiency"] is not None:
        yield f"Energy efficiency is {percent(summary['efficiency'])}."
    emissions = summary["emissions"]
    if emissions["kg_per_kg_h2"] is not None:
        amount = cents(emissions["kg_per_kg_h2"])
        unknown = ", ".join(emissions["not_counted"])
        yield (
            f"Emissions are {'at least' if unknown else 'about'} {amount} "
            f"kg CO2e per kg of hydrogen{f', with none stated for {unknown}' if unknown else ''}."
        )


def _cost(summary: Summary) -> Iterator[str]:
    lcoh, currency, carrier = summary["lcoh"], summary["currency"], summary["carrier"]
    if lcoh is None:
        yield "This run has no cost per kilogram, as no new hydrogen reached a customer."
        return
    if carrier in ("GH2", "LH2"):
        yield f"Delivered hydrogen costs {cents(lcoh)} {currency}/kg."
    elif carrier is None:
        yield f"Over all customers and carriers, hydrogen costs {cents(lcoh)} {currency}/kg."
    else:
        yield (
            f"Delivered {carrier} costs {figure(summary['cost_per_t'])} {currency}/t, which is "
            f"{cents(lcoh)} {currency} per kg of the hydrogen that it stands for."
        )
    stages = sorted(summary["lcoh_by_stage"].items(), key=lambda item: -item[1])
    if lcoh > 0 and len(stages) > 2 and stages[1][1] > 0:
        first, second = (f"{words(name)} ({percent(cost / lcoh)})" for name, cost in stages[:2])
        yield f"The largest parts are {first} and {second}."
    if unmet := summary["unmet_cost_per_kg_h2"]:
        yield f"Unmet demand, at its price, would add {cents(unmet)} {currency}/kg."


def _delivery(summary: Summary) -> Iterator[str]:
    level, demand = summary["service_level"], mass(summary["demand_h2_kg"])
    spot_kg = summary.get("spot_h2_kg")
    if level is None:
        yield "There was no firm demand." if spot_kg else "There was no demand."
    elif level == 1:
        why = (
            "but it cannot keep that up"
            if lives_on_stock(summary["warnings"])
            else "so only demand limits it"
        )
        yield f"The chain met its demand of {demand} in every hour, {why}."
    else:
        yield f"The chain delivered {service(level)} of the {demand} demanded."
    if spot_kg:
        yield f"Spot sales took {mass(spot_kg)}."
    if summary.get("revenue") is not None:
        yield f"Revenue is {money(summary['revenue'], summary['currency'])} a year."
    lost_kg = sum(each["h2_kg"] for each in summary["losses"])
    if lost_kg and summary["produced_h2_kg"]:
        share = percent(lost_kg / summary["produced_h2_kg"], 1)
        yield f"Losses on the way came to {share} of production."
    change_kg, delivered_kg = summary["stock_change_h2_kg"], summary["delivered_h2_kg"]
    if summary["lcoh"] and abs(change_kg) > 0.01 * delivered_kg:
        way = "higher" if change_kg > 0 else "lower"
        yield f"Stock ended {mass(abs(change_kg))} {way}, which the cost allows for."


def _limit(summary: Summary) -> Iterator[str]:
    if summary["limited_by"]["cause"] != "demand":
        text = summary["limited_by"]["text"]
        yield f"The main cause of shortage is {text[0].lower()}{text[1:]}"
