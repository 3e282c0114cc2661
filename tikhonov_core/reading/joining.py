"""Make one x from several columns: a date and a time, or a year, a month and a day."""

import re

import numpy as np

from .._support.checks import Array
from .._support.remedies import Option
from .cells import CLOCK, MONTH, MONTHS, mostly
from .clock import durations
from .dates import LOOKS_LIKE_DATE, dates, holds_dates
from .options import folded
from .table import SAMPLE, Column, Table

# Each part of a date: its names, its least and greatest value, and NumPy's unit.
PARTS = {
    "year": ("year|yr|yy|yyyy|jahr|année|año", 1000, 9999, "Y"),
    "quarter": ("quarter|qtr", 1, 4, "3M"),
    "month": ("month|mon|mo|mm|mn|monat|mois|mes", 1, 12, "M"),
    "day of the year": ("doy|yday|jday|day.?of.?year|julian.?day", 1, 366, "D"),
    "day": ("day|dd|dy|da|tag|jour|día", 1, 31, "D"),
    "hour": ("hour|hr|hh|stunde|heure|hora", 0, 24, "h"),
    "minute": ("minute|min|mm|mn|mi", 0, 59, "m"),
    "second": ("second|sec|ss", 0, 60, "s"),
}
FOLLOWERS = {
    "": ["year"],
    "year": ["month", "quarter", "day of the year"],
    "month": ["day"],
    "day": ["hour"],
    "day of the year": ["hour"],
    "hour": ["minute"],
    "minute": ["second"],
}
HHMM = re.compile(r"(?:[01]?\d|2[0-4])?[0-5]\d|\d")
TIME_OF_DAY = re.compile(r"|.*(?:time|zeit|heure|hora|hour|utc|gmt).*", re.IGNORECASE)
AM_PM = re.compile(r"[ap]\.?m\.?", re.IGNORECASE)
ENDS_AS_TIME = re.compile(r":\d\d(?:[.,]\d+)?$")
# Rows per distinct date. Below NO_REPEATS each row has its own date; above REPEATS, x repeats.
NO_REPEATS, REPEATS = 1.1, 1.5
MOST_ROWS = 0.7


def holds_am_pm(table: Table, k: int) -> bool:
    """Return whether column k holds the AM and PM of the times in the column before it."""
    is_half = 0 < k < table.width and mostly(AM_PM.fullmatch, table.sample(k))
    return is_half and mostly(ENDS_AS_TIME.search, table.sample(k - 1))


def calendar_columns(table: Table, allowed: list[int]) -> list[int]:
    """Return the columns named year, month, day and so on, if there are two or more."""
    found: list[int] = []
    part = ""
    while matches := [
        (k, follower)
        for follower in FOLLOWERS.get(part, [])
        for k in allowed
        if k not in found and _is_named(table.name(k), follower)
        if mostly(lambda cell: _number(cell, follower) is not None, table.sample(k))  # noqa: B023
    ]:
        found.append(matches[0][0])
        part = matches[0][1]
    return found if len(found) > 1 else []


def time_beside(table: Table, k: int, allowed: list[int], has_format: bool) -> list[int]:
    """Return a date's column and its time's, if column k is one of such a pair."""
    clocks = [j for j in allowed if mostly(CLOCK.fullmatch, table.sample(j))]
    days = [j for j in allowed if _holds_days(table.sample(j), has_format and j == k)]
    days = [j for j in days if j not in clocks]
    hours = [j for j in allowed if _is_named(table.name(j), "hour")]
    pairs = [(d, t) for d in days for t in clocks or hours if k in (d, t if clocks else d)]
    if not pairs:
        return []
    day, time = min(pairs, key=lambda pair: (abs(pair[0] - pair[1]), pair[0] > pair[1]))
    stamps = table.cells(day)
    if k == time and len(set(stamps)) == 1:
        return []
    # If each row has its own date, a time beside it may be a duration, or the hour of sunrise.
    if NO_REPEATS * len(set(stamps)) > len(stamps) and not TIME_OF_DAY.fullmatch(table.name(time)):
        return []
    minutes = [j for j in allowed if j == time + 1 and _is_named(table.name(j), "minute")]
    return [day, time, *minutes * (not clocks)]


def _holds_days(cells: list[str], has_format: bool) -> bool:
    """Return whether the cells are dates, of any form, with no time of day but midnight."""
    is_dated = has_format or holds_dates(cells) or mostly(LOOKS_LIKE_DATE.match, cells)
    return is_dated and not any(re.search(r"(?<![\d:])(?!0?0:00)\d+:\d", cell) for cell in cells)


def joined(columns: list[Column], dayfirst: bool | None) -> Array:
    """Return the dates that the columns make together.

    Columns with known names may come in any order. Others must be ordered from the year down.
    """
    clocks = [column for column in columns if mostly(CLOCK.fullmatch, column.cells[:SAMPLE])][:1]
    rest = [column for column in columns if column not in clocks]
    stamps, part = np.zeros(len(columns[0].cells), "datetime64[Y]"), ""
    if rest and holds_dates(rest[0].cells):
        day = rest.pop(0)
        stamps, part = dates(day, dayfirst), "day"
    while rest:
        if part not in FOLLOWERS:
            rest[0].refuse(0, f"cannot follow the {part} in a date; give ", Option("date_format"))
        named = [(c, p) for p in FOLLOWERS[part] for c in rest if _is_named(c.name, p)]
        column, part = named[0] if named else (rest[0], FOLLOWERS[part][0])
        if part == "month" and not named and _holds_quarters(column.cells, stamps):
            part = "quarter"
        rest.remove(column)
        stamps = _with_part(stamps, column, part)
    stamps = stamps.astype("datetime64[us]")
    return stamps + durations(clocks[0]) if clocks else stamps


def _holds_quarters(cells: list[str], years: Array) -> bool:
    """Return whether the cells count quarters: Q1 and so on, or 1 to 4 over several years."""
    is_four = set(cells) == set("1234") and len(np.unique(years)) > 1
    return is_four or cells[0].startswith("Q")


def _with_part(stamps: Array, column: Column, part: str) -> Array:
    """Return the dates, with a column's months, days or other part added."""
    _, least, greatest, unit = PARTS[part]
    number_of = {cell: _number(cell, part) for cell in set(column.cells)}
    numbers = [number_of[cell] for cell in column.cells]
    if part == "hour" and None in numbers and all(map(HHMM.fullmatch, column.cells)):
        times = [f"{cell[:-2] or 0}:{cell[-2:]:0>2}" for cell in column.cells]
        return stamps + durations(column._replace(cells=times))
    if None in numbers:
        hint = f"({least} to {greatest}); order x from the year down, or give "
        column.refuse(numbers.index(None), f"is no {part} {hint}", Option("date_format"))
    counts = np.array(numbers) - (1970 if part == "year" else least)
    if part == "second":
        counts, unit = np.rint(counts * 1e6), "us"
    result = stamps + counts.astype(int).astype(f"timedelta64[{unit}]")
    if unit == "D" and (beyond := result.astype(stamps.dtype) != stamps).any():
        column.refuse(int(beyond.argmax()), f"is no {part} there")
    return result


def _number(cell: str, part: str) -> float | None:
    """Return the number in a cell, or None if it cannot be this part of a date."""
    if part == "month" and re.fullmatch(MONTH, cell, re.IGNORECASE):
        return MONTHS.index(cell[:3].lower()) + 1
    pattern = r"(\d+(?:[.,]\d+)?)" if part == "second" else r"[MQ]?(\d+)(?:[.,]0*)?"
    if not (match := re.fullmatch(pattern, cell)):
        return None
    number = float(match[1].replace(",", "."))
    return number if PARTS[part][1] <= number <= PARTS[part][2] else None


def finer_time(table: Table, x: list[int], allowed: list[int]) -> list[int]:
    """Return x with the columns that may hold the rest of its time, or nothing if none does."""
    stamps = list(zip(*(table.cells(k, slice(SAMPLE)) for k in x), strict=True))
    if REPEATS * len(set(stamps)) > len(stamps):
        return []
    parts = calendar_columns(table, allowed)
    if parts[: len(x)] == x and len(parts) > len(x):
        return parts
    is_named = any(_is_named(table.name(x[-1]), part) for part in ("year", "day"))
    if not (is_named or len(x) > 1 or holds_dates(table.sample(x[0]))):
        return []
    ties = [i for i in range(1, len(stamps)) if stamps[i] == stamps[i - 1]]
    for k in (k for k in allowed if k not in x and table.sample(k)[0][-1:].isalnum()):
        order = [(len(cell), cell) for cell in table.cells(k, slice(SAMPLE))]  # 9 before 10
        rises = bool(ties) and all(order[i - 1] < order[i] for i in ties)
        is_time = table.name(k) and TIME_OF_DAY.fullmatch(table.name(k))
        is_next = k == x[-1] + 1 and rises and len(ties) > MOST_ROWS * len(stamps)
        if (is_time or is_next) and mostly(re.compile(r"[MQ]?\d").match, table.sample(k)):
            return [*x, k]
    return []


def _is_named(name: str, part: str) -> bool:
    """Return whether a column's name stands for this part of a date."""
    return bool(re.fullmatch(rf"(?:{PARTS[part][0]})(?:\s*[(\[].*)?", folded(name)))
