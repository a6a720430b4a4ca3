"""Numbers as people write them: `1 500`, `11,000`, `1,5`, `1.500,5`.

Alone, `1,500` is fifteen hundred and `1.500` one and a half. Only the rest of the file can cast
doubt on that.
"""

import re
from collections.abc import Iterator
from typing import Any

from h2route.errors import InputError

NUMBER = r"[-+]?(?:[0-9]{1,3}(?:[ '_][0-9]{3})+(?![0-9]))?[0-9.,]*(?:[eE][-+]?[0-9]+)?"
ONE_COMMA = re.compile(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}")
_ROUND_DOT = re.compile(r"[-+]?[1-9][0-9]{0,2}\.[0-9]{2}0")
_COMMA_GROUPS = re.compile(r"[-+]?[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]*)?")
_DOT_GROUPS = re.compile(r"[-+]?[1-9][0-9]{0,2}((\.[0-9]{3}){2,}|(\.[0-9]{3})+,[0-9]+)")
# A value's number, which may follow a currency.
_IN_VALUE = re.compile(rf"\s*(?:[A-Z]{{3}}(?:[0-9]{{4}})? |[A-Z]*[€$] ?)?(?=[-+.]?[0-9])({NUMBER})")
_TEXT_KEYS = {"name", "title", "source", "file", "column", "catalogue", "extends", "sha256"}
_TEXT_KEYS |= {
    "from",
    "follows",
    "power",
    "boil_off_to",
    "component",
    "start",
    "port",
    "min_stock_for",
    "sheet",
    "values",
}

Found = tuple[tuple[Any, ...], str]


def read_number(written: str) -> float:
    try:
        number = float(_digits(written))
    except ValueError:
        raise InputError(f"'{written}' is not a number.") from None
    if abs(number) > 1e15 or 0 < abs(number) < 1e-15:
        raise InputError(f"'{written}' is beyond any real size.")
    return number


def two_readings(written: str) -> str:
    whole, part = re.split("[.,]", written)
    return f"'{written}' could be {whole}{part} or {float(f'{whole}.{part}'):g}"


def unclear_numbers(data: Any) -> Iterator[Found]:
    """Each number whose mark could be for thousands or for decimals, given the others."""
    numbers = list(_numbers(data, ()))
    decimal = next((each for _, each in numbers if _has_decimal_comma(each)), None)
    for path, each in numbers if decimal else []:
        if ONE_COMMA.fullmatch(each) or _ROUND_DOT.fullmatch(each):
            beside = f"beside the decimal comma of '{decimal}'"
            yield path, f"{two_readings(each)} {beside}. Write the one that you mean."


def ambiguous_numbers(data: Any) -> Iterator[Found]:
    """Each number that has a usual reading, but may well be meant the other way."""
    numbers = list(_numbers(data, ()))
    has_point = any("." in each and not _ROUND_DOT.fullmatch(each) for _, each in numbers)
    for path, each in numbers:
        if _ROUND_DOT.fullmatch(each) and each.endswith("00"):
            remedy = "If thousands are meant, leave the dot out."
            yield path, f"{each} is read as {float(each):g}. {remedy}"
        elif ONE_COMMA.fullmatch(each) and not each.endswith("00") and not has_point:
            remedy = "If decimals are meant, write a point."
            yield path, f"{each} is read as {each.replace(',', '')}. {remedy}"


def without_commas(data: Any) -> Any:
    """A copy whose numbers read the same beside any others."""
    if isinstance(data, dict):
        return {
            without_commas(key) if str(key).endswith("%") else key: (
                each if _is_text(key, each) else without_commas(each)
            )
            for key, each in data.items()
        }
    if isinstance(data, list):
        return [without_commas(each) for each in data]
    could_differ = isinstance(data, str) and ("," in data or data.count(".") > 1)
    found = _IN_VALUE.match(data) if could_differ else None
    if not found or not (_has_decimal_comma(found[1]) or ONE_COMMA.fullmatch(found[1])):
        return data
    return data.replace(found[1], _digits(found[1]), 1)


def _digits(written: str) -> str:
    digits = re.sub("[ '_]", "", written)
    if _COMMA_GROUPS.fullmatch(written):
        return digits.replace(",", "")
    return (digits.replace(".", "") if _DOT_GROUPS.fullmatch(written) else digits).replace(",", ".")


def _has_decimal_comma(number: str) -> bool:
    is_grouped = _COMMA_GROUPS.fullmatch(number)
    return bool(_DOT_GROUPS.fullmatch(number) or (re.search(",[0-9]", number) and not is_grouped))


def _is_text(key: Any, value: Any) -> bool:
    return key in _TEXT_KEYS and not isinstance(value, dict)


def _numbers(data: Any, path: tuple[Any, ...]) -> Iterator[Found]:
    if isinstance(data, dict | list):
        for key, each in data.items() if isinstance(data, dict) else enumerate(data):
            if str(key).endswith("%"):
                yield from _numbers(key, path)
            if not _is_text(key, each):
                yield from _numbers(each, (*path, key))
    # Without a unit, a dot is for decimals: weights are written like 1.000.
    elif isinstance(data, str) and not _ROUND_DOT.fullmatch(data):
        found = _IN_VALUE.match(data)
        yield from [(path, found[1])] if found else []
