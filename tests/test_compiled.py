import gc
import os
import subprocess
import sys
import tracemalloc

import pandas as pd
import pytest

import h2route
from h2route import compiled
from h2route.sim import clock

CHANGES = {"duration": "60 d", "run_in": "10 d"}


@pytest.mark.skipif(not compiled.in_use(), reason="the engine is not compiled")
def test_the_compiled_engine_gives_what_plain_python_does(tmp_path):
    names = ["morocco-frankfurt-lh2", "australia-japan-nh3"]
    script = (
        "import h2route\n"
        "from h2route.sim import clock\n"
        "assert clock.__file__.endswith('.py')\n"
        f"for name in {names}:\n"
        f"    run = h2route.simulate(h2route.load(name).with_changes({CHANGES}))\n"
        f"    run.save({str(tmp_path)!r} + '/' + name, report=False)"
    )
    subprocess.run(
        [sys.executable, "-c", script], env=os.environ | {"H2ROUTE_PURE": "1"}, check=True
    )
    assert not clock.__file__.endswith(".py")
    for name in names:
        plain = h2route.open_run(tmp_path / name)
        fast = h2route.simulate(h2route.load(name).with_changes(CHANGES))
        for table in ("flows", "levels", "operation", "events"):
            pd.testing.assert_frame_equal(getattr(fast, table), getattr(plain, table), rtol=1e-12)


def test_a_run_whose_shortages_were_diagnosed_leaves_no_memory_behind():
    short = CHANGES | {"ships.count": 2, "duration": "120 d"}
    scenario = h2route.load("chile-germany-lh2").with_changes(short)
    assert h2route.simulate(scenario).summary["service_level"] < 1
    tracemalloc.start()
    h2route.simulate(scenario)
    gc.collect()
    kept_bytes, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert kept_bytes < 200_000


def test_an_edited_source_is_never_shadowed_by_its_compiled_form(tmp_path, monkeypatch):
    monkeypatch.setattr(compiled, "FOLDER", tmp_path)
    assert not compiled.is_current()
    compiled._built(compiled.LIBRARY).touch()
    sums = compiled.checksums()
    pd.Series(sums).to_json(tmp_path / "sources.json")
    assert compiled.is_current()
    pd.Series(sums | {compiled.MODULES[0]: 0}).to_json(tmp_path / "sources.json")
    assert not compiled.is_current()
