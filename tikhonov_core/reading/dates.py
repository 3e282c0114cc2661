"""From a column of cells to dates. What is ambiguous is refused, never guessed."""

import re
import warnings
from collections.abc import Iterator, Sequence
from itertools import filterfalse

import numpy as np
import pandas as pd

from .._support.checks import Array
from .._support.remedies import Message, Option
from .cells import DATE, MONTH, TIME, Exact, forms, is_missing, mostly
from .clock import HOUR, run_on
from .table import SAMPLE, Column, disorder
from .zones import local_times

_MM, _DD, _HH = r"(0[1-9]|1[0-2])", r"(0[1-9]|[12]\d|3[01])", r"([01]\d|2[0-4])"
COMPACT = (
    re.compile(rf"((?:1[6-9]|2[01])\d\d){_MM}{_DD}"),
    re.compile(rf"((?:19|20)\d\d){_MM}{_DD}[ T:]?{_HH}([0-5]\d)?([0-5]\d)?"),
)
COMPACT_MONTH = re.compile(rf"((?:1[6-9]|20)\d\d)(?:\.?{_MM}|\.1)")  # 2001.1 follows 2001.09
PERIOD = re.compile(r"(?=.*(\d{4}))(?:\d{4}[ -]?)?([QM])(\d\d?)(?:[ -]\d{4})?", re.IGNORECASE)
YEAR_LAST = re.compile(rf"(\d\d?)([./-])(\d\d?)\2(\d{{4}})(?:,?[ T]+({TIME}.*))?")
SHORT_YEAR = re.compile(
    rf"(?!\d{{4}})(\w+[ ./-]\w+,?[ ./-]|\d\d?{MONTH})(\d\d)(?![\d:])", re.IGNORECASE
)
ALL_SHORT = re.compile(rf"(\d\d)([./-])(\d\d)\2(\d\d)(?:,?[ T]+({TIME}.*))?")
LOOKS_LIKE_DATE = re.compile(rf"\d+[-/:]\w|\d+\.\d+\.\d|.*(?:\b{MONTH}|{TIME})", re.IGNORECASE)
END_OF_DAY = re.compile(r"(?<=[ T])24(?=:00(?::00)?$)")
# Forms that every version of pandas reads alike, unless they are mixed: with no zone, and with one.
ISO_FORMS = (
    re.compile(r"0000-00-00(?:[ T]00:00(?::00(?:\.0+)?)?)?"),
    re.compile(r"0000-00-00[ T]00:00(?::00(?:\.0+)?)?(?:Z|\+00:00)"),
)
FORMAT_HINT = Message("give its form, as in ", Option("date_format", "%d.%m.%Y %H:%M"))
ORDER_HINT = Message(Option("dayfirst", True), " or ", Option("dayfirst", False))
UNCLEAR_YEARS = range(50, 69)  # programs disagree on their century
LEAST_MONTHS = 4  # digits such as 200103 are months only if this many different months occur
QUARTER = 3  # months
WIDER = 1.1  # a span of time must be this many times another, to tell two readings apart


def holds_dates(cells: Sequence[str]) -> bool:
    """Return whether the cells are dates. Digits alone are dates only if all of them are."""
    if mostly(DATE.fullmatch, cells[:SAMPLE]):
        return True
    if any(_present(cells)) and any(all(map(f.fullmatch, _present(cells))) for f in COMPACT):
        return True
    if not may_be_months(cells):
        return False
    # 1651.01, 1652.02 and 1653.03 are numbers. Months follow one another.
    months = np.array([_compact_month(cell) for cell in set(_present(cells))], "datetime64[M]")
    return np.median(np.diff(np.sort(months)).astype(int)) <= QUARTER


def may_be_months(cells: Sequence[str]) -> bool:
    """Return whether all cells are like 200103 or 2001.03, with several years and months."""
    if not all(map(COMPACT_MONTH.fullmatch, _present(cells))):
        return False
    distinct = set(_present(cells))
    return len({c[:4] for c in distinct}) > 1 and len({c[4:] for c in distinct}) >= LEAST_MONTHS


def _present(cells: Sequence[str]) -> Iterator[str]:
    return filterfalse(is_missing, cells)


def _compact_month(cell: str) -> str:
    """Return 2001-03 for 200103 or 2001.03, and 2001-10 for 2001.1."""
    return f"{cell[:4]}-{cell[4:].lstrip('.'):0<2}"


def dates(column: Column, dayfirst: bool | None) -> Array:
    """Return datetime64 values. Times with an offset are converted to UTC."""
    if _are_seasons(column.cells):
        return np.array([cell[:4] for cell in column.cells], "datetime64[us]")
    if (stamps := _iso_dates(column.cells)) is not None:
        return stamps
    cells, offsets = local_times(column)
    if (stamps := _iso_dates(cells)) is None:
        stamps = _local_dates(column._replace(cells=cells), dayfirst)
    return stamps - offsets


def _iso_dates(cells: list[str]) -> Array | None:
    """Return the dates at pandas' speed, or None unless they are all valid and in ISO's form."""
    distinct = forms(cells)
    if not any(all(map(pattern.fullmatch, distinct)) for pattern in ISO_FORMS):
        return None
    stamps = _to_utc(pd.Series(cells, dtype=object), "ISO8601")
    return None if np.isnat(stamps).any() else stamps


def _local_dates(column: Column, dayfirst: bool | None) -> Array:
    """Return dates of any known form, none of which has a zone."""
    cells = [_spelled_out(column, index) for index in range(len(column.cells))]
    marks = {match[2] for match in map(YEAR_LAST.fullmatch, cells) if match}
    orders = [True, False] if dayfirst is None and marks else [bool(dayfirst)]
    readings = [_parse([_iso(cell, order) for cell in cells]) for order in orders]
    valid = [reading for reading in readings if not np.isnat(reading).any()]
    if not valid:
        faults = min(map(np.isnat, readings), key=np.count_nonzero)
        column.refuse(int(faults.argmax()), "is not a date like the others; ", FORMAT_HINT)
    if dayfirst is None:
        _weigh_year_first(column, valid)
    differ = valid[0] != valid[-1]
    if differ.any() and marks != {"."}:  # in a date with dots, the day always comes first
        cause = "may have the day or the month first; give "
        column.refuse(int(differ.argmax()), cause, ORDER_HINT)
    return valid[0]


def formatted_dates(column: Column, date_format: str) -> Array:
    """Return the dates that a format gives, or timedelta64 values if it has only a time."""
    cells, form = _completed(column.cells, date_format)
    texts = pd.Series([END_OF_DAY.sub("00", cell) for cell in cells], dtype=object)
    try:
        result = _to_utc(texts, form)
    except (ValueError, re.error) as error:
        raise ValueError(f"date_format {date_format!r} cannot be used: {error}") from None
    result[(texts != cells).to_numpy()] += np.timedelta64(1, "D")
    exact = np.isnat(result) & [isinstance(c, Exact) and "-" in c for c in column.cells]
    result[exact] = _to_utc(texts[exact], "ISO8601")
    if np.isnat(result).any():
        given = Option("date_format", date_format)
        column.refuse(int(np.isnat(result).argmax()), "does not match ", given)
    late = (result >= np.datetime64("2050")) & ~exact & ("%y" in date_format)
    if late.any():
        result[late] = pd.DatetimeIndex(result[late]) - pd.DateOffset(years=100)
        column.note(int(late.argmax()), "does not show its century; 50 to 68 are read as 19xx")
    if re.search("%[YyGmbBdjUWVcx]", date_format):
        return result
    times = result - np.datetime64("1900-01-01")  # where strptime puts a time with no date
    return run_on(times, 24 * HOUR if re.search("%[HI]", date_format) else HOUR)


def _completed(cells: list[str], form: str) -> tuple[list[str], str]:
    """Return cells and a format that pandas can read.

    This restores the zeros that a spreadsheet drops, and lets a week begin on its Monday.
    """
    if re.fullmatch("(?:%[YymdHMS])+", form):
        width = len(form) + 2 * ("%Y" in form)
        return [cell.zfill(width) if cell.isdecimal() else cell for cell in cells], form
    if form in ("%H.%M", "%Y.%m"):
        parts = (cell.partition(".") for cell in cells)
        return [f"{whole}.{decimals:0<2}" for whole, _, decimals in parts], form
    if re.search("%[UVW]", form) and not re.search("%[aAuw]", form):
        return [f"{cell} 1" for cell in cells], f"{form} %u"
    return cells, form


def _are_seasons(cells: list[str]) -> bool:
    """Return whether the cells are seasons: 2001-02 is no February if 2002-03 follows it."""
    matches = map(re.compile(r"(\d{4})[/-](\d\d)").fullmatch, cells)
    return all(m and (int(m[1]) + 1) % 100 == int(m[2]) for m in matches) and len(set(cells)) > 1


def _spelled_out(column: Column, index: int) -> str:
    """Return a cell in a form that pandas knows, and with all four digits of its year."""
    cell = column.cells[index]
    if match := COMPACT[0].fullmatch(cell) or COMPACT[1].fullmatch(cell):
        return "{}-{}-{} {}:{}:{}".format(*match.groups("00"), "00", "00", "00")
    if COMPACT_MONTH.fullmatch(cell):
        return _compact_month(cell)
    if match := PERIOD.fullmatch(cell):
        return f"{match[1]}-{int(match[3]) if match[2] in 'Mm' else 3 * int(match[3]) - 2:02}"
    if not DATE.fullmatch(cell):
        column.refuse(index, "is not a date")
    if not (match := SHORT_YEAR.match(cell)) or re.search(r" \d{4}$", cell):
        return cell
    if int(match[2]) in UNCLEAR_YEARS:
        remedy = Message("give ", Option("date_format"), ", with %y for 19xx")
        column.refuse(index, "does not show its century; ", remedy)
    return f"{match[1]}{_full_year(match[2])}{cell[match.end(2) :]}"


def _full_year(digits: str) -> str:
    return f"{19 if int(digits) >= UNCLEAR_YEARS.start else 20}{digits}"


def _weigh_year_first(column: Column, usual: list[Array]) -> None:
    """Refuse or note dates such as 23.06.14, if with the year first they are closer in order."""
    if not (first := ALL_SHORT.fullmatch(column.cells[0])):
        return
    matches = filter(None, map(ALL_SHORT.fullmatch, column.cells))
    rival = _parse([f"{_full_year(m[1])}-{m[3]}-{m[4]} {m[5] or ''}".strip() for m in matches])
    if len(rival) < len(column.cells) or np.isnat(rival).any():
        return
    turns, span = min((disorder(x), np.ptp(x).astype(float)) for x in usual)
    rival_turns, rival_span = disorder(rival), np.ptp(rival).astype(float)
    mark, time = first.group(2, 5)
    clock = ("", " %H:%M", " %H:%M:%S")[min((time or "").count(":"), 2)]
    form = Option("date_format", f"%y{mark}%m{mark}%d{clock}")
    remedy = Message("may have the year first; if so give ", form)
    if WIDER * rival_span < span and rival_turns <= turns:
        column.refuse(0, remedy, ", and if not, ", ORDER_HINT)
    if (rival_turns <= turns and rival_span <= WIDER * span) or rival_turns < turns / 2:
        column.note(0, "is read with the year last, but ", remedy)


def _iso(cell: str, dayfirst: bool) -> str:
    """Return a date that has its year last as year-month-day, and any other cell as it is."""
    if not (match := YEAR_LAST.fullmatch(cell)):
        return cell
    first, _, second, year, time = match.groups("")
    day, month = (first, second) if dayfirst else (second, first)
    return f"{year}-{month:0>2}-{day:0>2} {time}".strip()


def _parse(cells: list[str]) -> Array:
    """Return datetime64 values, with NaT for a cell that is no date."""
    result = _to_utc(pd.Series(cells, dtype=object), "ISO8601")
    # A month past 12 must fail, but the lenient parser would swap it with the day.
    swappable = re.compile(r"\d{4}[./-](?:1[3-9]|[2-9]\d|00)")
    rest = [i for i in np.flatnonzero(np.isnat(result)) if not swappable.match(cells[i])]
    texts = [END_OF_DAY.sub("00", cells[i]) for i in rest]
    days = [text != cells[i] for i, text in zip(rest, texts, strict=True)]
    result[rest] = _to_utc(pd.Series(texts, dtype=object), "mixed") + np.array(days, "m8[D]")
    return result


def _to_utc(texts: pd.Series, form: str) -> Array:
    """Return what pandas reads with this format, with NaT where it fails."""
    if Exact in set(map(type, texts.to_numpy())):
        texts = texts.map(str)  # pandas 2 refuses a subclass of str
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        parsed = pd.to_datetime(texts, format=form, errors="coerce", utc=True, cache=False)
    return parsed.dt.tz_localize(None).to_numpy("datetime64[us]", copy=True)
