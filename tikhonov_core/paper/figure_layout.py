"""Fit a figure's panels, titles and legend into its width, down to one column of a journal."""

import math
import textwrap
from typing import Any

import matplotlib
from matplotlib.figure import Figure

from .._support.style import legend_above, pretty
from .published import APPEARANCE

FULL_WIDTH: float = APPEARANCE["width"]
# Lengths in units of the font's size.
CHARACTER = 0.6  # the width of a character, a little above the average
AXIS_MARGIN = 4  # what the numbers and the label of an axis take from a panel
LOWEST_ROW = 14
LINE_HEIGHT = 1.3
NARROW_FIGURE = 50
TIGHT_LEGEND: dict[Any, float] = {
    "legend.handlelength": 1.5, "legend.columnspacing": 1, "legend.handletextpad": 0.4,
}  # fmt: skip


def _font_inches() -> float:
    return matplotlib.rcParams["font.size"] / 72


def is_narrow(width: float) -> bool:
    """Return whether three panels side by side leave no room for three labels between them."""
    return width < NARROW_FIGURE * _font_inches()


def mark_scale(width: float) -> float:
    """Return the factor by which markers and lines shrink in a figure of this width."""
    return min(1, math.sqrt(width / FULL_WIDTH))


def panels(width: float, rows: int, columns: int, height: float, **sharing: Any) -> tuple[Any, Any]:
    """Return a figure and its grid of axes. A row has this `height` at the full width."""
    row = max(height * width / FULL_WIDTH, LOWEST_ROW * _font_inches())
    figure = Figure(figsize=(width, rows * row + 2 * _font_inches()))
    figure.set_layout_engine("constrained", h_pad=_font_inches() / 2)
    grid = figure.subplots(rows, columns, squeeze=False, **sharing)
    figure.align_ylabels()
    return figure, grid


def set_labels(ax: Any, title: str = "", ylabel: str = "") -> None:
    """Set texts that may hold a user's words, in lines that are no longer than the panel."""
    rows, columns = ax.get_gridspec().get_geometry()
    width, height = ax.figure.get_size_inches() / (columns, rows)
    if title:
        ax.set_title(_wrapped(title, width, AXIS_MARGIN))
    if ylabel:
        ax.set_ylabel(_wrapped(ylabel, height, AXIS_MARGIN / 2))


def _wrapped(text: str, inches: float, margin: float) -> str:
    room = max(len("interpolants"), int((inches / _font_inches() - margin) / CHARACTER))
    return pretty(textwrap.fill(text, room).replace("\xa0", " "))


def legend_label(name: str, lam: str | None) -> str:
    """Return a method's entry in the legend."""
    text = pretty(textwrap.fill(name, 30))  # this many characters fit the narrowest picture
    text = f" {text}" if text.startswith("_") else text  # matplotlib would leave it out
    return text if lam is None else rf"{text} ($\lambda$ = {lam})"


def add_legend(figure: Figure) -> None:
    """Put the legend above the panels, in as many columns as fit.

    The figure grows by the height of the legend, and of the further lines of long titles.
    """
    with matplotlib.rc_context(TIGHT_LEGEND if is_narrow(figure.get_figwidth()) else {}):
        for columns in (3, 2, 1):
            figure.legends.clear()
            legend_above(figure, columns)
            box = figure.legends[0].get_window_extent()
            if box.width <= 0.97 * figure.bbox.width:
                break
    breaks: dict[float, int] = {}  # the line breaks in the titles of each row
    for ax in figure.axes:
        row = ax.get_position().y0
        breaks[row] = max(breaks.get(row, 0), ax.get_title().count("\n"))
    added = box.height / figure.dpi + sum(breaks.values()) * LINE_HEIGHT * _font_inches()
    figure.set_figheight(figure.get_figheight() + added)
