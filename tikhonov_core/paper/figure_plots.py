"""Draw the five figures from their tables of numbers. Nothing is computed here.

Our own symbols are mathtext, so that they exist in every font. Users' names stay text.
"""

import itertools
import math
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from .._support.style import (
    BLUE,
    CLASSICAL,
    GREEN,
    GREY,
    GUIDE,
    ORANGE,
    PURPLE,
    REGULARIZED,
    SKY,
    TRUTH,
)
from .figure_layout import (
    FULL_WIDTH,
    add_legend,
    is_narrow,
    legend_label,
    mark_scale,
    panels,
    set_labels,
)
from .methods import lam_texts

ERRORS = {"uniform_error": "uniform error", "l2_error": "$L_2$ error"}
AXIS_LABELS = {"L": "degree $L$", "N": "$N$ (nodes $-$ 1)"}
FLOOR = r"floor $\lambda\Vert f\Vert/(1 + \lambda)$"
# The journal's markers: open ones on a thin line, and filled squares.
MARKERS: dict[str, dict[str, Any]] = {
    "classical": {
        "color": ORANGE, "marker": "o", "markersize": 3.2, "markerfacecolor": "none",
        "markeredgewidth": 0.7, "linestyle": "-", "linewidth": 0.5,
    },
    "regularized": {"color": BLUE, "marker": "s", "markersize": 2.2, "linestyle": ""},
}  # fmt: skip
# Further curves take these in turn. Green comes last, because it marks the data in Figures 4 and 5.
MORE_COLORS = (PURPLE, "black", SKY, GREY, GREEN)
MORE_MARKERS = "^vDxP*"
MORE_DASHES = ("-.", ":", (0, (6, 1, 1, 1, 1, 1)), (0, (8, 3)))
SHADING: dict[str, Any] = {"alpha": 0.2, "linewidth": 0, "zorder": 1.9}  # above the grid
# Beyond this ratio an axis is logarithmic. The journal's linear axes span less than 4000.
WIDEST_LINEAR_RANGE = 1e4


def draw_sweep(results: pd.DataFrame, against: str, width: float = FULL_WIDTH) -> Figure:
    """Return a figure of both errors against "L" or "N", a row for each function and noise level.

    Each `series` is a curve, or one for each of its values of λ. `*_low` and `*_high` columns give
    it a band. Rows whose `series` is "scan" get a panel of their own. `*_floor` columns get a
    dotted line, and logarithmic axes where there is no noise. `width` is in inches.
    """
    results = results.assign(label=_curve_labels(results, against))
    groups = results.groupby(["function", "snr_db"], sort=False)
    columns = 3 if (results.series == "scan").any() else 2
    figure, grid = panels(width, len(groups), columns, height=2.3)
    styles = _marker_styles(results[results.series != "scan"], width)
    for axes, ((name, snr_db), rows) in zip(grid, groups, strict=True):
        noise = "no\xa0noise" if snr_db == math.inf else f"{snr_db:g}\xa0dB"
        sweep = rows[rows.series != "scan"]
        for ax, (error, label) in zip(axes, ERRORS.items(), strict=False):
            _draw_curves(ax, sweep, against, error, styles)
            floor = error.replace("error", "floor")
            # Both errors choose the scale, so that the two panels of a row get the same one.
            both = sweep[list(ERRORS)].to_numpy()
            _choose_scale(ax, both, always_log=floor in rows and snr_db == math.inf)
            for height in sweep[floor][sweep[floor] > 0].unique() if floor in rows else []:
                ax.axhline(height, label=FLOOR, **GUIDE)
            ax.set(xlabel=AXIS_LABELS[against], ylabel=label)
            set_labels(ax, title=f"{name}, {noise}")
        if columns == 3:
            lams = sweep.lam[sweep.series == "regularized"].unique()
            _draw_one_scan(axes[2], rows[rows.series == "scan"], lams)
    add_legend(figure)
    return figure


def _curve_labels(results: pd.DataFrame, against: str) -> pd.Series:
    """Return each row's entry in the legend. Rows with the same entry make one curve."""
    labels = pd.Series("", results.index)
    for series, rows in results.groupby("series", sort=False):
        is_several_curves = rows.duplicated(["function", "snr_db", against]).any()
        is_one_lam_a_curve = is_several_curves or rows.lam.nunique() == 1
        texts = lam_texts(rows.lam) if is_one_lam_a_curve else {}
        labels[results.series == series] = [legend_label(series, texts.get(v)) for v in rows.lam]
    return labels


def _marker_styles(sweep: pd.DataFrame, width: float) -> dict[str, dict[str, Any]]:
    """Return each curve's style, by its label. The paper's methods keep the journal's markers."""
    journals = dict(MARKERS)
    others = zip(itertools.cycle(MORE_COLORS), itertools.cycle(MORE_MARKERS))
    curves, styles = sweep[["series", "label"]].drop_duplicates(), {}
    # Further values of λ take their colours last, so that a method has one colour in all figures.
    is_further = curves.series.duplicated()
    for series, label in [*curves[~is_further].to_numpy(), *curves[is_further].to_numpy()]:
        if not (style := journals.pop(series, None)):
            color, marker = next(others)
            style = {"color": color, "marker": marker, "markersize": 2.6, "linestyle": ""}
        sizes = {"markersize": style["markersize"], "markeredgewidth": 0.7}
        styles[label] = style | {name: mark_scale(width) * size for name, size in sizes.items()}
    return {label: styles[label] for label in curves.label}


def _draw_curves(
    ax: Any, sweep: pd.DataFrame, against: str, error: str, styles: dict[str, dict[str, Any]]
) -> None:
    for label, style in styles.items():
        curve = sweep[sweep.label == label]
        ax.plot(curve[against], curve[error], label=label, **style)
        if f"{error}_low" in curve and curve[f"{error}_low"].notna().any():
            ends = curve[f"{error}_low"], curve[f"{error}_high"]
            ax.fill_between(curve[against], *ends, color=style["color"], **SHADING)
    if ax.collections:
        ax.fill_between([], [], label="2.5% to 97.5% of draws", color=GREY, **SHADING)


def draw_scan(scan: pd.DataFrame, lam: ArrayLike, width: float = FULL_WIDTH) -> Figure:
    """Return a figure of the errors against λ, with a panel for each function."""
    groups = scan.groupby("function", sort=False)
    figure, grid = panels(width, math.ceil(len(groups) / 2), min(len(groups), 2), height=2.3)
    for ax, (_, rows) in zip(grid.flat, groups, strict=False):
        _draw_one_scan(ax, rows, lam)
    for ax in grid.flat[len(groups) :]:
        ax.remove()
    add_legend(figure)
    return figure


def _draw_one_scan(ax: Any, scan: pd.DataFrame, lam: ArrayLike) -> None:
    for (error, label), color, marker in zip(ERRORS.items(), (PURPLE, GREEN), "^o", strict=True):
        ax.semilogx(
            scan.lam, scan[f"{error}_ratio"], label=f"scan: {label}",
            color=color, linestyle="-", marker=marker, markersize=3, linewidth=0.8,
        )  # fmt: skip
    _choose_scale(ax, scan.filter(like="_ratio").to_numpy())
    for in_use in np.atleast_1d(lam):
        if in_use > 0:
            ax.axvline(in_use, label=r"scan: the $\lambda$ in use", **GUIDE)
    ax.set_xlabel(r"$\lambda$")
    title = f"{scan.function.iloc[0]}, L\xa0=\xa0{scan.L.iloc[0]}"
    set_labels(ax, title=title, ylabel="error / classical\xa0error")


def draw_interpolants(results: pd.DataFrame, width: float = FULL_WIDTH) -> Figure:
    """Return a figure of data, interpolants and errors, with a row for each kind of data.

    Each pair of columns `NAME` and `NAME_error` is a method, and `NAME_lam` may give its λ. The
    column `lam` is that of the regularized method. `width` is in inches.
    """
    groups = results.groupby("case", sort=False)
    figure, grid = panels(width, len(groups), 3, height=1.8, sharex=True, sharey="col")
    methods = [name for name in results if f"{name}_error" in results]
    others = zip(itertools.cycle(MORE_COLORS), itertools.cycle(MORE_DASHES))
    styles = {"classical": CLASSICAL, "regularized": REGULARIZED}
    for name in methods:
        if name not in styles:
            styles[name] = dict(zip(("color", "linestyle"), next(others), strict=True))
    first = results.iloc[0]
    lams = {name: first.get("lam" if name == "regularized" else f"{name}_lam") for name in methods}
    texts = lam_texts(lams.values())
    shrink = mark_scale(width)
    for (left, middle, right), (case, rows) in zip(grid, groups, strict=True):
        nodes, fine = rows[rows.points == "nodes"], rows[rows.points == "grid"]
        left.plot(nodes.x, nodes.f, label="true data", **TRUTH)
        left.plot(nodes.x, nodes.data, "--", label="sampled data", color=GREEN, lw=1.3 * shrink)
        middle.plot(nodes.x, nodes.f, "k.", label="true data at the nodes", ms=2 * shrink, zorder=3)
        for name in methods:
            style = styles[name] | {"label": legend_label(name, texts.get(lams[name]))}
            middle.plot(fine.x, fine[name], lw=1.1 * shrink, **style)
            right.plot(fine.x, fine[f"{name}_error"], lw=0.9 * shrink, **style)
        set_labels(left, ylabel=f"data: {case}")
        if not is_narrow(width):  # a narrow figure has room for the titles only
            middle.set_ylabel("$p(x)$")
            right.set_ylabel("$|p(x) - f(x)|$")
    # Each error curve dips to zero, so we use its median as its typical small value.
    sizes = groups[[f"{name}_error" for name in methods]].agg(["median", "max"])
    _choose_scale(grid[0, 2], sizes.to_numpy())
    titles = (f"f = {results.function.iloc[0]}", "interpolants", "errors")
    for top, bottom, title in zip(grid[0], grid[-1], titles, strict=True):
        set_labels(top, title=title)
        bottom.set_xlabel("$x$")
    add_legend(figure)
    return figure


def _choose_scale(ax: Any, errors: Any, always_log: bool = False) -> None:
    """Make the axis logarithmic if the errors span many decades. An exact zero is still shown."""
    positive = errors[np.isfinite(errors) & (errors > 0)]
    if positive.size and (always_log or positive.max() > WIDEST_LINEAR_RANGE * positive.min()):
        if (errors == 0).any():
            ax.set_yscale("symlog", linthresh=10 ** math.floor(math.log10(positive.min())))
            ax.yaxis.get_major_locator().set_params(numticks=6)
        else:
            ax.set_yscale("log")
