"""`read_samples` on one table saved in many ways, and on tables that it must refuse."""

import contextlib
import warnings

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tikhonov_core.reading import text

X, Y = [0.5, 2, 30], [1250.25, -3, 0.125]
BODY = "0.5,1250.25\n2,-3\n30,0.125\n"
CLEAN = "time,heat\n" + BODY
GERMAN = CLEAN.replace(",", ";").replace(".", ",")
DATES = np.array(["2024-01-02", "2024-01-25", "2024-03-04"], "datetime64[us]")


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        BODY,
        GERMAN,
        GERMAN.replace(";", "\t"),
        GERMAN.replace(";", " "),
        GERMAN.replace("1250", "1.250"),
        GERMAN.replace("1250", "1\u202f250"),
        "sep=;\n" + GERMAN,
        CLEAN.replace("1250.25", '"1,250.25"'),
        CLEAN.replace("1250.25", "1.25025D+03").replace("-", "−"),
        *(CLEAN.replace(",", mark) for mark in ("\t", ";", "|", "   ", " , ")),
        *(CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\n\n", ",\n", "\n,\n")),
        *(CLEAN.encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")),
        BODY.encode("utf-8-sig"),
        "a\tb\n0.5\t\t1250.25\n2\t\t\t-3\n30\t0.125\n",
        "Cooling, run 3\n\n" + CLEAN,
        "Cooling of a cup\n" + BODY,
        "2024-01-05,\nOperator,A\nSamples,3\n" + CLEAN,
        "# a, b, c\n% 1 2\n" + CLEAN.replace("\n2", "\n# paused\n2"),
        "time,heat\ns,J\n" + BODY,
        "2theta,13C\n" + BODY,
        "time,2024\n" + BODY,
        "time (s)  heat (J)\n" + BODY.replace(",", " "),
        ",time,heat\n0,0.5,1250.25\n1,2,-3\n5,30,0.125\n",
        ",0,1\n0,0.5,1250.25\n1,2,-3\n2,30,0.125\n",
        '"time" "heat"\n"1" 0.5 1250.25\n"2" 2 -3\n"3" 30 0.125\n',
        'time,note,heat\n0.5,"a, b\nand c",1250.25\n2,,-3\n30,5" pipe,0.125\n',
        "y,error,x\n1250.25,1,0.5\n-3,1,2\n0.125,1,30\n",
    ],
)
def test_the_same_table(read, content):
    np.testing.assert_array_equal(read(content), [X, Y])


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Wärme °C", "cp1252"), ("Температура воздуха", "cp1251"), ("温度", "utf-16")],
)
def test_names_in_other_encodings(read, name, encoding):
    assert read(f"time,{name}\n{BODY}".encode(encoding), y=name)[1].tolist() == Y


@pytest.mark.parametrize(
    "columns", [("c", "a"), (2, 0), ("2", " A"), (-1, np.int64(0)), ("m", "s")]
)
def test_columns_by_name_or_number(read, columns):
    assert np.array_equal(read("a,b,c\ns,J,m\n1,2,3\n4,5,6", *columns), [[3, 6], [1, 4]])


@pytest.mark.parametrize(("header", "x"), [("", None), ("", 1), ("n,time,heat\n", "time")])
def test_a_column_that_counts_the_rows_may_be_meant(read, header, x):
    content = header + "0,0.5,1250.25\n1,2,-3\n2,30,0.125\n"
    with pytest.raises(ValueError, match=r"say which columns to take, with x=.* and y="):
        read(content, x)
    np.testing.assert_array_equal(read(content, 1, 2), [X, Y])


def test_a_header_as_numpy_writes_it(read):
    assert read("# a b c\n1 2 3\n4 5 6", "b", "c")[1].tolist() == [3, 6]


@pytest.mark.parametrize("delimiter", [",", ";", "\t", " "])
@pytest.mark.parametrize(
    "style", ["%Y-%m-%d", "%Y/%m/%d", "%Y%m%d", "%d.%m.%Y", "%d/%m/%Y", "%m/%d/%y", "%d-%b-%Y",
              '"%B %d, %Y"', "%Y-%m-%dT01:00:00+01:00", "%Y-%m-%d 00:00", "%m/%d/%Y 12:00 AM"],
)  # fmt: skip
def test_dates(read, style, delimiter):
    rows = [f"{date:{style}}{delimiter}{y}" for date, y in zip(DATES.tolist(), Y, strict=True)]
    x, y = read("\n".join(rows))
    np.testing.assert_array_equal(x, DATES, strict=True)
    assert y.tolist() == Y


def test_options_settle_what_is_ambiguous(read):
    assert str(read("01/02/2024,1\n01/03/2024,2", dayfirst=True)[0][0]).startswith("2024-02-01")
    assert str(read("01/02/2024,1\n01/03/2024,2", dayfirst=False)[0][0]).startswith("2024-01-02")
    assert read("1\t1,234\n2\t2,500", decimal=",")[1].tolist() == [1.234, 2.5]
    assert read("1\t1,234\n2\t2,500", decimal=".")[1].tolist() == [1234, 2500]
    assert read("1,5\t1,234\n2\t2,500")[1].tolist() == [1.234, 2.5]


@pytest.mark.parametrize("at", [0, 300, 600, 899])
def test_one_cell_among_many_shows_the_decimal_mark(read, at):
    content = "".join(f"{k}\t{'1,5' if k == at else '1,234'}\n" for k in range(900))
    assert set(read(content)[1]) == {1.234, 1.5}


@pytest.mark.parametrize("mark", ",;\t |:~^&")
@pytest.mark.parametrize("copies", [1, 500])
def test_a_given_delimiter(read, mark, copies):
    content = ("time,heat\n" + BODY * copies).replace(",", mark)
    np.testing.assert_array_equal(read(content, delimiter=mark), [X * copies, Y * copies])


def test_a_given_delimiter_overrules_the_guess(read):
    assert read("1,5\n2,25\n", "row", delimiter=";")[1].tolist() == [1.5, 2.25]
    for delimiter in ("", ";;", ".", '"', 9):
        with pytest.raises(ValueError, match=f"delimiter must be one of .* got {delimiter!r}"):
            read(CLEAN, delimiter=delimiter)


@pytest.mark.parametrize(
    ("content", "note"),
    [
        ("time,heat\n,7\n1,NA\n#N/A,2\n3\n" + BODY, r"4 rows with a missing value \(lines 2, 3, 4"),
        ("1,nan\n" + BODY, r"1 row with a missing value \(line 1\)"),
        (CLEAN + "Total,1247", "line 5, a remark"),
        (CLEAN + "Source: our kitchen", "line 5, a remark"),
        (",a,b\n7,0.5,1250.25\n8,2,-3\n9,30,0.125\n", "column 0, which has no name"),
    ],
)
def test_what_is_left_out_is_counted_aloud(read, content, note):
    with pytest.warns(UserWarning, match=note):
        np.testing.assert_array_equal(read(content), [X, Y])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "holds no data"),
        ("heat\n1\n2\n", "no two columns"),
        ("a,b,c\n1,2,3\n4,5,6", "say which columns .* 0 'a', 1 'b', 2 'c'"),
        ("a,b\n1,2,5\n2,3,5", "line 2 has 3 cells, but the header has 2"),
        (CLEAN + "4,5,6", "line 5 has 3 cells"),
        ("1 2 3\n4 5\n6 7 8", "line 2 has 2 cells"),
        (CLEAN.replace("-3", "3 J"), "line 3, column 'heat': '3 J' is not a number"),
        (CLEAN.replace("0.5", "early"), "line 2, column 'time': 'early'"),
        (BODY.replace("1250.25", "hot"), "line 1, column 'column 1': 'hot'"),
        (CLEAN.replace("-3", "inf"), "line 3.*not a number"),
        (CLEAN.replace("-3", "1e999"), "line 3.*too large"),
        (CLEAN.replace("-3", '"-3'), "line 3 .* quotation mark"),
        ("1;1,5\n2;2.5\n3;3,5", "line 2.*'2.5' is not a number with a decimal comma"),
        ("1\t1,234\n2\t2,500", "line 1.*thousands mark"),
        ("1;1.234\n2;2.500", "line 1.*thousands mark"),
        ("01/01/2024,1\n01/02/2024,2", "line 2.*day or the month first"),
        ("13/01/2024,1\n14/01/2024,1\n01/15/2024,2", "line 3.*not a date like the others"),
        ("2024-02-28,1\n2024-02-30,2", "line 2.*not a date"),
        ("2024-02-28,1\n2024-13-01,2", "line 2.*not a date"),
        ("29/03/58,1\n30/03/58,2", "line 1.*century"),
        ("29-Mar-58,1\n30-Mar-58,2", "line 1.*century"),
        (b"PK\x03\x04rest", "spreadsheet"),
    ],
)
def test_one_line_names_the_cause(read, content, message):
    with pytest.raises(ValueError, match=f"data.csv: .*{message}") as caught:
        read(content)
    assert "\n" not in str(caught.value)


def test_bad_arguments(read, monkeypatch):
    with pytest.raises(ValueError, match=r"no column y = 'cold'.* 1 'heat'"):
        read(CLEAN, y="cold")
    with pytest.raises(ValueError, match="x and y must differ"):
        read(CLEAN, 1, "heat")
    with pytest.raises(ValueError, match="encoding must name"):
        read(CLEAN, encoding="morse")
    monkeypatch.setattr(text, "MAX_BYTES", 10)
    with pytest.raises(ValueError, match="larger than the limit"):
        read(CLEAN)


@pytest.mark.filterwarnings("ignore:x turns back")  # a random x may well do so
@given(
    st.lists(st.tuples(*[st.floats(-1e300, 1e300)] * 2), min_size=1, max_size=9),
    st.sampled_from([(",", "."), (";", ","), ("\t", ","), (" ", ".")]),
    st.booleans(),
)
def test_what_pandas_writes_comes_back(read, rows, marks, index):
    frame = pd.DataFrame([(0.5, 0.25), *rows], columns=["a", "b"])
    content = frame.to_csv(sep=marks[0], decimal=marks[1], index=index)
    np.testing.assert_array_equal(read(content), frame.to_numpy().T)


@settings(max_examples=300)
@given(st.lists(st.sampled_from([*'0123,,;.\t "#-/ea\n\n\n', "NA", "2024-01-02", "1,2\n"])))
def test_any_text_gives_finite_samples_or_a_value_error(read, pieces):
    with warnings.catch_warnings(), contextlib.suppress(ValueError):
        warnings.simplefilter("ignore", UserWarning)
        x, y = read("".join(pieces))
        assert len(x) == len(y) > 0
        assert np.isfinite(x).all() and np.isfinite(y).all()
