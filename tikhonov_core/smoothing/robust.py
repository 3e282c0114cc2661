"""`robust=True`: fit, find the outliers and the noise's size along x, and fit again."""

import math

import numpy as np

from .._support.checks import Array
from .noise_size import relative_noise
from .outliers import beyond_chance, gross_outliers, outliers_among
from .residuals import Residuals, SortedColumn
from .scattered import ColumnFit, Method

FEWEST_SAMPLES = 6
ROUNDS = 8  # of fitting
REVIEWS = 3  # of the residuals, in each round
SUSPECT = 3.5  # deviations
MAY_WAVER = 0.01  # the share of the outliers that may still change in the last round
SETTLED = 0.1  # root mean square change in the log of the noise's size


def robust_fit(method: Method, column: SortedColumn) -> tuple[ColumnFit, Array]:
    """Return the fit, and the mask of the samples of `column` that it leaves out."""
    n = len(column.t)
    marked, sizes = np.zeros(n, bool), np.ones(n)
    if n >= FEWEST_SAMPLES:
        marked = _unless_most(gross_outliers(column), column)
    tried = []
    while True:
        kept = ~marked
        weights = column.given_weights * (np.mean(sizes[kept] ** 2) / sizes**2)
        (fit,) = method(column.t[kept], weights[kept], column.samples[kept, None])
        tried.append((marked, sizes))
        if n < FEWEST_SAMPLES or len(tried) == ROUNDS:
            return fit, marked
        marked, sizes = review(column, column.residuals(fit.curve, kept, weights), marked)
        for old_marked, old_sizes in tried:
            # Among thousands of outliers, a few near the threshold change in every round.
            changes = np.count_nonzero(marked != old_marked)
            if changes <= MAY_WAVER * marked.sum() and np.std(np.log(sizes / old_sizes)) < SETTLED:
                return fit, ~kept


def review(column: SortedColumn, residuals: Residuals, marked: Array) -> tuple[Array, Array]:
    """Return a new mask of outliers, and the noise's size at each sample.

    Each depends on the other, so we estimate them in turn.
    """
    scaled, n = residuals.scaled, len(marked)
    if not column.is_noisy:  # without noise, only gross errors are outliers
        return marked & (abs(residuals.missed) > column.least_noise), np.ones(n)
    noise = column.local_noise(scaled)
    suspects = abs(scaled) > SUSPECT * noise
    for _ in range(REVIEWS):
        sizes, parameters = relative_noise(scaled, ~suspects, column.least_noise)
        level = math.sqrt(np.mean((scaled / sizes)[~suspects] ** 2))
        noise = np.maximum(level * sizes, column.least_noise)
        before, suspects = suspects, beyond_chance(abs(scaled) / noise, (n - 2) / parameters)
        if np.array_equal(before, suspects):
            break
    return _unless_most(outliers_among(suspects, column, residuals, noise), column), sizes


def _unless_most(marked: Array, column: SortedColumn) -> Array:
    """Return the mask, or an empty one if it marks half the samples or leaves only one x."""
    left = column.t[~marked]
    return marked & (2 * len(left) > len(marked) and left[0] < left[-1])
