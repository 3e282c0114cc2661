"""Find the tables among the rows, and report the rows that belong to none."""

import re
from bisect import bisect
from collections import defaultdict
from collections.abc import Iterable
from itertools import groupby, starmap
from typing import NamedTuple

import numpy as np

from .cells import is_meant_as_value, is_missing, is_value, is_word, mostly
from .headers import NEAR, RULER, find_headers, other_names
from .result import Omission
from .splitting import COMMENT, column_spans, split_line
from .table import SAMPLE, Page, Row, Table, column_sample, line_list, sample_of

MAX_ROWS = 10**7  # as many as `smooth` takes
LEAST_ROWS = 5  # a shorter table is left out if the file has a much longer one
LEAST_YEARS = 4  # a row with this many consecutive years is a header
MAX_WIDTHS = 4  # tables with different numbers of columns that are looked for
SUMMARY = re.compile(r"(?:grand )?totals?:?|sum:?|mean:?|average:?", re.IGNORECASE)
SCALE_FACTOR = re.compile(r"1\.0+e[-+]\d+ *\*")  # as MATLAB and Octave print it above a matrix
# How much a row counts in the vote on the table's width.
VOTE_OF_VALUES = 1.0  # several values
VOTE_OF_WORDY_ROW = 0.4  # several values behind a label, or among many words
VOTE_OF_LONE_VALUE = 0.3
VOTE_OF_SETTING = 0.01  # one value beside a word, as in "Gain 3"


class RowPattern(NamedTuple):
    """What the rows of a table have in common."""

    width: int
    numeric: list[int]
    anchor: int  # the first column that is usually filled with a value

    def values(self, cells: list[str]) -> int:
        """Return how many of the numeric columns hold a value in this row."""
        return sum(is_value(cells[k]) for k in self.numeric if k < len(cells))

    def is_labelled(self, cells: list[str]) -> bool:
        """Return whether the row has a word where others have their first value."""
        return self.anchor < len(cells) and is_word(cells[self.anchor])

    def is_full(self, cells: list[str], with_gaps: bool = False) -> bool:
        """Return whether the row is certainly data. `with_gaps` lets one value suffice."""
        if len(cells) != self.width or self.is_labelled(cells):
            return False
        present = [cells[k] for k in self.numeric if not (with_gaps and is_missing(cells[k]))]
        return sum(map(is_meant_as_value, present)) >= min(2, len(present) or 1)

    def could_be_row(self, cells: list[str]) -> bool:
        """Return whether the numeric columns hold values and no word, whatever cells follow."""
        present = [cells[k] for k in self.numeric if k < len(cells) and cells[k]]
        is_enough = len(present) >= min(2, len(self.numeric)) and any(map(is_value, present))
        return is_enough and not any(map(is_word, present)) and not _numbers_the_columns(cells)

    def is_text(self, cells: list[str]) -> bool:
        """Return whether the row is certainly no data, but a title, a header or a ruler."""
        if _numbers_the_columns(cells):
            return True
        if self.anchor < len(cells) and is_value(cells[self.anchor]):
            return False
        if self.values(cells):
            return self.is_labelled(cells) and len(cells) != self.width
        is_blank = all(is_missing(cells[k]) for k in self.numeric if k < len(cells))
        is_only_gap = self.numeric == [self.anchor] != [0]  # as in "east," under "site,level"
        is_alone = len(cells) <= self.numeric[0] or not (any(cells[1:]) or is_only_gap)
        return not is_blank or (is_alone and is_word(cells[0])) or all(map(RULER.fullmatch, cells))


def find_tables(page: Page, notes: list[str]) -> list[Table]:
    """Return the page's tables, from the top down."""
    if not page.rows:
        hint = ", only lines that start as comments do, with #, %, ! or //" * bool(page.comments)
        raise ValueError(f"the file holds no data{hint}")
    for number, cells in page.rows:
        if SCALE_FACTOR.fullmatch("".join(cells)):
            cause = f"line {number} gives a scale factor for the values under it"
            raise ValueError(f"{cause}; save them in full, as MATLAB's writematrix does")
    tables: list[Table] = []
    rest = page.rows
    for _ in range(MAX_WIDTHS):
        # The page has few of the usual rows of a long table, so take the width from the bulk.
        found = _tables_of_one_width(page, rest, page.bulk.width if page.bulk and not tables else 0)
        if tables:  # a title's list of settings is no table
            found = [t for t in found if len(t.rows) >= LEAST_ROWS and t.numeric[0] == 0]
            found = [t for t in found if len(t.numeric) > 1]
        longest = max((len(table.rows) for table in found), default=0)
        tables += [table for table in found if len(table.rows) >= min(LEAST_ROWS, longest / 2)]
        taken = {number for table in tables for number, _ in table.rows}
        rest = [row for row in rest if row[0] not in taken]
        if not found:
            break
    if not tables:
        number, cells = page.rows[len(page.rows) // 2]
        text = (page.delimiter or " ").join(cells)
        raise ValueError(f"found no two columns of numbers or dates; line {number} is {text!r:.60}")
    tables.sort(key=lambda table: table.rows[0][0])
    _report_other_lines(page, rest, tables, notes)
    return _with_lines(page, tables, notes)


def _with_lines(page: Page, tables: list[Table], notes: list[str]) -> list[Table]:
    """Return the tables with all their lines. A row of the bulk goes with the row above it."""
    lines = [np.array([number for number, _ in table.rows]) for table in tables]
    if page.bulk:
        unsplit = np.flatnonzero(page.bulk.holds)
        numbers = np.array([number for number, _ in page.rows])
        ends = np.r_[np.searchsorted(unsplit, numbers), len(unsplit)]
        under = {n: unsplit[ends[i] : ends[i + 1]] for i, n in enumerate(numbers.tolist())}
        for index, own in enumerate(lines):
            whole = np.concatenate([own, *(under.pop(number) for number in own.tolist())])
            lines[index] = np.sort(whole, kind="stable")
        if lost := [number for part in under.values() for number in part[:SAMPLE]]:
            notes.append(Omission(f"left out {line_list(lost)}, values outside the table"))
    if (count := sum(map(len, lines))) > MAX_ROWS:
        raise ValueError(f"the file has {count:,} rows, past the limit of {MAX_ROWS:,}")
    return [t._replace(lines=own, bulk=page.bulk) for t, own in zip(tables, lines, strict=True)]


def usual_pattern(rows: Iterable[Row], width: int = 0) -> RowPattern | None:
    """Return the pattern that most rows of values follow, or None if there are no values."""
    rows = [row for row in rows if any(map(is_value, row[1]))]
    votes: defaultdict[int, float] = defaultdict(float)
    for _, cells in sample_of(rows):
        words = sum(map(is_word, cells))
        if sum(map(is_value, cells)) > 1:
            is_wordy = is_word(cells[0]) or 2 * words > len(cells)
            votes[len(cells)] += VOTE_OF_WORDY_ROW if is_wordy else VOTE_OF_VALUES
        else:
            votes[len(cells)] += VOTE_OF_SETTING if words else VOTE_OF_LONE_VALUE
    width = width or max(sorted(votes), key=votes.__getitem__, default=0)
    body = [row for row in rows if len(row[1]) == width]
    # A long title may outnumber the rows, and its words must not make a column look like text.
    labelled = [is_word(cells[0]) for _, cells in sample_of(body) if sum(map(is_value, cells)) > 1]
    if 2 * sum(labelled) < len(labelled):
        body = [row for row in body if not is_word(row[1][0])]
    numeric = [k for k in range(width) if mostly(is_meant_as_value, column_sample(body, k))]
    sample = [cells for _, cells in sample_of(body)]
    filled = [k for k in numeric if 2 * sum(is_value(cells[k]) for cells in sample) > len(sample)]
    return RowPattern(width, numeric, (filled or numeric)[0]) if numeric else None


def _tables_of_one_width(page: Page, rows: list[Row], width: int) -> list[Table]:
    """Return the tables of this width, or else the usual one. Other names start a new table."""
    if not (pattern := usual_pattern(rows, width)):
        return []
    full = [row for row in sample_of(rows) if pattern.is_full(row[1])]
    spans, comments = column_spans(page, full, pattern.width), page.comments
    tables: list[Table] = []
    above: list[Row] = []
    for is_text, group in groupby(rows, lambda row: pattern.is_text(row[1])):
        run = list(group)
        with_gaps = bool(tables) or len(run) > 2  # else one value may be a title's date
        if is_text or not any(pattern.is_full(cells, with_gaps) for _, cells in run):
            above += run
            continue
        start, end = _extent(run, above, pattern, page.delimiter)
        above += run[:start]
        if above and tables and not tables[-1].headers and len(tables[-1].rows) < 3 <= end - start:
            tables.pop()  # it was a part of the title
        for _, rows_to_comment in groupby(run[start:end], lambda row: bisect(comments, row[0])):
            body, top = list(rows_to_comment), tables[-1].rows[-1][0] if tables else 0
            between = comments[bisect(comments, top) : bisect(comments, body[0][0])]
            lines = sorted(above + [(number, []) for number in between])
            names = other_names(page, lines, tables[-1], body, spans) if tables else []
            if tables and not names:
                tables[-1].rows.extend(body)
            else:
                headers = find_headers(page, above, body, pattern.width, spans)
                headers = [names, names, *headers] if names and names not in headers else headers
                tables.append(Table(headers, body, pattern.numeric, set(starmap(page.text, lines))))
            above = []
        above = run[end:]
    return tables


def _extent(
    run: list[Row], above: list[Row], pattern: RowPattern, delimiter: str
) -> tuple[int, int]:
    """Return where the data start and end, in a run of rows that hold some value."""

    def is_outside(cells: list[str]) -> bool:
        is_scant = pattern.values(cells) < min(2, len(pattern.numeric))
        has_words = any(map(is_word, cells[pattern.anchor :]))
        is_misfit = len(cells) != pattern.width and is_scant and has_words
        is_short = delimiter == " " and len(cells) < pattern.width
        return pattern.is_labelled(cells) or is_misfit or is_short

    start, end = 0, len(run)
    while is_outside(run[start][1]):
        start += 1
    while is_outside(run[end - 1][1]):
        end -= 1
    # Under a header, one such row is damaged data, to be reported and not taken for names.
    header = above[-1][1] if above else []
    if start == 1 and len(header) == len(run[0][1]) == pattern.width and all(map(is_word, header)):
        start = int(run[1][0] - run[0][0] > run[0][0] - above[-1][0])  # unless it is set apart
    if not header and _starts_with_size(run[start:end]):
        start += 1
    if end - start > 2 and [bool(SUMMARY.fullmatch(c[0])) for _, c in run[end - 2 : end]] == [0, 1]:
        end -= 1
    return start, end


def _starts_with_size(run: list[Row]) -> bool:
    """Return whether the first line gives the table's size, as "250 2" does."""
    rows = [cells for _, cells in run[:3]]
    sizes = str(len(run) - 1), str(run[-1][0] - run[0][0])  # the second counts the bulk too
    if len(run) <= LEAST_ROWS or not any(size in rows[0] for size in sizes):
        return False
    try:
        size, first, second = (float(cells[0]) for cells in rows)
    except ValueError:
        return False
    is_apart = abs(size - first) > 3 * abs(second - first) > 0
    return is_apart and all(map(str.isdecimal, rows[0])) and not all(map(str.isdecimal, rows[1]))


def _numbers_the_columns(cells: list[str]) -> bool:
    """Return whether the row is a header of numbers: ",0,1" or "country,2001,2002,2003,2004"."""
    if cells[0][:1].isdigit() or len(cells) < 3:
        return False
    if cells[0] == "" and cells[1] == "0":
        return cells[1:] == list(map(str, range(len(cells) - 1)))
    years = [int(cell) for cell in cells if len(cell) == 4 and cell.isdecimal()]
    return len(years) >= LEAST_YEARS and set(np.diff(years)) in ({1}, {-1}, {5})


def _report_other_lines(page: Page, rest: list[Row], tables: list[Table], notes: list[str]) -> None:
    """Add notes on the lines outside the tables, except for titles, headers and plain comments."""
    first, last = tables[0].rows[0][0], max(table.rows[-1][0] for table in tables)
    layouts = {(len(cells), *t.numeric) for t in tables for _, cells in sample_of(t.rows)}
    patterns = [RowPattern(w, numeric, numeric[0]) for w, *numeric in layouts if w > numeric[-1]]
    titles = [row for row in rest if row[0] < first]
    repeated = [cells for _, cells in titles[-SAMPLE:]]
    places: defaultdict[str, list[int]] = defaultdict(list)
    for number, cells in rest:
        are_values = sum(map(is_value, cells)) > 1 and not any(map(is_word, cells)) and cells[0]
        if all(map(RULER.fullmatch, cells)):
            continue
        if number > first and all(map(is_meant_as_value, cells)):
            places["values that do not fit the table's columns"].append(number)
        elif number > last:
            places["a remark below the table"].append(number)
        elif number > first and len(tables) == 1 and cells not in repeated:
            places["a remark within the table"].append(number)
        elif are_values or any(pattern.could_be_row(cells) for pattern in patterns):
            places["values outside the table"].append(number)
    for number in page.comments[bisect(page.comments, titles[0][0] if titles else 0) :]:
        texts = page.lines[number], COMMENT.sub("", page.lines[number], count=1)
        rows = [split_line(text, page.delimiter) for text in texts]
        if any(p.is_full(cells) and p.could_be_row(cells) for p in patterns for cells in rows):
            places["values behind the mark of a comment (#, %, ! or //)"].append(number)
    is_nameless, count = not tables[0].headers, sum(len(table.rows) for table in tables)
    if len(titles) > max(NEAR, count) and (is_nameless or count < LEAST_ROWS):
        places["text that is longer than the table under it"] = [number for number, _ in titles]
    notes += [Omission(f"left out {line_list(lines)}, {what}") for what, lines in places.items()]
