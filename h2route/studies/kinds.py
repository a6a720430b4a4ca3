"""The kinds of study, by which a saved one is opened."""

import os

from h2route.outputs.study_folder import read_study
from h2route.studies.bottlenecks.study import Bottlenecks
from h2route.studies.compare.study import Comparison
from h2route.studies.design.study import Designs
from h2route.studies.lives.study import Lives
from h2route.studies.sensitivity.study import Sensitivity
from h2route.studies.size.study import Size
from h2route.studies.stress.study import Stress
from h2route.study import Study
from h2route.text import user_path

KINDS: dict[str, type[Study]] = {
    each.kind: each for each in (Stress, Size, Designs, Bottlenecks, Comparison, Sensitivity, Lives)
}


def open_study(folder: str | os.PathLike[str]) -> Study:
    """A study that was saved, as the object that its function returned."""
    results = read_study(user_path(folder), {kind: e.text_names for kind, e in KINDS.items()})
    return KINDS[results.summary["study"]](*results)
