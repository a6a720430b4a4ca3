"""A run as users hold it: its logs, and a method for each thing that can be made of them."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from h2route.economics.cash_flows import Lifetime
from h2route.errors import InputError
from h2route.outputs import frames, offtake
from h2route.outputs.export import export_tables, summary_table
from h2route.outputs.logs import LOGS, Logs
from h2route.outputs.run_folder import read_run, save_run
from h2route.scenarios.processes import with_processes
from h2route.scenarios.scenario import Scenario
from h2route.simulation import logs_of
from h2route.text import user_path

# Charts, pages and cash flows are imported when they are asked for, so that a run starts quickly.
if TYPE_CHECKING:
    from h2route.display.charts.run_plots import RunPlots


@dataclass(frozen=True, repr=False, eq=False)
class Run(Logs):
    """The logs of one simulation. `docs/reference/logs.md` describes each table."""

    # Those that acted on it. A run that was opened from a folder has only their names.
    _processes: tuple[Any, ...] = ()

    def __repr__(self) -> str:
        lcoh = self.summary["lcoh"]
        cost = "no LCOH" if lcoh is None else f"{lcoh:.2f} {self.summary['currency']}/kg"
        return f"<Run {self.summary['name']!r}: {cost}>"

    def _repr_html_(self) -> str:
        from h2route.display.pages.run import run_display

        return run_display(self)

    @property
    def plot(self) -> "RunPlots":
        """The report's charts as Plotly figures, like `run.plot.levels()`."""
        from h2route.display.charts.run_plots import RunPlots

        return RunPlots(self, self.lifetime)

    def hourly(self) -> pd.DataFrame:
        """A row for each hour, with columns like `export.level_kg` and `wind.curtailed_kwh`."""
        return frames.hourly(self)

    def monthly(self) -> pd.DataFrame:
        """Each month's hydrogen: produced, lost, put in stock, delivered and unmet."""
        return frames.monthly(self)

    def deliveries(self) -> pd.DataFrame:
        """A row for each customer and month: its contract, and what it received and lacked."""
        return offtake.deliveries(self)

    def losses(self) -> pd.DataFrame:
        """The hydrogen lost, by component and cause, the largest first."""
        return frames.losses(self)

    def voyages(self) -> pd.DataFrame:
        """A row for each cargo that a ship or a truck delivered."""
        return frames.voyages(self)

    def assumptions(self) -> pd.DataFrame:
        """Every figure that the run used, with its source."""
        return frames.assumptions(self.scenario_text)

    def export(self, target: str | os.PathLike[str], *, logs: bool = False) -> Path:
        """Write a new workbook if `target` ends in .xlsx, and else CSV files in that folder.

        `logs` adds the four long tables.
        """
        tables = {"summary": summary_table(self.summary), "costs": self.costs}
        views = (self.assumptions, self.monthly, self.deliveries, self.losses, self.voyages)
        tables |= {view.__name__: view() for view in (*views, self.hourly)}
        return export_tables(tables | {name: getattr(self, name) for name in LOGS if logs}, target)

    def report_html(self) -> str:
        """The report, as one page of HTML that loads nothing."""
        from h2route.display.pages.run import run_page

        try:
            return run_page(self, self.lifetime() if self._is_financed else None)
        except InputError as error:
            return run_page(self, why_no_cash_flows=str(error))

    @property
    def _is_financed(self) -> bool:
        return self.summary.get("revenue") is not None and self.summary["lcoh"] is not None

    def save(self, folder: str | os.PathLike[str], *, report: bool = True) -> Path:
        """Write the run folder. An earlier run there is replaced; other files are left alone."""
        folder = user_path(folder)
        save_run(self, folder, self.report_html() if report else None)
        return folder

    def reprice(self, changes: Mapping[str, Any]) -> "Run":
        """These logs at other prices, without simulating. What would alter flows is refused."""
        from h2route.economics.repricing import reprice

        return reprice(self, changes)

    def lifetime(
        self,
        years: int | None = None,
        price_paths: Mapping[str, Any] | None = None,
        *,
        wear: bool = True,
    ) -> Lifetime:
        """Yearly cash flows and returns. With `wear`, aged stacks and farms are simulated too."""
        from h2route.economics.life import Life
        from h2route.economics.lifetime import lifetime

        return lifetime(Life(self, years, price_paths, self._simulate if wear else None))

    def _simulate(self, scenario: Scenario) -> Logs:
        if self.summary.get("processes") and not self._processes:
            raise InputError(
                "Wear takes further simulations, but the processes that acted on this run were not "
                "saved with it. Simulate it again with them, or pass wear=False."
            )
        return logs_of(with_processes(scenario, self._processes))


def open_run(folder: str | os.PathLike[str]) -> Run:
    """A run that was saved."""
    return Run(**vars(read_run(user_path(folder))))
