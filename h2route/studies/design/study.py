"""`h2route.design`, and what it returns."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from h2route.outputs.study_results import Results
from h2route.scenarios.scenario import Scenario, scenario_from_text
from h2route.studies.conduct import conduct
from h2route.studies.design.corridor import HYDROGEN, WORDS, Corridor, FilePath
from h2route.studies.design.method import DesignMethod, file_name
from h2route.studies.long_run.verdict import Target
from h2route.studies.size.method import Effort
from h2route.study import Study
from h2route.text import user_path


class Designs(Study):
    """The result of `design`: a sized route for each carrier, the cheapest first."""

    kind = "design"
    table_names = ("routes", "stages", "sizes", "turning_points")
    text_names = tuple(map(file_name, WORDS))

    def _plots(self, results: Results) -> Any:
        from h2route.display.pages.design import DesignPlots

        return DesignPlots(results)

    @property
    def scenarios(self) -> dict[str, Scenario]:
        """Each route's sized scenario, by its carrier."""
        names = {each["carrier"]: file_name(each["carrier"]) for each in self.summary["routes"]}
        return {e: scenario_from_text(self.texts[n], n, Path.cwd()) for e, n in names.items()}


def design(
    origin: str | Mapping[str, Any],
    destination: str | Mapping[str, Any],
    demand: str,
    *,
    site: str | None = None,
    wind: FilePath | None = None,
    pv: FilePath | None = None,
    carriers: str | Iterable[str] | None = None,
    deliver: str = HYDROGEN,
    pipeline: str | None = None,
    changes: Mapping[str, Any] | None = None,
    service_level: float | str = "99 %",
    share_of_years: float | str = "90 %",
    replications: int = 20,
    check_replications: int = 50,
    max_designs: int = 1000,
    workers: int | None = None,
    scheduler: Any = None,
    out: FilePath | None = None,
    progress: bool = True,
) -> Designs:
    """Build a chain for each carrier between two ports, size each for one target, and rank them.

    `demand` is of hydrogen, like `"200 kt/a"`. The weather is that of a named `site`, or of the
    files `wind` and `pv`. `carriers` are any of LH2, NH3, MeOH and LOHC, and by default all. With
    `deliver="carrier"`, nothing is turned back into hydrogen. A `pipeline` of this length joins
    them. A size in `changes` is kept as it is. The other arguments are those of `size`.
    """
    corridor = Corridor(
        origin, destination, demand, site, {"wind": wind, "pv": pv}, deliver, pipeline
    )
    target = Target.read(service_level, share_of_years)
    effort = Effort(replications, check_replications, max_designs)
    folder = None if out is None else user_path(out)
    method = DesignMethod(corridor, carriers, changes or {}, target, effort, folder)
    return conduct(Designs, method, out, workers=workers, scheduler=scheduler, progress=progress)
