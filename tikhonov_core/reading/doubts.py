"""Signs that numbers which were read without fault are not the x and y that were meant."""

import contextlib
import re

import numpy as np

from .._support.checks import Array
from .._support.remedies import Message, Option
from .cells import is_missing, mostly
from .choice import COUNT_ROWS, Choice
from .dates import formatted_dates
from .headers import UNIT
from .joining import finer_time
from .table import Column, Table, counted, disorder, safe_to_subtract

LEAST_ROWS = 12  # fewer may fall in any order by chance
CODE = re.compile(r"-?(?:9{2,}(?:\.9+)?|9\.9+|[678]{4,}|3276[78]|65535)|-(?:999\.25|0\.99+|9|1)")
FILL_VALUE = 1e20  # and beyond
PACKED_TIMES = {  # each form's characters, and how many of them are decimals
    "%y%m%d": (6, 0), "%d%m%y": (6, 0), "%m%d%y": (6, 0), "%d%m%Y": (8, 0), "%m%d%Y": (8, 0),
    "%Y%j": (7, 0), "%G%V": (6, 0), "%H%M": (4, 0), "%H%M%S": (6, 0), "%H.%M": (5, 2),
}  # fmt: skip
EXTREMES = 20  # distinct values at each end, among which codes are sought
# How far a code lies from the other values, in multiples of their range.
GAP_OF_ANY_VALUE, GAP_OF_FILL, GAP_OF_SHORT_CODE, GAP_OF_LONG_CODE = 3, 1000, 0.5, 0.2
USUAL_STEPS = 0.9  # the quantile of the steps above which a step is a jump
PACKED_ROWS = 2000  # that are examined for packed times
UNEVEN = 3  # the longest step over the usual one
STRAY_STEPS = 0.02  # the share of steps that may go back in an x that is in order
LEAST_LIKENESS, CHANCE = 0.4, 2.5  # a signal's least autocorrelation: absolute, and ÷ √n
PREFIXED = re.compile("[kmµμunM].+")
SAMPLING = re.compile(r"interval|increment|delta|\bdt\b|\brate\b|sampling", re.IGNORECASE)


def suspect_codes(name: str, values: Array, notes: list[str]) -> None:
    """Add a note on extreme values that stand apart, and are written or repeated as codes are."""
    distinct, counts = np.unique(values, return_counts=True)
    if len(distinct) > 2 * EXTREMES:
        ends = np.r_[:EXTREMES, -EXTREMES:0]
        distinct, counts = distinct[ends], counts[ends]
    codes: list[int] = []
    for depth in (3, 2, 1):
        for end, others in ((np.s_[:depth], np.s_[depth:]), (np.s_[-depth:], np.s_[:-depth])):
            indices, rest = np.arange(len(distinct))[end], distinct[others]
            rest = rest[~np.isin(rest, distinct[codes])]
            if len(rest) > 3 and all(_is_code(distinct[i], counts[i], rest) for i in indices):
                codes += [i for i in indices if i not in codes]
    codes = [i for i in codes if not _is_next_reading(distinct[i], values)]
    if codes and len(values) >= LEAST_ROWS:
        texts = [f"{code:.15g}" for code in distinct[codes]]
        numbers = [int(text) if text.lstrip("-").isdecimal() else float(text) for text in texts]
        found = f"column {name!r} has {', '.join(texts)} in {counted(counts[codes].sum(), 'row')}"
        remedy = Option("missing", numbers if len(codes) > 1 else numbers[0])
        doubt = "which looks like a code for a missing value; if so give "
        notes.append(Message(f"{found}, {doubt}", remedy))


def _is_code(value: float, count: int, rest: Array) -> bool:
    """Return whether a value that occurs `count` times stands apart from the rest, as codes do."""
    # Codes at the other end must not widen the range that this one is measured against.
    usual = [v for v in rest[[0, 1, -2, -1]] if not _looks_like_code(v)] or rest
    gap = abs(safe_to_subtract(rest) - safe_to_subtract(value)).min()
    span, is_repeated = np.ptp(safe_to_subtract(usual)), count > 2
    if not _looks_like_code(value):
        return is_repeated and gap / GAP_OF_ANY_VALUE > span > 0 and len(rest) >= EXTREMES / 2
    if abs(value) >= FILL_VALUE:
        return gap / GAP_OF_FILL > span
    is_lone_negative = value < 0 <= rest[0] and (is_repeated or value < -9)
    least_gap = GAP_OF_SHORT_CODE if abs(value) < 999 else GAP_OF_LONG_CODE
    return is_lone_negative or (value != -1 and gap > least_gap * span)


def _is_next_reading(value: float, values: Array) -> bool:
    """Return whether the readings reach a value by their usual steps, as in 1, 0, -1."""
    steps, is_there = abs(np.diff(safe_to_subtract(values))), values == value
    at_edge = is_there[1:] != is_there[:-1]
    edges, elsewhere = steps[at_edge], steps[~at_edge & (steps > 0)]
    is_adjacent = len(elsewhere) > 0 and edges.min() < 1.5 * elsewhere.min()  # allow for rounding
    return is_adjacent and np.median(edges) <= np.quantile(elsewhere, USUAL_STEPS)


def _looks_like_code(value: float) -> bool:
    return abs(value) >= FILL_VALUE or bool(CODE.fullmatch(f"{value:.15g}"))


def suspect_coarse_time(table: Table, choice: Choice, notes: list[str]) -> None:
    """Add a note if a year or a day repeats, and other columns may hold the rest of its time."""
    others = [k for k in range(table.width) if k not in (choice.y, choice.errors)]
    if choice.x and (finer := finer_time(table, choice.x, others)):
        name, keys = " + ".join(map(table.label, choice.x)), list(map(table.key, finer))
        notes.append(Message(f"x = {name!r} repeats; for the whole time, give ", Option("x", keys)))


def suspect_packed_time(name: str, x: Array, notes: list[str]) -> None:
    """Add a note if x jumps as 1259 does to 1300, and some form of time closes those gaps."""
    x = x[:PACKED_ROWS]
    if len(np.unique(x)) < LEAST_ROWS or x.min() < 0 or x.max() >= 1e8 or _unevenness(x) < UNEVEN:
        return
    readings = {}
    for form, (width, places) in PACKED_TIMES.items():
        texts = [f"{value:0{width}.{places}f}" for value in x]
        has_places = (x == x.round(places)).all() and bool(places) == (x % 1).any()
        if has_places and max(map(len, texts)) == width:
            with contextlib.suppress(ValueError):
                column = Column(name, texts, [0] * len(x), [])
                readings[form] = _unevenness(formatted_dates(column, form))
    if readings and UNEVEN * min(readings.values()) < _unevenness(x):
        found = f"column {name!r} is read as numbers, but they jump as dates or times do"
        remedy = Option("date_format", min(readings, key=readings.__getitem__))
        notes.append(Message(found, "; if they are, give ", remedy))


def _unevenness(x: Array) -> float:
    """Return the longest step from row to row, divided by the usual one."""
    steps = np.diff(x).astype(float)
    steps = abs(steps[steps != 0])
    return steps.max() / np.median(steps)


def suspect_units(table: Table, choice: Choice, rows: Array, notes: list[str]) -> None:
    """Add a note if a column of units changes, as it does when a meter changes its range."""
    for k in (*choice.x, choice.y):
        if k + 1 < table.width and k + 1 not in table.numeric:
            name, cells = table.name(k + 1), set(table.cells(k + 1, rows))
            is_prefixed = not {c[1:] for c in cells if PREFIXED.fullmatch(c)}.isdisjoint(cells)
            are_units = mostly(UNIT.fullmatch, cells) and max(map(len, cells)) > 1  # not flags
            is_likely = name.lower() in ("unit", "units") or (not name and "" in cells)
            if len(cells) > 1 and (is_prefixed or are_units or is_likely):
                notes.append(
                    f"the text beside {table.label(k)!r} changes ({sorted(cells)[:5]!s:.200}); if "
                    "this column holds units, convert the values to one unit"
                )


def refuse_empty_x(table: Table, choice: Choice) -> None:
    """Refuse a named column that is empty and stands before the one that was taken as x."""
    for k in range(choice.x[0]):
        if table.name(k) and all(map(is_missing, table.sample(k))):
            found = f"column {table.name(k)!r} is empty, so {table.label(choice.x[0])!r} "
            raise ValueError(Message(found, "may not be x; ", _confirm_or_count(table, choice)))


def suspect_x(
    table: Table, choice: Choice, x: Array, y: Array, title: str, notes: list[str]
) -> None:
    """Add a note if x was chosen by its position alone, and looks like a measured signal."""
    if len(x) < LEAST_ROWS or disorder(x) <= STRAY_STEPS * len(x):
        return
    (k,), rises = choice.x, np.diff(safe_to_subtract(y))
    stems = {re.sub(r"\d+|\b[A-D]\b", "#", table.name(j)) for j in (k, choice.y)}
    taken = f"took {table.label(k)!r} as x, though "
    if (rises > 0).all() or (rises < 0).all():
        found = f"{taken}only {table.label(choice.y)!r} is in order; confirm it with "
        swapped = Message(Option("x", table.key(choice.y)), " and ", Option("y", table.key(k)))
        notes.append(Message(found, Option("x", table.key(k)), ", or give ", swapped))
    elif (
        _wanders(x)
        or (not table.headers and rises.any() and _wanders(y))
        or (len(stems) == 1 and "#" in stems.pop())  # such as CH1 and CH2
        or SAMPLING.search(title)
    ):
        notes.append(Message(taken, "it looks like a signal; ", _confirm_or_count(table, choice)))


def _confirm_or_count(table: Table, choice: Choice) -> Message:
    confirm = Message("confirm it with ", Option("x", table.key(choice.x[0])))
    return Message(confirm, ", or count the rows with ", COUNT_ROWS, " and ", Option("y"))


def _wanders(x: Array) -> bool:
    """Return whether neighbouring rows are more alike than they would be in a shuffled column."""
    ranks = np.unique(x, return_inverse=True)[1]
    likeness = 1 - np.mean(np.diff(ranks) ** 2.0) / (2 * ranks.var())
    return likeness > max(LEAST_LIKENESS, CHANCE / np.sqrt(len(x)))
