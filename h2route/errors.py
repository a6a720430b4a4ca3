"""The errors that h2route raises on purpose."""

import re
from collections.abc import Iterable
from difflib import SequenceMatcher, get_close_matches

_MOST_CHOICES, _NEAREST = 8, 4
IN_KEYS = "in docs/reference/keys.md, and in what 'h2route schema' prints"
IN_BUILTINS = "in what 'h2route list' prints"


class InputError(ValueError):
    """Bad input. Each of `problems` names the place, the cause and the remedy."""

    def __init__(self, *problems: str) -> None:
        super().__init__(*problems)
        self.problems = list(problems)

    def __str__(self) -> str:
        return "\n".join(self.problems)


class SettingError(InputError):
    """Bad input under one key of a component. Whoever catches it adds the file and line."""

    def __init__(self, key: str, cause: str) -> None:
        super().__init__(key, cause)
        self.key = key
        self.cause = cause
        self.problems = [f"{key}: {cause}"]


class ProcessError(InputError):
    """A user's own process failed. It stops a study, since other designs would fare no better."""


class BalanceError(RuntimeError):
    """A run's own check of its ledger failed. This is a fault in h2route, not in the input."""


def suggest(word: object, choices: Iterable[str], listed_in: str = "") -> str:
    """A remedy for a word that is not among the choices: the nearest one, or else all of them.

    Of many choices only the nearest few are shown, if `listed_in` says where the rest are.
    """
    by_lower, typed = {choice.lower(): choice for choice in choices}, str(word).lower()[:100]
    near = get_close_matches(typed, by_lower, n=1, cutoff=0.7)
    if near:
        return f"Did you mean '{by_lower[near[0]]}'?"
    if not listed_in or len(by_lower) <= _MOST_CHOICES:
        return f"Choose from: {', '.join(by_lower.values())}." if by_lower else "Remove it."

    def likeness(choice: str) -> tuple[int, float]:
        shared = set(re.split(r"[\W_]", typed)) & set(re.split(r"[\W_]", choice))
        return len(shared), SequenceMatcher(None, typed, choice).ratio()

    nearest = [by_lower[each] for each in sorted(by_lower, key=likeness, reverse=True)[:_NEAREST]]
    return f"The nearest are {', '.join(nearest)}. All {len(by_lower)} are {listed_in}."
