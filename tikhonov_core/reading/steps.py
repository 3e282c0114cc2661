"""Run the steps of the reader on a file."""

from pathlib import Path

import numpy as np

from .._support.checks import Array
from .._support.remedies import Message, message_of
from . import doubts
from .blocks import pick_rows, pick_table
from .bulk import page_of
from .choice import ROW, Choice, choose
from .layout import find_tables
from .options import Options, listed
from .parsing import mark_missing_words, parse_columns
from .ragged import with_even_rows
from .result import Cause, FileSamples
from .table import Page, Table
from .text import decode_lines, read_bytes
from .x_range import shown, within


def read_columns(path: Path, options: Options) -> FileSamples:
    """Return the samples of a file, or raise a ValueError that starts with its name."""
    notes: list[str] = []
    try:
        return _read(_open(path, options, notes), options, notes)
    except ValueError as error:
        causes = "".join(f"; {note}" for note in notes if isinstance(note, Cause))
        raise ValueError(Message(f"{path}: ", message_of(error), causes)) from None


def _open(path: Path, options: Options, notes: list[str]) -> Page:
    data = read_bytes(path)
    if data.startswith(b"PK\x03\x04"):
        from .workbook import read_sheet  # it loads openpyxl

        return read_sheet(data, options.sheet, notes)
    if options.sheet not in (None, 0, "0"):
        raise ValueError(f"the file is no .xlsx workbook, so it has no sheet {options.sheet!r}")
    return page_of(decode_lines(data, options.encoding), options.delimiter)


def _read(page: Page, options: Options, notes: list[str]) -> FileSamples:
    mark_missing_words(page, options)
    tables = find_tables(page, notes)
    table = with_even_rows(page, pick_table(tables, options, notes), notes)
    choice = choose(table, options, notes)
    if not listed(options.x) or np.isscalar(options.x):  # a list is taken as it stands
        doubts.suspect_coarse_time(table, choice, notes)
    parsed = parse_columns(page, table, choice, options, notes)
    if is_x_in_doubt := choice.is_guess and parsed.x.dtype.kind == "f":
        doubts.refuse_empty_x(table, choice)

    others = {number for number, _ in page.rows} - {number for number, _ in table.rows}
    titles = np.array(sorted(others.union(page.comments)), int)
    kept, is_pooled = pick_rows(table, choice, parsed, titles, options.block, notes)
    if is_x_in_doubt and not is_pooled:
        above = [page.lines[n] for n in titles[titles < table.lines[0]] if page.delimiter]
        doubts.suspect_x(table, choice, parsed.x[kept], parsed.y[kept], " ".join(above), notes)
    kept = kept[within(parsed.x[kept], options.xmin, options.xmax)]

    x, y, rows = parsed.x[kept], parsed.y[kept], parsed.rows[kept]
    errors, lines = None if parsed.errors is None else parsed.errors[kept], table.lines[rows]
    names = " + ".join(map(table.label, choice.x)) or ROW, table.label(choice.y)
    doubts.suspect_units(table, choice, rows, notes)
    for name, values in zip(names, (x, y), strict=True):
        if values.dtype.kind == "f":
            doubts.suspect_codes(name, values, notes)
    if x.dtype.kind == "f":
        doubts.suspect_packed_time(names[0], x, notes)
    summary = _summary(page, table, choice, x, y, lines)
    return FileSamples(x, y, errors, names, lines, summary, list(dict.fromkeys(notes)))


def _summary(page: Page, table: Table, choice: Choice, x: Array, y: Array, lines: Array) -> str:
    """Return a few lines that say which lines and columns were taken."""

    def named(*columns: int) -> str:
        labels = [f"column {k} {table.label(k)!r}".removesuffix(f" 'column {k}'") for k in columns]
        return " + ".join(labels) or "the number of the row"

    sheet = f" of the sheet {page.sheet!r}" if page.sheet else ""
    said = [
        f"  lines {lines[0]} to {lines[-1]}{sheet}",
        f"  x: {named(*choice.x)}, first {shown(x[0])}, last {shown(x[-1])}",
        f"  y: {named(choice.y)}, first {shown(y[0])}, last {shown(y[-1])}",
    ]
    if choice.errors is not None:
        said.append(f"  error bars: {named(choice.errors)}")
    return "\n".join(said)
