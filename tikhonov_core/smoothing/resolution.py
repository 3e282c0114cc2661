"""Detect whether the data hold detail that the degree limit, or the scale of x, leaves out."""

import math

import numpy as np
from scipy.fft import dct
from scipy.linalg.lapack import dtrtri

from .._support.checks import Array
from .condense import Rows
from .evidence import Candidate

EXACT = 1e-12  # a mean square residual, for samples of size 1
BEYOND_CHANCE = 4  # standard deviations
LEAST_CORRELATION = 0.05  # a weaker correlation does no harm, even if it is significant
MODES_PER_POINT = 0.8  # with more modes, the detail is limited by the sampling, not by the degree
LOUD_CYCLE = 60  # times the mean power; chance gives about 2 log n
FEWEST_MODES = 30  # to judge their last tenth
FEWEST_POINTS = 5  # to judge their spacing
CROWDED = 0.025  # of the range; an even sweep over two decades has a quarter of its points there


def is_unresolved(fit: Candidate, residuals: Array) -> bool:
    """Return whether the fit needs more modes, judged by the merged rows' weighted residuals.

    The signs are a correlation of neighbours, a cycle beyond the last mode, and large last modes.
    """
    mean_square, modes = np.mean(residuals**2), len(fit.modes.frequencies)
    if mean_square < EXACT:
        return False

    correlation = np.mean(residuals[1:] * residuals[:-1]) / mean_square
    if correlation > max(LEAST_CORRELATION, BEYOND_CHANCE / math.sqrt(len(residuals))):
        return True
    if modes > MODES_PER_POINT * len(residuals):
        return False
    has_fast_cycle = (dct(residuals, norm="ortho")[modes:] ** 2).max() > LOUD_CYCLE * mean_square
    return bool(has_fast_cycle or (modes > FEWEST_MODES and _last_modes_matter(fit, modes)))


def _last_modes_matter(fit: Candidate, modes: int) -> bool:
    """Return whether the last tenth of the coefficients are larger than their uncertainty."""
    series, factor = fit.series, fit.factor
    if len(series) < modes:
        return False
    last = modes // 10
    variances = fit.noise_variance * np.sum(dtrtri(factor[-last:, -last:])[0] ** 2, axis=1)
    return np.mean(series[-last:] ** 2 / variances) > 1 + BEYOND_CHANCE * math.sqrt(2 / last)


def on_log_scale(rows: Rows) -> Rows | None:
    """Return the rows against the log of their distance from a crowded end, if there is one.

    An end is crowded if a quarter of the points lie very near it.
    """
    if len(rows.t) < FEWEST_POINTS:
        return None
    for step in (1, -1):
        distance = abs(rows.t[::step] - rows.t[::step][0])
        if np.quantile(distance, 0.25) < CROWDED * distance[-1]:
            logs = np.log1p(distance / distance[1])
            return rows._replace(t=step * (2 * logs[::step] / logs[-1] - 1))
    return None
