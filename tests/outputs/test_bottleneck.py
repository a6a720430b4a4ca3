import pytest

import h2route


@pytest.mark.parametrize(
    ("changes", "component", "cause"),
    [
        ({"wind.capacity": "1.2 GW"}, "electrolyzer", "power"),
        ({"electrolyzer.capacity": "0.8 GW"}, "electrolyzer", "capacity"),
        ({"liquefier.capacity": "350 t/d"}, "liquefier", "capacity"),
        ({"ships.count": 2}, "ships", "fleet"),
        ({"ships.count": 0}, "ships", "fleet"),
        ({"export.capacity": "1 kt"}, "export", "storage"),
        ({"import.capacity": "3 kt"}, "import", "storage"),
        ({"import.max_withdrawal": "10 t/h"}, "import", "send_out"),
        ({"regasifier.capacity": "400 t/d"}, "regasifier", "capacity"),
        ({"pipeline.diameter": "300 mm"}, "pipeline", "capacity"),
    ],
)
def test_the_part_that_was_made_too_small_is_named(changes, component, cause):
    shorter = {"run_in": "150 d", "duration": "150 d"}
    summary = h2route.simulate(
        h2route.load("chile-germany-lh2").with_changes(changes | shorter)
    ).summary
    assert summary["service_level"] < 0.99
    assert (summary["limited_by"]["component"], summary["limited_by"]["cause"]) == (
        component,
        cause,
    )
