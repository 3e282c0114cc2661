"""From clock times and elapsed times to durations."""

import re

import numpy as np

from .._support.checks import Array
from .._support.remedies import Option
from .cells import CLOCK
from .table import Column, disorder

HOUR = np.timedelta64(1, "h")
IN_MINUTES = re.compile(r"(?<![h:])\b(?:mm?|min):(?:ss?|sec)", re.IGNORECASE)  # in a column's name


def durations(column: Column, in_minutes: bool = False) -> Array:
    """Return timedelta64 values. 12:30 is hours and minutes, and 12:30.5 minutes and seconds."""
    microseconds = []
    for index, cell in enumerate(column.cells):
        if not (match := CLOCK.fullmatch(cell)):
            column.refuse(index, "is not a time like 13:05 or 13:05:30")
        sign, days, *fields, fraction, half = match.groups("")
        if not fields[2] and (in_minutes or fraction):
            fields = ["0", *fields[:2]]
        hours, minutes, seconds = (int(field or 0) for field in fields)
        if half:
            hours = hours % 12 + 12 * (half in "Pp")
        total = ((int(days or 0) * 24 + hours) * 60 + minutes) * 60 + seconds
        microseconds.append((total * 10**6 + int(f"{fraction:0<6.6}")) * (-1 if sign else 1))
    return np.array(microseconds, "timedelta64[us]")


def elapsed(column: Column, date_format: str | None) -> Array:
    """Return `durations` that keep increasing after midnight."""
    is_short = all(cell.count(":") == 1 for cell in column.cells)
    in_minutes = date_format.startswith("%M") if date_format else IN_MINUTES.search(column.name)
    in_minutes = is_short and bool(in_minutes or re.search(r"\d[.,]\d", "".join(column.cells)))
    times = durations(column, in_minutes)
    if not (is_short or date_format):  # a stopwatch goes from 59:50 to 1:00:10
        times = min(times, durations(column, True), key=disorder)
    if not (in_minutes or date_format) and (turn := _twelve_to_one(column, times)):
        remark = "is read as on a 12-hour clock; if it is not, give "
        column.note(turn, remark, Option("date_format"))
        return run_on(times - HOUR, 12 * HOUR) + HOUR
    if is_short and not (in_minutes or date_format) and times.max() > 24 * HOUR:
        remark = "is read as hours and minutes; if not, give "
        column.note(int(times.argmax()), remark, Option("date_format", "%M:%S"))
    return run_on(times, HOUR if in_minutes else 24 * HOUR)


def _twelve_to_one(column: Column, times: Array) -> int:
    """Return the row at which a clock without AM and PM first goes from 12 to 1, or else 0."""
    if times.min() < HOUR or times.max() >= 13 * HOUR or column.cells[0][-1].isalpha():
        return 0
    is_turned = run_on(times - HOUR, 12 * HOUR) + HOUR != times
    return int(is_turned.argmax()) if (np.diff(times) < -10 * HOUR).any() else 0


def run_on(times: Array, period: np.timedelta64) -> Array:
    """Return the times, with a period added wherever an ordered clock starts again from 0."""
    if len(times) < 2:
        return times
    steps = np.diff(times) / period
    direction = 1 if (steps > 0).sum() >= (steps < 0).sum() else -1
    wraps, is_back = direction * steps < -0.5, direction * steps < 0
    if times.max() > period or 3 * is_back.sum() > len(times) or 2 * wraps.sum() < is_back.sum():
        return times
    if np.median(direction * steps % 1) > 0.5:  # a few times in no order
        return times
    turns = direction * np.concatenate([[0], np.cumsum(wraps)])
    return times + (turns - turns.min()) * period
