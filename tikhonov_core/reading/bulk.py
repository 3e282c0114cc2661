"""From lines of text to a page, quickly: most rows of a long table are not split one by one.

A plain row has the usual number of cells, and a value where most rows have their first. Plain rows
affect the layout only near other kinds of line. So the page gets those rows and a sample of the
rest. The others are stored in a `Bulk`, and are read when the columns have been chosen.
"""

import csv
import io
import re
import string
import warnings
from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import count, pairwise
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from scipy.ndimage import minimum_filter1d

from .._support.checks import Array
from .cells import is_meant_as_value
from .layout import RowPattern, usual_pattern
from .splitting import COMMENT, guess_delimiter, split, split_line
from .table import MAX_CELLS, Page, Row, sample_of
from .text import Lines

SAMPLED_ROWS = 1000  # the page gets about this many plain rows; a shorter file has no bulk
TOP = 100  # lines among which the header is expected
MARGIN = 5  # plain rows that the page gets on each side of any other line
MAX_SINGLE_LINES = 2_000_000  # outside the bulk, at about 500 bytes each
PIECE = 2**14  # lines that are compared at a time; small pieces stay in the processor's cache
# In a line's outline, a digit is 0, a sign is a point, and a letter is x. N stays, for NA.
LETTERS = string.ascii_letters.translate({ord("N"): None, ord("n"): None}).encode()
OUTLINE = bytes.maketrans(b"123456789+-" + LETTERS, b"000000000.." + b"x" * len(LETTERS))


class Bulk(NamedTuple):
    """The plain rows that were not split. Each method takes ascending line numbers."""

    lines: Lines
    holds: Array  # for each line number, whether the line is in the bulk
    delimiter: str
    width: int
    suits_pandas: bool  # false if pandas would cut a cell such as "1:05 PM" at its blank

    def cells(self, numbers: Array, k: int) -> Array:
        """Return cell k of each of these lines."""
        if k < self.width and self.suits_pandas:
            cells = self._read(numbers, k, dtype=object, na_filter=False)
            return np.fromiter(map(str.strip, cells), object, len(numbers))
        rows = (split_line(self.lines[number], self.delimiter) for number in numbers)
        return np.fromiter((row[k] if k < len(row) else "" for row in rows), object, len(numbers))

    def floats(self, numbers: Array, k: int, decimal: str, gaps: Collection[str]) -> Array:
        """Return cell k of each line as a float, or NaN for a gap. Else raise a ValueError."""
        if k >= self.width or not self.suits_pandas or decimal == self.delimiter:
            raise ValueError("pandas cannot read this column")
        return self._read(
            numbers, k, dtype=float, decimal=decimal, na_values=list(gaps), keep_default_na=False,
            float_precision="round_trip",  # older versions would lose the last digits
        )  # fmt: skip

    def _read(self, numbers: Array, k: int, **options: Any) -> Array:
        text = io.BytesIO(self.lines.joined(numbers))
        mark = self.delimiter.strip(" ") or r"\s+"
        with warnings.catch_warnings(action="ignore"):  # newer versions deprecate float_precision
            frame = pd.read_csv(
                text, sep=mark, header=None, usecols=[k], skipinitialspace=True, **options
            )
        return frame[k].to_numpy()


def page_of(lines: Lines, delimiter: str | None) -> Page:
    """Return the rows, the comments and the bulk of a text file."""
    kind, last = _kinds(lines)
    examples = ["", *(lines[number] for number in last[1:].tolist())]
    is_comment = np.array([bool(COMMENT.match(line)) for line in examples])[kind]
    is_filled = np.array([bool(line.strip()) for line in examples])[kind]
    content = np.flatnonzero(is_filled & ~is_comment)
    # The header, and a rare kind of row, may be the only evidence for the delimiter.
    telling = [*content[:TOP], *sample_of(last, TOP), *sample_of(content)]
    sample = [(n, lines[n]) for n in sorted(set(telling)) if is_filled[n] > is_comment[n]]
    delimiter = delimiter or guess_delimiter(sample)

    filled, in_bulk, bulk = np.flatnonzero(is_filled), np.zeros(len(kind), bool), None
    rows = ((number, split_line(line, delimiter)) for number, line in sample)
    if len(filled) > SAMPLED_ROWS and (usual := usual_pattern(rows)):
        is_plain = np.array([_is_plain(line, delimiter, usual) for line in examples])
        in_bulk[filled] = minimum_filter1d(is_plain[kind[filled]], 2 * MARGIN + 1, mode="constant")
        in_bulk[sample_of(filled, SAMPLED_ROWS)] = False
        unseen, suits_pandas = set(range(usual.width)), True
        for k in np.flatnonzero(is_plain):
            cells = split_line(examples[k], delimiter)
            suits_pandas &= delimiter != " " or re.findall(r'[^ \t"]+', examples[k]) == cells
            if seen := {j for j in unseen if is_meant_as_value(cells[j])}:
                in_bulk[last[k]] = False  # the page gets a value of each column, however rare
                unseen -= seen
        bulk = Bulk(lines, in_bulk, delimiter, usual.width, suits_pandas)

    is_open = False
    for number in np.flatnonzero(np.array([line.count('"') % 2 for line in examples], bool)[kind]):
        is_comment[number] &= not is_open  # there it ends a quoted cell
        is_open ^= not is_comment[number]
    single = np.flatnonzero(is_filled & ~in_bulk)
    if len(single) > MAX_SINGLE_LINES:
        raise ValueError(
            f"{len(single):,} lines are remarks, uneven rows or the rows beside those, past the "
            f"limit of {MAX_SINGLE_LINES:,}; remove the remarks, and give every row the same cells"
        )
    numbered = [(number, lines[number]) for number in single[~is_comment[single]].tolist()]
    comments = np.flatnonzero(is_comment).tolist()
    return Page(_within_limit(split(numbered, delimiter)), delimiter, lines, comments, bulk)


def _kinds(lines: Lines) -> tuple[Array, Array]:
    """Return the kind of each line, by its number, and the number of the last line of each kind.

    Lines are of one kind if they have one outline, in which a number, a word or a run of blanks
    is a single character.
    """
    index: dict[bytes, int] = defaultdict(count().__next__)
    kinds = [np.array([index[b""]], np.int32)]  # there is no line 0
    for start, stop in pairwise([*lines.ends[:-1:PIECE], lines.ends[-1]]):
        text = np.frombuffer(lines.data[start:stop].translate(OUTLINE), np.uint8)
        this, after = text[:-1], text[1:]
        is_idle = ((this == ord("0")) | (this == ord("."))) & (after == ord("0"))
        is_idle |= ((this == ord("x")) | (this == ord(" "))) & (after == this)
        outlines = this.compress(~is_idle).tobytes().split(b"\n")  # "-12.5,  ok" is "0, x"
        kinds.append(np.fromiter(map(index.__getitem__, outlines), np.int32, len(outlines)))
    kind, last = np.concatenate(kinds), np.zeros(len(index), int)
    last[kind] = np.arange(len(kind))
    return kind, last


def _is_plain(line: str, delimiter: str, usual: RowPattern) -> bool:
    """Return whether a line is a whole row of data, whatever lines are around it."""
    if COMMENT.match(line):
        return False
    if '"' in line and delimiter != " ":
        try:
            next(csv.reader([line], delimiter=delimiter, skipinitialspace=True, strict=True))
        except csv.Error:  # such as a quoted cell that goes on in the next line
            return False
    cells = split_line(line, delimiter)
    return len(cells) == usual.width and not usual.is_labelled(cells) and usual.values(cells) > 0


def _within_limit(rows: Iterator[Row]) -> list[Row]:
    """Return the rows that are not blank. Refuse them before they hold too many cells."""
    kept, cells = [], 0
    for row in rows:
        if (cells := cells + len(row[1])) > MAX_CELLS:
            raise ValueError(
                f"by line {row[0]}, the rows that must be split one by one are past the limit of "
                f"{MAX_CELLS:,} cells; save only the columns that you need"
            )
        if any(row[1]):
            kept.append(row)
    return kept
