"""Find the columns' names in the lines above a table."""

import re
from bisect import bisect
from collections.abc import Iterator
from itertools import chain, dropwhile, pairwise, product, repeat

from .cells import DATE, is_value, is_word
from .splitting import COMMENT, DELIMITERS, WORD, Span, by_position, split_line
from .table import DoubtfulName, Page, Row, Table

MAX_ROWS = 3  # of a header: names, units, and perhaps how each column was measured
NEAR = 10  # lines above the table that are examined
REACH = 2  # characters by which a name may miss its column
FEW_UNITS, SOME_UNITS = 0.25, 0.5  # the shares of names that may look like units
RULER = re.compile(r"[-=_+|: ]*(?:---|===|___)[-=_+|: ]*|")
LABEL = re.compile(r"\s*[A-Za-z][\w ]{0,20}(?::\s|\s*=)\s*")  # as in "Data:  y  x"
PHRASE = re.compile(r"\S+(?: \S+)*")
PROSE = re.compile(r"\S (?:against|and|are|at|by|for|from|in|is|of|on|the|to|vs\.?|with) \S")
UNIT = re.compile(
    r"[(\[].*[)\]]|[°%].*|deg ?\w?|\d+[a-z]|[kmµμunhM]?(?:[smgAVWJNKLl]|Pa|Hz)(?:[/^].+)?"
    r"|sec|min|h|yr|mo|cm|mm|ppm|days|hours|[Ss]econds?|[Vv]olts?|UTC|counts|a\.u\.|m?bar|rpm|dB|C"
    r"|(?i:yy(?:yy)?|mm|dd|hh)(?:\W.*)?|[^(\[]*(?:\bsq |\^|[²³]).*|[kc]?m[23]"
)


class NoName(str):
    """The empty name of column 0, if the header is one name short and may have been misplaced."""


def find_headers(
    page: Page, above: list[Row], body: list[Row], width: int, spans: list[Span]
) -> list[list[str]]:
    """Return the names with their units, the names alone, and then other rows to look in."""
    first_line, first_cells = body[0]
    rows = [row for row in above[-NEAR:] if not all(map(RULER.fullmatch, row[1]))]
    while page.delimiter == " " and rows and _is_damaged_data(rows[-1][1], width):
        rows.pop()
    sources = [rows, _touching(page, above, first_line)]
    if rows and page.delimiter == " " and not page.lines[rows[-1][0] + 1].strip():
        sources.sort(key=lambda lines: lines[-1:], reverse=True)  # the nearer source comes first
    untitled = list(dropwhile(lambda row: is_title(row[1], page.delimiter), rows[::-1]))[::-1]
    if 0 < len(rows) - len(untitled) < MAX_ROWS and untitled:  # titles may stand under the names
        upper = untitled[-1][1]
        if len(upper) >= width and all(map(is_word, filter(None, upper))):
            sources.insert(0, untitled)
    stacks = (list(_stack(page, lines, body, width, spans)) for lines in sources)
    groups = [_names_first(stack, first_line) for stack in stacks if stack]
    headers = list(chain(*sorted(groups, key=lambda group: _is_doubtful(group[0]))))
    # A date and its time are one cell, so either word of "Date Time" selects that column.
    if headers and page.delimiter == " " and any(map(_has_time, first_cells)):
        for part in (0, -1):
            headers.append([(name.split() or [""])[part] for name in headers[0]])
    return headers


def other_names(
    page: Page, lines: list[Row], table: Table, body: list[Row], spans: list[Span]
) -> list[str]:
    """Return the names, if any, with which one of the lines above `body` ends `table`."""
    own = table.headers[1] if table.headers else []
    found: list[str] = []
    for (number, cells), width in product(lines, {len(table.rows[0][1]), len(body[0][1])}):
        names = _names_in(page, number, cells, body, width, spans)
        if names == own != []:
            found = []  # the header is repeated, so the lines above it were titles
        words = [name for k, name in enumerate(names) if cells or k in table.numeric]
        is_known = names in table.headers or page.text(number, cells) in table.preamble
        if is_known or not any(map(is_word, words)):
            continue
        if width == 1:  # any word would match, so only a comment can replace a comment
            if not cells and COMMENT.match(page.lines[max(table.rows[0][0] - 1, 1)]):
                found = names
        elif not _is_doubtful(names):
            found = names
        elif set(names) & set(own) - {""} or (_is_doubtful(own) and not cells):
            found = found if is_title(names, " ") else names
    return found


def is_title(cells: list[str], delimiter: str) -> bool:
    """Return whether a row of text is one cell, or between blanks has a number as "Run 2" has."""
    if delimiter == " ":
        return is_word(cells[0]) and any(is_value(cell.split("=")[-1]) for cell in cells[1:])
    return not any(cells[1:])


def _is_damaged_data(cells: list[str], width: int) -> bool:
    """Return whether a row has values and no words, but too few cells, as when two run together."""
    return 1 < len(cells) < width and any(map(is_value, cells)) and not any(map(is_word, cells))


def _touching(page: Page, above: list[Row], first_line: int) -> list[Row]:
    """Return the comments that have words, and no data between them and the table."""
    end, titles = bisect(page.comments, first_line), {number for number, _ in above[-NEAR:]}
    top = first_line - 1 if end else 0
    while top and (top in titles or COMMENT.match(page.lines[top]) or not page.lines[top].strip()):
        top -= 1
    near = [number for number in page.comments[max(end - NEAR, 0) : end] if number > top]
    return [(n, []) for n in near if not RULER.fullmatch(page.lines[n].strip("#%/* \t"))]


def _stack(
    page: Page, lines: list[Row], body: list[Row], width: int, spans: list[Span]
) -> Iterator[Row]:
    """Yield the lines that could be names or units, from the nearest upwards."""
    # Under several rows of names, pandas gives the index's name a row to itself.
    index, upper = (lines[k][1] if len(lines) > 2 else [] for k in (-1, -2))
    if len(index) == len(upper) == width and not any(index[1:]) and all(map(is_word, upper[1:])):
        lines = [(number, cells and [index[0], *cells[1:]]) for number, cells in lines[:-1]]
    for count, (number, cells) in enumerate(lines[: -MAX_ROWS - 1 : -1]):
        names = _names_in(page, number, cells, body, width, spans)
        if not names or (count and len(names) < width) or _is_setting(names, lines, count, width):
            return
        yield number, names


def _is_setting(names: list[str], lines: list[Row], count: int, width: int) -> bool:
    """Return whether a row is a setting, as "Samples,3" is, and not names, as "time,2024" is."""
    if sum(map(bool, names)) != 2 or not is_value(names[1]):
        return False
    others = [cells for _, cells in lines[-2:-1] if len(cells) > 1 and is_value(cells[1])]
    return bool(count or others or len(names) < width or names[0].endswith((":", "=")))


def _names_in(
    page: Page, number: int, cells: list[str], body: list[Row], width: int, spans: list[Span]
) -> list[str]:
    """Return a line's names, one for each column, or none if it does not match the columns."""
    is_comment = not cells
    if cells and all(map(str.isdecimal, cells)):
        return []
    if page.delimiter != " " and not is_comment and (any(cells[1:]) or width == 1):
        is_short = page.delimiter == "\t" and len(cells) == width - 1 > 1
        return _trimmed((_after_row_names(cells, body) if is_short else []) or cells)
    if not page.delimiter or (len(cells) > 1 and page.delimiter != " "):
        return []

    # Replace a comment's mark and a label by blanks, so that the names keep their positions.
    line = page.lines[number]
    if mark := COMMENT.match(line):
        line = " " * mark.end() + line[mark.end() :]
    label = LABEL.match(line)
    text = " " * label.end() + line[label.end() :] if label else line
    splittings = list(map(_trimmed, _splittings(text, page.delimiter, body, spans)))
    for names in splittings:
        if len(names) == width and not all(map(is_value, names)):
            return _judged(names, text, page, is_comment)
    # R writes no name above its row names. So a name that stands there belongs to column 0.
    is_over_first = spans and '"' not in line and len(line) - len(line.lstrip()) < spans[0][1]
    phrases = list(PHRASE.finditer(line))
    placed = _trimmed(by_position(phrases, spans, REACH))
    if not (is_comment or label or (is_over_first and placed)):
        for names in splittings:
            if len(names) == width - 1 > 1 and (shifted := _after_row_names(names, body)):
                return [shifted[0], *_judged(names, text, page, False)]
    if label or len(phrases) < max(2, width / 4):
        return []
    wide = [p[0] for p in phrases if sum(a < p.end() and p.start() < b for a, b in spans) > 1]
    return [DoubtfulName(name) if name in _trimmed(wide) else name for name in placed]


def _judged(names: list[str], text: str, page: Page, is_comment: bool) -> list[str]:
    """Return the names, marked as doubtful unless the table's own delimiter separates them."""
    if len(names) == 1 or (page.delimiter != " " and page.delimiter in text.strip()):
        return names
    has_other_mark = re.search("[,;|]", text) and len(split_line(text, " ")) != len(names)
    allows_blanks = page.delimiter == " " or (page.delimiter == "\t" and is_comment)
    may_be_title = not allows_blanks or has_other_mark or is_title(names, " ")
    return _doubtful(names) if may_be_title else names


def _trimmed(names: list[str]) -> list[str]:
    return [name and name.rstrip(",;") for name in names]


def _doubtful(names: list[str]) -> list[str]:
    return [name and DoubtfulName(name) for name in names]


def _is_doubtful(names: list[str]) -> bool:
    return DoubtfulName in map(type, names)


def _splittings(text: str, own: str, body: list[Row], spans: list[Span]) -> Iterator[list[str]]:
    """Yield each way to cut a line into names: it may have another delimiter than its table."""
    for delimiter in dict.fromkeys((own + DELIMITERS).replace(" ", "")):
        if delimiter in text:
            yield split_line(text.strip(" "), delimiter)
    phrases = PHRASE.findall(text)
    if '"' not in text and not PROSE.search(text if len(phrases) == 1 else ""):
        yield phrases
    words = [quoted or bare for quoted, bare in WORD.findall(text)]
    indent = len(text) - len(text.lstrip())
    # A sentence may have as many words as there are columns, so check the position and the words.
    is_elsewhere = len(spans) > 1 and indent >= spans[1][0] and 1 < len(phrases) < len(words)
    if not is_elsewhere and not PROSE.search(re.sub(r'"[^"]*"|[(\[].*?[)\]]', "x", text)):
        yield words
        for k, cell in enumerate(body[0][1]):
            if own == " " and _has_time(cell):
                yield [*words[:k], " ".join(words[k : k + 2]), *words[k + 2 :]]


def _has_time(cell: str) -> bool:
    """Return whether a cell is a date with a time of day after a blank."""
    return " " in cell and bool(DATE.fullmatch(cell))


def _after_row_names(names: list[str], body: list[Row]) -> list[str]:
    """Return the names moved one column on, if column 0 may hold row names as R writes them."""
    firsts = [cells[0] for _, cells in body[: 2 * NEAR]]
    are_names = len(set(firsts)) == len(firsts) and all(c.isdigit() or is_word(c) for c in firsts)
    if not are_names or not any(cell for _, cells in body for cell in cells[len(names) :]):
        return []
    return ["" if firsts[0] in ("0", "1") or is_word(firsts[0]) else NoName(), *names]


def _names_first(stack: list[Row], first_line: int) -> list[list[str]]:
    """Return the names with their units, the names alone, and every other way to name a column.

    The names are the nearest line, unless it holds units, or has few different cells.
    """
    rows, near = [names for _, names in stack], 1
    for (lower, units), (upper, names) in pairwise(stack):
        is_apart = lower - upper > first_line - stack[0][0]
        if is_apart or _is_doubtful(names) or names.count("") > units.count("") + (not names[0]):
            break  # this line is a title
        near += 1
    likely = chain(
        (row for row in rows[:near] if _is_names(row, FEW_UNITS) and not any(map(is_value, row))),
        (row for row in rows[:near] if _is_names(row, SOME_UNITS)),
    )
    shown = best = next(likely, rows[near - 1])
    if index := rows.index(best):
        below = rows[index - 1]
        units = [cell for cell in below if UNIT.fullmatch(cell)]
        shown = _with_units(best, below) if units else best
        if len(units) < 2 <= len(set(below) - {"", "-"}) and _is_names(below, 1):
            shown = _doubtful(shown)  # `below` may hold the names, and `best` a title
    return [shown, best, *rows, *(_with_units(upper, lower) for lower, upper in pairwise(rows))]


def _is_names(row: list[str], share: float) -> bool:
    """Return whether most cells differ, and less than `share` of them look like units."""
    units = sum(bool(UNIT.fullmatch(cell)) for cell in row)
    return units < share * sum(map(bool, row)) and 2 * len(set(row) - {""}) > len(row)


def _with_units(names: list[str], units: list[str]) -> list[str]:
    return [
        f"{name} ({unit.strip('()[]')})" if name and unit and unit != name else name or unit or name
        for name, unit in zip(names, chain(units, repeat("")), strict=False)
    ]
