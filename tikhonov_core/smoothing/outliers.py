"""Find the samples that are far from the curve, and are no part of a peak, a jump or a corner."""

import numpy as np
from scipy.special import stdtr

from .._support.checks import Array
from .residuals import Residuals, SortedColumn

FALSE_DISCOVERIES = 0.02  # the expected share of good samples among those marked
GROSS = 5  # standard deviations from the running median
NEIGHBOURS = 4  # on each side, through which a line is drawn
HALF_WINDOWS = (5, 15)  # the least and the greatest half width of the running median
SMALLEST_OUTLIER = 2.5  # deviations
OFF_CURVE = 2  # deviations
DRAG = 4  # an outlier moves a neighbour's residual by at most DRAG · leverage · its own residual
CONTINUES = 0.25  # a sample is on a line if its distance is below this share of its residual
SHORTEST_PEAK = 3  # samples
SUDDEN = 0.75  # a run that climbs this share of its height in one step is a fault


def gross_outliers(column: SortedColumn) -> Array:
    """Return a first mask of outliers, from a running median, which they hardly affect."""
    from scipy.ndimage import median_filter

    y, n = column.y, len(column.y)
    half = min(max(round(n**0.5 / 2), HALF_WINDOWS[0]), HALF_WINDOWS[1], (n - 1) // 2)
    medians = np.pad(median_filter(y, 2 * half + 1)[half : n - half], half, "edge")
    roots = np.sqrt(column.weights)
    steps = np.diff(y) / np.hypot(1 / roots[1:], 1 / roots[:-1])
    noise = column.local_noise(np.append(steps, steps[-1])) / roots
    return _stray(column, y - medians, noise, abs(y - medians) > GROSS * noise)


def beyond_chance(sizes: Array, dof: float) -> Array:
    """Return a mask of the sizes, in deviations, that are too large for noise.

    By Benjamini and Hochberg's rule, the more outliers there are, the lower the threshold.
    """
    largest = np.sort(sizes[sizes > SMALLEST_OUTLIER])[::-1]
    expected = 2 * stdtr(dof, -largest) * len(sizes)  # how many would be so large by chance
    passed = expected <= FALSE_DISCOVERIES * np.arange(1, len(largest) + 1)
    return sizes >= largest[passed].min(initial=np.inf)


def outliers_among(
    suspects: Array, column: SortedColumn, residuals: Residuals, noise: Array
) -> Array:
    """Return the suspects that no feature or other outlier explains; `noise` is at weight 1."""
    missed, scaled, leverage = residuals
    # An outlier pulls the fit towards it, which enlarges the residuals of its neighbours too.
    drag = np.pad(abs(scaled) * np.minimum(DRAG * leverage, 1), 2)
    nearby = np.max([drag[shift:][: len(scaled)] for shift in (0, 1, 3, 4)], axis=0)
    strays = _stray(column, missed, noise / np.sqrt(column.weights), suspects)
    return strays & ((abs(scaled) >= nearby) | (leverage == 0))


def _stray(column: SortedColumn, missed: Array, noise: Array, suspects: Array) -> Array:
    """Return the suspects that are no part of a peak, and continue the line on neither side."""
    strays = suspects & ~_in_gradual_run(missed, noise)
    rows = np.flatnonzero(strays)
    allowed = np.maximum(OFF_CURVE * noise[rows], CONTINUES * abs(missed[rows]))
    strays[rows] = _distance_from_either_side(column, rows, np.flatnonzero(~suspects)) > allowed
    return strays


def _in_gradual_run(missed: Array, noise: Array) -> Array:
    """Return a mask of the runs that leave the curve gradually, as a peak does."""
    side = np.sign(missed) * (abs(missed) > OFF_CURVE * noise)
    starts = np.flatnonzero(np.append(True, np.diff(side) != 0))
    lengths = np.diff(starts, append=len(side))
    steps = np.pad(abs(np.diff(missed)), 1)
    steepest = np.maximum.reduceat(np.maximum(steps[1:], steps[:-1]), starts)
    heights = np.maximum.reduceat(abs(missed), starts)
    is_peak = (side[starts] != 0) & (lengths >= SHORTEST_PEAK) & (steepest < SUDDEN * heights)
    return np.repeat(is_peak, lengths)


def _distance_from_either_side(column: SortedColumn, rows: Array, sound: Array) -> Array:
    """Return how far each row lies from the nearer of two lines, one through each side.

    Beside a jump or a corner, a good sample continues one of them.
    """
    distances = np.full(len(rows), np.inf)
    for offset in (-NEIGHBOURS, 0):
        first = np.searchsorted(sound, rows) + offset
        has_side = (first >= 0) & (first + NEIGHBOURS <= len(sound))
        near, own = sound[first[has_side, None] + np.arange(NEIGHBOURS)], rows[has_side, None]
        t, y = column.t[near] - column.t[own], column.y[near] - column.y[own]
        centred = t - t.mean(axis=1, keepdims=True)
        slopes = np.sum(centred * y, axis=1) / np.maximum(np.sum(centred**2, axis=1), 1e-30)
        at_own = abs(y.mean(axis=1) - slopes * t.mean(axis=1))
        distances[has_side] = np.minimum(distances[has_side], at_own)
    return distances
