"""Distinguish copied rows from replicates, which are separate measurements at one x.

Replicates differ by the noise. So two equal rows suggest that there is no noise, and the fit would
interpolate. Usually such rows are one measurement written twice, and should count once. But counts,
coarse readings and the zeros of a rain gauge can be equal by chance, and then each must count.
"""

import math

import numpy as np

from .._support.checks import Array

CLOSE = 1e-6  # of the range: a copy may have passed through single precision
CLOSE_IN_STEPS = 1e-3  # of the mean step in x, which is the stricter test among many points


def originals(t: Array, y: Array, weights: Array) -> Array:
    """Return, for each row, the row that it copies or else its own index; t is ascending."""
    rows = np.arange(len(t))
    is_apart = np.diff(t) > min(CLOSE, CLOSE_IN_STEPS / len(t)) * (t[-1] - t[0])
    if is_apart.all():
        return rows
    place = np.append(0, np.cumsum(is_apart))
    order = np.lexsort((weights, y, place))
    y = y[order] / (abs(y).max() or 1)
    quartiles = np.quantile(y, [0.25, 0.75])
    is_first = np.append(True, (np.diff(place) > 0) | (np.diff(y) > CLOSE * np.ptp(quartiles)))
    starts = np.flatnonzero(is_first)
    counts = np.diff(starts, append=len(t))

    # If the whole table is repeated, the repeats are copies, however coarse the values are.
    times = np.gcd.reduce(counts)
    if _by_chance(place[starts], y[starts], counts // times):
        is_first = rows % times == 0
    source = np.empty_like(rows)
    source[order] = order[np.maximum.accumulate(rows * is_first)]
    return source


def _by_chance(place: Array, value: Array, counts: Array) -> bool:
    """Return whether chance explains the equal values. Each value occurs `counts` times."""
    sizes = np.bincount(place, counts)
    pairs = sizes * (sizes - 1) / 2
    varied = np.bincount(place) > 1
    if not varied.any():
        return False

    # Two normal values of deviation s, rounded to a step, agree with chance step / (2√π s).
    levels, level = np.unique(value, return_inverse=True)
    deviations = value - (np.bincount(place, counts * value) / sizes)[place]
    noise = np.sqrt(np.bincount(place, counts * deviations**2)[varied] / (sizes[varied] - 1))
    chances = np.diff(levels).min() / np.maximum(2 * math.sqrt(math.pi) * noise, 1e-300)
    by_rounding = np.average(np.minimum(chances, 1), weights=pairs[varied])

    # A common value, such as 0, is also shared by samples at neighbouring x, so count those.
    cells = place * len(levels) + level
    _, here, beside = np.intersect1d(cells, cells - len(levels), True, return_indices=True)
    by_frequency = counts[here] @ counts[beside] / max(sizes[1:] @ sizes[:-1], 1)

    # Allow twice the expected number of equal pairs, plus two deviations of a Poisson count.
    expected = max(by_rounding, by_frequency) * pairs.sum()
    return bool(counts @ (counts - 1) / 2 <= 2 * expected + 2 * math.sqrt(expected))
