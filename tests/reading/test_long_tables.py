"""Most rows of a long table are read in bulk. That must change neither a value nor a message."""

import pickle
import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tikhonov_core.reading import bulk, layout, text
from tikhonov_core.reading.result import FileSamples

N = 3000
X, Y = np.arange(N) / 7, np.random.default_rng(0).standard_normal(N) * 10.0 ** (np.arange(N) % 9)
START = np.datetime64("2024-01-13T00:00", "us")


def table(form="{x},{y}", header="t,v", n=N):
    times = (START + np.arange(n) * np.timedelta64(7, "m")).tolist()
    rows = zip(range(n), X.tolist(), Y.tolist(), times, strict=False)
    return [header, *(form.format(k=k, x=x, y=y, t=t) for k, x, y, t in rows)]


def outcome(read, content, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            x, y = read(content, **options)
        except ValueError as error:
            return str(error)
    return x.tolist(), y.tolist(), [str(warning.message) for warning in caught]


@pytest.mark.parametrize("marks", [",.", ";,", "\t,", " ."])
def test_every_digit_comes_back(read, marks):
    content = "\n".join(table()).translate(str.maketrans(",.", marks))
    np.testing.assert_array_equal(read(content), [X, Y])


@pytest.mark.parametrize(
    ("form", "hours"),
    [("%Y-%m-%d %H:%M", 0), ("%Y-%m-%dT%H:%M:%SZ", 0), ("%Y-%m-%d %H:%M:%S+02:00", 2),
     ("%Y-%m-%dT%H:%M:%S-05:00", -5), ("%d.%m.%Y %H:%M", 0), ("%m/%d/%Y %I:%M,%p", 0),
     ("%Y%m%d%H%M", 0)],
)  # fmt: skip
def test_every_date_comes_back(read, form, hours):
    x, _ = read("\n".join(table(f"{{t:{form}}},{{y}}", "")))
    np.testing.assert_array_equal(x, START + (7 * np.arange(N) - 60 * hours).astype("m8[m]"))


@pytest.mark.parametrize("cell", ["hot", "inf", "1e999", "True", "5 kg", '"1,5"', "1.2.3", "1,2"])
def test_one_bad_cell_is_found(read, cell):
    lines = table()
    lines[1234] = f"176.2,{cell}"
    with pytest.raises(ValueError, match="line 1235"):
        read("\n".join(lines))


@pytest.mark.parametrize("cell", ["", "NA", "#DIV/0!", "--", "gap", "-99"])
def test_one_gap_is_counted(read, cell):
    lines = table()
    lines[1234] = f"176.2,{cell}"
    with pytest.warns(UserWarning, match=r"1 row with a missing value \(line 1235\)"):
        _, y = read("\n".join(lines), missing=["gap", -99])
    np.testing.assert_array_equal(y, np.delete(Y, 1233))


@pytest.mark.filterwarnings("ignore:a further cell")
@pytest.mark.parametrize("n", [40, N])
@pytest.mark.parametrize("end", [";", ";door open"])
def test_one_longer_row_does_not_make_the_decimal_comma_the_delimiter(read, n, end):
    lines = [line.replace(".", ",") for line in table("{t:%Y-%m-%d %H:%M:%S};{y}", "t;v", n)]
    lines[27] += end
    np.testing.assert_array_equal(read("\n".join(lines))[1], Y[:n])


@pytest.mark.parametrize(("n", "every"), [(400, 10), (N, 10), (N, 1400)])
def test_a_slow_channel_is_not_overlooked(read, n, every):
    rows = (f"{1000 + k},{k / 2},{'' if k % every != 7 else 20.5}" for k in range(n))
    with pytest.raises(ValueError, match="0 'id', 1 't', 2 'v'"):
        read("\n".join(["id,t,v", *rows]))


ODD_LINES = [
    "", "# paused", "#9,8", "t,v", "t,w", "Run 2", "7", "7,", ",7", "7,NA", "7,8,9", "7,8,", ",",
    "---,---", "Total,5", '7,"8"', '7,"8', "7,8*", "7,$8", "1e3,-.5", " 7 , 8 ",
    "NA,8", "null,8", "#N/A,8", "late,8", "7,late", "1e3,2e2", "1x3,2",
]  # fmt: skip


@settings(max_examples=60)
@given(
    st.sampled_from(["{x},{y}", "{k},{y:.3f}", '"{k}",{y:.1f}', "{t:%d.%m.%Y %H:%M},{y}"]),
    st.sampled_from([",.", ";,", "\t.", " ."]),
    st.lists(st.tuples(st.integers(0, 120), st.sampled_from(ODD_LINES)), max_size=3),
    st.sampled_from([None, 1, "all"]),
)
def test_the_bulk_changes_nothing(read, form, marks, odd_lines, block):
    lines = table(form, n=120)
    for at, line in odd_lines:
        lines.insert(at, line)
    content = "\n".join(lines).translate(str.maketrans(",.", marks))
    expected = outcome(read, content, block=block)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(bulk, "SAMPLED_ROWS", 12)
        assert outcome(read, content, block=block) == expected


def test_labels_and_a_line_with_the_size(read):
    lines = table("east,{x},1{k}.5\nwest,{x},{y}", "site,t,v")
    np.testing.assert_array_equal(read("\n".join(lines), block="west"), [X, Y])
    with pytest.warns(UserWarning, match="left out line 1"):
        np.testing.assert_array_equal(read("\n".join(table(header=f"{N},2"))), [X, Y])


@pytest.mark.parametrize(
    ("module", "limit", "message"),
    [
        (layout, "MAX_ROWS", "3,000 rows, past the limit"),
        (text, "MAX_LINES", "more lines than the limit"),
        (text, "MAX_LINE_LENGTH", "line .* is past the limit"),
        (bulk, "MAX_SINGLE_LINES", "lines are remarks"),
        (bulk, "MAX_CELLS", "past the limit of 20 cells"),
    ],
)
def test_the_limits(read, monkeypatch, module, limit, message):
    monkeypatch.setattr(module, limit, 20)
    with pytest.raises(ValueError, match=message):
        read("\n".join(table()))


def test_the_encoding_is_guessed_from_the_doubtful_bytes_wherever_they_are(read):
    label = "Температура воздуха"
    lines = [*table("air,{x},{y}", "site,t,v"), *table(label + ",{x},1{k}.5", "")[1:]]
    assert len("\n".join(lines[:N])) > text.EVIDENCE
    assert read("\n".join(lines).encode("cp1251"), block=label)[1][-1] == 12999.5


def test_a_result_opens_from_a_pickle_with_its_older_name():
    assert pickle.loads(b"ctikhonov_core.reading.columns\nSamples\n.") is FileSamples
