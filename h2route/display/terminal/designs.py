"""A stress test and a sizing on one screen. Users' names only ever enter as plain text."""

from collections.abc import Callable
from typing import Any

from rich.console import Group, RenderableType
from rich.text import Text

from h2route.display.terminal.columns import columns, heading, number
from h2route.outputs.diagnosis.limited_by import cause_phrase
from h2route.outputs.objectives import IRR, NPV, Objective
from h2route.outputs.study_results import met_words, reach, verdict_word, written
from h2route.outputs.wording import count, percent, service
from h2route.text import printable

Summary = dict[str, Any]
Columns = dict[str, Callable[[Summary], str]]

_LONGEST_TITLE = 16
_IN_WORDS: tuple[str, ...] = (
    "verdict",
    "main cause of shortages",
    "fullest\nterminal",
    "busiest\nterminal",
)
_IN_WORDS += ("worst served\ncustomer",)
_LEGEND = "* the best; ? not certain; +/- at 95 % confidence"


def stress_screen(summary: Summary) -> RenderableType:
    designs, random = summary["designs"], summary["random"]
    scope = count(len(designs), "design")
    if random:
        scope += f", {count(summary['replications'], 'replication')} each"
    best = summary["best"]["number"] if summary["best"] else None
    keys: Columns = {
        _key_title(key): lambda each, key=key: written(each["design"][key])  # type: ignore[misc]
        for key in summary["varied"]
    }
    verdict: Columns = {
        "met in": lambda each: (
            met_words(each["met_share"], each["periods"]) if each["periods"] > 1 or random else "-"
        ),
        "verdict": verdict_word,
        "main cause of shortages": lambda each: (
            cause_phrase(each["cause_component"], each["cause"]) if each["cause"] else "-"
        ),
    }
    tables = [keys | verdict, _service_and_cost(summary), _OPERATION]
    return Group(
        heading(summary["name"]),
        _plain(f"{scope}; LCOH in {summary['currency']}/kg at {summary['price_year']} prices"),
        *([Text(_LEGEND)] if random else []),
        *(part for each in tables for part in ("", _table(designs, each, best))),
        *_customers_costs(summary),
        *_findings(summary),
    )


def size_screen(summary: Summary) -> RenderableType:
    found = summary["best"] or summary["nearest"]
    scope = f"{count(summary['designs_tried'], 'design')} tried"
    if summary["random"]:
        scope += f", {count(summary['replications'], 'replication')} each"
    sizes = [
        (key, written(found["design"][key]), f"{low} to {high}")
        for key, (low, high) in summary["free"].items()
    ]
    span = "tried" if summary.get("chose_keys") else "range"
    return Group(
        heading(summary["name"]),
        _plain(f"{scope}; LCOH in {summary['currency']}/kg at {summary['price_year']} prices"),
        "",
        columns(("key", "best" if summary["best"] else "nearest", span), sizes),
        "",
        _table([found], _service_and_cost(summary), None, numbered=False),
        *([_plain(_returns(found, summary["currency"]))] if NPV in found else []),
        *_findings(summary),
    )


def _customers_costs(summary: Summary) -> list[Text]:
    costs = [f"{name} {_number(e, 0)}" for name, e in summary.get("cost_per_t", {}).items() if e]
    chosen = summary["best"]["number"] if summary["best"] else summary["nearest"]
    line = f"Design {chosen}, in {summary['currency']} per tonne delivered: {'; '.join(costs)}"
    return [Text(), _plain(line)] if costs else []


def _returns(found: Summary, currency: str) -> str:
    shown = (Objective.named(key, currency) for key in (NPV, IRR))
    return "; ".join(f"{e.title} {_number(e.value(found), e.decimals)} {e.unit}" for e in shown)


def _service_and_cost(summary: Summary) -> Columns:
    def level(key: str) -> Callable[[Summary], str]:
        return lambda each: service(each[key]).removesuffix(" %")

    def within(name: str, scale: float, digits: int) -> Callable[[Summary], str]:
        return lambda each: _number(reach(each, name), digits, scale)

    def cost(key: str, digits: int = 2) -> Callable[[Summary], str]:
        return lambda each: _number(each[key], digits)

    levels: Columns = {"service\nlevel, %": level("service_level")}
    lcoh: Columns = {"LCOH": cost("lcoh", 3)}
    if summary["random"]:
        # Each title stands alone, as a narrow terminal parts the columns.
        levels["level\n+/-"] = within("service_level", 100, 2)
        levels |= {f"level\nP{p}": level(f"service_level_p{p}") for p in (10, 50, 90)}
        lcoh["LCOH\n+/-"] = within("lcoh", 1, 3)
        lcoh |= {f"LCOH\nP{p}": cost(f"lcoh_p{p}") for p in (10, 50, 90)}
    return levels | lcoh | {"unmet\ncost": cost("unmet_cost_per_kg_h2")}


_OPERATION: Columns = {
    "stock-out\nchance": lambda each: _share(each["stock_out_chance"]),
    "longest,\nh": lambda each: _number(each["longest_stock_out_h"], 0),
    "least\ncover, d": lambda each: _number(each["lowest_cover_d"], 1),
    "at tank\ntop, h": lambda each: _number(each["hours_at_top"], 0),
    "fullest\nterminal": lambda each: each["fullest_terminal"] or "-",
    "output\nlost, t": lambda each: _number(each["production_lost_h2_kg"], 0, 1e-3),
    "ships\nwait": lambda each: _share(each["ships_waiting_share"]),
    "berth\nuse": lambda each: _share(each["berth_use"]),
    "busiest\nterminal": lambda each: each["busiest_terminal"] or "-",
    "boil-\noff, t": lambda each: _number(each["boil_off_h2_kg"], 0, 1e-3),
    "demurrage,\nthousand": lambda each: _number(each.get("demurrage"), 0, 1e-3),
    "worst served\ncustomer": lambda each: each.get("worst_customer") or "-",
    "its\nlevel, %": lambda each: _number(each.get("worst_service_level"), 2, 100),
}


def _table(
    designs: list[Summary], shown: Columns, best: int | None, *, numbered: bool = True
) -> RenderableType:
    """Without the columns that no design has a value in."""
    cells = {title: [text(each) for each in designs] for title, text in shown.items()}
    cells = {title: texts for title, texts in cells.items() if set(texts) != {"-"}}
    if numbered:
        width = len(str(len(designs) - 1)) + 1
        numbers = [f"{'*' * (n == best)}{n}".rjust(width) for n in range(len(designs))]
        cells = {"#".rjust(width): numbers, **cells}
    rows = zip(*cells.values(), strict=True)
    return columns(list(cells), rows, int(numbered), words=_IN_WORDS, bold_row=best, tight=True)


def _key_title(key: str) -> str:
    return printable(key).replace(".", ".\n", 1) if len(key) > _LONGEST_TITLE else printable(key)


def _findings(summary: Summary) -> list[Text]:
    answer, *rest = summary["findings"]
    return [Text(), heading(answer), *map(_plain, rest)]


def _plain(text: str) -> Text:
    return Text(printable(text))


def _share(share: float | None) -> str:
    return "-" if share is None else percent(share)


def _number(value: float | None, digits: int, scale: float = 1) -> str:
    return number(value and scale * value, digits)
