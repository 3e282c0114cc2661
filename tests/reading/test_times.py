"""x as dates, clock times and elapsed times, in one column or in several."""

from datetime import datetime

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

EVENING = np.datetime64("2023-06-14T18:00", "us") + np.arange(30) * np.timedelta64(30, "m")
MONTHS = np.arange("2001-01", "2004-01", dtype="datetime64[M]").astype("datetime64[us]")


def table(header, form, stamps):
    rows = (f"{stamp:{form}},{k % 7}.5" for k, stamp in enumerate(stamps.tolist()))
    return "\n".join([header, *rows])


def same(samples, stamps):
    np.testing.assert_array_equal(samples[0], stamps, strict=True)
    assert samples[1].tolist() == [k % 7 + 0.5 for k in range(len(stamps))]


@pytest.mark.parametrize("mark", "./-")
def test_a_short_year_that_may_come_first_is_asked_about(read, mark):
    form = f"%y{mark}%m{mark}%d %H:%M"
    with pytest.raises(ValueError, match=f"line 2.*year first.*date_format='{form}'"):
        read(table("t,y", form, EVENING))
    same(read(table("t,y", form, EVENING), date_format=form), EVENING)


def test_one_day_in_each_year_may_be_the_days_of_one_month(read):
    years = np.arange("2010", "2020", dtype="datetime64[Y]").astype("datetime64[us]")
    with pytest.raises(ValueError, match=r"year first.*dayfirst=True"):
        read(table("t,y", "%d.%m.%y", years))
    same(read(table("t,y", "%d.%m.%y", years), dayfirst=True), years)


def test_a_short_year_that_plainly_comes_last(read):
    same(read(table("t,y", "%d.%m.%y %H:%M", EVENING)), EVENING)


@pytest.mark.parametrize(
    ("header", "form"),
    [
        ("Date,Time,y", "%Y-%m-%d,%H:%M:%S"),
        ("Time,Date,y", "%I:%M %p,%m/%d/%Y"),
        ("Datum,Uhrzeit,y", "%d.%m.%Y,%H:%M"),
        ("", "%Y%m%d,%H:%M"),
        ("date,hour,minute,y", "%Y-%m-%d,%H,%M"),
        ("date,hour,y", "%Y-%m-%d,%H%M"),
        ("YY,MM,DD,hh,mm,y", "%Y,%m,%d,%H,%M"),
        ("year,doy,hour,min,y", "%Y,%j,%H,%M"),
        ("stamp,y", "%Y%m%d%H%M"),
        ("date,time,half,y", "%m/%d/%Y,%I:%M:%S,%p"),
        ("stamp,half,y", "%m/%d/%Y %I:%M,%p"),
        ("stamp,y", "%b-%d-%Y %H:%M"),
    ],
)
def test_the_whole_time_is_used(read, header, form):
    same(read(table(header, form, EVENING)), EVENING)


def test_naming_the_date_brings_in_its_time_and_a_list_does_not(read):
    content = table("Date,Time,y", "%y.%m.%d,%H:%M", EVENING)
    same(read(content, "Date", "y", date_format="%y.%m.%d"), EVENING)
    same(read(content, ["Date", "Time"], "y", date_format="%y.%m.%d %H:%M"), EVENING)
    days = EVENING.astype("datetime64[D]").astype(EVENING.dtype)
    same(read(content, ["Date"], "y", date_format="%y.%m.%d"), days)


@pytest.mark.parametrize(
    ("header", "form", "x"),
    [
        ("year,month,y", "%Y,%m", None),
        ("month,year,y", "%b,%Y", ["month", "year"]),
        ("", "%Y,%m,%d", [0, 1, 2]),
        ("a,b,y", "%Y,%B", "a,b"),
        *(("t,y", form, None) for form in ("%Y-%m", "%Y%m", "%YM%m", "%b %Y", "%m/%Y")),
    ],
)
def test_months(read, header, form, x):
    same(read(table(header, form, MONTHS), x), MONTHS)


def test_quarters(read):
    same(read("2001 Q1,0.5\n2001 Q2,1.5\n2001 Q3,2.5"), MONTHS[:9:3])


def test_a_year_without_its_month_is_reported(read):
    with pytest.warns(UserWarning, match=r"give x=\['year', 'month'\]"):
        read(table("year,month,y", "%Y,%m", MONTHS), "year", "y")


@pytest.mark.parametrize(
    ("cells", "options", "seconds"),
    [
        ("t 09:00 09:30 13:15", {}, [32400, 34200, 47700]),
        ("t 23:59:58 23:59:59.5 00:00:01 00:00:02", {}, [86398, 86399.5, 86401, 86402]),
        ("t 00:10 00:00 23:50 23:40", {}, [87000, 86400, 85800, 85200]),
        ("t 11:30PM 11:45PM 12:00AM 12:15AM", {}, [84600, 85500, 86400, 87300]),
        ("t 0:00:00 20:00:00 100:00:00", {}, [0, 72000, 360000]),
        ("t 00:58.5 00:59.5 01:00.5", {}, [58.5, 59.5, 60.5]),
        ("mm:ss 00:10 01:10 75:00", {}, [10, 70, 4500]),
        ("t 00:10 01:10 02:00", {"date_format": "%M:%S"}, [10, 70, 120]),
        ("t 15:00 02:00 20:00 01:00", {}, [54000, 7200, 72000, 3600]),  # in no order
    ],
)
def test_clock_and_elapsed_times(read, cells, options, seconds):
    name, *times = cells.split()
    x, _ = read(f"{name},y\n" + "".join(f"{time},1.5\n" for time in times), **options)
    assert (x / np.timedelta64(1, "s")).tolist() == seconds


def test_the_end_of_a_day_written_as_24_00(read):
    x, _ = read("2024-01-31 23:00,1\n2024-01-31 24:00,2")
    assert x[1] == np.datetime64("2024-02-01")


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("2023,2,28,1\n2023,2,29,2", {"x": [0, 1, 2]}, "line 2.*'29' is no day"),
        ("2023,12,1\n2023,13,2", {"x": [0, 1]}, "line 2.*'13' is no month"),
        ("14/06/23,1\n15/06/23,2", {"date_format": "%d.%m.%y"}, "line 1.*does not match"),
        ("2023-06-14,1\n2023-06-15,2", {"date_format": "%Q"}, "'%Q' cannot be used"),
        ("Jan-24,1\nFeb-24,2", {}, "date_format="),
        ("09:00,1\n09:30,2\n09:75,3", {}, "line 3.*not a time"),
    ],
)
def test_a_time_that_cannot_be_read_is_refused(read, content, options, message):
    with pytest.raises(ValueError, match=message):
        read(content, **options)


@given(
    st.lists(st.datetimes(datetime(1969, 1, 1), datetime(2049, 1, 1)), min_size=1),
    st.sampled_from(["%y.%m.%d %H:%M:%S", "%d/%m/%Y %I:%M:%S %p", "%H:%M:%S %d %b %Y",
                     "%Y-%j %H:%M:%S", "%y%m%d%H%M%S", "%Y_%m_%d_%H_%M_%S", "%m-%d-%y %Hh%Mm%Ss"]),
)  # fmt: skip
def test_what_strftime_writes_comes_back_with_its_format(read, times, form):
    stamps = np.unique(np.array(times, "datetime64[s]")).astype("datetime64[us]")
    same(read(table("t,y", form, stamps), "t", "y", date_format=form), stamps)


@given(st.integers(0, 86399), st.lists(st.integers(1, 3 * 3600), min_size=3, max_size=40))
def test_a_clock_runs_on_past_any_midnight(read, start, steps):
    elapsed = np.cumsum([start, *steps]).astype("timedelta64[s]").astype("timedelta64[us]")
    same(read(table("t,y", "%H:%M:%S", np.datetime64("2024-01-01") + elapsed)), elapsed)


def test_am_and_pm_between_blanks(read):
    same(read(table("", "%m/%d/%Y %I:%M %p", EVENING).lower().replace(",", " ")), EVENING)


@pytest.mark.parametrize("zone", ["+02:00", " GMT+2", " UTC+02:00", " GMT+0200 (CEST)"])
def test_two_hours_east_of_greenwich(read, zone):
    local = EVENING + np.timedelta64(2, "h")
    same(read(table("t,y", f"%Y-%m-%d %H:%M:%S{zone}", local)), EVENING)


def test_a_stopwatch_that_passes_an_hour(read):
    x, _ = read("58:30,1\n59:50,3\n1:00:30,4\n1:01:10,5")
    assert (x / np.timedelta64(1, "s")).tolist() == [3510, 3590, 3630, 3670]


def test_a_12_hour_clock_without_am_and_pm(read):
    stamps = EVENING[:12] - np.timedelta64(8, "h")
    with pytest.warns(UserWarning, match="line 8.*12-hour clock"):
        same(read(table("t,y", "%I:%M", stamps)), stamps - np.datetime64("2023-06-14"))


@pytest.mark.parametrize(
    ("form", "minutes"),
    [("%y%m%d", 3 * 1440), ("%d%m%Y", 1440), ("%Y%j", 16 * 1440), ("%G%V", 7 * 1440),
     ("%H%M", 5), ("%H%M%S", 5), ("%H.%M", 5)],
)  # fmt: skip
def test_times_that_pass_for_numbers_are_suspected(read, form, minutes):
    monday = np.datetime64("2023-10-02", "us")
    start = monday + np.timedelta64(22 * (minutes < 60), "h")
    stamps = start + np.arange(40) * np.timedelta64(minutes, "m")
    # A spreadsheet has dropped the zeros that a number does not need.
    rows = (f"{float(f'{t:{form}}'):.10g},{k % 7}.5" for k, t in enumerate(stamps.tolist()))
    content = "\n".join(rows)
    with pytest.warns(UserWarning) as caught:
        read(content, 0, 1)
    assert str(caught[-1].message).endswith(f"give date_format={form!r}")
    same(read(content, date_format=form), stamps - monday if minutes < 60 else stamps)


@given(st.integers(0, 300_000), st.lists(st.integers(1, 40), min_size=30, max_size=60))
def test_uneven_numbers_are_not_taken_for_times(read, start, steps):
    x = start + np.cumsum(steps)
    assert read("".join(f"{value},1.5\n" for value in x), 0, 1)[0].tolist() == x.tolist()


def test_seasons_are_no_months(read):
    years = np.array(["2001", "2002", "2003"], "datetime64[us]")
    same(read("2001-02,0.5\n2002-03,1.5\n2003-04,2.5"), years)


@pytest.mark.parametrize("prefix", ["", "Q", "Q0"])
def test_quarters_under_any_name(read, prefix):
    rows = (f"{2001 + k // 4},{prefix}{k % 4 + 1},{k % 7}.5" for k in range(12))
    same(read("\n".join(["year,period,y", *rows]), ["year", "period"], "y"), MONTHS[::3])


@pytest.mark.parametrize(
    ("header", "form", "keys"),
    [
        ("Date,Time,y", "%Y-%m-%d,%H%M%S", "'Date', 'Time'"),
        ("year,doy,MST,y", "%Y,%j,%H%M", "'year', 'doy', 'MST'"),
        ("", "%Y%m%d,%H%M", "0, 1"),
    ],
)
def test_a_time_of_unknown_form_beside_the_date_is_reported(read, header, form, keys):
    content = table(header, form, EVENING)
    with pytest.warns(UserWarning, match=rf"for the whole time, give x=\[{keys}\]"):
        read(content, y=-1)
    x, whole = list(range(form.count(",") + 1)), form.replace(",", " ")
    same(read(content, x, -1, date_format=whole), EVENING)


@pytest.mark.parametrize("day", ["%d.%m.%Y ", "%Y-%m-%d ", "%Y-%m-%dT"])
@pytest.mark.parametrize("dash", ["-", " - ", "–", " - 14.06.2023 "])
def test_a_range_of_hours_is_no_offset(read, day, dash):
    ends = (EVENING + np.timedelta64(30, "m")).tolist()
    rows = zip(EVENING.tolist(), ends, strict=True)
    lines = (f"{a:{day}%H:%M}{dash}{b:%H:%M};{k % 7}.5" for k, (a, b) in enumerate(rows))
    with pytest.warns(UserWarning, match="range of times"):
        same(read("\n".join(lines)), EVENING)


def test_ranges_of_hours_in_a_column_of_their_own(read):
    content = "".join(f"13.01.2024;{k:02}:00-{k + 1:02}:00;1.5\n" for k in range(24))
    hours = np.arange(24).astype("timedelta64[h]")
    for x, expected in ((1, hours), ([0, 1], np.datetime64("2024-01-13") + hours)):
        with pytest.warns(UserWarning, match="range of times"):
            np.testing.assert_array_equal(read(content, x, 2)[0], expected)


@pytest.mark.parametrize(
    "form",
    ["%m/%d/%Y %I:%M:%S %p -08:00", "%m/%d/%Y %I:%M %p-08:00", "%d.%m.%Y %H:%M:%S-08:00",
     "%d.%m.%Y %H:%M -08:00", "%d %b %Y %H:%M:%S.0 -08:00"],
)  # fmt: skip
@pytest.mark.parametrize("hour", [2, 14, 23])
def test_an_offset_west_of_greenwich_is_no_range(read, form, hour):
    local = np.datetime64("2024-01-13", "us") + (hour + 24 * np.arange(15)).astype("m8[h]")
    same(read(table("t,y", form, local)), local + np.timedelta64(8, "h"))


def test_a_format_tells_a_range_from_an_offset(read):
    content = "2024-01-13 01:00-05:00,1\n2024-01-14 01:00-05:00,2"
    assert read(content, date_format="%Y-%m-%d %H:%M%z")[0][0] == np.datetime64("2024-01-13T06")
    with pytest.warns(UserWarning, match="is a range of times"):
        assert read(content, date_format="%Y-%m-%d %H:%M")[0][0] == np.datetime64("2024-01-13T01")


def test_an_offset_that_could_be_a_range_is_reported(read):
    with pytest.warns(UserWarning, match="may be a range"):
        x, _ = read("2024-01-13 01:00-05:00,1\n2024-01-14 01:00-05:00,2")
    assert x[0] == np.datetime64("2024-01-13T06:00")


@pytest.mark.parametrize(
    "form", ["%Y-%m-%d %H:%M CET", "%d.%m.%Y %H:%M EST", "%a %b %d %H:%M:%S PDT %Y"]
)
def test_a_named_zone_is_reported_and_not_converted(read, form):
    with pytest.warns(UserWarning, match="zone [A-Z]{3} is not converted"):
        same(read(table("t,y", form, EVENING)), EVENING)


@pytest.mark.parametrize(
    ("first", "second", "message"),
    [("+02:00", "", "line 2.*has no zone"), ("", "Z", "line 1.*has no zone"),
     (" CET", " CEST", "names a zone"), (" or so", " or so", "no offset from UTC")],
)  # fmt: skip
def test_zones_that_cannot_be_converted_are_refused(read, first, second, message):
    with pytest.raises(ValueError, match=message):
        read(f"2024-01-13 13:05{first},1\n2024-01-14 13:05{second},2")


def test_each_row_has_its_own_offset(read):
    tails = ["+01:00", "-0330", "Z", " UTC", " GMT-5", ":00.0+01"]
    x, _ = read("".join(f"2024-01-13 12:00{tail},1\n" for tail in tails))
    hours = (x - np.datetime64("2024-01-13")) / np.timedelta64(1, "h")
    assert hours.tolist() == [11, 15.5, 12, 12, 17, 11]


@pytest.mark.parametrize("mark", [".", ""])
def test_digits_are_months_only_if_they_follow_one_another(read, mark):
    same(read(table("t,y", f"%Y{mark}%m", MONTHS)), MONTHS)
    cells = [f"{1651 + k}{mark}{1 + k % 5:02}" for k in range(14)]
    content = "".join(f"{cell},1.5\n" for cell in cells)
    with pytest.warns(UserWarning, match=f"read as a number.*date_format='%Y{mark}%m'"):
        assert read(content)[0].tolist() == list(map(float, cells))
    assert read("2001.09,1\n2001.1,2", date_format="%Y.%m")[0][1] == np.datetime64("2001-10")
