"""Writes the reference pages that come from the code and the catalogue: `make docs`."""

import re
from collections.abc import Iterable
from pathlib import Path

from interface import commands_page, python_page

from h2route.components import TYPES
from h2route.components.base import Settings
from h2route.components.downtime import Maintenance, Outages
from h2route.components.offtake.demand_shapes import ShapeProfile, Swings
from h2route.components.profile_keys import FileProfile
from h2route.components.storage.berths import BerthKind
from h2route.components.storage.port_rules import PortWeather, Tide
from h2route.components.storage.terminal import Closures
from h2route.components.transport.schedule import ListSchedule, RandomSchedule, RegularSchedule
from h2route.scenarios.catalogue import default_catalogue
from h2route.scenarios.disruptions import Disruption
from h2route.scenarios.fields import Keys
from h2route.scenarios.finance import Debt, Finance, Subsidy
from h2route.scenarios.header import EXTENDS, EXTENDS_MEANING, Economics, Header, LongRun

DOCS = Path(__file__).parent
KEYS_TOP = """# Keys

This page lists every key that a scenario can have, and [Writing a scenario](scenarios.md) explains
how values are written. `make docs` writes it from the code.

Most keys that you leave out get a figure from the [catalogue](catalogue.md). The default that is
shown here holds only where the catalogue has none, or with `catalogue: none`. Defaults other than
zero and 100 % are assumptions.

A key with a dagger (†) only affects costs, so a run can be
[priced again](costs.md#pricing-a-run-again) with another value.
"""

CATALOGUE_TOP = """# The default catalogue

The catalogue has the figures that fill in what a scenario leaves out, each with its source. A key
that your scenario states replaces the figure. If you name no `technology`, you get the first that
is listed for that type and carrier. `h2route catalogue [TECHNOLOGY]` shows the same in a terminal,
and `make docs` writes this page from `h2route/scenarios/data/catalogue/`.

- A currency with a year, like `USD2020`, is [converted](costs.md#currencies-and-price-years).
- [A catalogue of your own](own-catalogue.md) explains the curves by year and by size.
- "X, as given by Y" means that only Y was read. Dogliani et al. includes that paper's workbook.
- Where sources differ widely, the row below a figure gives a low and a high value, which
  [`h2route sensitivity`](sensitivity.md#without-a-list) uses. They stand in place of the figure before it is
  scaled by size. Where all other sources lie on one side, only that side is given.
- Prices of ships, berths and tanks come from reported orders and investment decisions where there are any. Those
  reports were read in excerpts. [Validation](validation.md#real-projects) sets the defaults beside other projects.

| work | reference |
|---|---|
| Hoelzen et al. 2023 | doi:10.1016/j.ecmx.2023.100442 |
| Dogliani et al. 2024 | doi:10.1016/j.ijhydene.2024.05.142 |
| Rasool et al. 2023 | doi:10.1016/j.enconman.2023.117010 |
| Seeger et al. 2025 | doi:10.1016/j.ijhydene.2025.02.379 |
| Saraf 2023 | *Techno-Economics of Green Hydrogen Production, Compression, Transportation and Storage*, MSc thesis, TU Delft |
| PyPSA technology-data | github.com/PyPSA/technology-data, which also holds the Danish Energy Agency's data sheets |
| PtX-BOA, TRACE, GeoH2 | github.com/agoenergy/ptx-boa, github.com/euronion/trace, github.com/ClimateCompatibleGrowth/GeoH2 |
| NREL Annual Technology Baseline 2020 | utility-scale PV |
| HiSim | github.com/FZJ-IEK3-VSA/HiSim, table of electrolyzer manufacturers |
| OpenTISim | github.com/TUDelft-CITG/OpenTISim |
| Alvarez et al. 2018 | doi:10.1126/science.aar7204, abstract and Table 1 |
| Esquivel-Elizondo et al. 2023 | doi:10.3389/fenrg.2023.1207208, as given by wiki.newconsensus.com |
| DOE Record 19001 | US Department of Energy 2019, *Current Status of Hydrogen Liquefaction Costs*, its summary |
| IRENA 2025 | *Renewable Power Generation Costs in 2024*, read in third parties' summaries |
| BloombergNEF 2024 | *Electrolyser Price Survey*, as given by newmobility.news, 8 March 2024 |
| LLNL | github.com/LLNL/LH2Transfer, the inputs for a trailer |
| IEA Global Hydrogen Review 2024 | read in a third party's copy of its text |
| S&P Global Platts 2016 | methodology note on LNG freight route costs, read in an excerpt |
"""  # noqa: E501


def section(title: str, columns: str, rows: Iterable[Iterable[str]]) -> str:
    lines = [f"| {' | '.join(row)} |" for row in (columns.split(), *rows)]
    return "\n".join([f"\n## {title}\n", lines[0], "|---|---|---|", *lines[1:], ""])


def key_section(title: str, keys: type[Keys], leave_out: Iterable[str] = ()) -> str:
    defaults = {
        key: f"`{value}`" for key, value in keys.defaults().items() if value not in ([], {})
    }
    defaults |= dict.fromkeys(keys.required(), "required")
    rows = [
        (
            f"`{key}`{' †' * (key in keys.cost_keys())}",
            defaults.get(key, ""),
            field.description or "",
        )
        for key, field in zip(keys.key_names(), keys.model_fields.values(), strict=True)
        if key not in leave_out or key in set(keys.required()) - {"type"}
    ]
    if keys is Header:
        rows.insert(1, (f"`{EXTENDS}`", "", EXTENDS_MEANING))
    return section(title, "key default meaning", rows)


def common_keys(settings: type[Settings]) -> list[str]:
    """The keys of every component that mean nothing more for this one."""
    return [
        key
        for key, (name, field) in zip(
            Settings.key_names(), Settings.model_fields.items(), strict=True
        )
        if settings.model_fields[name].description == field.description
    ]


def keys_page() -> str:
    parts = [KEYS_TOP, key_section("Top level", Header), key_section("economics", Economics)]
    for title, keys in (("finance", Finance), ("finance.debt", Debt), ("finance.subsidy", Subsidy)):
        parts.append(key_section(title, keys))
    parts.append(key_section("long_run", LongRun))
    parts.append(key_section("Every component", Settings))
    for name, kind in TYPES.items():
        if name == "terminal":
            shared = TYPES["storage"].settings_class.key_names()
            parts.append(
                key_section("terminal, beyond those of storage", kind.settings_class, shared)
            )
        else:
            parts.append(key_section(name, kind.settings_class, common_keys(kind.settings_class)))
    parts.append(key_section("A profile from a file", FileProfile))
    for title, keys in (
        ("A demand's shape", ShapeProfile),
        ("A demand's swings", Swings),
        ("outages", Outages),
        ("maintenance", Maintenance),
        ("closures", Closures),
        ("tide", Tide),
        ("A terminal's weather", PortWeather),
        ("A kind of berth", BerthKind),
        ("A schedule from a list", ListSchedule),
        ("A regular schedule", RegularSchedule),
        ("A random schedule", RandomSchedule),
        ("A disruption", Disruption),
    ):
        parts.append(key_section(title, keys))
    return "".join(parts)


def catalogue_page() -> str:
    return CATALOGUE_TOP + "".join(
        section(
            f"{entry.title} (`{entry.type}`, `{entry.technology}`)",
            "key figure source",
            [(key and f"`{key}`", figure, source) for key, figure, source in entry.described()],
        )
        for entry in default_catalogue().entries
    )


def with_paths(page: str) -> str:
    """The code links to a page by its name alone, wherever that lies in the manual."""
    paths = {each.name: each.relative_to(DOCS).as_posix() for each in DOCS.rglob("*.md")}
    page = re.sub(r"\]\(([\w-]+\.md)", lambda link: f"](../{paths[link[1]]}", page)
    return page.replace("](../reference/", "](")


def pages() -> dict[Path, str]:
    made = (keys_page, catalogue_page, commands_page, python_page)
    return {
        DOCS / "reference" / f"{each.__name__.removesuffix('_page')}.md": with_paths(each())
        for each in made
    }


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8", newline="\n")
