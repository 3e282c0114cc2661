"""The reader's three rules, on generated tables. docs/data-files.md states them."""

import re
import unicodedata

import pytest
from hypothesis import given, note, settings
from hypothesis import strategies as st

from tikhonov_core.reading import bulk
from tikhonov_core.reading.options import Options
from tikhonov_core.reading.steps import read_columns

marks = st.sampled_from([",", ";", "\t", "|", " "])
REMARKS = ["", "Run 2", "The battery ran out here", "# the door was open"]


@pytest.fixture(scope="module")
def account(tmp_path_factory):
    """Return the samples of these lines with their names and notes, or the text of the refusal."""
    path = tmp_path_factory.mktemp("rules") / "data.csv"

    def account(lines, is_long=False, **options):
        path.write_text("\n".join(lines), "utf-8")
        with pytest.MonkeyPatch.context() as patch:
            if is_long:
                patch.setattr(bulk, "SAMPLED_ROWS", 12)
            try:
                return read_columns(path, Options(**options))
            except ValueError as refusal:
                return str(refusal).removeprefix(str(path))

    return account


def rows(mark, count, start=0, level=20, tail=()):
    return [mark.join([str(k), str(level + k / 4), *tail]) for k in range(start, start + count)]


@settings(max_examples=100)
@given(marks, st.integers(12, 60), st.booleans(), st.data())
def test_every_row_is_read_or_reported(account, mark, count, is_long, data):
    lines = [f"t{mark}v", *rows(mark, count)]
    for _ in range(data.draw(st.integers(1, 2))):
        at = data.draw(st.sampled_from([1, 2, len(lines) // 2, len(lines) - 1]))
        if lines[at][:1].isdigit():
            lines[at] = (
                data.draw(st.sampled_from(["{}", "{}|check", "{}|7", "{}|", "#{}"]))
                .replace("|", mark)
                .format(lines[at])
            )
        for place in (at + 1, at):
            others = st.sampled_from([*REMARKS, f"t{mark}v", f"t{mark}v", f"t{mark}w"])
            lines[place:place] = data.draw(st.lists(others, max_size=1))
    note(lines)
    result = account(lines, is_long, x=0, y=1, block="all")
    if isinstance(result, str):
        assert re.search(r"lines? \d", result)
        return
    said = " ".join(n for n in result.notes if n.startswith("left out"))
    reported = {int(number) for number in re.findall(r"\d+", said)}
    expected = {n for n, line in enumerate(lines, 1) if re.match(r"#?\d", line)}
    assert expected <= reported.union(result.lines.tolist())
    assert (result.y == 20 + result.x / 4).all()


def test_a_few_numbers_under_a_long_text_are_not_read_in_silence(account):
    formulae = [f"f{k}(x) = a*x**2 + b*sin(x)" for k in range(30)]
    assert "longer than the table" in account([*formulae, *rows(" ", 4)]).notes[0]
    assert not account([*formulae, "t v", *rows(" ", 12)]).notes


@settings(max_examples=100)
@given(
    marks,
    st.tuples(*[st.sampled_from(["", "# ", "%"])] * 2),
    st.sampled_from(["t|pressure", "hour|pressure", "t|temp\ns|mK"]),
    st.tuples(*[st.lists(st.sampled_from(REMARKS), max_size=4)] * 2),
    st.sampled_from([(), ("7",)]),
    st.integers(8, 40),
    st.booleans(),
)
def test_other_names_end_the_block(account, mark, starts, names, remarks, tail, count, is_long):
    lines = [starts[0] + mark.join(["t", "temp", *["flow"] * len(tail)])]
    lines += [*rows(mark, count, tail=tail), *remarks[0]]
    lines += [starts[1] + line.replace("|", mark) for line in names.split("\n")]
    lines += [*remarks[1], *rows(mark, 8, count, 1000)]
    note(lines)
    for options in ({"x": 0, "y": 1}, {"x": "t", "y": "temp"}, {"x": 0, "y": 1, "block": 0}):
        result = account(lines, is_long, **options)
        if not isinstance(result, str):
            assert result.y.max() < 1000 and result.notes + list(options.keys() & {"block"})
        elif "block" in options:
            assert mark == " " and "Run 2" in lines, result  # between blanks, that may be a row


@given(marks, st.sampled_from(["kV", "%", "estimated"]), st.integers(1, 59), st.data())
def test_a_further_cell_is_reported(account, mark, cell, at, data):
    before = data.draw(st.sampled_from([(), ("",)]))
    header = data.draw(st.sampled_from([[], [f"t{mark}U"], [f"t{mark}U{mark}unit"]]))
    lines = [*header, *rows(mark, at, tail=before), *rows(mark, 60 - at, at, 1000, [cell])]
    note(lines)
    result = account(lines, data.draw(st.booleans()), x=0, y=1)
    if isinstance(result, str):
        assert "cells" in result or "2 blocks" in result
    else:
        assert cell in str(result.notes) or (result.y.min() > 1000 and result.notes)


@settings(max_examples=100)
@given(
    marks,
    st.sampled_from(
        ["Cooling curve", "Lake level, metres", "# Tank 3", "Run 2", "pH=4|", "Lake|B"]
    ),
    st.sampled_from(["", "\n"]),
    st.sampled_from(
        ["time|signal", "Time [s]|Temperature [°C]", "t|V", "time|RH%", "r (m)|A (m²)", None]
    ),
    st.booleans(),
)
def test_a_title_is_no_part_of_a_name(account, mark, title, gap, names, has_units):
    if names is None and (title == "Lake|B" or mark + title[-1] in (" e", ",s")):
        return  # such a line, directly above the rows, is a header
    header = (
        [names, *["s|mV"] * (has_units and "(" not in names and "[" not in names)] if names else []
    )
    lines = [line.replace("|", mark) for line in (title + gap, *header)] + rows(mark, 12)
    note(lines)
    result = account(lines, x=0, y=1)
    for k, name in enumerate(result.names):
        assert name == f"column {k}" or name.startswith(names.split("|")[k])
        if names:
            assert account(lines, x="row", y=names.split("|")[k]).y[1] == (1, 20.25)[k]


@pytest.mark.parametrize(
    ("lines", "names", "earlier_name"),
    [
        (["Cooling curve", "t;T [°C]"], ("t", "T [°C]"), "curve (T [°C)"),
        (["Cooling curve"], ("column 0", "column 1"), "curve"),
        (["time;heat", "s;J"], ("time (s)", "heat (J)"), "J"),
        (["pH=4;B;;pH=7;", "t;v;;t;v"], ("t", "v"), "B"),
    ],
)
def test_a_name_that_is_not_shown_still_selects(account, lines, names, earlier_name):
    tail = ("", "1", "2") if "pH" in lines[0] else ()
    result = account(lines + rows(";", 12, tail=tail), x=0, y=earlier_name)
    assert result.names == names and result.y[1] == 20.25


def test_prose_in_a_comment_is_neither_a_row_nor_names(account):
    lines = ["#  (-9.9 lost value;  -2 shut valve at #2nd inlet)"]
    result = account(lines + [f"2000 1 {k}.000 5.00 1 2 3" for k in range(2000, 2012)], x=2, y=3)
    assert result.names == ("column 2", "column 3") and not result.notes


@pytest.mark.parametrize("mark", " \t")
def test_a_comma_in_a_title_does_not_make_it_the_delimiter(account, mark):
    lines = ["Lake level, metres", *(f"{k}{mark}{148 + k},85" for k in range(12))]
    if mark == " ":
        assert "delimiter=" in account(lines)
    assert account(lines, delimiter=mark.strip("\t") or None).y[1] == 149.85


@pytest.mark.parametrize(("saved", "typed"), [("NFD", "NFC"), ("NFC", "NFD")])
def test_names_are_compared_in_one_unicode_form(account, saved, typed):
    lines = ["Ort,t,Höhe", *(f"{site},{row}" for site in ("Köln", "Ulm") for row in rows(",", 9))]
    y, block = (unicodedata.normalize(typed, name) for name in ("Höhe", "Köln"))
    lines = [unicodedata.normalize(saved, line) for line in lines]
    assert account(lines, x="t", y=y, block=block).lines.tolist() == list(range(2, 11))


def test_garbled_names_get_a_hint(read):
    content = "\n".join(["Czas;Prędkość", *rows(";", 9)]).encode("cp1250")
    with pytest.raises(ValueError, match="garbled, give encoding="):
        read(content, 0, "Prędkość")
    assert read(content, 0, "Prędkość", encoding="cp1250")[1][1] == 20.25


@pytest.mark.parametrize(
    "lines",
    [
        ["# time temp", *rows(",", 8), "# hour pressure", *rows(",", 8, 8, 1000)],
        ["# temp", *"12345", "# pressure", *"6789"],
    ],
)
def test_a_comment_in_the_form_of_the_first_names_ends_the_block(account, lines):
    assert "2 blocks" in account(lines, x="row", y=-1)
    assert len(account(lines, x="row", y=-1, block="all").y) == len(lines) - 2


def test_the_advice_names_the_other_column_too(account):
    (said,) = account(["t,x,y", *rows(",", 12, tail=["1.5"])]).notes
    assert "x='x'" in said and "x='t'" in said


@pytest.mark.parametrize(
    "top", [["# tank level", "t v"], ["Operator Kim", "t v", "Sample: A"], ["t v", "[s] [m]"]]
)
def test_a_page_may_repeat_all_the_lines_above_the_table(account, top):
    assert len(account([*top, *rows(" ", 8), *top, *rows(" ", 8, 8)]).y) == 16


def test_earlier_names_that_return_start_a_third_block(account):
    names = ["# t,temp", "# t,pressure", "# t,temp"]
    lines = [line for k in range(3) for line in (names[k], *rows(",", 6, 6 * k))]
    assert "3 blocks" in account(lines)


def test_a_setting_above_a_wider_table_is_not_its_header(account):
    assert account(["Gain;3", *rows(";", 8, tail=["1"])], x=0, y=1).names[0] == "column 0"
