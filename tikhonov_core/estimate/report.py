"""Show a smoothed series: its picture and its table."""

import csv
import io
import os
import warnings
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter, date2num
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from .._support.checks import Array
from .._support.files import text_cell, write_files
from .._support.style import BLUE, GREY, GUIDE, REGULARIZED, SAMPLES, legend_above, render
from .result import OUTLIER_COLOUR, Estimate

EPOCH = np.datetime64("1970-01-01")
MICROSECONDS_PER_DAY = 864e8
LONGEST_CLOCK = np.timedelta64(5, "D")  # longer durations get their ticks in days
MANY_DOTS = 300  # with more samples, the dots are drawn smaller
BATCH = 10_000  # rows written at a time


def draw_estimate(
    figure: Figure,
    x: Array,
    y: Array,
    p: Estimate,
    names: Sequence[str],
    level: float = 0.95,
    *,
    errors: Array | None = None,
) -> None:
    """Draw the data, the fit and its band, and under them the residuals.

    With `errors`, the data get error bars, and the residuals are divided by the errors.
    """
    top, bottom = figure.subplots(2, 1, sharex=True, height_ratios=[3, 1])
    dots = SAMPLES | {"markersize": 5 if len(x) < MANY_DOTS else 2}
    grid, places, wild = p._plot_points(), drawable(x), _outliers(p, y)
    residuals = (y - p(x)) / (1 if errors is None else errors)
    top.plot(places[~wild], y[~wild], label="data", **dots)
    if errors is not None:
        ends = (y - errors)[~wild], (y + errors)[~wild]
        top.vlines(places[~wild], *ends, color=GREY, linewidth=0.5, zorder=1.9)  # over the grid
    top.plot(drawable(grid), p(grid), label="fit", **REGULARIZED | {"linewidth": 1})
    top.fill_between(
        drawable(grid), *p.band(grid, level),
        color=BLUE, alpha=0.25, linewidth=0, label=f"{100 * level:g}% band for the curve",
    )  # fmt: skip
    bottom.plot(places[~wild], residuals[~wild], **dots)
    bottom.axhline(0, **GUIDE)
    if wild.any():
        _mark_outliers(top, places[wild], y[wild])
        _mark_outliers(bottom, places[wild], residuals[wild])
    top.set_ylabel(names[1], parse_math=False)
    bottom.set_ylabel("residual" if errors is None else "residual / error bar")
    label_x_axis(bottom, x, names[0])
    legend_above(figure, 5)


def drawable(x: Array) -> Array:
    """Return x as matplotlib can draw it: durations become dates, counted from `EPOCH`."""
    return EPOCH + x if x.dtype.kind == "m" else x


def label_x_axis(ax: Axes, x: Array, name: str) -> None:
    """Name the axis on which `drawable(x)` is drawn, and write its ticks as x is written."""
    ax.set_xlabel(name, parse_math=False)
    if x.dtype.kind == "M":
        ax.xaxis.set_major_formatter(ConciseDateFormatter(AutoDateLocator()))
    elif x.dtype.kind == "m" and np.ptp(x) > LONGEST_CLOCK:
        ax.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
        ax.xaxis.set_major_formatter(lambda day, _: f"{day - date2num(EPOCH):g} days")
    elif x.dtype.kind == "m":
        ax.xaxis.set_major_formatter(
            lambda day, _: _clock(round((day - date2num(EPOCH)) * MICROSECONDS_PER_DAY))
        )


def _outliers(p: Estimate, y: Array) -> Array:
    """Return the mask of outliers in y. It is all false if p was fitted to other samples."""
    return p.outliers if p.outliers.shape == np.shape(y) else np.zeros(len(y), bool)


def _mark_outliers(ax: Axes, x: Array, y: Array) -> None:
    """Draw crosses at outliers, or arrowheads at the edge for those that lie far off."""
    low, high = ax.get_ylim()
    near = abs(y - (low + high) / 2) < high - low
    if near.any():
        ax.plot(x[near], y[near], "x", color=OUTLIER_COLOUR, label="outliers")
    for marker, edge, far in (("^", 1, ~near & (y > high)), ("v", 0, ~near & (y < low))):
        if far.any():
            ax.plot(
                x[far], np.full(far.sum(), edge), marker, transform=ax.get_xaxis_transform(),
                color=OUTLIER_COLOUR, clip_on=False, label="outliers off the scale",
            )  # fmt: skip


def write_estimate(
    folder: str | Path,
    source: str | Path,
    figure: Figure,
    x: Array,
    y: Array,
    p: Estimate,
    names: Sequence[str],
    level: float = 0.95,
    *,
    errors: Array | None = None,
    robust: bool = False,
) -> list[Path]:
    """Write NAME_smooth.png and NAME_smooth.csv for the file NAME.*, and return their paths.

    The column `error` is added if there are `errors`, and `outlier` if the fit was `robust`.
    """
    paths = [Path(folder, f"{Path(source).stem}_smooth.{suffix}") for suffix in ("png", "csv")]
    for path in paths:
        if path.exists() and os.path.samefile(path, source):
            raise ValueError(f"{path} is the input file; choose another folder")

    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # a name in a script that the font lacks
        picture = render(figure, "png", dpi=150)
    table = io.StringIO()
    writer, fitted = csv.writer(table, lineterminator="\n"), p(x)
    extras = {} if errors is None else {"error": errors}
    if robust:
        extras["outlier"] = _outliers(p, y).astype(int)
    writer.writerow([*map(text_cell, names), "fit", "low", "high", "residual", *extras])
    columns = (_cells(x), y, fitted, *p.band(x, level), y - fitted, *extras.values())
    for start in range(0, len(x), BATCH):
        writer.writerows(zip(*(c[start : start + BATCH].tolist() for c in columns), strict=True))
    contents = picture, table.getvalue().encode()
    write_files(Path(folder), {path.name: c for path, c in zip(paths, contents, strict=True)})
    return paths


def _clock(microseconds: int) -> str:
    """Return a duration as hours, minutes and seconds, as spreadsheets do."""
    seconds, fraction = divmod(abs(microseconds), 10**6)
    text = f"{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}.{fraction:06}"
    return "-" * (microseconds < 0) + text.rstrip("0").removesuffix(".")


def _cells(x: Array) -> Array:
    """Return x for a CSV file, with dates in the coarsest unit that loses nothing."""
    if x.dtype.kind == "m":
        return np.array(list(map(_clock, x.astype("timedelta64[us]").astype(np.int64).tolist())))
    if x.dtype.kind != "M":
        return x
    coarse = (x.astype(f"datetime64[{unit}]") for unit in ("D", "s"))
    return np.datetime_as_string(next((dates for dates in coarse if (dates == x).all()), x))
