"""Choose the columns for x, y and the error bars."""

import re
from typing import NamedTuple

import numpy as np

from .._support.remedies import Message, Option
from .cells import CLOCK, DATE, MONTH, Exact, is_missing, mostly
from .dates import holds_dates
from .headers import NoName
from .joining import calendar_columns, time_beside
from .options import Key, Options, folded, listed, position
from .result import Omission
from .splitting import DELIMITER_HINT
from .table import Table

ROW = "row"  # as x, where the file has none
TIME_NAME = re.compile(r"(?:t|time|date|year|day|hour|step)s?(?![a-z]).*", re.IGNORECASE)
ERROR_NAME = re.compile(r"err|sigma|uncert|\b(?:sd|std|dx|dy)\b", re.IGNORECASE)
INDEX_NAMES = ("", "Unnamed: 0", "rownames")
PERIOD_NAME = re.compile(rf"[A-Z]{{0,2}}_?(?:1[6-9]|2[01])\d\d\b.*|{MONTH}", re.IGNORECASE)
LEAST_PERIODS = 4  # with this many periods among the names, a series may run along a row
MOST_NAMES = 0.7  # the periods must also be this share of the names
MAX_LISTED = 30  # columns in a message
COUNT_ROWS = Option("x", ROW)


class Choice(NamedTuple):
    """The columns to read, by their numbers."""

    x: list[int]  # several to be joined, or none to count the rows
    y: int
    errors: int | None
    is_guess: bool  # whether x was chosen by its position alone


def choose(table: Table, options: Options, notes: list[str]) -> Choice:
    """Return the columns that the options name, or else those that the table itself indicates."""
    if isinstance(table.name(0), NoName):
        notes.append(
            f"the header has one name fewer than line {table.lines[0]} has cells, "
            f"so its first name, {table.name(1)!r}, is given to column 1"
        )
    y, errors = (
        None if key is None else find(table, name, key)
        for name, key in (("y", options.y), ("errors", options.errors))
    )
    x = None if options.x is None else _find_x(table, options.x)
    if y in (x or []):
        raise ValueError(f"x and y must differ, got {options.x!r} and {options.y!r}")
    if errors is not None and errors in (y, *(x or [])):
        raise ValueError(f"errors must differ from x and y, got {options.errors!r}")
    others = [k for k in range(table.width) if k not in (y, errors)]
    if x and len(x) == 1 and np.isscalar(options.x):  # a list is taken as it stands
        x = time_beside(table, x[0], others, bool(options.date_format)) or x

    free = [k for k in table.numeric if k in others and k not in (x or [])]
    if x is None:
        x = _time_columns(table, free, others)
        free = [k for k in free if k not in (x or [])]
    if len(free) > (x is None) + (y is None) > 0 and free[0] == 0 and _is_row_index(table):
        del free[0]
        if x is None and min(int(cells[0]) for _, cells in table.rows) > 1:
            remedy = Message("if it is x, give ", Option("x", 0), " and ", Option("y"))
            notes.append(Omission("left out column 0, which has no name; ", remedy))
    is_guess, named_x = x is None, _named(table, free, "x")
    if y is None and (y := _named(table, free, "y")) is not None:
        free.remove(y)
    # In "t, x" the letter x names a position, and time is the abscissa.
    is_position = y is None and len(free) == 2 and TIME_NAME.fullmatch(table.name(free[0]))
    if x is None and named_x is not None and not is_position:
        x = [free.pop(free.index(named_x))]
        is_guess = y is None or bool(free)
        rivals = [k for k in free if not ERROR_NAME.search(table.name(k))]
        if rivals and y is not None:
            left = f"and left out {list(map(table.label, rivals))!s:.200}; confirm it with "
            own, other = (Option("x", table.key(k)) for k in (x[0], rivals[0]))
            found = f"took {table.label(x[0])!r} as x for its name, {left}"
            notes.append(Message(found, own, ", or change it, as with ", other))
    if (wanted := (x is None) + (y is None)) not in (0, len(free)):
        raise ValueError(_question(table, len(free) < wanted))
    x = [free.pop(0)] if x is None else x
    return Choice(x, free.pop(0) if y is None else y, errors, is_guess)


def find(table: Table, argument: str, key: Key) -> int:
    """Return the one column that a name or a number stands for."""
    found = lookup(table, key)
    if len({tuple(table.sample(k)) for k in found}) > 1:
        raise ValueError(f"{argument} = {key!r} names columns {found}; give a number")
    if not found:
        hint = "" if table.headers else "the table has no names, so give columns by number; "
        cause = f"there is no column {argument} = {key!r}; {hint}"
        may_be_garbled = not (str(key).isascii() or str(table.headers[:1]).isascii())
        remedy = Message("; if these names are garbled, give ", Option("encoding"))
        raise ValueError(
            Message(cause, _reshaping(table), _listing(table), remedy if may_be_garbled else "")
        )
    if all(map(is_missing, table.sample(found[0]))):
        advice = Message("; ", COUNT_ROWS, " counts the rows instead") if argument == "x" else ""
        raise ValueError(Message(f"column {table.label(found[0])!r} holds no values", advice))
    return found[0]


def lookup(table: Table, key: Key) -> list[int]:
    """Return every column that a name or a number may stand for."""
    width = table.width
    if isinstance(key, str):
        for fold in (str, str.casefold, folded):
            for header in table.headers:
                wanted = fold(key.strip().rstrip(",;"))
                if found := [k for k, name in enumerate(header[:width]) if fold(name) == wanted]:
                    return found
    return [] if (index := position(key, width)) is None else [index]


def _find_x(table: Table, x: object) -> list[int]:
    """Return the columns of x: none for "row", and several for a list or for "year,month"."""
    keys = listed(x)
    if len(keys) == 1 and isinstance(keys[0], str) and not lookup(table, keys[0]):
        if keys == [ROW]:
            return []
        if all(lookup(table, part) for part in keys[0].split(",")):
            keys = keys[0].split(",")
    return list(dict.fromkeys(find(table, "x", key) for key in keys))


def _time_columns(table: Table, free: list[int], others: list[int]) -> list[int] | None:
    """Return the columns that hold the time, if there is only one such set of columns."""
    dated = [k for k in free if holds_dates(table.sample(k))]
    clocks = [k for k in free if mostly(CLOCK.fullmatch, table.sample(k))]
    if len(dated or clocks) == 1:
        found = time_beside(table, (dated or clocks)[0], others, False) or dated or clocks
    else:
        found = [] if dated or clocks else calendar_columns(table, others)
    left = [k for k in free if k not in found]
    # Beside columns named x and y, or other numbers, a time stamp may not be meant as x.
    if not found or (_named(table, left, "x") is not None and len(left) > 1):
        return None
    return found if left or len(others) < table.width else None


def _is_row_index(table: Table) -> bool:
    """Return whether column 0 holds the unnamed row numbers that pandas and R write."""
    is_unnamed = bool(table.headers) and table.name(0) in INDEX_NAMES
    return is_unnamed and all(cells[0].isdecimal() for _, cells in table.rows)


def _named(table: Table, free: list[int], letter: str) -> int | None:
    """Return the one free column that is named as "x" or "x (m)" is, or None."""
    pattern = re.compile(rf"{letter}(?:\s*[(\[].*)?", re.IGNORECASE)
    named = [k for k in free if pattern.fullmatch(table.name(k))]
    return named[0] if len(named) == 1 else None


def _question(table: Table, are_too_few: bool) -> Message:
    """Return the message for a table that does not show which columns are x and y."""
    if are_too_few:
        found = Message("found no two columns of numbers or dates; ", _listing(table))
        return Message(found, "; if the rows are evenly spaced, ", COUNT_ROWS, " counts them")
    remedy = Message("say which columns to take, with ", Option("x"), " and ", Option("y"))
    return Message(_reshaping(table), remedy, "; ", _listing(table))


def _reshaping(table: Table) -> str:
    """Return advice for a table whose series run along its rows, and otherwise nothing."""
    top = table.rows[0][1]  # a header of numbers may have been taken for the first row
    names = [table.name(k) or top[k] for k in table.numeric]
    periods = [name for name in names if PERIOD_NAME.fullmatch(name) or DATE.fullmatch(name)]
    if len(periods) >= max(LEAST_PERIODS, len(names) * MOST_NAMES):
        sign = f"the header runs from {periods[0]!r} to {periods[-1]!r}"
    elif len(names) > LEAST_PERIODS * len(table.lines) and not table.headers:
        sign = "the table is much wider than it is long"
    else:
        return ""
    return f"{sign}: if a series runs along the rows, reshape it into a column; otherwise, "


def _listing(table: Table) -> str:
    """Return the part of a message that lists the columns with values."""
    shown = [f"{k} {table.name(k)!r}".removesuffix(" ''") for k in table.numeric[:MAX_LISTED]]
    more = ", ..." * (len(table.numeric) > MAX_LISTED)
    found = f"from line {table.rows[0][0]} on, the columns with values are {', '.join(shown)}{more}"
    # A single column with decimal commas looks like two columns with no names.
    may_be_one = (
        not table.headers and table.width == 2 and not isinstance(table.sample(0)[0], Exact)
    )
    return Message(found, DELIMITER_HINT if may_be_one else "")
