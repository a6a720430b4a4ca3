"""A design study's answer, in sentences."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any

from h2route.outputs.wording import cents, percent, sentence_case, service
from h2route.studies.design.corridor import WORDS
from h2route.studies.design.order import MOST_CHANGE

Rows = Sequence[Mapping[str, Any]]
_MOST_NAMED = 3


def findings(routes: Rows, gaps: Rows, turns: Rows, target: str, per_kg: str) -> Iterator[str]:
    passing = [each for each in routes if each["passes"]]
    if passing:
        yield from _ranking(passing, gaps, target, per_kg)
    else:
        yield f"No route was found that meets {target}."
    for each in routes[len(passing) :]:
        yield (
            f"No design for {WORDS[each['carrier']]} was found that meets the target, so it is not "
            f"ranked. The nearest has a mean service level of {service(each['service_level'])}."
        )
    if unproven := [each["carrier"] for each in passing if not each["certain"]]:
        yield (
            f"The years are too few to be certain of the verdict on {', '.join(unproven)}. To "
            "settle it, give the route's file to 'h2route stress' with more replications."
        )
    if len(passing) > 1:
        yield _turning(passing[0]["carrier"], turns)


def _ranking(routes: Rows, gaps: Rows, target: str, per_kg: str) -> Iterator[str]:
    told = {e["carrier"]: f"{WORDS[e['carrier']]}, at {cents(e['lcoh'])} {per_kg}" for e in routes}
    first, *others = told
    unclear = [each for each in gaps if not each["is_clear"]]
    if not others:
        yield f"The route that meets {target} is {told[first]} of hydrogen."
    elif tied := [each["dearer"] for each in unclear if each["cheaper"] == first]:
        listed = "; ".join(told[each] for each in (first, *tied))
        yield f"No route is clearly the cheapest that meets {target}. These are close: {listed}."
    else:
        yield (
            f"The cheapest route that meets {target} is {told[first]} of hydrogen. Next is "
            f"{told[others[0]]}."
        )
    neighbours = list(pairwise(told))
    for each in (e for e in unclear if (e["cheaper"], e["dearer"]) in neighbours):
        yield (
            f"{sentence_case(WORDS[each['cheaper']])} and {WORDS[each['dearer']]} cannot be told "
            f"apart. They differ by {cents(each['gap'])} {per_kg}, and chance and the search "
            f"account for up to {cents(each['doubt'])}."
        )


def _turning(first: str, turns: Rows) -> str:
    own = [each for each in turns if each["cheaper"] == first][:_MOST_NAMED]
    if not own:
        return (
            f"No single price, moved by up to {percent(MOST_CHANGE)}, would make another route "
            f"cheaper than {WORDS[first]}."
        )
    ways = (
        f"{sentence_case(WORDS[rival])} would be cheaper than {WORDS[first]} if "
        + ", or if ".join(turn_words(each) for each in own if each["dearer"] == rival)
        for rival in dict.fromkeys(each["dearer"] for each in own)
    )
    return f"{'. '.join(ways)}."


def turn_words(turn: Mapping[str, Any]) -> str:
    whose = f" for {WORDS[turn['of']]}" if turn["of"] else ""
    size = percent(abs(turn["change"]), 1 if abs(turn["change"]) < 0.01 else 0)
    return f"{turn['input']}{whose} were about {size} {'higher' if turn['change'] > 0 else 'lower'}"
