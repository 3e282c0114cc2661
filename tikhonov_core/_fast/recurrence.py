"""Products with the matrix of Jacobi polynomials, a cache-sized tile at a time."""

from collections.abc import Iterator
from typing import Protocol

import numpy as np
from scipy.linalg.blas import daxpy, dscal
from scipy.linalg.lapack import dtbtrs

from .._support.checks import Array
from ..jacobi import Jacobi

# These sizes were found by timing. A tile, or a band, stays in cache.
TILE_POINTS = 6000
TILE_DEGREES = 12
BAND_ENTRIES = 2**13
SHORT_SERIES = 150  # up to this length, Python's floats are quickest at one point
FEW_POINTS = 100  # up to this many points, LAPACK is quicker than a loop over the degrees


class Family(Protocol):
    """Orthonormal polynomials, given as `Jacobi` gives them."""

    @property
    def constant(self) -> float: ...

    def recurrence(self, degree: int) -> tuple[Array, Array]: ...


def tiles(family: Family, t: Array, degree: int) -> Iterator[tuple[slice, slice, Array]]:
    """Yield (degrees, points, tile), where tile is that part of `family.vandermonde(t).T`.

    The next tile overwrites the last.
    """
    a, b = (coef.tolist() for coef in family.recurrence(degree + 1))
    for start in range(0, len(t), TILE_POINTS):
        points = slice(start, start + TILE_POINTS)
        x = np.ascontiguousarray(t[points])
        buffer = np.zeros((TILE_DEGREES, len(x)))
        rows = list(buffer)
        rows[0][:] = family.constant
        for k in range(degree + 1):
            i = k % TILE_DEGREES
            if i == TILE_DEGREES - 1 or k == degree:
                yield slice(k - i, k + 1), points, buffer[: i + 1]
            following = np.multiply(x, rows[i], out=rows[(i + 1) % TILE_DEGREES])
            if a[k]:
                daxpy(rows[i], following, len(x), -a[k])
            daxpy(rows[i - 1], following, len(x), -b[k])
            dscal(1 / b[k + 1], following)


def _one_sum(family: Family, coef: list[float], t: float) -> float:
    """Return a short series at one point. Python's floats are quicker than tiny arrays."""
    a, b = (row.tolist() for row in family.recurrence(len(coef)))
    total, previous, p = 0.0, 0.0, family.constant
    for c, centre, behind, ahead in zip(coef, a, b, b[1:], strict=False):
        total += c * p
        previous, p = p, ((t - centre) * p - behind * previous) / ahead
    return total


def _solved_rows(family: Family, t: Array, degree: int) -> Iterator[tuple[slice, Array]]:
    """Yield (points, those rows of A). The recurrence is a banded system, so LAPACK runs it."""
    a, b = family.recurrence(degree)
    step = max(1, BAND_ENTRIES // (degree + 1))
    for start in range(0, len(t), step):
        x = t[start : start + step, None]
        band, first = np.zeros((len(x), degree + 1, 3)), np.zeros((len(x), degree + 1))
        band[:, :-1, 1], band[:, :-2, 2] = (a[:-1] - x) / b[1:], b[1:-1] / b[2:]
        first[:, 0] = family.constant
        rows = dtbtrs(band.reshape(-1, 3).T, first.ravel(), uplo="L", diag="U")[0]
        yield slice(start, start + step), rows.reshape(len(x), -1)


def evaluate(family: Family, coef: Array, t: Array) -> Array:
    """Return A @ coef, where A = family.vandermonde(t, len(coef) - 1)."""
    result = np.zeros((len(t), coef.shape[1]), coef.dtype)
    if result.shape == (1, 1) and len(coef) <= SHORT_SERIES:
        result[0, 0] = _one_sum(family, coef[:, 0].tolist(), t.item())
        return result
    if len(t) <= FEW_POINTS:
        for points, rows in _solved_rows(family, t, len(coef) - 1):
            result[points] = rows @ coef
        return result
    for degrees, points, tile in tiles(family, t, len(coef) - 1):
        result[points] += tile.T @ coef[degrees]
    return result


def moments(family: Jacobi, t: Array, columns: Array, degree: int) -> Array:
    """Return A.T @ columns, where A = family.vandermonde(t, degree) at Gauss nodes t."""
    if family.alpha != family.beta:
        return _moments(family, t, columns, degree)
    # By symmetry, even degrees need only the even part of the data, and odd degrees the odd part.
    half = len(t) // 2
    right, left = columns[half:], columns[::-1][half:].copy()
    left[: len(t) % 2] = 0  # the middle node counts once
    both = _moments(family, t[half:], np.hstack([right + left, right - left]), degree)
    even, odd = np.hsplit(both, 2)
    even[1::2] = odd[1::2]
    return even.copy()


def _moments(family: Jacobi, t: Array, columns: Array, degree: int) -> Array:
    result = np.zeros((degree + 1, columns.shape[1]), columns.dtype)
    columns = np.asfortranarray(columns)
    for degrees, points, tile in tiles(family, t, degree):
        result[degrees] += tile @ columns[points]
    return result
