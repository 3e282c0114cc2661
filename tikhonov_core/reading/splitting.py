"""From lines of text to cells."""

import csv
import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from .._support.remedies import Message, Option
from .cells import TIME, is_meant_as_value, is_value
from .table import Page, Row, sample_of

DELIMITERS = "\t;|, "  # in order of preference; the space stands for any run of blanks
DELIMITER_HINT = Message("; if the lines are cut at the wrong mark, give ", Option("delimiter"))
DECIMAL_COMMAS = Message("the commas may be decimal marks", DELIMITER_HINT)
COMMENT = re.compile(r"\s*(?:#(?!N/A|[A-Z/0]+[!?])|%|//|!)\s*")
# A cell between blanks. "2024-01-25 13:05", "1:05 PM" and "time (s)" are one cell each.
WORD = re.compile(
    rf'"([^"]*)"|((?:\d+[./-]\w+[./-]\d+ )?{TIME}\S*(?: [AaPp]\.?[Mm]\b\.?)?'
    r"|\S+(?:\s[(\[][^)\]]*[)\]])?)"
)
# A piece that holds parts of two cells, because the line was cut at its decimal commas.
WELDED = re.compile(r"[\t;|]|(?:^[-+]?\d+|:\d\d|[AP]M) +\d{1,3}$")
MOST_MISFITS = 0.25  # the share of lines that may not fit the header
JUDGED_CHARACTERS = 300_000  # enough to tell the delimiter, however long the lines are

Line = tuple[int, str]  # its number and its text
Span = tuple[int, int]


def guess_delimiter(sample: list[Line]) -> str:
    """Return the delimiter that cuts the lines into the most even rows of whole values."""
    kept = [(number, line) for number, line in sample if re.search(r"\d", line)]
    kept = kept[:: 1 + sum(len(line) for _, line in kept) // JUDGED_CHARACTERS]
    # The settings in a title must not decide, so prefer the lines that start with a value.
    plain = [(number, line) for number, line in kept if not line.lstrip(' \t"')[:1].isalpha()]
    judged = plain if 2 * len(plain) >= len(kept) else kept
    best = max(DELIMITERS, key=lambda mark: _plausibility(judged, mark))
    if best == " " and _plausibility(plain, "\t") >= _plausibility(plain, " ") > 0:
        return "\t"  # blanks would hide an empty column
    # "east 1,5" can be cut in two ways, and here the line above it has no comma.
    above = sample[max(sample.index(kept[0]) - 1, 0)][1] if kept else ""
    if best == "," and "," not in above and not plain and _plausibility(kept, " ") >= len(kept) > 0:
        raise ValueError(DECIMAL_COMMAS)
    if not plain or plain[0] == sample[0]:
        return best
    header = sample[sample.index(plain[0]) - 1][1]
    mark = next((mark for mark in best + DELIMITERS[:-1] if _fits(header, plain, mark)), best)
    if mark == "," != best and any(WELDED.search(line.split(",")[0].strip()) for _, line in plain):
        if best == " ":  # "1 148,85" may be 1 and 148.85, or 1148 and 85
            raise ValueError(DECIMAL_COMMAS)
        return best  # the line above is a title with a comma in it
    return mark


def split_line(line: str, delimiter: str) -> list[str]:
    """Return the cells of one line, without the blanks around them."""
    if delimiter == " ":
        return [quoted or bare for quoted, bare in WORD.findall(line.split(" #")[0])]
    if '"' not in line or len(line) > csv.field_size_limit():
        return [cell.strip() for cell in line.split(delimiter)]
    return next(split([(0, line)], delimiter))[1]


def split(lines: Sequence[Line], delimiter: str) -> Iterator[Row]:
    """Yield the rows of the lines. A quoted cell may run over several lines."""
    if delimiter == " ":
        yield from ((number, split_line(line, " ")) for number, line in lines)
        return
    texts = (f"{line}\n" for _, line in lines)
    reader, done = csv.reader(texts, delimiter=delimiter, skipinitialspace=True), 0
    try:
        for cells in reader:
            for _, line in lines[done + 1 : reader.line_num]:
                if _is_swallowed_row(line.split(delimiter), len(cells)):
                    raise csv.Error("a quotation mark is not closed")
            yield lines[done][0], [cell.strip() for cell in cells]
            done = reader.line_num
    except csv.Error as error:
        raise ValueError(f"line {lines[done][0]} cannot be read: {error}") from None


def _is_swallowed_row(pieces: list[str], width: int) -> bool:
    """Return whether a line inside quotation marks looks like a row of data, not like a note."""
    closing = next((k for k, piece in enumerate(pieces) if '"' in piece), len(pieces))
    values = sum(is_value(piece.strip()) for piece in pieces[:closing])
    return values > 0 and (len(pieces[: closing + 1]) >= width or values == len(pieces) > 1)


def column_spans(page: Page, rows: list[Row], width: int) -> list[Span]:
    """Return where each column stands in its lines, or nothing if the columns are not aligned."""
    if page.delimiter != " ":
        return []
    full = [page.lines[number] for number, cells in sample_of(rows) if len(cells) == width]
    places = zip(*([word.span() for word in WORD.finditer(line)] for line in full), strict=False)
    spans = [(min(a for a, _ in place), max(b for _, b in place)) for place in places][:width]
    return spans if all(left[1] <= right[0] for left, right in pairwise(spans)) else []


def by_position(pieces: list[re.Match[str]], spans: list[Span], reach: int) -> list[str]:
    """Return cells, with each piece of a line in the nearest column.

    Return no cells if two pieces meet in a column, or one is more than `reach` characters from any.
    """
    cells = [""] * len(spans)
    for piece in pieces:
        gaps = [max(start, piece.start()) - min(end, piece.end()) for start, end in spans]
        if not gaps or min(gaps) > reach or cells[nearest := gaps.index(min(gaps))]:
            return []
        cells[nearest] = piece[0]
    return cells


def _fits(header: str, lines: Sequence[Line], mark: str) -> bool:
    """Return whether a mark cuts some lines as it cuts the header, and few into more cells.

    This finds the delimiter even if the cells are like "12 kg" or many are absent.
    """
    width, rows = len(split_line(header, mark)), [split_line(line, mark) for _, line in lines]
    misfits = sum(len(c) > width or (len(c) == 1 and not is_value(c[0])) for c in rows)
    return width > 1 and width in map(len, rows) and misfits < MOST_MISFITS * len(rows)


def _plausibility(lines: Sequence[Line], delimiter: str) -> float:
    """Return a score that is low for uncut lines, for pieces of values, and for uneven rows.

    Neither a gap nor a remark at the end of a row lowers it.
    """
    uncut = set(DELIMITERS[:-1] * (delimiter == " "))  # a word between blanks has none of these
    rows, most = [], 0  # of each row: its cells, the cells up to its last value, and its score
    for _, line in lines:
        cells = split_line(line, delimiter)
        values = [k for k, cell in enumerate(cells) if is_value(cell) and not WELDED.search(cell)]
        if len(cells) > 1 and values:
            scraps = sum(is_meant_as_value(c) or bool(uncut & set(c)) for c in cells) - len(values)
            rows.append((len(cells), values[-1] + 1, 1 / (1 + scraps)))
            most = max(most, len(values))
    widths = {row[0] for row in rows}
    totals = (sum(score for full, used, score in rows if used <= w <= full) for w in widths)
    return min(most, 2) * max(totals, default=0)
