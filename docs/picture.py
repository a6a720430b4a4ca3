"""Takes the pictures of the README and the tutorial: `make picture`. It needs Chromium."""

import contextlib
import shutil
import sys
import tempfile
from pathlib import Path

from follow import follow
from playwright.sync_api import Page, sync_playwright

import h2route

IMAGES = Path(__file__).with_name("images").resolve()
WIDTH, MARGIN = 1180, 16
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
# Each is of a run's report, from the top of one part to the bottom of another.
PICTURES = {
    "report": ("chile", "body", "#route"),
    "tutorial-limits": ("route", "#limits", "#limits"),
    "tutorial-report": ("sized", "body", "#lcoh"),
    "tutorial-map": ("sized", "#playback", "#playback"),
}


def take(page: Page, name: str, run: str, first: str, last: str) -> None:
    page.goto(Path("runs", run, "report.html").resolve().as_uri())
    page.wait_for_selector("body[data-drawn]")
    page.add_style_tag(content="nav, .top { display: none !important }")
    page.locator("#play-slider").fill("1680")
    page.evaluate("document.activeElement.blur(); scrollTo(0, 0)")
    top, bottom = (page.locator(each).bounding_box() for each in (first, last))
    y = max(top["y"] - MARGIN, 0)
    clip = {"x": 0, "y": y, "width": WIDTH, "height": bottom["y"] + bottom["height"] + MARGIN - y}
    page.screenshot(path=IMAGES / f"{name}.png", clip=clip, full_page=True)


if __name__ == "__main__":
    chromium = shutil.which("chromium") or sys.exit("Install Chromium, and put it on the PATH.")
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        follow({})
        h2route.simulate("chile-germany-lh2").save("runs/chile")
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=chromium, args=QUIET)
            page = browser.new_page(viewport={"width": WIDTH, "height": 800})
            for name, where in PICTURES.items():
                take(page, name, *where)
