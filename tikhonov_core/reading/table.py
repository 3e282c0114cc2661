"""What the steps of the reader hand to one another."""

import random
from collections.abc import Collection, Sequence
from itertools import filterfalse
from typing import TYPE_CHECKING, Any, NamedTuple, NoReturn, TypeVar

import numpy as np

from .._support.checks import Array
from .._support.remedies import Message, Option
from .cells import is_missing
from .text import Lines

if TYPE_CHECKING:
    from .bulk import Bulk

SAMPLE = 300  # rows that decide the layout
MAX_CELLS = 20_000_000  # held one by one, at up to 80 bytes each
ALL_ROWS = slice(None)

Row = tuple[int, list[str]]  # a line number and its cells
Item = TypeVar("Item")


class DoubtfulName(str):
    """A name that may be a part of a title. It selects its column, but does not label it."""


class Page(NamedTuple):
    """A text file or a sheet."""

    rows: list[Row]  # all but the blank lines, the comments and the bulk
    delimiter: str = ""  # a space stands for any run of blanks; a sheet has none
    lines: Lines = Lines("")  # as written; a sheet has none
    comments: Sequence[int] = ()  # the numbers of the lines that are comments
    bulk: "Bulk | None" = None
    sheet: str = ""

    def text(self, number: int, cells: list[str]) -> str:
        """Return a row, or a comment (which has no cells), in a form that can be compared."""
        return "\t".join(cells) if cells else self.lines[number]


class Table(NamedTuple):
    """Rows of values under one header."""

    headers: list[list[str]]  # the names, then any other row that may name a column
    rows: list[Row]  # every row of a short table, and a sample of a long one
    numeric: list[int]  # the columns that hold numbers or times
    preamble: Collection[str] = ()  # the lines above the rows, which each page may repeat
    lines: Array = np.empty(0, int)  # the line number of every row
    bulk: "Bulk | None" = None  # holds the rows that are in `lines` and not in `rows`
    is_alone: bool = True  # else `block` chooses among the tables, and not within this one

    @property
    def width(self) -> int:
        """Return the number of columns."""
        return min(len(cells) for _, cells in sample_of(self.rows))

    def name(self, k: int) -> str:
        """Return the name of column k, which may be empty."""
        return self.headers[0][k] if self.headers and k < len(self.headers[0]) else ""

    def label(self, k: int) -> str:
        """Return what a message or an axis calls column k."""
        name = self.name(k)
        return name if name and not isinstance(name, DoubtfulName) else f"column {k}"

    def key(self, k: int) -> str | int:
        """Return what a user would type for column k."""
        return self.name(k) or k

    def sample(self, k: int) -> list[str]:
        """Return some cells of column k, from all along the table, and not only its gaps."""
        return column_sample(self.rows, k)

    def cells(self, k: int, rows: Array | slice = ALL_ROWS) -> list[str]:
        """Return the cells of column k, in every row or in those with the given indices."""
        known = {number: cells[k] for number, cells in self.rows}
        lines = self.lines[rows]
        in_bulk = self.bulk.holds[lines] if self.bulk else np.zeros(len(lines), bool)
        cells = np.empty(len(lines), object)
        cells[~in_bulk] = np.array([known[number] for number in lines[~in_bulk].tolist()], object)
        if self.bulk and in_bulk.any():
            cells[in_bulk] = self.bulk.cells(lines[in_bulk], k)
        return cells.tolist()


class Column(NamedTuple):
    """The cells of one column, with the name and the line numbers that messages need."""

    name: str
    cells: list[str]
    lines: Sequence[int] | Array
    notes: list[str]  # the file's, to add to

    def refuse(self, index: int, *cause: str | Option) -> NoReturn:
        """Raise a ValueError about one cell."""
        raise ValueError(self._about(index, *cause))

    def note(self, index: int, *remark: str | Option) -> None:
        """Add a note about one cell."""
        self.notes.append(self._about(index, *remark))

    def _about(self, index: int, *parts: str | Option) -> Message:
        place = f"line {self.lines[index]}, column {self.name!r}"
        return Message(f"{place}: {self.cells[index]!r:.60} ", *parts)


def sample_of(items: Sequence[Item] | Array, size: int = SAMPLE) -> list[Item]:
    """Return at most `size` items, in their order, and the same ones each time.

    They are scattered, since even steps would miss a channel that is logged in every tenth row.
    """
    chosen = random.Random(0).sample(range(len(items)), size) if len(items) > size else None
    return [items[index] for index in sorted(chosen or range(len(items)))]


def column_sample(rows: list[Row], k: int) -> list[str]:
    """Return some cells of column k. They are all gaps only if the whole column is."""
    sample = [cells[k] if k < len(cells) else "" for _, cells in sample_of(rows)]
    if all(map(is_missing, sample)):
        column = (cells[k] for _, cells in rows if k < len(cells) and cells[k])
        return sample_of(list(filterfalse(is_missing, column))) or sample
    return sample


def safe_to_subtract(values: Any) -> Array:
    """Return a quarter of the values, as floats: no difference of these can overflow."""
    return np.asarray(values).astype(float) / 4


def disorder(values: Array) -> int:
    """Return how many steps go against the usual direction."""
    steps = np.diff(safe_to_subtract(values))
    return min((steps < 0).sum(), (steps > 0).sum())


def counted(count: int, noun: str) -> str:
    """Return "1 row" or "2 rows"."""
    return f"{count} {noun}{'' if count == 1 else 's'}"


def line_list(numbers: Sequence[int] | Array, most: int = 5) -> str:
    """Return "line 3" or "lines 3, 8", with at most `most` numbers."""
    shown = ", ".join(map(str, numbers[:most])) + ", ..." * (len(numbers) > most)
    return f"line{'s' * (len(numbers) > 1)} {shown}"
