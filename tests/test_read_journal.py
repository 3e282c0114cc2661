"""The program that reads the journal's PDF, on a made-up PDF that is drawn in the same way."""

import io
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from matplotlib import style
from matplotlib.figure import Figure

pytest.importorskip("pypdfium2", reason='needs the extra "pdf"')

from tools.read_journal.__main__ import SHIPPED, compare_curves, compare_markers, main
from tools.read_journal.curves import read_curves
from tools.read_journal.markers import ERRORS, ROWS, read_markers
from tools.read_journal.pages import Article

pytestmark = pytest.mark.slow
PRINTED = pd.read_csv(SHIPPED / "published.csv", comment="#")
ANGLES = np.pi * np.arange(12) / 6
STAR = np.column_stack([np.sin(ANGLES), np.cos(ANGLES)]) * np.tile([1.3, 0.7], 6)[:, None]


def marker(series, x, y):
    if series == "regularized":  # filled, and then outlined
        return f"{x - 1:.4f} {y - 1:.4f} 2 2 re f {x - 1:.4f} {y - 1:.4f} 2 2 re S"
    first, *others = (f"{x + dx:.4f} {y + dy:.4f}" for dx, dy in STAR)
    return f"{first} m {' l '.join(others)} l s"


def page_of_markers(page, values):
    commands = []
    for height, row in enumerate(row for row in ROWS if row.page == page):
        shown = values.query(f"figure == {row.figure} and printed_as == '{row.printed_as}'")
        shown = shown[shown.snr_db == row.snr_db]
        x = np.interp(shown.L if row.figure == 1 else shown.N, row.size_axis, [0, 160])
        for left, measure, axis in zip([90, 300], ERRORS, row[-2:], strict=True):
            y = np.interp(shown[measure], axis, [0, 80])
            commands += [
                f"q 1 0 0 1 {left} {700 - 100 * height} cm 0 0 160 80 re f",
                "0 40 m 160 40 l S 9 -4 0.4 0.4 re f 5 5 m 5 7 7 7 7 5 c f",  # grid, dot and letter
                *map(marker, shown.series, x, y),
                "100 68 58 10 re f",  # the legend
                marker("classical", 104, 75),
                marker("regularized", 104, 71),
                "Q",
            ]
    return "\n".join(commands).encode()


def error_curves(x, row):
    """Two curves, as shares of their panel's height."""
    return 0.4 + 0.1 * np.sin((2 + row) * x), 0.1 + 0.05 * row * x**2


@style.context("default")
def page_of_curves(rows=3):
    figure = Figure(figsize=(9.9, 5.6), dpi=100)
    margins = {"left": 0.02, "right": 0.995, "bottom": 0.05, "top": 0.97}
    x = np.linspace(-1, 1, 500)
    for row, panels in enumerate(figure.subplots(rows, 3, gridspec_kw=margins), start=1):
        for ax in panels:
            ax.set(xlim=(-1, 1), ylim=(0, 1), xticks=[0], yticks=[0.5])
            ax.grid(color="0.97")
        for curve, line in zip(error_curves(x, row), ["k--", "k-"], strict=True):
            panels[2].plot(x, curve, line, linewidth=1.2, label="error")
        panels[2].legend(loc="upper right", fontsize=7)
    figure.savefig(pixels := io.BytesIO(), format="rgba")
    negative = 255 - np.frombuffer(pixels.getvalue(), np.uint8)[::4]
    header = "350 0 0 200 99 500 cm BI /W 990 /H 560 /BPC 8 /CS /G /D [1 0] /F /AHx ID"
    return f"{header} {negative.tobytes().hex()}> EI".encode()


def write_pdf(path, pages):
    """Write a PDF from the drawing commands of its pages. A page that is not given is blank."""
    numbers = range(1, max(pages) + 1)
    kids = b" ".join(b"%d 0 R" % (2 * page + 1) for page in numbers)
    objects = [
        b"<< /Type /Catalog /Pages 2 0 R >>",
        b"<< /Type /Pages /MediaBox [0 0 595 842] /Count %d /Kids [%s] >>" % (len(numbers), kids),
    ]
    for page in numbers:
        commands = pages.get(page, b"")
        objects += [
            b"<< /Type /Page /Parent 2 0 R /Contents %d 0 R >>" % (2 * page + 2),
            b"<< /Length %d >> stream\n%s\nendstream" % (len(commands), commands),
        ]
    body = b"".join(b"%d 0 obj %s endobj\n" % pair for pair in enumerate(objects, start=1))
    path.write_bytes(b"%PDF-1.4\n" + body + b"trailer << /Root 1 0 R >>\n%%EOF\n")
    return path


@pytest.fixture(scope="module")
def pages():
    markers = {page: page_of_markers(page, PRINTED) for page in (14, 15)}
    return markers | dict.fromkeys((16, 17), page_of_curves())


def test_every_marker_is_read_and_a_moved_or_missing_one_shows(tmp_path):
    drawn = PRINTED.drop(index=PRINTED.index[-1])
    drawn.loc[7, "l2_error"] += 0.003
    pdf = write_pdf(tmp_path / "a.pdf", {page: page_of_markers(page, drawn) for page in (14, 15)})
    report = compare_markers(read_markers(Article(pdf)), PRINTED)
    assert report["shipped"].tolist() == [776, 808, 1188]
    assert report["read"].tolist() == report["in both"].tolist() == [776, 808, 1186]
    np.testing.assert_allclose(report["largest difference"], [0.003, 0, 0], atol=1e-5)


def test_the_points_of_a_bitmap_lie_on_the_curves_that_were_drawn(pages, tmp_path):
    points = read_curves(Article(write_pdf(tmp_path / "a.pdf", pages)))
    assert points.groupby(["figure", "row"]).ngroups == 6
    for (figure, row), panel in points.groupby(["figure", "row"]):
        exact = np.multiply({4: 0.7, 5: 1}[figure], error_curves(panel.x, row))
        pixels = abs(exact - panel.error.to_numpy()) / panel.pixel_height.to_numpy()
        assert pixels.min(axis=0).max() < 1
        assert np.sum(pixels < 1, axis=1).min() > 100  # the dashed curve too


def test_distances_are_in_pixels():
    read = pd.DataFrame({"figure": 4, "row": 1, "x": [-0.5, 0, 0.5], "error": 0.2})
    shipped = read.assign(x=[-0.5, 0, 0.53], error=[0.2, 0.201, 0.208])
    report = compare_curves(read.assign(pixel_width=0.01, pixel_height=0.002), shipped)
    np.testing.assert_allclose(report.loc[4, 1], [3, 3, 2, 0.5, 5])


def test_the_command_reports_and_writes_nothing(pages, tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    before = {path: path.read_bytes() for path in SHIPPED.iterdir()}
    main([write_pdf(tmp_path / "a.pdf", pages).name])
    lines = [line.split() for line in capsys.readouterr().out.splitlines()]
    assert ["3", "1188", "1188", "1188"] in [line[:4] for line in lines]
    assert ["5", "3", "108"] in [line[:3] for line in lines]
    assert {path: path.read_bytes() for path in SHIPPED.iterdir()} == before
    assert [path.name for path in tmp_path.iterdir()] == ["a.pdf"]


def test_on_request_it_writes_files_like_the_shipped_ones(pages, tmp_path):
    pdf = write_pdf(tmp_path / "a.pdf", pages)
    main([str(pdf), "--write", str(tmp_path / "new")])
    markers, points = (pd.read_csv(p, comment="#") for p in sorted((tmp_path / "new").iterdir()))
    pd.testing.assert_frame_equal(markers, PRINTED, rtol=0, atol=2e-5)
    expected = read_curves(Article(pdf))[["figure", "row", "x", "error"]]
    pd.testing.assert_frame_equal(points, expected, rtol=0, atol=6e-5)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda path, pages: None, "cannot read .*a.pdf: No such file"),
        (lambda path, pages: path.mkdir(), "cannot read .*a.pdf"),
        (lambda path, pages: path.write_bytes(b""), "no PDF file"),
        (lambda path, pages: path.write_bytes(b"<html>Please log in"), "no PDF file"),
        (lambda path, pages: write_pdf(path, {3: b""}), "no page 14.*\n.*not the preprint"),
        (lambda path, pages: write_pdf(path, {14: pages[15]}), "page 14 has 6 panels, and not 8"),
        (lambda path, pages: write_pdf(path, pages | {17: b""}), "page 17 has no bitmap"),
        (lambda path, pages: write_pdf(path, pages | {16: page_of_curves(2)}), "3 × 3 panels"),
    ],
)
def test_a_wrong_file_is_refused(make, message, pages, tmp_path, capsys):
    make(tmp_path / "a.pdf", pages)
    with pytest.raises(SystemExit, match=message):
        main([str(tmp_path / "a.pdf")])
    assert not capsys.readouterr().out


def test_without_the_library_it_says_what_to_install():
    program = "import sys; sys.modules['pypdfium2'] = None; import tools.read_journal.__main__"
    command = [sys.executable, "-c", program]
    run = subprocess.run(command, cwd=Path(__file__).parents[1], capture_output=True, text=True)
    assert run.returncode == 1
    assert run.stderr == 'error: pypdfium2 is missing. Install it: pip install -e ".[pdf]"\n'
