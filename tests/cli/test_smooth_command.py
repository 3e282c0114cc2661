"""`tikhonov smooth`: its flags, what it says, and what it writes."""

import re
import shlex
import sys
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
from matplotlib.figure import Figure

import tikhonov_core as tk
from tikhonov_core._support.remedies import Message, Option
from tikhonov_core.cli import main
from tikhonov_core.cli.smooth import with_flags

Y = np.sin(np.arange(40) / 6) + 0.1 * np.random.default_rng(0).standard_normal(40)


@pytest.fixture(autouse=True)
def in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def run(capsys, monkeypatch):
    """Return the table that a command writes, its output and its warnings."""
    monkeypatch.setattr(Figure, "savefig", lambda *_, **__: None)  # these tests read no picture

    def run(flags="", file="a.csv"):
        status, said = main(["smooth", file, *shlex.split(flags)]), capsys.readouterr()
        table = None if status else pd.read_csv("a_smooth.csv")
        return table, said.out, said.err

    return run


def save(**columns):
    pd.DataFrame(columns).to_csv("a.csv", index=False)


def test_it_writes_the_fit_and_says_what_it_did(tmp_path, capsys):
    dates = pd.date_range("2024-01-01", periods=41)[::-1]
    name = r"=1+$\oops$ 温度"  # text, both for a spreadsheet and for matplotlib
    pd.DataFrame({"day": dates, "other": 1, name: [*Y, None]}).to_csv("my data.txt")
    assert main(["smooth", "my data.txt", "--x", "day", "--y", "3", "--out", "new/out"]) == 0

    p, said = tk.smooth(dates[:40], Y), capsys.readouterr().out
    assert "left out 1 row with a missing value" in said
    assert f"Noise level: {p.noise_std:.4g}" in said
    table = pd.read_csv("new/out/my data_smooth.csv")
    assert list(table) == ["day", f"'{name}", "fit", "low", "high", "residual"]
    assert table.day[0] == "2024-02-10"
    expected = [Y, p(table.day), *p.band(table.day), Y - p(table.day)]
    np.testing.assert_allclose(table.to_numpy()[:, 1:].T.astype(float), expected, atol=1e-12)
    assert (tmp_path / "new/out/my data_smooth.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.skipif(sys.platform == "win32", reason="a symbolic link needs a privilege there")
def test_the_input_is_never_overwritten(tmp_path, capsys):
    np.savetxt("a_smooth.csv", np.column_stack([range(40), Y]))
    before = (tmp_path / "a_smooth.csv").read_bytes()
    (tmp_path / "a.csv").symlink_to("a_smooth.csv")
    assert main(["smooth", "a.csv"]) == 1
    assert "is the input file" in capsys.readouterr().err
    assert (tmp_path / "a_smooth.csv").read_bytes() == before


def test_a_warning_is_one_line(capsys):
    np.savetxt("a.csv", np.column_stack([range(40), Y]))
    assert main(["smooth", "a.csv", "--degree", "1"]) == 0
    assert capsys.readouterr().err.startswith("tikhonov: warning: the degree limit 1 cannot")


@pytest.mark.parametrize("content", [None, "1,2\n3,x\n5,6", "1,2\n1,3\n1,4", "1,2"])
def test_a_failure_is_one_line_and_writes_nothing(tmp_path, capsys, content):
    if content:
        (tmp_path / "a.csv").write_text(content)
    assert main(["smooth", "a.csv", "--out", "out"]) == 1
    assert len(capsys.readouterr().err.splitlines()) == 1
    assert not (tmp_path / "out").exists()


def test_it_says_which_lines_and_columns_it_took(run):
    rows = "".join(f"{y:.2f},7,{10 + k}\n" for k, y in enumerate(Y))
    Path("a.csv").write_text(f"Trial 4\n\nforce,gain,depth\n{rows}")
    assert run("--x depth --y 0")[1].splitlines()[:4] == [
        "Read 40 rows, with x = 'depth' and y = 'force'",
        "  lines 4 to 43",
        "  x: column 2 'depth', first 10, last 49",
        f"  y: column 0 'force', first {Y[0]:.2f}, last {Y[-1]:.2f}",
    ]


def test_outliers_are_named_by_line_and_marked_in_a_last_column(run):
    y = Y + 30 * np.isin(range(40), [7, 22])
    save(t=range(40), y=y)
    assert "--robust" in run()[2]
    table, said, warned = run("--robust")
    assert "Outliers: 2 (lines 9, 24)" in said and not warned
    assert list(table) == ["t", "y", "fit", "low", "high", "residual", "outlier"]
    assert np.flatnonzero(table.outlier).tolist() == [7, 22]
    np.testing.assert_allclose(table.fit, tk.smooth(range(40), y, robust=True)(table.t))


def test_the_columns_do_not_depend_on_whether_there_are_outliers(run):
    save(t=range(40), y=Y)
    assert run("--robust")[0].outlier.tolist() == [0] * 40


def test_error_bars_weigh_the_straight_line_of_df_2(run):
    bars = np.linspace(0.05, 2, 40)
    save(t=range(40), sd=bars, y=Y)
    table, said, _ = run("--errors sd --df 2")
    assert "error bars: column 1 'sd'" in said and "times the error bars" in said
    assert list(table) == ["t", "y", "fit", "low", "high", "residual", "error"]
    line = np.polynomial.Polynomial.fit(range(40), Y, 1, w=1 / bars)
    np.testing.assert_allclose(table.fit, line(table.t), atol=1e-6)


@pytest.mark.parametrize(
    ("x", "flags", "first", "last"),
    [
        (range(-20, 20), "--xmin -1e1 --xmax 5", -10, 5),
        (pd.date_range("2024-01-20", periods=40), "--xmin 2024-02", "2024-02-01", "2024-02-28"),
        (pd.date_range("2024-01-20", periods=40), "--xmax 2024-01", "2024-01-20", "2024-01-31"),
        ([f"{(23 + k // 20) % 24}:{k % 20 * 3:02}" for k in range(40)], "--xmin 23:30",
         "23:30:00", "24:57:00"),
    ],
)  # fmt: skip
def test_a_range_of_x(run, x, flags, first, last):
    save(t=x, y=Y)
    assert run(flags)[0].t.iloc[[0, -1]].tolist() == [first, last]


def test_joined_columns_and_several_codes(run):
    y = [-1e30, "gap", *Y[2:]]
    save(yr=2001 + np.arange(40) // 12, m=1 + np.arange(40) % 12, days=30, y=y)
    for x in ("--x yr,m", "--x yr --x m"):
        table, said, _ = run(f"{x} --y y --missing -1e30 --missing gap")
        assert "left out 2 rows with a missing value (lines 2, 3)" in said
        assert table["yr + m"].iloc[[0, -1]].tolist() == ["2001-03-01", "2004-04-01"]


@pytest.mark.parametrize(("mark", "flag"), [("\t", "tab"), ("\t", r"'\t'"), (";", "';'")])
def test_a_delimiter(run, mark, flag):
    pd.DataFrame({"y": Y}).to_csv("a.csv", index=False, sep=mark, decimal=",")
    assert "give --delimiter" in run("--x row --y y")[2]
    np.testing.assert_allclose(run(f"--x row --y y --delimiter {flag}")[0].y, Y)


def test_a_sheet(run):
    book = openpyxl.Workbook()
    sheet = book.create_sheet("Run 2")
    for k, y in enumerate(Y):
        book.active.append([k, 0.5])
        sheet.append([k, y])
    book.save("a.xlsx")
    assert "choose with --sheet" in run(file="a.xlsx")[2]
    for key in ("'Run 2'", "1"):
        _, said, _ = run(f"--sheet {key}", "a.xlsx")
        assert "lines 1 to 40 of the sheet 'Run 2'" in said
        # pandas 2 would lose the last digits in reading.
        y = np.loadtxt("a_smooth.csv", delimiter=",", skiprows=1, usecols=1, encoding="utf-8")
        np.testing.assert_allclose(y, Y, rtol=1e-15)


@pytest.mark.skipif(sys.platform == "win32", reason="it splits words as a POSIX shell does")
@pytest.mark.parametrize(
    ("columns", "flag", "shown"),
    [
        ({"t": range(40), "y": [-99.99, *Y[1:]]}, r"--missing \S+", "first 1, last 39"),
        ({"t": [f"23.06.{14 + k // 24} {k % 24}:00" for k in range(40)], "y": Y},
         r"--date-format '.*'", "first 2023-06-14, last 2023-06-15 15:00:00"),
        ({"site": ["St Ann's"] * 20 + ["Hull"] * 20, "t": [*range(20)] * 2, "y": Y},
         r"--block '.*'", "lines 2 to 21"),
    ],
)  # fmt: skip
def test_a_remedy_can_be_pasted(run, columns, flag, shown):
    save(**columns)
    assert shown in run(re.search(flag, run()[2])[0])[1]


def test_only_our_own_words_become_flags(monkeypatch):
    remedy = Message(Option("x", ["year", "my month"]), ", ", Option("dayfirst", False))
    message = Message("column 'df=3' repeats; give ", remedy, " or ", Option("df"))
    monkeypatch.setattr(sys, "platform", "linux")
    expected = "column 'df=3' repeats; give --x year --x 'my month', --no-dayfirst or --df"
    assert with_flags(message) == expected
    monkeypatch.setattr(sys, "platform", "win32")
    assert with_flags(message) == expected.replace("'my month'", '"my month"')


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--y y --xmin 50", "no row is left by --xmin 50; x runs from 0 to 39"),
        ("--y y --xmax soon", "xmax must be a number, as x is; got 'soon'"),
        ("--y y --errors y", "errors must differ from x and y"),
        ("--y y --errors sd", "line 2, column 'sd': '0' is no error bar above 0"),
        ("--y y --df 41", "40 distinct points"),
        ("--y y --sheet B", "no sheet 'B'"),
        ("--y y --date-format Y-m-d", "date_format must be like"),
    ],
)
def test_a_bad_flag_is_explained(run, flags, message):
    save(t=range(40), y=Y, sd=range(40))
    table, _, said = run(f"--x t {flags}")
    assert table is None and message in said


@pytest.mark.parametrize("bound", ["09:00", "9:00:30", "9:00AM"])
def test_a_range_that_ends_before_the_data_begin(run, bound):
    save(t=[f"10:{k:02}" for k in range(40)], y=Y)
    assert f"no row is left by --xmax {bound}; x runs from 10:00:00" in run(f"--xmax {bound}")[2]
