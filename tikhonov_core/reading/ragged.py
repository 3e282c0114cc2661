"""Rows with too few or too many cells."""

from .._support.remedies import Message
from .cells import is_meant_as_value, is_missing, is_word, mostly
from .layout import LEAST_ROWS
from .splitting import DELIMITER_HINT, WORD, by_position, column_spans
from .table import MAX_CELLS, SAMPLE, Page, Table, line_list, sample_of

MUST_OVERLAP = -1  # as the `reach` of `by_position`: a cell must overlap its column


def with_even_rows(page: Page, table: Table, notes: list[str]) -> Table:
    """Return the table with its short rows filled. Refuse a row whose cells cannot be placed."""
    widths = [len(cells) for _, cells in sample_of(table.rows)]
    width = max(set(widths), key=lambda count: (count > table.numeric[-1], widths.count(count)))
    if table.bulk and len(table.lines) > len(table.rows):
        width = table.bulk.width
    named = len(table.headers[0]) if table.headers else width
    # So far, a column may have been overlooked if few rows fill it.
    others = set(range(max(width, named))).difference(table.numeric)
    numeric = table.numeric + [k for k in others if mostly(is_meant_as_value, table.sample(k))]
    width = max(width, max(numeric) + 1)
    if len(table.rows) * max(width, named) > MAX_CELLS:
        raise ValueError(f"the table's uneven rows span more than the limit of {MAX_CELLS:,} cells")
    spans = column_spans(page, table.rows, width)
    unread = {}
    for number, cells in table.rows:
        if extra := [cell for cell in cells[max(width, named) :] if cell]:
            # A remark may follow the cells, unless they have been pushed out of their columns.
            filled = [(k, cell) for k, cell in enumerate(cells[:width]) if not is_missing(cell)]
            fits = is_word(extra[0]) and all(is_word(c) != (k in numeric) for k, c in filled)
            unread[number] = extra[0]
        elif len(cells) < width and page.delimiter == " " and width > 2:
            # Between blanks, only its position shows which cell is missing.
            placed = by_position(list(WORD.finditer(page.lines[number])), spans, MUST_OVERLAP)
            fits = bool(placed) and len(table.rows) >= LEAST_ROWS
            cells[:] = placed if fits else cells
        else:
            fits = True
        if not fits:
            cause = f"line {number} has {len(cells)} cells, but others have {width}"
            raise ValueError(Message(cause, DELIMITER_HINT))
        cells += [""] * (max(width, named) - len(cells))
    if any(any(cells[named:width]) for _, cells in table.rows[:SAMPLE]):
        cause = f"line {table.rows[0][0]} has {width} cells, but the header has {named}"
        raise ValueError(Message(cause, DELIMITER_HINT))
    if unread:
        notes.append(
            f"a further cell, such as {next(iter(unread.values()))!r:.30}, is not read in "
            f"{line_list(list(unread))}; if it is a unit, convert the values to one unit"
        )
    return table._replace(numeric=sorted(numeric))
