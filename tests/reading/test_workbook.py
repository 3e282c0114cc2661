"""Sheets of .xlsx workbooks."""

import datetime
import io
import zipfile

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from tikhonov_core.reading import workbook

ROWS = [["t", "level"], [1, 2.125], [2, 3.5], [3, 1.234]]
VALUES = [[1, 2, 3], [2.125, 3.5, 1.234]]


def saved(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def test_titles_margins_and_gaps(read):
    rows = [["Tank 3"], [], *([None, *row] for row in ROWS), [None, 4, "#N/A"]]
    with pytest.warns(UserWarning, match=r"missing value \(line 7\)"):
        np.testing.assert_array_equal(read(saved(A=rows)), VALUES)


def test_options_for_text_leave_true_numbers_alone(read):
    _, y = read(saved(A=[*ROWS, [4, "1.250,5"]]), decimal=",")
    assert y.tolist() == [*VALUES[1], 1250.5]


def test_the_sheet_is_chosen_or_reported(read):
    np.testing.assert_array_equal(read(saved(About=[["Read me"]], Data=ROWS)), VALUES)
    content = saved(First=[[k, 7] for k in range(5)], Second=ROWS)
    with pytest.warns(UserWarning, match=r"read the sheet 'First' and not \['Second'\]"):
        assert read(content)[1].tolist() == [7] * 5
    for sheet in ("Second", 1, -1):
        np.testing.assert_array_equal(read(content, sheet=sheet), VALUES)
    with pytest.raises(ValueError, match=r"no sheet 2; the sheets are \['First', 'Second'\]"):
        read(content, sheet=2)


def test_dates_times_and_durations(read):
    day, hours = datetime.date(2024, 2, 1), [0, 6, 18]
    rows = [[day, datetime.time(h), datetime.timedelta(hours=2 * h), 1.5] for h in hours]
    content = saved(A=[["date", "time", "elapsed", "level"], *rows])
    steps = np.array(hours, "timedelta64[h]")
    np.testing.assert_array_equal(read(content, "date", "level")[0], np.datetime64(day) + steps)
    np.testing.assert_array_equal(read(content, "elapsed", "level")[0], 2 * steps)


def test_a_formula_that_was_never_calculated_is_named(read):
    with pytest.warns(UserWarning) as caught:
        np.testing.assert_array_equal(read(saved(A=[*ROWS, [4, "=B2+B3"]])), VALUES)
    gap, cause = (str(warning.message) for warning in caught)
    assert "missing value (line 5)" in gap and "no saved result, as in cell B5" in cause
    formulae = [["t", "level"], *([k, f"=2*A{k + 1}"] for k in range(1, 9))]
    for columns in ((), ("t", "level")):
        with pytest.raises(ValueError, match="no saved result, as in cell B2"):
            read(saved(A=formulae), *columns)
    np.testing.assert_array_equal(read(saved(A=formulae, B=ROWS), sheet="B"), VALUES)


@pytest.mark.parametrize("shown_as", ["YYYY-MM-DD HH:MM:SS", "DD.MM.YYYY", "[$-409]MMM-YY", "MMMM"])
def test_early_dates_are_no_durations(read, shown_as):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row, year in enumerate(range(1890, 1905), 1):
        book.active.append([datetime.datetime(year, 6, 1), 1.5])
        book.active.cell(row, 1).number_format = shown_as
    book.save(file)
    expected = np.arange("1890-06", "1905", 12, "datetime64[M]")
    np.testing.assert_array_equal(read(file.getvalue())[0], expected)


@pytest.mark.parametrize(
    ("limit", "message"), [("MAX_UNPACKED_BYTES", "unpacks to"), ("MAX_CELLS", "spans more")]
)
def test_the_limits(read, monkeypatch, limit, message):
    monkeypatch.setattr(workbook, limit, 10)
    with pytest.raises(ValueError, match=message):
        read(saved(A=ROWS))


def test_other_archives_and_damaged_workbooks(read):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("data.csv", "1,2\n3,4\n")
    for content in (file.getvalue(), saved(A=ROWS)[:-200]):
        with pytest.raises(ValueError, match=r"no readable \.xlsx"):
            read(content)


@given(st.lists(st.floats(-1e300, 1e300, allow_subnormal=False), min_size=1, max_size=9))
def test_numbers_come_back_to_the_digits_that_a_workbook_keeps(read, values):
    _, y = read(saved(A=[["t", "y"], *enumerate(values)]))
    np.testing.assert_allclose(y, values, rtol=1e-15)


@pytest.mark.parametrize("epoch", [WINDOWS_EPOCH, MAC_EPOCH])
@pytest.mark.parametrize(
    "shown_as", ["h:mm", "HH:MM:SS", "h:mm AM/PM", "[h]:mm", "[Red]h:mm", 'h:mm "daily"']
)
def test_a_clock_that_passes_midnight(read, epoch, shown_as):
    book, file, hours = openpyxl.Workbook(), io.BytesIO(), np.arange(20, 52)
    book.epoch = epoch
    for row, hour in enumerate(hours.tolist(), 1):
        book.active.append([hour / 24, 1.5])
        book.active.cell(row, 1).number_format = shown_as
    book.save(file)
    np.testing.assert_array_equal(read(file.getvalue())[0], hours.astype("timedelta64[h]"))
