"""A figure in one column of a journal: nothing overlaps, and no letter is missing."""

import itertools
import logging
import re

import matplotlib
import pandas as pd
import pytest
from PIL import Image

from tikhonov_core import paper
from tikhonov_core._support.style import pretty

from .cells import FIGURES, ROOT, SET_UP, SMALL, code_cells, run_cells, run_figure

FONTS = {
    "ours": "",
    "stix": "font.family: STIXGeneral\nmathtext.fontset: stix",
    "cropped": "font.family: serif\nmathtext.fontset: cm\nsavefig.bbox: tight\nsavefig.format: pgf",
}


def boxes(figure):
    """Yield the name and the extent of each panel and each text that is drawn."""
    yield from ((text.get_text(), text.get_window_extent()) for text in figure.texts)
    yield "legend", figure.legends[0].get_window_extent()
    for ax in figure.axes:
        yield "panel", ax.bbox
        texts = [ax.title, ax.xaxis.label, ax.yaxis.label]
        for axis in (ax.xaxis, ax.yaxis):
            low, high = axis.get_view_interval()
            texts += [t.label1 for t in axis.get_major_ticks() if low <= t.get_loc() <= high]
        shown = [text for text in texts if text.get_visible() and text.get_text()]
        yield from ((text.get_text(), text.get_window_extent()) for text in shown)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("figure", "font", "settings"),
    [(1, "stix", {"lam": [0.01, 0.1, 0.2, 1], "draws": 5}), (2, "ours", {"N_step": 500}),
     (3, "stix", {"function": "exp(x) * sin(5*x) - abs(x - 1/3) + f1", "N_max": 40}),
     (4, "cropped", {"r_centred": True}), (5, "ours", {})],
)  # fmt: skip
def test_one_column_in_eight_points(figure, font, settings, tmp_path, monkeypatch, caplog):
    (tmp_path / "a.mplstyle").write_text(f"font.size: 8\n{FONTS[font]}")
    publish, faults = paper.publish, []

    def publish_and_look(picture, *arguments, **options):
        publish(picture, *arguments, **options)  # a missing letter warns, which fails the test
        picture.draw_without_rendering()
        found, page = list(boxes(picture)), picture.bbox.padded(1)
        pairs = itertools.combinations(found, 2)
        faults.extend((a, b) for (a, one), (b, other) in pairs if one.fully_overlaps(other))
        faults.extend(name for name, box in found if page.count_contains(box.corners()) < 4)

    monkeypatch.setattr(paper, "publish", publish_and_look)
    add = "methods += [Method('a method with a very long name, Müller 2°', lambda *_: np.cos)]"
    settings |= {"L_step": 200, "width": 3.4, "style": str(tmp_path / "a.mplstyle")}
    with caplog.at_level(logging.WARNING):
        run_figure(figure, add=add, until=None, out_dir=str(tmp_path), **settings)
    assert not faults
    assert "glyph" not in caplog.text.lower()
    assert Image.open(tmp_path / f"figure{figure}.png").width == 3.4 * 200


@pytest.mark.parametrize("figure", [3, 4])
def test_the_looks_leave_no_trace_in_the_csv_file(figure, pictures, tmp_path):
    settings = SMALL | {"until": f"compare_with_printed({figure}"}
    plain = run_figure(figure, out_dir=str(tmp_path / "a"), **settings)
    looks = {"width": 5, "style": "classic", "stamp": False}
    styled = run_figure(figure, out_dir=str(tmp_path / "b"), **settings, **looks)
    pd.testing.assert_frame_equal(
        *(pd.read_csv(tmp_path / d / f"figure{figure}.csv") for d in "ab")
    )
    assert plain["figure"].get_supxlabel()
    assert not styled["figure"].get_supxlabel()


@pytest.mark.parametrize("text", ["font.sise: 8", "font.size: big", "font.size 8", "\0\xff"])
def test_a_bad_style_file_is_refused_before_the_experiment(text, tmp_path):
    (tmp_path / "a").write_text(text, "latin-1")
    with pytest.raises(ValueError, match=r"^style '.*a' cannot be used"):
        run_figure(1, until=SET_UP, style=str(tmp_path / "a"))


def test_latex_is_declined_aloud(tmp_path):
    (tmp_path / "a").write_text("text.usetex: True")
    with matplotlib.rc_context():
        with pytest.warns(UserWarning, match="usetex is ignored"):
            paper.use_style(tmp_path / "a")
        assert not matplotlib.rcParams["text.usetex"]


def test_a_font_that_misprints_plain_text_is_pointed_out(tmp_path):
    (tmp_path / "a").write_text("font.family: cmr10")
    with matplotlib.rc_context(), pytest.warns(UserWarning, match="cmr10 prints wrong characters"):
        paper.use_style(tmp_path / "a")


@pytest.mark.parametrize("figure", [1, 4])
def test_a_title_holds_the_whole_formula(figure, pictures):
    formula = "1/(1+25*x**2) + exp(x)*sin(3*x) + 0.1*abs(x-0.3)"
    run_figure(figure, until=None, function=formula, width=3.4, **SMALL)
    for picture in pictures:
        assert formula.replace(" ", "") in "".join(picture.axes[0].get_title().split())


def test_only_our_own_names_become_mathtext():
    assert pretty("f1 + conf1 + f12 + $x_1$") == r"$f_1$ + conf1 + f12 + \$x_1\$"


def test_the_manuals_lines_change_the_saved_figure(pictures):
    manual = (ROOT / "docs" / "figures.md").read_text("utf-8")
    (lines,) = re.findall(r"```python\n(left, right.*?)```", manual, re.DOTALL)
    sources = [
        s.replace("\npaper.publish(", f"\n{lines}paper.publish(") for s in code_cells(FIGURES[1])
    ]
    run_cells(sources, edit="N = 10", until="compare_with_printed(1")
    left, right = pictures[0].axes[:2]
    assert (left.get_title(), right.get_yscale()) == (r"$\mathrm{Ai}(40x)$", "log")
