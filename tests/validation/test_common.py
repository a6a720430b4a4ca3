import pytest

from validation.common import PAGE, Case, Ranked, headline, line, table


@pytest.mark.parametrize(
    ("ours", "aim", "shown"),
    [
        (4.3, 0.1, "4.30 | +7 % | 10 %"),
        (3.5, 0.1, "3.50 | -12 % | 10 %, **missed**"),
        (3.99, 0.2, "3.99 | 0 % | 20 %"),
    ],
)
def test_a_case_says_when_it_misses_its_aim(ours, aim, shown):
    case = Case("site", "EUR/kg", 4.0, ours, aim, "Why.")
    assert line(case.cells()) == f"| `site` | EUR/kg | 4.00 | {shown} | Why. |"


def test_a_table_is_markdown():
    assert table(["a", "b"], [[1, 2.5]]) == "| a | b |\n|---|---|\n| 1 | 2.50 |"


def test_the_headline_counts_published_costs_only():
    cases = [Case("a", "", 4.0, ours, 0.1, "") for ours in (3.0, 4.2, 6.0)]
    assert headline([*cases, Ranked("b", "", "dearest", 9.0, True, "")]) == (
        "Of 3 published costs, 1 are met within their aim of 10 or 20 %. "
        "The others differ by -25 % to +50 %."
    )


def test_the_readme_repeats_the_pages_headline():
    (said,) = (each for each in PAGE.read_text("utf-8").splitlines() if "published costs," in each)
    assert said in " ".join((PAGE.parents[2] / "README.md").read_text("utf-8").split())
