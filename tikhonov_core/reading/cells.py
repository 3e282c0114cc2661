"""What a single cell looks like."""

import re
from collections.abc import Callable, Iterable

MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
MONTH = rf"(?:{'|'.join(MONTHS)})[a-z]*\.?"
TIME = r"\d{1,2}:\d\d"
CURRENCY = r"(?:[A-Z]{0,2}\$|[¢£¥₠-₿])"

_MISSING = re.compile(
    r"n/?a|n\.a\.|[-+]?nan|nat|null|none|missing|<na>|\\n|[-–—]*|\*+|\?|\.{1,3}"
    r"|#(?:n/?a|div/0!|value!|num!|ref!|null!|name\?)",
    re.IGNORECASE,
)
_DAY = r"\d{1,2}(?:st|nd|rd|th)?"
_WEEKDAY = r"(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? "
DATE = re.compile(
    r"(?:\d{4}[./-]\d\d?[./-]\d\d?|\d{4}[/-]\d\d|\d\d?/\d{4}|\d\d?[./-]\d\d?[./-](?:\d\d){1,2}"
    rf"|(?:{_WEEKDAY})?(?:{_DAY}\.?[ /-]?{MONTH}[ /-]?|{MONTH}[ -]{_DAY},?[ -])(?:\d\d){{1,2}}"
    rf"|{MONTH}[ -]\d{{4}}|\d{{4}}[ /-]{MONTH}(?:[ /-]\d\d?)?)(?:,?[ T]+{TIME}.*)?"
    rf"|{_WEEKDAY}{MONTH} +\d\d? {TIME}.* \d{{4}}"
    rf"|\d{{4}}[ -]?(?:Q[1-4]|M\d\d?)|Q[1-4][ -]\d{{4}}|\d{{8}}[ T:](?:\d{{4}}|{TIME}).*",
    re.IGNORECASE,
)
CLOCK = re.compile(
    r"(-?)(?:(\d{1,7}) days?,? )?(\d{1,7})"  # more days or hours would overflow
    r":([0-5]\d)(?::([0-5]\d))?(?:[.,](\d+))?\s?(?:([ap])\.?m\.?)?",
    re.IGNORECASE,
)
_DIGITS = r"[.,]?\d+(?:[.,]\d+|['’\s]\d{3})*\.?(?:[ed][-+−]?\d+)?"
_NUMBER = re.compile(
    rf"\(?(?:[-+−] ?)?(?:{CURRENCY}\s?[-(]?)?(?:{_DIGITS}|inf(?:inity)?)"
    rf"(?:\s?(?:{CURRENCY}|[%‰]|°[CF]?))?\)?[*#†]?"
    r"|[-+−]?\d+[.,]\d+[a-zµμΩ/]{1,4}",  # 20.5C; without decimals it may be a name, as 13C is
    re.IGNORECASE,
)
_LOOKS_LIKE_VALUE = re.compile(
    rf"[-+−(<>~$€£\s]*[.,]?\d|(?:{_WEEKDAY})?(?:{MONTH}[ /-]*\d\d?\b|{TIME})", re.IGNORECASE
)
_DIGITS_TO_ZERO = bytes.maketrans(b"123456789", b"0" * 9)


class Exact(str):
    """A spreadsheet's own number or time, written as Python writes it. No option affects it."""


def forms(cells: list[str]) -> set[str]:
    """Return the cells with every digit made 0. A million cells have only a few such forms."""
    text = "\n".join(cells).encode().translate(_DIGITS_TO_ZERO).decode() + "\n"
    first = text[: text.index("\n") + 1]
    is_uniform = text.count(first) * len(first) == len(text)
    return set((first if is_uniform else text).split("\n")[:-1])


def is_missing(cell: str) -> bool:
    """Return whether a cell is empty, or holds a usual mark for a gap."""
    return bool(_MISSING.fullmatch(cell))


def is_value(cell: str) -> bool:
    """Return whether a cell is a number, a date or a time."""
    return bool(_NUMBER.fullmatch(cell) or DATE.fullmatch(cell) or CLOCK.fullmatch(cell))


def is_meant_as_value(cell: str) -> bool:
    """Return whether a cell is a value or starts like one, as "12 kg", "<0.1" and "Jan-24" do."""
    return bool(_LOOKS_LIKE_VALUE.match(cell)) or is_value(cell)


def is_word(cell: str) -> bool:
    """Return whether a cell is text: neither missing nor meant as a value."""
    return not (is_meant_as_value(cell) or is_missing(cell))


def mostly(test: Callable[[str], object], cells: Iterable[str]) -> bool:
    """Return whether more than half of the cells that are not missing pass the test."""
    present = [cell for cell in cells if not is_missing(cell)]
    return 2 * sum(bool(test(cell)) for cell in present) > len(present)
