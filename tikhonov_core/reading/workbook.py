"""From a sheet of an .xlsx workbook to rows of cells."""

import datetime
import io
import re
import shutil
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain, islice
from typing import Any

import openpyxl
from openpyxl.utils.datetime import to_excel

from .._support.remedies import Message, Option
from .cells import Exact, is_value
from .options import Key, position
from .result import Cause
from .table import MAX_CELLS, SAMPLE, Page, Row

MAX_UNPACKED_BYTES = 100_000_000
LONGEST_CLOCK = 366  # days; a larger number that is shown as a time of day is a date
LITERAL = re.compile(r'"[^"]*"|\\.|\[(?!h+\])[^]]*\]')  # text or a colour in a number format
NO_RESULT = re.compile(rb"</f>\s*(?:<v ?/>|<v></v>|</c>)")  # a formula, in a sheet's XML


class TooLarge(ValueError):
    """A workbook that is valid, but past a limit."""


def read_sheet(data: bytes, key: Key | None, notes: list[str]) -> Page:
    """Return the rows of a sheet: by default, of the first that holds a table."""
    with _reading():
        archive = _unpacked(data)
        book = openpyxl.load_workbook(archive, read_only=True, data_only=True)
        sheets = {sheet.title: sheet for sheet in book.worksheets}
        titles = list(sheets)
        if key is None:
            filled = [title for title in titles if _holds_table(sheets[title])] or titles[:1]
            key, *others = sorted(filled, key=lambda title: sheets[title].sheet_state != "visible")
            if others:
                taken = f"read the sheet {key!r} and not {others}"
                notes.append(Message(taken, "; choose with ", Option("sheet")))
    if (index := position(key, len(titles), titles * isinstance(key, str))) is None:
        raise ValueError(f"there is no sheet {key!r}; the sheets are {titles}")
    key = titles[index]
    with _reading():
        rows = list(_rows(sheets[key]))
        width = max((len(cells) for _, cells in rows), default=0)
        _check_cells(width * len(rows))
        if NO_RESULT.search(archive.getvalue()) and (place := _unsaved(archive, sheets[key])):
            found = f"a formula with no saved result, as in cell {place}, is read as missing; "
            notes.append(Cause(found, "open the workbook in a spreadsheet program and save it"))
    return Page([(n, cells + [""] * (width - len(cells))) for n, cells in rows], sheet=str(key))


@contextmanager
def _reading() -> Iterator[None]:
    """Turn whatever a damaged workbook raises into one ValueError."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl's, about styles and extensions
            yield
    except (TooLarge, MemoryError):
        raise
    except Exception as error:  # a damaged workbook raises errors of a dozen types
        raise ValueError(
            f"the file is a zip archive, but no readable .xlsx spreadsheet ({error!s:.60}); "
            "save the table as CSV or .xlsx"
        ) from error


def _unpacked(data: bytes) -> io.BytesIO:
    """Return an uncompressed copy of the archive.

    It is unpacked in small pieces, so a part cannot outgrow the size that it states.
    """
    copy = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as packed, zipfile.ZipFile(copy, "w") as plain:
        size = sum(part.file_size for part in packed.infolist())
        if size > MAX_UNPACKED_BYTES:
            raise TooLarge(
                f"the workbook unpacks to {size / 1e6:.1f} MB, past the limit of "
                f"{MAX_UNPACKED_BYTES // 10**6} MB; save the table as CSV"
            )
        for part in packed.infolist():
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile("it is packed in a way that workbooks are not")
            with packed.open(part) as source, plain.open(part.filename, "w") as target:
                shutil.copyfileobj(source, target)
    return copy


def _rows(sheet: Any) -> Iterator[Row]:
    """Yield the rows that are not blank. Empty cells count towards the limit."""
    sheet.reset_dimensions()  # some programs state them wrongly
    count = 0
    for number, values in enumerate(sheet.iter_rows(), 1):
        count += len(values) + 1
        _check_cells(count)
        cells = [_text(_value(cell)) for cell in values]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield number, cells


def _unsaved(archive: io.BytesIO, sheet: Any) -> str:
    """Return the place of the first formula that has no saved result, or nothing."""
    formulae = openpyxl.load_workbook(archive, read_only=True)[sheet.title]
    formulae.reset_dimensions()
    for written, saved in zip(*map(chain.from_iterable, (formulae, sheet)), strict=True):
        if written.data_type == "f" and saved.value is None and saved.data_type == "n":
            return written.coordinate
    return ""


def _check_cells(count: int) -> None:
    if count > MAX_CELLS:
        raise TooLarge(f"the sheet spans more than the limit of {MAX_CELLS:,} cells")


def _holds_table(sheet: Any) -> bool:
    """Return whether at least three of the first rows hold two values each."""
    rows = islice(_rows(sheet), SAMPLE)
    return sum(sum(map(is_value, cells)) > 1 for _, cells in rows) > 2


def _value(cell: Any) -> Any:
    """Return a cell's value. Past midnight, openpyxl would make a clock into a date in 1900."""
    if isinstance(cell.value, datetime.datetime):
        days = to_excel(cell.value, cell.parent.parent.epoch)
        codes = LITERAL.sub("", cell.number_format.lower())
        if days < LONGEST_CLOCK and re.fullmatch("[^dy]*[hs][^dy]*", codes):
            return datetime.timedelta(days)
    return cell.value


def _text(value: Any) -> str:
    """Return a value as the text of a cell."""
    if value is None or isinstance(value, str | bool):
        return "" if value is None else str(value).strip()
    if isinstance(value, datetime.timedelta) and value.days < 0:
        return Exact(f"-{-value}")
    return Exact(str(value).removesuffix(" 00:00:00").removesuffix(".0"))
