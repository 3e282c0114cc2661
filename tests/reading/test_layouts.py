"""Names, titles and blocks: the right columns and rows are taken, or the doubt is told."""

from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

TABLES = Path(__file__).parent / "tables"
X = [10.0 * k for k in range(1, 17)]
Y = [2.5, 3.1, 2.75, 4.0, 4.5, 3.9, 5.25, 6.0, 5.5, 7.0, 6.25, 8.0, 7.5, 9.0, 8.25, 9.5]


def rows(form, part=slice(None)):
    pairs = list(enumerate(zip(X, Y, strict=True)))[part]
    return "".join(form.format(x=x, y=y, k=k, far=y + 50) + "\n" for k, (x, y) in pairs)


def same(samples, part=slice(None)):
    np.testing.assert_array_equal(samples, [X[part], Y[part]])


@pytest.mark.parametrize("label", ["Data:", "# Columns:", "Variables =", "% data:"])
@pytest.mark.parametrize("columns", [(), ("x", "y")])
def test_a_label_before_the_names(read, label, columns):
    same(read(f"A rod\n\n{label}  y   x\n" + rows("  {y:8} {x:8}"), *columns))


@pytest.mark.parametrize(
    "comment",
    [
        "#           decimal   monthly\n#           date      mean of all days\n",
        "# mean level at each date\n",
    ],
)
def test_the_words_of_a_comment_are_not_names(read, comment):
    content = comment + rows("1999  {k:3}  {x:7}  {y:7}     30")
    same(read(content, 2, 3))
    with pytest.raises(ValueError, match="no column y = 'mean'"):
        read(content, 2, "mean")


def test_names_are_placed_by_where_they_stand(read):
    header = "#           date    mean level  days\n"
    same(read(header + rows("1999  {k:3}  {x:7}  {y:7}     30"), "date", "mean level"))


@pytest.mark.parametrize(
    "content",
    [
        "Meter 7\0\0\0\0\0\0\0\0\nnm;signal\n" + rows("{x};{y}"),
        "nm;signal\n[nm];[%]\n" + rows("{x};{y}") + "\0" * 50,
        "nm, signal,\n" + rows("{x} {y}"),
        "# nm, signal\n" + rows("{x}\t{y}"),
        "\n\f".join("nm signal\n" + rows("{x} {y}", slice(k, k + 8)) for k in (0, 8)),
        "nm,signal\n" + rows("{x},{y}", slice(8)) + "nm,signal\n" + rows("{x},{y}", slice(8, 16)),
        "nm    signal\n----  ------\n" + rows("{x:<6}{y}"),
        "| nm | signal |\n|---|---|\n" + rows("| {x} | {y} |"),
        "".join(f"Setting {k},{k}\n" for k in range(40)) + "nm,signal\n" + rows("{x},{y}"),
    ],
)  # fmt: skip
def test_ordinary_layouts_keep_their_names(read, content):
    same(read(content, "nm", "signal"))
    same(read(content))


def test_lost_bytes_within_a_number_do_not_join_its_halves(read):
    with pytest.raises(ValueError, match=r"line 2.*not a number"):
        read("1,2.5\n2,3\0\0\0\0" + "7.5\n3,4.5\n")


def test_a_gap_between_blanks_is_placed_by_its_position(read):
    content = "    t   dose  level\n" + rows("{x:5} {k:6} {y:6}").replace("  7  ", " " * 5)
    same(read(content, "t", "level"))
    with pytest.warns(UserWarning, match=r"1 row with a missing value \(line 9\)"):
        assert read(content, "t", "dose")[1].tolist() == [*range(7), *range(8, 16)]


def test_an_empty_x_column_does_not_make_a_channel_x(read):
    content = "seconds\tforce\tstrain\n" + rows("\t{y}\t{far}")
    with pytest.raises(ValueError, match=r"'seconds' is empty.*x='row'"):
        read(content)
    with pytest.raises(ValueError, match="'seconds' holds no values"):
        read(content, "seconds", "force")
    np.testing.assert_array_equal(read(content, "row", "force"), [range(16), Y])


def test_an_empty_column_is_refused_before_one_that_is_in_order_too(read):
    content = "seconds,stroke,force\n" + rows(",{x},{y}")
    with pytest.raises(ValueError, match=r"'seconds' is empty.*confirm it with x='stroke'"):
        read(content)
    same(read(content, "stroke"))


@pytest.mark.parametrize("header", ["CH1,CH2\n", "Sample interval: 1 ms\nleft,right\n", ""])
def test_an_absent_x_column_is_suspected(read, header):
    content = header + rows("{y},{far}")
    with pytest.warns(UserWarning, match="looks like a signal.*x='row'"):
        read(content)
    assert read(content, 0, 1)[0].tolist() == Y


def test_columns_that_look_swapped_are_reported(read):
    with pytest.warns(UserWarning, match="give x='depth' and y='level'"):
        read("level,depth\n" + rows("{y},{x}"))


def test_shuffled_rows_are_not_suspected(read):
    order = np.random.default_rng(0).permutation(16)
    lines = np.array(rows("{x},{y}").splitlines())[order]
    assert read("\n".join(lines))[0].tolist() == [X[k] for k in order]


@pytest.mark.parametrize("title", ["##TITLE= run {}\n", "Scan {}\n", "Scan {}\nnm,signal\n"])
def test_titled_blocks_are_not_pooled(read, title):
    content = title.format("A") + rows("{x},{far}") + title.format("B") + rows("{x},{y}")
    with pytest.raises(ValueError, match=r"2 blocks.*block=0"):
        read(content)


def test_a_block_is_chosen_by_number_or_by_its_names(read):
    content = "nm,dark\n" + rows("{x},{far}") + "\nnm,signal\n" + rows("{x},{y}")
    with pytest.raises(ValueError, match="2 blocks, at lines 2, 20"):
        read(content)
    same(read(content, block=1))
    assert len(read(content, block="all")[0]) == 32
    with pytest.warns(UserWarning, match="the one that has these names"):
        same(read(content, y="signal"))


@pytest.mark.parametrize(
    ("content", "block"),
    [
        (rows("{x} {far}") + "\n" + rows("{x} {y}"), 1),
        ("site,t,level\n" + rows("east,{x},{far}\nwest,{x},{y}"), "west"),
    ],
)
def test_several_series_in_one_table_are_reported(read, content, block):
    with pytest.warns(UserWarning, match="2 blocks.*read as one series"):
        assert len(read(content)[0]) == 32
    same(read(content, block=block))
    with pytest.raises(ValueError, match="there is no block 'north'"):
        read(content, block="north")


@given(
    st.sampled_from([",", ";", "\t", "  ", "|"]),
    st.lists(st.sampled_from(["Trial 4", "", "# 1 2 3", "Gain: 2.5", "Saved 2024-01-05"])),
    st.permutations(["depth", "level", "site", "count"]),
    st.integers(3, 16),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
)
def test_named_columns_come_back_from_any_layout(read, mark, titles, names, page, end, encoding):
    cells = {"depth": "{x}", "level": "{y}", "site": "Åre", "count": "{k}"}
    form = mark.join(cells[name] for name in names)
    pages = [f"{mark.join(names)}\n{rows(form, slice(k, k + page))}" for k in range(0, 16, page)]
    content = "\n".join([*titles, *pages]).replace("\n", end)
    same(read(content.encode(encoding), "depth", "level"))


@pytest.mark.parametrize(
    ("form", "block"), [("1,{x},{far}\n2,{x},{y}", 2), ("rain,{x}1,{far}\nsun,{x},{y}", "sun")]
)
def test_interleaved_series_are_told_apart_by_their_values(read, form, block):
    content = "id,t,level\n" + rows(form)
    with pytest.warns(UserWarning, match="labels divide the rows into 2 blocks"):
        read(content, "t", "level")
    same(read(content, "t", "level", block=block))


def test_numbered_replicates_are_one_series(read):
    assert len(read("run,t,level\n" + rows("1,{x},{y}\n2,{x},{y}1"), "t", "level")[0]) == 32


@pytest.mark.parametrize("mark", " ,")
def test_a_first_line_with_the_size_of_the_table(read, mark):
    with pytest.warns(UserWarning, match="left out line 1"):
        x, _ = read(f"16{mark}2\n" + rows(f"1{{x:05}}{mark}{{y}}"))
    assert x.tolist() == [1000 + value for value in X]


def test_a_unit_that_changes_in_its_own_column(read):
    with pytest.warns(UserWarning, match=r"text beside .* changes \(\['V', 'mV'\]\)"):
        read(rows("{x} {y} mV", slice(8)) + rows("{x} {y} V", slice(8, 16)))
    same(read(rows("{x} {y} mV")))


@pytest.mark.parametrize(
    "header",
    [
        "field,level,high\nsite,Hull,Hull\nt,,\n",
        "t,level,high\nsample,Volt,count\n",
        "! saved by the analyser\n! t,level,high\n",
    ],
)
def test_names_over_several_lines(read, header):
    same(read(header + rows("{x},{y},{far}"), "t", "level"))


def test_numbers_that_run_together_are_not_called_a_remark(read):
    with pytest.warns(UserWarning, match="line 17, values that do not fit"):
        same(read(rows("{x} {y}") + "170.0-10.25"))


def test_a_first_row_with_fused_cells_does_not_move_the_names(read):
    with pytest.warns(UserWarning, match="left out line 2"):
        x, y = read((TABLES / "fused_first_row.txt").read_bytes(), 0, "Jan")
    assert x.tolist() == list(range(2002, 2015)) and y.tolist() == list(range(11, 24))


def test_a_delimiter_at_the_end_of_each_row_does_not_move_the_names(read):
    same(read("n\tt\tlevel\n" + rows("{k}\t{x}\t{y}\t"), "t", "level"))


@pytest.mark.parametrize("mark", "\t ")
def test_a_header_with_one_name_too_few(read, mark):
    same(read(f"t{mark}level\n" + rows(mark.join(["site{k}", "{x}", "{y}"])), "t", "level"))
    with pytest.warns(UserWarning, match="one name fewer.*'t', is given to column 1"):
        same(read(f"t{mark}level\n" + rows(mark.join(["19{k}", "{x}", "{y}"])), "t", "level"))


@pytest.mark.parametrize("dropped", [0, 5, 7])
def test_an_empty_x_column_under_many_settings(read, dropped):
    lines = (TABLES / "empty_x_short.lvm").read_text().splitlines()
    with pytest.raises(ValueError, match="'X_Value' is empty"):
        read("\n".join(lines[: len(lines) - dropped]).replace("2,92573", "0,5"))


@pytest.mark.parametrize("label", ["#6", "# S6", "%RH", "!x", "//"])
@pytest.mark.parametrize("at", [0, 7, 15])
def test_a_row_that_looks_like_a_comment_is_counted(read, label, at):
    content = "sample,t,level\n" + rows("S{k},{x},{y}").replace(f"S{at},", f"{label},")
    with pytest.warns(UserWarning, match=f"left out line {at + 2}, values behind"):
        assert read(content, "t", "level")[0].tolist() == X[:at] + X[at + 1 :]


@pytest.mark.parametrize("names", ["t,x,y", "frame,x,y", "Zeit,X (m),Y (m)", "z,x,y"])
def test_a_column_that_the_names_leave_out_is_named(read, names):
    content = f"{names}\n" + rows("{far},{x},{y}")
    with pytest.warns(UserWarning, match=rf"left out \['{names.split(',')[0]}'\]"):
        same(read(content))


@pytest.mark.parametrize("factor", ["1.0e+03 *", "1.0e-04  *", "1.0000e+05 *"])
@pytest.mark.parametrize("form", ["  {x}  {y}", "  {k}  {x}  {y}", "  {y}"])
def test_the_scale_factor_of_a_printed_matrix_is_refused(read, factor, form):
    with pytest.raises(ValueError, match="line 3 gives a scale factor"):
        read(f"data =\n\n   {factor}\n\n" + rows(form), "row", -1)


@pytest.mark.parametrize(
    "units", ["YYYY, MM, DD, sq km", "yyyy,mm,dd,10^6 km2", "-,-,-,m²", "yr,mo,dy,km2", ",,,acres"]
)
def test_a_row_of_units_does_not_replace_the_names(read, units):
    with pytest.raises(ValueError, match=r"0 'Year.* 3 'Area"):
        read(f"Year,Month,Day,Area\n{units}\n" + rows("2021,3,1,{y}"), y="depth")


@pytest.mark.parametrize("empty", ['""', ""])
def test_the_gaps_of_a_single_column_keep_their_places(read, empty):
    with pytest.warns(UserWarning, match=r"2 rows with a missing value \(lines 4, 5\)"):
        x, _ = read(f"level\n1.5\n2.5\n{empty}\n{empty}\n3.5\n\n", "row")
    assert x.tolist() == [0, 1, 4]


@pytest.mark.parametrize("content", ["1.5\n\n2.5\n\n3.5", "1.5,a\n\n2.5,b\n3.5,c"])
def test_blank_lines_that_may_be_spacing_are_not_counted_but_reported(read, content):
    with pytest.warns(UserWarning, match="x does not count lines? 2"):
        assert read(content, "row")[0].tolist() == [0, 1, 2]


def test_a_long_gap_between_blanks_is_placed_by_its_position(read):
    lines = [f"{k:6}{'' if 900 <= k < 2100 else 7.5:>8}{k % 9 + 0.5:8}" for k in range(3000)]
    with pytest.warns(UserWarning, match="1200 rows with a missing value"):
        x, y = read("\n".join(["     t    slow    fast", *lines]), "t", "slow")
    assert x.tolist() == [*range(900), *range(2100, 3000)] and set(y) == {7.5}


@pytest.mark.parametrize("row", ["1,5,2,kg", "1,a,2,kg"])
def test_cells_that_are_pushed_along_are_not_taken_for_a_remark(read, row):
    with pytest.raises(ValueError, match=r"line 18 has 4 cells.*delimiter="):
        read("t,level,unit\n" + rows("{x},{y},kg") + f"{row}\n170,9.5,kg")


def test_a_file_of_comments_alone(read):
    with pytest.raises(ValueError, match="only lines that start as comments"):
        read(rows("#{k},{x},{y}"))


@pytest.mark.parametrize("rest", ["2, then fine", "12", "\n\nfine", "# 4 broke", "2\nfine"])
def test_a_quoted_note_over_several_lines(read, rest):
    content = rows("{x},{y},ok").replace("4.5,ok", f'4.5,"checked\n{rest}"')
    same(read("t,level,note\n" + content))


def test_two_stray_quotes_do_not_swallow_a_row(read):
    content = rows("{x},{y},ok").replace("4.5,ok", '4.5,"').replace("3.9,ok", '3.9,"')
    with pytest.raises(ValueError, match=r"line 5 .*quotation mark"):
        read(content)


@pytest.mark.parametrize("name", ["{}", "X{}", "{0} [YR{0}]", "1/22/{}", "{}-01"])
@pytest.mark.parametrize("step", [1, -1, 5])
def test_years_along_the_header(read, name, step):
    names = ",".join(name.format(2001 + step * k) for k in range(6))
    content = f"Country,{names}\n" + rows("C{k}" + ",{y}" * 6)
    for options in ({}, {"y": "C3"}):
        with pytest.raises(ValueError, match="reshape"):
            read(content, **options)


def test_a_label_and_a_decimal_comma_between_blanks(read):
    lines = "".join(f"east {k},5\n" for k in range(12))
    with pytest.raises(ValueError, match=r"commas may be decimal marks.*delimiter="):
        read(f"site level\n{lines}", "row")
    assert read(f"site level\n{lines}", "row", delimiter=" ")[1].tolist()[:2] == [0.5, 1.5]
    assert read(f"site,level\n{lines}", "row")[1].tolist()[:2] == [5, 5]
