"""From a column of cells to numbers. What is ambiguous is refused, never guessed."""

import re
from collections.abc import Iterable, Sequence

import numpy as np

from .._support.checks import Array
from .._support.remedies import Message, Option
from .cells import CURRENCY, Exact, is_meant_as_value
from .table import Column, sample_of

# A number with this decimal mark, and perhaps with its thousands grouped.
NUMBER = {
    mark: re.compile(
        rf"[-+]?(?=[{mark}]?\d)(?:\d*|[1-9]\d{{0,2}}(?:[{other}'’\s]\d{{3}})+)"
        rf"(?:[{mark}]\d*)?(?:[eE][-+]?\d+)?"
    )
    for mark, other in (".,", ",.")
}
LONGEST_CODE = 60  # characters that a message repeats
BARE = re.compile(r"[-+]?[\d.,]+(?:[eE][-+]?\d+)?")
DRESSED = re.compile(
    rf"(?P<sign>[-+(]?)\s?(?P<before>{CURRENCY})?\s?(?P<inner>[-(]?)"
    r"(?P<digits>[.,]?\d(?:[\d.,'’\s]*\d)?[.,]?(?:[eEdD][-+]?\d+)?)"
    rf"(?:\s?(?P<after>{CURRENCY}|[%‰]|°\w?)|\s?(?P<unit>[^\W\d][\w/²³]*))?"
    r"(?P<close>\)?)(?P<flag>[*#†]?)"
)


def numbers(
    column: Column, decimal: str | None, neighbours: Sequence[str], delimiter: str
) -> Array:
    """Return the cells as floats. `neighbours` are cells that may show what "1,234" means."""
    cells = list(map(_bare, column.cells))
    mark = decimal or decimal_mark(column, cells, neighbours, delimiter)
    grouping = re.compile(rf"[^-+\deE{mark}]")
    values = np.empty(len(cells))
    for index, cell in enumerate(cells):
        is_exact = isinstance(cell, Exact)
        if not NUMBER["." if is_exact else mark].fullmatch(cell):
            _refuse(column, index, mark)
        values[index] = cell if is_exact else float(grouping.sub("", cell).replace(",", "."))
    if np.isinf(values).any():
        column.refuse(int(np.isinf(values).argmax()), "is too large")
    _check_units(column, (i for i, cell in enumerate(cells) if cell is not column.cells[i]), values)
    return values


def _bare(cell: str) -> str:
    """Return the number as written, without a currency, a unit or a footnote's mark."""
    if BARE.fullmatch(cell) or not (parts := DRESSED.fullmatch(cell.replace("−", "-"))):
        return cell
    sign = parts["sign"] + parts["inner"]
    if ("(" in sign) != bool(parts["close"]):
        return cell
    # Accountants bracket a negative amount, and Fortran writes 1.5D+03.
    return sign.replace("(", "-") + parts["digits"].lower().replace("d", "e")


def _check_units(column: Column, dressed: Iterable[int], values: Array) -> None:
    """Refuse a unit that only some cells have, unless it is a currency. Note any footnotes."""
    units: dict[str, list[int]] = {}
    flagged = []
    for index in dressed:
        parts = DRESSED.fullmatch(column.cells[index].replace("−", "-"))
        assert parts
        if unit := parts["before"] or parts["after"] or parts["unit"]:
            units.setdefault(unit, []).append(index)
        if parts["flag"]:
            flagged.append(index)
    if units:
        unit, rarest = min(units.items(), key=lambda item: len(item[1]))
        is_partial = np.delete(values, rarest).any() and not re.fullmatch(CURRENCY, unit)
        if len(units) > 1 or is_partial:
            column.refuse(rarest[0], "is not a number in the same unit as the others")
    if flagged:
        column.note(flagged[0], f"has a footnote's mark; such values ({len(flagged)}) are used")


def _refuse(column: Column, index: int, mark: str) -> None:
    """Raise the error for a cell that is no number."""
    cell = column.cells[index]
    if not is_meant_as_value(cell):
        remedy = Option("missing", cell if len(cell) <= LONGEST_CODE else ...)
        column.refuse(index, "is not a number; if it marks a gap, give ", remedy)
    column.refuse(index, "is not a number" + " with a decimal comma" * (mark == ","))


def _decimal_marks(cells: Iterable[str]) -> set[str]:
    """Return the marks with which the most cells can be read; both, if they read equally many."""
    telling = [c for c in cells if ("," in c or "." in c) and not isinstance(c, Exact)]
    counts = {mark: sum(map(bool, map(NUMBER[mark].fullmatch, telling))) for mark in NUMBER}
    return {mark for mark in NUMBER if counts[mark] == max(counts.values())}


def decimal_mark(
    column: Column, cells: list[str], neighbours: Sequence[str], delimiter: str
) -> str:
    """Return the mark that the cells show, or else their neighbours, or else the delimiter."""
    for evidence in (sample_of(cells), cells, map(_bare, neighbours)):  # a sample mostly suffices
        if len(marks := _decimal_marks(evidence)) == 1:
            return marks.pop()
    # A semicolon suggests decimal commas, and any other delimiter decimal points.
    usual, other = ",." if delimiter == ";" else ".,"
    for index, cell in enumerate(cells):
        if other in cell and all(pattern.fullmatch(cell) for pattern in NUMBER.values()):
            remedy = Message("give ", Option("decimal", ","), " or ", Option("decimal", "."))
            column.refuse(index, "may have a decimal mark or a thousands mark; ", remedy)
    return usual
