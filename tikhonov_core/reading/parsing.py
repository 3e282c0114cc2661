"""Turn the chosen columns into arrays, without the rows with a missing value."""

import re
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from .._support.checks import Array
from .._support.remedies import Option
from .cells import CLOCK, is_meant_as_value, is_missing, is_value, mostly
from .choice import Choice
from .clock import durations, elapsed
from .dates import FORMAT_HINT, LOOKS_LIKE_DATE, dates, formatted_dates, holds_dates, may_be_months
from .doubts import FILL_VALUE
from .joining import holds_am_pm, joined
from .options import MARKS, Options, listed
from .result import Omission
from .table import SAMPLE, Column, Page, Table, counted, line_list, safe_to_subtract, sample_of
from .values import BARE, decimal_mark, numbers
from .zones import range_starts

LEAST_ERROR_BAR = 1e-150  # the weight of a smaller one would overflow
SINGLE_PRECISION = 1e-7
EMPTY_ROW = re.compile(f'(?:""|[{MARKS}])+')
USUAL_GAPS = {"", "NA", "N/A", "NaN", "nan", "null", "#N/A"}  # even if a sample has none


class Parsed(NamedTuple):
    """The values of the rows that have them all."""

    rows: Array  # their indices in the table
    x: Array
    y: Array
    errors: Array | None


def mark_missing_words(page: Page, options: Options) -> None:
    """Replace the user's words for a missing value by NA, so that they are not taken for text."""
    words = _missing_words(options)
    for _, cells in page.rows if words else ():
        if not words.isdisjoint(cells) and (len(cells) == 1 or any(map(is_meant_as_value, cells))):
            cells[:] = ["NA" if cell in words else cell for cell in cells]


def parse_columns(
    page: Page, table: Table, choice: Choice, options: Options, notes: list[str]
) -> Parsed:
    """Return the chosen columns as arrays, and add a note on the rows with a missing value."""
    delimiter, empty = page.delimiter, [] if choice.x else _empty_rows(page, table, notes)
    measured = [choice.y] if choice.errors is None else [choice.y, choice.errors]
    neighbours = [cells[k] for _, cells in sample_of(table.rows) for k in table.numeric]
    direct = measured + choice.x * _is_surely_no_time(table, choice, options)
    floats = {k: _floats_in_bulk(table, k, options, neighbours, delimiter) for k in direct}
    floats = {k: values for k, values in floats.items() if len(values)}
    texts = {k: _cells(table, k) for k in choice.x + measured if k not in floats}
    gaps_of = [_gaps(cells, _missing_words(options)) for cells in texts.values()]
    is_used = ~np.any([*gaps_of, *map(np.isnan, floats.values())], axis=0)
    names = " and ".join(repr(table.label(k)) for k in choice.x + measured)
    if not is_used.any():
        raise ValueError(f"no row has {names}")
    if not is_used.all():
        texts = {k: np.array(cells, object)[is_used].tolist() for k, cells in texts.items()}
    rows, lines = np.flatnonzero(is_used), table.lines[is_used]

    def column(k: int) -> Column:
        return Column(table.label(k), texts[k], lines, notes)

    def as_numbers(k: int) -> Array:
        if k in floats:
            return floats[k][is_used]
        return numbers(column(k), options.decimal, neighbours, delimiter)

    x = None if choice.x else (rows + np.searchsorted(empty, lines)).astype(float)
    if choice.x and choice.x[0] in texts:
        x = _times([range_starts(column(k), options.date_format) for k in choice.x], options)
    x = as_numbers(choice.x[0]) if x is None else x
    y, *errors = map(as_numbers, measured)

    codes = [number for number in map(_as_number, listed(options.missing)) if number is not None]
    is_code = np.any([_among(values, codes) for values in (y, *errors)], axis=0)
    if codes and choice.x and x.dtype.kind == "f":
        # An x that lies between its neighbours is no code, even if it equals one.
        signs = np.sign(np.diff(safe_to_subtract(x)))
        is_code |= _among(x, codes) & ~np.r_[False, signs[:-1] * signs[1:] > 0, False][: len(x)]
    if is_code.all():
        raise ValueError(f"no row has {names}, apart from the codes for a missing value")
    if errors and (faults := (errors[0] < LEAST_ERROR_BAR) & ~is_code).any():
        cause = "is no error bar above 0; to leave such rows out, give "
        column(measured[1]).refuse(int(faults.argmax()), cause, Option("missing"))
    is_used[rows[is_code]] = False
    if len(gaps := np.union1d(table.lines[~is_used], empty).astype(int)):
        count = counted(len(gaps), "row")
        notes.insert(0, Omission(f"left out {count} with a missing value ({line_list(gaps)})"))
    kept = ~is_code
    return Parsed(rows[kept], x[kept], y[kept], errors[0][kept] if errors else None)


def _empty_rows(page: Page, table: Table, notes: list[str]) -> list[int]:
    """Return the lines of the table's empty rows, which count when the rows give x."""
    filled, first = [number for number, _ in page.rows], table.lines[0]
    top = max((n for n in filled if n < first and table.headers), default=first)
    inside = np.arange(top, table.lines[-1])
    skipped = inside[~np.isin(inside, np.r_[table.lines, page.comments].astype(int))]
    empty = np.setdiff1d(skipped, filled).tolist()
    if page.delimiter:
        # In a single column, a spreadsheet saves an empty row as a blank line.
        has_blanks = table.width == 1 and 1 in np.diff(table.lines)
        texts = ((n, page.lines[n].strip(" ")) for n in empty)
        empty = [n for n, t in texts if (EMPTY_ROW.fullmatch(t) if t else has_blanks and n > first)]
    if len(others := np.setdiff1d(skipped[skipped > first], empty)):
        notes.append(f"x does not count {line_list(others)}; if a row is missing there, write NA")
    return empty


def _is_surely_no_time(table: Table, choice: Choice, options: Options) -> bool:
    """Return whether a sample shows that digits in x are no dates, as 20240125 would be."""
    if len(choice.x) != 1 or options.date_format:
        return False
    sample = [cells[choice.x[0]] for _, cells in table.rows]
    return not (holds_dates(sample) or may_be_months(sample))


def _floats_in_bulk(
    table: Table, k: int, options: Options, neighbours: Sequence[str], delimiter: str
) -> Array:
    """Return a long column of bare numbers at pandas' speed, with NaN for a gap.

    For any other column return an empty array. It is read cell by cell, which finds any fault.
    """
    if not (table.bulk and (in_bulk := table.bulk.holds[table.lines]).any()):
        return np.empty(0)
    cells = np.array([cells[k] for _, cells in table.rows], object)
    is_gap = _gaps(cells.tolist(), words := _missing_words(options))
    sample = Column("", cells[~is_gap].tolist(), table.lines, [])
    values = np.full(len(in_bulk), np.nan)
    with suppress(ValueError):
        mark = options.decimal or decimal_mark(sample, sample.cells, neighbours, delimiter)
        values[np.flatnonzero(~in_bulk)[~is_gap]] = numbers(sample, mark, neighbours, delimiter)
        gaps = USUAL_GAPS.union(words, cells[is_gap])
        values[in_bulk] = table.bulk.floats(table.lines[in_bulk], k, mark, gaps)
        if all(map(BARE.fullmatch, sample.cells)) and not np.isinf(values).any():
            return values
    return np.empty(0)


def _cells(table: Table, k: int) -> list[str]:
    """Return the cells of column k, with the AM or PM that stands in the next column."""
    if not holds_am_pm(table, k + 1):
        return table.cells(k)
    pairs = zip(table.cells(k), table.cells(k + 1), strict=True)
    return [t if is_missing(t) or is_missing(half) else f"{t} {half}" for t, half in pairs]


def _gaps(cells: list[str], words: set[str]) -> Array:
    """Return, for each cell, whether it is a usual mark for a gap or one of the words."""
    candidates = {cell for cell in cells if not "0" <= cell < ":"}  # no mark starts with a digit
    if marks := words.union(filter(is_missing, candidates)):
        return np.fromiter(map(marks.__contains__, cells), bool, len(cells))
    return np.zeros(len(cells), bool)


def _missing_words(options: Options) -> set[str]:
    return {code.strip() for code in listed(options.missing) if _as_number(code) is None}


def _times(columns: list[Column], options: Options) -> Array | None:
    """Return dates or durations, or None if x is one column of plain numbers."""
    first, form = columns[0], options.date_format
    has_clock = mostly(CLOCK.fullmatch, columns[-1].cells[:SAMPLE])
    if has_clock and len(columns) == 1 and not re.search("%[^HIMSfp]", form or ""):
        return elapsed(first, form)
    if not form:
        if len(columns) > 1:
            return joined(columns, options.dayfirst)
        if holds_dates(first.cells):
            return dates(first, options.dayfirst)
        sample = sample_of(first.cells)
        if mostly(LOOKS_LIKE_DATE.match, sample) and not mostly(is_value, sample):
            first.refuse(0, "is not a number, nor a date of a known form; ", FORMAT_HINT)
        if may_be_months(first.cells):
            month = Option("date_format", "%Y.%m" if "." in sample[0] else "%Y%m")
            first.note(0, "is read as a number; if it is a year and a month, give ", month)
        return None
    # The format may describe the date alone, or all the columns with blanks between them.
    is_apart = has_clock and len(columns) > 1 and not re.search("%[HI]", form)
    parts = columns[:-1] if is_apart else columns
    if len(parts) > 1:
        cells = [" ".join(row) for row in zip(*(part.cells for part in parts), strict=True)]
        first = first._replace(name=" + ".join(part.name for part in parts), cells=cells)
    stamps = formatted_dates(first, form)
    return stamps + durations(columns[-1]) if is_apart else stamps


def _as_number(code: str | float) -> float | None:
    try:
        return float(code)
    except ValueError:
        return None


def _among(values: Array, codes: list[float]) -> Array:
    """Return which values are codes, even after single precision has made -99.99 -99.989998."""
    inexact = [code for code in codes if not code.is_integer() or abs(code) >= FILL_VALUE]
    is_near = [np.isclose(values / 4, c / 4, SINGLE_PRECISION, 0) for c in inexact]  # no overflow
    return np.any([np.isin(values, codes), *is_near], axis=0)
