"""A study as users hold it: its results, and a method for each thing that can be made of them."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any, ClassVar

import pandas as pd

from h2route.outputs.export import export_tables, summary_table
from h2route.outputs.logs import strict
from h2route.outputs.study_folder import check_study_folder, save_study, table_files
from h2route.outputs.study_results import STUDY_FORMAT, Results
from h2route.text import user_path
from h2route.version import __version__


class Study:
    """What every study returns: a `summary`, its `tables`, and `texts` by the name of their file.

    Each table is also an attribute. The summary is plain JSON, with `study`, `format` and `version`
    among its keys.
    """

    kind: ClassVar[str]
    # All that a study of this kind may have.
    table_names: ClassVar[tuple[str, ...]] = ()
    text_names: ClassVar[tuple[str, ...]] = ()
    # Those that acted on its runs. A study that was opened from a folder has only their names.
    _processes: tuple[Any, ...] = ()

    def __init__(
        self,
        summary: Mapping[str, Any],
        tables: Mapping[str, pd.DataFrame],
        texts: Mapping[str, str] | None = None,
    ) -> None:
        head = {"study": self.kind, "format": STUDY_FORMAT, "version": __version__}
        self.tables, self.texts = dict(tables), dict(texts or {})
        contents = {"tables": list(self.tables), "texts": list(self.texts)}
        self.summary: dict[str, Any] = strict({**head, **summary, **contents})

    @property
    def name(self) -> str:
        return str(self.summary.get("name", ""))

    def __getattr__(self, name: str) -> pd.DataFrame:
        tables: dict[str, pd.DataFrame] = vars(self).get("tables", {})
        if name not in tables:
            raise AttributeError(f"This study has no '{name}'. Its tables: {', '.join(tables)}.")
        return tables[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.tables]

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.name!r}: {', '.join(self.tables)}>"

    def report_html(self) -> str | None:
        """The report, as one page of HTML that loads nothing. `save` writes it."""
        plots = self.plot
        return None if plots is None else str(plots.page())

    def _repr_html_(self) -> str | None:
        plots = self.plot
        return None if plots is None else str(plots.display())

    @property
    def plot(self) -> Any:
        """The report's charts as Plotly figures, like `study.plot.levels()`."""
        return self._plots(Results(self.summary, self.tables, self.texts))

    def _plots(self, results: Results) -> Any:
        """A kind of study that has a report returns its `StudyPlots`."""
        return None

    def export(self, target: str | os.PathLike[str]) -> Path:
        """Write a new workbook if `target` ends in .xlsx, and else CSV files in that folder."""
        return export_tables({"summary": summary_table(self.summary), **self.tables}, target)

    @classmethod
    def check_folder(cls, folder: str | os.PathLike[str]) -> Path:
        """Refuse, before any work is done, a folder that `save` would refuse."""
        check_study_folder(path := user_path(folder), cls._files())
        return path

    @classmethod
    def _files(cls) -> list[str]:
        return [*table_files(cls.table_names), *cls.text_names]

    def save(self, folder: str | os.PathLike[str], *, report: bool = True) -> Path:
        """Write the study folder. An earlier study there is replaced; other files are left."""
        path, results = self.check_folder(folder), Results(self.summary, self.tables, self.texts)
        save_study(results, path, self._files(), self.report_html() if report else None)
        return path
