import numpy as np
import pandas as pd
import pytest
import searoute

from h2route.display.playback.scene import scene
from tests.browser import opened
from tests.support import part, shuttle, simulate

pytestmark = pytest.mark.xdist_group("browser")
BUYER = "<img src=x onerror=alert(1)>"


def between(origin, destination, **ships):
    parts = shuttle(count=1, **ships)
    parts["export"]["port"], parts["import"]["port"] = origin, destination
    return parts


def centre(page, selector):
    box = page.locator(selector).first.bounding_box()
    return np.array([box["x"] + box["width"] / 2, box["y"] + box["height"] / 2])


def go_to(page, hour):
    page.fill("#play-slider", str(hour))


def test_a_ship_is_where_its_log_has_it_and_a_shortage_says_its_cause(browser, tmp_path):
    """It loads until hour 24 and arrives at 144. The plant before the import tank stops at 200."""
    parts = shuttle(count=1)
    del parts["customer"]
    parts["import"]["initial_fill"] = "50 %"
    parts["plant2"] = part("converter", "import", technology="lh2_regasification", capacity="9 t/h")
    parts[BUYER] = part("demand", "plant2", rate="5 t/h")
    stop = {"component": "plant2", "start": "2030-01-09 08:00", "duration": "10 h"}
    run = simulate(parts, duration="20 d", disruptions=[stop])
    with opened(browser, run.save(tmp_path)) as page:
        go_to(page, 54)
        start, end = (centre(page, f".place[data-name={e}]") for e in ("export", "import"))
        assert centre(page, ".vehicle") == pytest.approx(start + (end - start) / 4, abs=1.5)
        # 20 kt less 54 h of 5 t/h, of 40 kt.
        assert "50 % full" in page.inner_text("#play-gauges [data-name=import]")
        page.click("#play-marks button")
        assert page.inner_text("#play-clock") == "2030-01-09 08:00"
        said = page.inner_text("#play-note")
        assert f"{BUYER} lacked 50.0 t over 10 h" in said
        assert "outages of plant2" in said
        page.click("#play-toggle")
        page.locator("#play-clock", has_not_text="2030-01-09").wait_for()


def on_the_sea_lane(origin, destination, share):
    """The longitude east and the latitude, this share of the way along searoute's own lane."""
    way = searoute.searoute(origin, destination)["geometry"]["coordinates"]
    east, north = np.radians([origin, *way, destination]).T
    ups = np.column_stack(
        [np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)]
    )
    behind = np.r_[0, np.arccos((ups[1:] * ups[:-1]).sum(axis=1).clip(-1, 1)).cumsum()]
    along = (east % (2 * np.pi), north)
    return np.degrees([np.interp(share * behind[-1], behind, each) for each in along])


def mercator(east, north):
    return np.array([np.radians(east % 360), -np.log(np.tan(np.radians(45 + north / 2)))])


def test_each_ship_of_a_pool_is_on_the_map_where_its_events_put_it(browser, tmp_path):
    ports = {"export": [-123.1, 49.3], "import": [139.7, 35.4], "south": [174.8, -36.8]}
    parts = shuttle(count=5)
    del parts["ships"]["distance"]
    parts["customer"]["rate"] = "30 t/h"
    parts["south"] = part("terminal", "ships", capacity="40 kt", initial_fill="0 %")
    parts["other"] = part("demand", "south", rate="30 t/h")
    for name, (east, north) in ports.items():
        parts[name]["port"] = {"latitude": north, "longitude": east}
    run = simulate(parts, duration="40 d")
    events = run.events[run.events["component"] == "ships"]
    ends, seen = events["stop"].astype(str), set()
    events = events.assign(left=ends.groupby(events["unit"]).shift())
    with opened(browser, run.save(tmp_path)) as page:
        for hour in (130, 290, 500, 700):
            go_to(page, hour)
            spots = {name: centre(page, f".place[data-name={name}]") for name in ports}
            flat = {name: mercator(*each) for name, each in ports.items()}
            scale = (spots["export"] - spots["import"])[0] / (flat["export"] - flat["import"])[0]
            now = pd.Timestamp(run.summary["start"]) + pd.Timedelta(hours=hour)
            current = events[(events["time"] <= now) & (now < events["end"])]
            assert page.locator(".vehicle").count() == len(current) == 5
            for each in current.itertuples():
                shown = centre(page, f".vehicle[data-name='ships {each.unit}']")
                seen.add((each.event, each.stop))
                if each.place != "sea":
                    # Ships in port lie in a row beside it.
                    assert 17 < np.hypot(*(shown - spots[each.stop])) < 60
                    continue
                share = (now - each.time) / (each.end - each.time)
                far, share = (each.stop, share) if each.event == "laden" else (each.left, 1 - share)
                at = mercator(*on_the_sea_lane(ports["export"], ports[far], share))
                assert shown == pytest.approx(
                    spots["export"] + scale * (at - flat["export"]), abs=3
                )
        page.click("#play-toggle")
        page.locator("#play-clock", has_text="2030-02").wait_for()
    assert seen > {("laden", "import"), ("laden", "south"), ("ballast", "export")}


def test_a_lane_across_the_date_line_is_drawn_in_one_piece():
    played = scene(simulate(between("Vancouver, Canada", "Yokohama"), duration="2 d"))
    view = played["views"]["wide"]
    x = np.array(view["lanes"][0])[:, 0]
    assert played["is_map"]
    assert view["land"]
    assert 0 < x[-1] < x[0] < view["size"][0]
    assert abs(np.diff(x)).max() < 0.3 * np.ptp(x)


def test_a_large_ship_is_not_drawn_through_a_canal_that_it_does_not_fit():
    def southmost(capacity):
        parts = between("Patras", "Piraeus", capacity=capacity)
        view = scene(simulate(parts, duration="3 d"))["views"]["wide"]
        return max(y for _, y, _ in view["lanes"][0]) - view["places"][1]["at"][1]

    assert southmost("5000 m3") < 60 < southmost("40000 m3")
