"""The pictures draw the numbers that their labels name. The lines' data are read, not pixels."""

import numpy as np
import pandas as pd
import pytest
from numpy.polynomial import Chebyshev

from tikhonov_core import paper
from tikhonov_core.paper.agreement_plots import draw_agreement

from .cells import run_figure, small


def lines(ax):
    """Return the data of each line, by its label without the value of λ."""
    return {line.get_label().partition(" (")[0]: line.get_data() for line in ax.lines}


@pytest.mark.parametrize("figure", [4, 5])
def test_each_interpolant_and_each_error_is_drawn_for_its_own_method(figure, pictures):
    add = "methods += [Method('cosine', lambda *_: np.cos)]"
    settings = {"function": "exp(x)", "N": 6, "lam": 0.5, "scale": 2}
    run_figure(figure, add=add, until=f"compare_with_printed({figure}", **settings)
    rows = np.reshape(pictures[0].axes, (3, 3))
    for left, middle, right in rows:
        nodes, data = lines(left)["sampled data"]
        np.testing.assert_allclose(lines(left)["true data"], [nodes, np.exp(nodes)], atol=1e-11)
        p = Chebyshev.fit(nodes, data, 6)
        for name, q in {"classical": p, "regularized": p / 1.5, "cosine": np.cos}.items():
            (x, values), (_, errors) = lines(middle)[name], lines(right)[name]
            np.testing.assert_allclose(values, q(x), atol=1e-9)
            np.testing.assert_allclose(errors, abs(q(x) - np.exp(x)), atol=1e-9)
    nodes, data = lines(rows[0, 0])["sampled data"]
    np.testing.assert_allclose(data, 2 * np.exp(nodes))


def test_the_evidence_draws_the_printed_values_as_markers_and_ours_as_lines():
    compared = pd.DataFrame(
        {"title": "a", "error": "l2_error", "N": 9, "L": [1, 2, 1, 2], "printed": [1, 2, 3, 4]}
    ).assign(series=np.repeat(["classical", "regularized"], 2), ours=[5, 6, 7, 8])
    points = pd.DataFrame({"x": [0.5], "error": [9]})
    curves = pd.DataFrame({"x": [0, 1], "f": 1, "classical": [3, 0], "regularized": [1, 5]})
    figure = draw_agreement(compared, 2, "ours", {"b": (points, curves)})
    markers, close_up = (
        {line.get_label(): (list(line.get_ydata()), line.get_linestyle()) for line in ax.lines}
        for ax in figure.axes
    )
    assert markers == {
        "printed, classical": ([1, 2], "None"),
        "printed, regularized": ([3, 4], "None"),
        "ours, classical": ([5, 6], "-"),
        "ours, regularized": ([7, 8], "-"),
    }
    assert close_up == {
        "printed, either curve": ([9], "None"),
        "ours, classical": ([2, 1], "-"),
        "ours, regularized": ([0, 4], "-"),
    }


def test_the_floor_is_drawn_on_logarithmic_axes(pictures):
    run_figure(3, until=None, function="2 + abs(x)", lam=1, **small(3))
    figure, floor = pictures
    assert {ax.get_yscale() for ax in figure.axes} == {"linear"}
    assert [ax.get_yscale() for ax in floor.axes] == ["log", "log"]
    assert list(floor.axes[0].lines[-1].get_ydata()) == [1.5, 1.5]  # half of max |f|


def test_the_scan_is_drawn_against_the_logarithm_of_lam(pictures):
    run_figure(1, until=None, function="x", snr_db="inf", **small(1))
    (ax,) = pictures[1].axes
    assert ax.get_xscale() == "log"
    np.testing.assert_allclose(ax.lines[0].get_xdata(), 10 ** np.linspace(-2, 0, 21))


def test_errors_of_very_different_sizes_get_a_logarithmic_axis_in_figure_4(pictures):
    run_figure(4, until=None, function="exp(x)", N=8)
    assert pictures[1].axes[2].get_yscale() == "log"


@pytest.mark.parametrize(
    ("least", "scale"),
    [((0.01, 0.01), "linear"), ((1e-9, 1e-9), "log"), ((0, 0), "linear"),
     ((1e-3, 1e-5), "log"), ((1e-9, 0), "symlog")],
)  # fmt: skip
def test_both_panels_get_a_logarithmic_axis_if_the_errors_span_many_decades(least, scale):
    rows = [
        {"function": "x + " * 30 + "1", "N": N, "snr_db": 5, "lam": 0.1, "series": series}
        | {"uniform_error": uniform, "l2_error": l2}
        for series in ("classical", "regularized")
        for N, (uniform, l2) in [(10, (1, 1)), (20, least)]
    ]
    figure = paper.draw_sweep(pd.DataFrame(rows), "N")
    assert {ax.get_yscale() for ax in figure.axes} == {scale}
    figure.draw_without_rendering()
    left, right = (ax.title.get_window_extent() for ax in figure.axes)
    assert not left.overlaps(right)
