"""Writes docs/model/validation.md."""

import argparse
from importlib import import_module

from h2route.scenarios.document import PAPERS
from validation import laden_times, measurements, projects, tank_pressure
from validation.common import CASE_COLUMNS, PAGE, headline, table

TOP = """# Validation

This page shows how close h2route comes to five published studies, to real projects and to measurements.
`make validation` writes it. Each case from a paper is a built-in scenario, with that paper's own inputs,
currency and price year. `h2route new FILE --from NAME` shows it with the source of every input. What a paper does
not state is marked there as an assumption, and no input was tuned to a result. The default catalogue is
set beside [real projects](#real-projects) further down.

Sizing searches and runs on real series are slow, so their results are kept in `validation/data/`.
`python -m validation --refresh [PAPER]...` computes them again, in about ten minutes on two cores.
The real weather series are read from the folder that `H2ROUTE_TEST_DATA` names. Without it, their results are left as they are.
"""


def main() -> None:
    names = list(PAPERS)
    parser = argparse.ArgumentParser(prog="python -m validation", description=__doc__)
    parser.add_argument(
        "--refresh",
        nargs="*",
        choices=names,
        help="first compute the slow results again, of these papers or of all",
    )
    refresh = parser.parse_args().refresh
    papers = {name: import_module(f"validation.{name}") for name in names}
    # Hoelzen's designs go into the package, and no study can start workers after that.
    for name in sorted([] if refresh is None else refresh or names, key="hoelzen".__eq__):
        if hasattr(papers[name], "refresh"):
            papers[name].refresh()

    cases = [case for paper in papers.values() for case in paper.cases()]
    rows = [case.cells() for case in cases]
    sections = [paper.section() for paper in papers.values()]
    parts = [TOP, headline(cases), table(CASE_COLUMNS, rows), *sections]
    parts += [projects.section(), measurements.section(), tank_pressure.section()]
    parts.append(laden_times.section())
    text = "\n\n".join(part.strip() for part in parts) + "\n"
    PAGE.write_text(text, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
