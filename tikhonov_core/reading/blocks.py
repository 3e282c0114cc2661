"""A file may hold several series: as tables, under titles or labels, or as sweeps of x."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import pandas as pd

from .._support.checks import Array
from .._support.remedies import Message, Option
from .cells import is_missing
from .choice import Choice, lookup
from .joining import holds_am_pm
from .options import Key, Options, listed, position
from .parsing import Parsed
from .table import Table, line_list, safe_to_subtract

ALL = "all"
LEAST_RUN = 4  # the least mean number of rows in a block
MAX_LABELS = 20  # the most labels, if the series share no x
MOSTLY = 0.75  # the least share of a sweep that goes one way, and of restarts that overlap
NEARLY_ALL = 0.9  # the least share of rows whose x is not repeated under their label
JUMP = 10  # a step across a title starts a block if it is this many times the usual step
TURN = 0.1  # x turns if it goes back by this share of its range; less is jitter
SWEEP_STEPS = 20  # a sweep is judged in about this many steps, so that jitter cancels
# Series differ if pooling makes them this many times rougher. Labels are weaker evidence.
ROUGHER_UNDER_TITLES, ROUGHER_UNDER_LABELS = 1.5, 3


class Blocks(NamedTuple):
    """A division of the rows into series."""

    of_row: Array  # each row's block, from 0
    sign: str  # the evidence, as the start of a message; empty if nothing needs to be said
    labels: Sequence[str] = ()


def pick_table(tables: list[Table], options: Options, notes: list[str]) -> Table:
    """Return the table that `block` or the columns' names choose, or all of them as one."""
    if len(tables) == 1:
        return tables[0]
    starts = line_list([table.lines[0] for table in tables])
    are_alike = len({(table.width, *table.numeric) for table in tables}) == 1
    if options.block == ALL and are_alike:
        rows = [row for table in tables for row in table.rows]
        return tables[0]._replace(rows=rows, lines=np.concatenate([t.lines for t in tables]))
    if options.block is not None and (index := position(options.block, len(tables))) is not None:
        return tables[index]._replace(is_alone=False)
    names = [key for key in (*listed(options.x), options.y) if isinstance(key, str)]
    named = [table for table in tables if all(lookup(table, name) for name in names)]
    if options.block is None and len(named) == 1:
        notes.append(f"of the {len(tables)} blocks at {starts}, read the one that has these names")
        return named[0]._replace(is_alone=False)
    found = f"the file has {len(tables)} blocks, at {starts}; choose one, from "
    choices = Message(Option("block", 0), " to ", Option("block", len(tables) - 1))
    pooling = Message(", or pool them with ", Option("block", ALL)) if are_alike else ""
    raise ValueError(Message(found, choices, pooling))


def pick_rows(
    table: Table, choice: Choice, parsed: Parsed, titles: Array, block: Key | None, notes: list[str]
) -> tuple[Array, bool]:
    """Return the indices of the samples to use, and whether x covers a range twice in them.

    `titles` are the numbers of the lines that hold text. Sweeps do not count as covering it twice,
    since an x that goes up and down may be a signal that was taken for x.
    """
    everything = np.arange(len(parsed.x))
    if block == ALL:
        return everything, True
    x, y, lines = safe_to_subtract(parsed.x), safe_to_subtract(parsed.y), table.lines[parsed.rows]
    marked = np.setdiff1d(np.searchsorted(lines, titles), [0, len(lines)])
    overlaps = _overlap(x, marked)
    breaks, restarts = marked[overlaps | _jump(x, marked)], _restarts(x)
    blocks = (
        _cut(x, breaks if overlaps.any() else breaks[:0], "x starts again in each of")
        or _by_label(table, choice, parsed.rows, x, y)
        or _cut(x, restarts, "x starts again in each of")
        or _cut(x, breaks, "x jumps at lines of text, which divide the rows into")
        or _cut(x, _turns(x), "x turns back, and its sweeps make")
        or _cut(x, marked, "")
        or Blocks(np.zeros(len(x), int), "")
    )
    count, labels = blocks.of_row.max() + 1, list(blocks.labels)

    if block is not None and table.is_alone:
        if (index := position(block, count, labels)) is None:
            known = f"{labels!s:.200}" if labels else f"0 to {count - 1}"
            raise ValueError(f"there is no block {block!r}; the blocks are {known}")
        return np.flatnonzero(blocks.of_row == index), False
    if not blocks.sign:
        return everything, False
    starts = lines[np.diff(blocks.of_row, prepend=-1) > 0]
    found = f"{blocks.sign} {count} blocks ({labels[:5] or line_list(starts)})"
    one, every = Option("block", labels[0] if labels else 0), Option("block", ALL)
    remedy = Message("choose one, as with ", one, ", or pool them with ", every)
    if not table.is_alone:
        remedy = Message("to choose among them, save this table in a file of its own")
    if overlaps.any() and not _agree(x, y, blocks.of_row, ROUGHER_UNDER_TITLES):
        raise ValueError(Message(f"{found}, and their values differ; ", remedy))
    if len(restarts) or not overlaps.any():  # else these are pages of rows in no order
        notes.append(Message(f"{found}, which are read as one series; ", remedy))
    return everything, bool(overlaps.any() or labels or len(restarts) or len(breaks))


def _cut(x: Array, cuts: Array, sign: str) -> Blocks | None:
    """Return the blocks that start at these rows, or None if there are no cuts."""
    if not len(cuts):
        return None
    return Blocks(np.searchsorted(cuts, np.arange(len(x)), side="right"), sign)


def _overlap(x: Array, cuts: Array) -> Array:
    """Return, for each cut, whether its two sides share most of the shorter one's range."""
    starts = np.r_[0, cuts]
    low, high = np.minimum.reduceat(x, starts), np.maximum.reduceat(x, starts)
    shared = np.minimum(high[:-1], high[1:]) - np.maximum(low[:-1], low[1:])
    span, size = high - low, np.diff(starts, append=len(x))
    shorter = np.minimum(span[:-1], span[1:])
    return (np.minimum(size[:-1], size[1:]) > 2) & (shared >= shorter / 2) & (shorter > 0)


def _jump(x: Array, cuts: Array) -> Array:
    """Return, for each cut, whether an x that is otherwise in order steps back or far across it."""
    if not len(cuts) or len(x) < LEAST_RUN * (len(cuts) + 1):
        return np.zeros(len(cuts), bool)
    steps = np.diff(x)
    across, within = steps[cuts - 1], np.delete(steps, cuts - 1)
    is_back = (np.sign(across) * np.sign(within.sum()) < 0) & (abs(across) > abs(within).mean())
    return _goes_one_way(within) & (is_back | (abs(across) / JUMP > abs(within).mean()))


def _goes_one_way(steps: Array) -> bool:
    """Return whether most of the distance in these steps is covered in one direction."""
    up, down = steps[steps > 0].sum(), -steps[steps < 0].sum()
    return max(up, down) > MOSTLY * (up + down)


def _restarts(x: Array) -> Array:
    """Return the rows at which x goes back in one step, to cover the same range again."""
    steps = np.diff(x)
    cuts = min(np.flatnonzero(steps < 0), np.flatnonzero(steps > 0), key=len) + 1
    if len(x) < LEAST_RUN * max(len(cuts) + 1, 3):
        return cuts[:0]
    overlapping = cuts[_overlap(x, cuts)]
    if len(overlapping) <= MOSTLY * len(cuts):
        return cuts[:0]
    ranks = np.unique(x, return_inverse=True)[1]  # jitter goes back over only a few values
    is_jitter = abs(np.diff(ranks))[cuts - 1].max() <= min(ranks.max() / LEAST_RUN, JUMP)
    return cuts[:0] if is_jitter else overlapping


def _turns(x: Array) -> Array:
    """Return the row after each turn of an x that goes there and back."""
    signs = np.sign(np.diff(x))
    candidates = np.r_[np.flatnonzero(signs[1:] != signs[:-1]) + 1, len(x) - 1]
    turns, low, high, direction, least = [0], 0, 0, 0, TURN * np.ptp(x)
    for row in candidates:
        low, high = row if x[row] < x[low] else low, row if x[row] > x[high] else high
        if direction <= 0 and x[row] - x[low] > least:
            turns += [low] * abs(direction)
            direction, high = 1, row
        elif direction >= 0 and x[high] - x[row] > least:
            turns += [high] * abs(direction)
            direction, low = -1, row
        if len(turns) > 2 and turns[-1] - turns[-2] < LEAST_RUN:  # x is in no order
            return candidates[:0]
    # A very short first or last sweep is joined to its neighbour.
    turns = [row for row in turns[1:] if LEAST_RUN <= row < len(x) - LEAST_RUN]
    sweeps = (x[a : b + 1] for a, b in pairwise([0, *turns, len(x) - 1]))
    are_steady = all(_goes_one_way(np.diff(s[:: 1 + len(s) // SWEEP_STEPS])) for s in sweeps)
    return np.array(turns if are_steady else [], int) + 1


def _by_label(table: Table, choice: Choice, rows: Array, x: Array, y: Array) -> Blocks | None:
    """Return the blocks of a column whose labels separate equal x, or different curves."""
    used = (*choice.x, choice.y, choice.errors)
    unused = [k for k in range(table.width) if k not in used and not holds_am_pm(table, k)]
    has_ties = bool(unused) and 3 * len(np.unique(x)) <= 2 * len(x)
    for k in sorted(unused, key=lambda k: k in table.numeric):
        is_text, sample = k not in table.numeric, table.sample(k)
        is_code = has_ties and all(map(str.isdecimal, sample))
        if not (is_text or is_code) or (not has_ties and len(set(sample)) > MAX_LABELS):
            continue
        of_row, cells = pd.factorize(np.array(table.cells(k, rows), object))
        of_cell, labels = pd.factorize(np.array([c * (not is_missing(c)) for c in cells], object))
        if not 1 < len(labels) <= len(x) / LEAST_RUN:
            continue
        of_row = of_cell[of_row]
        order = np.lexsort((x, of_row))
        repeats = (np.diff(x[order]) == 0) & (np.diff(of_row[order]) == 0)
        if len(x) - repeats.sum() > NEARLY_ALL * len(x) and (
            (is_text and has_ties) or not _agree(x, y, of_row, ROUGHER_UNDER_LABELS)
        ):
            return Blocks(of_row, "labels divide the rows into", list(labels))
    return None


def _agree(x: Array, y: Array, of_row: Array, factor: float) -> bool:
    """Return whether the blocks are replicates of one curve: pooled, they are not much rougher."""
    pooled = abs(np.diff(y[np.argsort(x, kind="stable")])).mean()
    order = np.lexsort((x, of_row))
    is_within = np.diff(of_row[order]) == 0
    owner, steps = of_row[order][1:][is_within], abs(np.diff(y[order]))[is_within]
    sums, counts = np.bincount(owner, steps), np.bincount(owner)
    return pooled <= factor * np.mean(sums[counts > 0] / counts[counts > 0])
