"""What follows a time of day: a zone, or the end of a range.

pandas is given local times only, since its versions read zones in different ways.
"""

import re

import numpy as np

from .._support.checks import Array
from .._support.remedies import Option
from .cells import TIME, forms
from .table import Column

TAIL = re.compile(
    rf"(?:{TIME}(?::\d\d)?|(?<=\d{{8}}[ T:])\d{{4}}(?:\d\d)?)"
    r"(?:[.,]\d+)?(?: ?[AaPp]\.?[Mm]\b\.?)? *(?P<tail>.*?) *(?P<year>(?<= )\d{4})?$"
)
OFFSET = re.compile(
    r"\(?(?:Z|UTC?|GMT)? ?(?:([-+])(0?\d|1[0-4]):?([0-5]\d)?)?\)?(?: ?[(\[].*[)\]]| [A-Z]{3,5})?",
    re.IGNORECASE,
)
ZONE_NAME = re.compile(r"\(?(?:[A-Z]{2,5}|[A-Z]\w+/\w+)\)?")
RANGE = re.compile(rf"(.*?({TIME})(:\d\d)?)( ?(?:[-–—]|to) ?(?:[\d./-]+ )?{TIME}(?::\d\d)?)")
SEASONAL_OFFSETS = 2  # a place has one for summer and one for winter


def local_times(column: Column) -> tuple[list[str], Array]:
    """Return the cells without their zones, and how far each is ahead of UTC."""
    if not any(match and match["tail"] for match in map(TAIL.search, forms(column.cells))):
        return column.cells, np.zeros(len(column.cells), "timedelta64[m]")
    cells, tails, which = [], dict[str, int](), np.zeros(len(column.cells), int)
    for index, cell in enumerate(column.cells):
        if match := TAIL.search(cell):
            cell = f"{cell[: match.start('tail')].rstrip()} {match['year'] or ''}".rstrip()
        cells.append(cell)
        which[index] = tails.setdefault(match["tail"] if match else "", len(tails))
    return cells, np.array(_offsets(column, list(tails), which), "timedelta64[m]")[which]


def range_starts(column: Column, date_format: str | None) -> Column:
    """Return a column of ranges, such as 01:00-02:00, as their starts, and any other as it is."""
    first = RANGE.fullmatch(column.cells[0])
    if not first or "%z" in (date_format or "") or (first[3] and OFFSET.fullmatch(first[4])):
        return column  # a range has seconds at both ends or at neither
    ranges = [match.group(1, 2, 4) for match in map(RANGE.fullmatch, column.cells) if match]
    clocks, ends = {clock for _, clock, _ in ranges}, {end for _, _, end in ranges}
    if len(ranges) < len(column.cells):
        return column
    if len(ends) <= SEASONAL_OFFSETS and all(map(OFFSET.fullmatch, ends)) and not date_format:
        if len(clocks) > len(ends) or first[4][0] == " ":  # a range's end moves with its start
            return column
        if re.match(r"\d{4}-", first[1]) or first[4][1:].zfill(5) < first[2].zfill(5):
            remark = "is read as a time and its offset from UTC, though it may be a range; give "
            column.note(0, remark, Option("date_format"), ", with %z only for an offset")
            return column
    column.note(0, "is a range of times; each range is read as its start")
    return column._replace(cells=[start for start, _, _ in ranges])


def _offsets(column: Column, tails: list[str], which: Array) -> list[int]:
    """Return the minutes by which each tail is ahead of UTC. Refuse a tail that is no offset."""
    if len(tails) == 1 and ZONE_NAME.fullmatch(tails[0]) and not OFFSET.fullmatch(tails[0]):
        column.note(0, f"is read as written: the zone {tails[0]} is not converted to UTC")
        return [0]
    offsets = []
    for number, tail in enumerate(tails):
        if not tail or not (match := OFFSET.fullmatch(tail)):
            row = int((which == number).argmax())
            if not tail:
                column.refuse(row, "has no zone, but other rows have one; give all or none a zone")
            if ZONE_NAME.fullmatch(tail):
                column.refuse(row, "names a zone, and other rows differ; write offsets, as +01:00")
            cause = f"has {tail!r:.30} after its time, which is no offset from UTC"
            column.refuse(row, cause, "; remove that, or give ", Option("date_format"))
        minutes = 60 * int(match[2] or 0) + int(match[3] or 0)
        offsets.append(-minutes if match[1] == "-" else minutes)
    return offsets
