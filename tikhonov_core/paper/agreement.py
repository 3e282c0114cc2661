"""Measure how far a figure's results are from what the journal printed."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from ..interpolation import barycentric
from ..rules import gauss_chebyshev
from .authors_draws import AMPLITUDES, NODES, uniform_draws
from .example_functions import PAPER_LAM
from .experiments import ERROR_COLUMNS
from .methods import PAPERS_METHODS, Method
from .outputs import replaced_seed, settings_text
from .published import CASES, SETTINGS, published_curves, published_errors
from .settings import Settings
from .typed_formulae import named_functions

READING_ERROR = 1e-4  # a value agrees with a printed marker if it is at most this far from it
ROUNDING = 1e-7  # the CSV files have eight digits
# The width and the height of a pixel in the printed error panels, in the units of their axes.
PIXEL = {4: (2 / 292.4, 0.7 / 142.6), 5: (2 / 294.4, 1 / 143.3)}
KEYS = ["function", "snr_db", "N", "L", "series"]


def beside_markers(figure: int, results: pd.DataFrame) -> pd.DataFrame:
    """Return each `printed` value of Figure 1, 2 or 3 with `ours`, and whether it `agrees`."""
    printed = published_errors().query("figure == @figure").astype({"snr_db": float})
    printed = printed.melt(["figure", *KEYS], ERROR_COLUMNS, "error", "printed", ignore_index=False)
    ours = results.astype({"snr_db": float}).melt(KEYS, ERROR_COLUMNS, "error", "ours")
    both = printed.sort_index(kind="stable").merge(ours, "left", [*KEYS, "error"])
    difference = abs(both.ours - both.printed)
    return both.assign(difference=difference, agrees=difference <= READING_ERROR)


def beside_curves(figure: int, results: pd.DataFrame) -> pd.DataFrame:
    """Return each point read from Figure 4 or 5, with its `difference` and whether it `agrees`.

    The difference is the distance in pixels from the nearer of our two error curves.
    """
    points = published_curves().query("figure == @figure").assign(difference=np.nan)
    x, (width, height) = np.linspace(-1, 1, 6000), PIXEL[figure]
    for case, ours in results[results.points == "grid"].groupby("case"):
        here = points[points.case == case]
        across = np.subtract.outer(here.x.to_numpy(), x) / width
        distances = []
        for series in PAPERS_METHODS:
            curve = abs(np.interp(x, ours.x, ours[series] - ours.f))
            up = np.subtract.outer(here.error.to_numpy(), curve) / height
            distances.append(np.hypot(across, up).min(axis=1))
        points.loc[here.index, "difference"] = np.min(distances, axis=0)
    return points.assign(agrees=points.difference <= 1)


def _has_the_papers_curves(figure: int, results: pd.DataFrame) -> bool:
    """Return whether the curves of Figure 4 or 5 are (3.5) and (3.8) for the authors' data.

    The bitmaps alone are too coarse to show that: they also match a slightly different λ.
    """
    (f,) = named_functions(SETTINGS[figure]["function"]).values()
    rule = gauss_chebyshev(NODES)
    factors = [SETTINGS[figure]["scale"], *(1 + uniform_draws(figure) * AMPLITUDES).T]
    for case, factor in zip(CASES.values(), factors, strict=True):
        ours = results[(results.points == "grid") & (results.case == case)]
        p = barycentric(rule, factor * f(rule.nodes), ours.x.to_numpy())
        expected = np.column_stack([p, p / (1 + PAPER_LAM)])
        if ours.empty or not np.allclose(ours[list(PAPERS_METHODS)], expected, 0, ROUNDING):
            return False
    return True


def compare_with_printed(
    figure: int, results: pd.DataFrame, settings: Settings, methods: Sequence[Method]
) -> None:
    """Print whether these results are the printed figure, or which settings differ from it."""
    changes = settings.changed | settings.looks | replaced_seed(results, settings)
    names = [method.name for method in methods]
    if "lam" in changes:  # several values of λ repeat a name
        names = list(dict.fromkeys(names))
    elif tuple(names) == PAPERS_METHODS and [m.lam for m in methods] != [0, PAPER_LAM]:
        names = [f"{method.name} with λ = {method.lam}" for method in methods]
    if tuple(names) != PAPERS_METHODS:
        changes["methods"] = names
    if changes:
        print(f"Note: these settings differ from the paper's: {settings_text(changes)}")
        return
    agrees = (beside_markers if figure < 4 else beside_curves)(figure, results).agrees
    what = f"values within {READING_ERROR:g}" if figure < 4 else "points within a pixel"
    if agrees.all() and (figure < 4 or _has_the_papers_curves(figure, results)):
        print(f"This is the printed figure. It matches all {len(agrees)} printed {what}.")
    else:
        print(
            "Note: a cell seems to have been edited. The settings are the paper's, but the results "
            f"are not. They match {agrees.sum()} of the {len(agrees)} printed {what}."
        )
