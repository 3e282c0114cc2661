"""Best uniform approximation on [-1, 1], by the exchange algorithm of Remez."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial import Chebyshev
from numpy.polynomial.chebyshev import chebvander

from .._support import checks
from .._support.checks import Array

MAX_DEGREE = 500
TOLERANCE = 1e-8


class BestApproximation(NamedTuple):
    """p*, its error E_L(f), and L + 2 points at which f - p* alternates between ±E_L(f)."""

    polynomial: Chebyshev
    error: float
    alternant: Array


def best_approximation(f: Callable[..., Any], degree: int) -> BestApproximation:
    """Return the polynomial p* of this degree that minimizes max |f - p*| on [-1, 1].

    The iteration stops when the error equioscillates, to a relative 1e-8 or to rounding. By de la
    Vallée Poussin's theorem, E_L(f) then lies between the least and the greatest of the peaks.

    Examples
    --------
    >>> best = best_approximation(abs, 2)  # x² + 1/8
    >>> round(best.error, 8)
    0.125
    """
    degree = checks.integer("degree", degree, 0, MAX_DEGREE)
    half = max(4000, 20 * degree)
    grid = np.sin(np.arange(-half, half + 1) * (np.pi / 2 / half))
    on_grid = checks.finite_array("f", checks.samples("f", f, grid))
    signs = (-1.0) ** np.arange(degree + 2)
    # Start from asymmetric points: on symmetric ones, an even or odd f can be matched exactly.
    points = -np.cos(np.pi * np.arange(degree + 2) / (degree + 1.4))

    for _ in range(100 + 5 * degree):
        matrix = np.column_stack([chebvander(points, degree), signs])
        *coef, level = np.linalg.solve(matrix, checks.call(f, points))
        p = Chebyshev(coef)
        peaks, heights = _peaks(f, p, grid, on_grid - p(grid))
        error = abs(heights).max()
        if error - abs(level) <= TOLERANCE * error + 1e-13 * abs(on_grid).max():
            return BestApproximation(p, float(error), points)
        points = _exchange(points, signs * level, peaks, heights)
    raise ArithmeticError(f"the error of f does not equioscillate at degree = {degree}")


def _peaks(f: Callable[..., Any], p: Chebyshev, grid: Array, error: Array) -> tuple[Array, Array]:
    """Return the local maxima of |f - p|, located by zooming in from the grid, and f - p there."""
    size = np.pad(abs(error), 1, constant_values=-1)
    index = np.flatnonzero((size[1:-1] > size[:-2]) & (size[1:-1] >= size[2:]))
    x, radius, rows = grid[index], 2 * np.gradient(grid)[index], np.arange(len(index))
    for _ in range(8):
        near = np.clip(x[:, None] + radius[:, None] * np.linspace(-1, 1, 17), -1, 1)
        values = np.reshape(checks.call(f, near.ravel()), near.shape) - p(near)
        best = (np.sign(error[index, None]) * values).argmax(axis=1)
        x, radius = near[rows, best], radius / 8
    return x, values[rows, best]


def _exchange(points: Array, levels: Array, peaks: Array, heights: Array) -> Array:
    """Move the points to higher peaks, so that the signs alternate and the highest is included."""
    x, error = np.append(points, peaks), np.append(levels, heights)
    kept: list[int] = []
    for i in np.argsort(x, kind="stable"):
        if abs(error[i]) < abs(levels[0]):
            continue
        if not kept or np.signbit(error[i]) != np.signbit(error[kept[-1]]):
            kept.append(i)
        elif abs(error[i]) > abs(error[kept[-1]]):
            kept[-1] = i
    while (spare := len(kept) - len(points)) > 0:
        sizes = abs(error[kept])
        if spare == 1:
            del kept[0 if sizes[0] < sizes[-1] else -1]
        else:
            pair = np.maximum(sizes[:-1], sizes[1:]).argmin()
            del kept[pair : pair + 2]
    return x[kept]
