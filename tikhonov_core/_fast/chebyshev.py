"""Chebyshev series by fast Fourier transforms, since T_k(cos θ) = cos kθ."""

import math

import numpy as np
from numpy.polynomial.chebyshev import chebval
from scipy.fft import dct

from .._support.checks import Array
from . import cosines

# These limits were found by timing the routes against each other.
FEW_SUMS = 8  # up to this many sums and FEW_TERMS terms in all, Python's floats are quickest
FEW_TERMS = 12_000
NUFFT_DEGREE = 64  # from this degree and this many terms in all, the non-uniform FFT is quickest
NUFFT_TERMS = 500_000
STEP_OVERHEAD = 2000  # one step of Clenshaw's recurrence costs as much in Python as on these points


def basis_at_nodes(n: int, degree: int) -> Array:
    """Return the matrix A at n nodes. Each kθ_j is reduced modulo 2π without rounding."""
    table = np.cos(np.arange(4 * n) * (math.pi / (2 * n))) * math.sqrt(2 / math.pi)
    matrix = table[np.outer(np.arange(2 * n - 1, 0, -2), np.arange(degree + 1)) % (4 * n)]
    matrix[:, 0] = 1 / math.sqrt(math.pi)
    return matrix


def coefficients(values: Array) -> Array:
    """Return the orthonormal coefficients of values at ascending Gauss–Chebyshev nodes."""
    coef = dct(values[::-1], axis=0, norm="ortho")
    coef *= math.sqrt(math.pi / len(values))
    return coef


def to_standard(coef: Array) -> Array:
    """Return the coefficients of T_0, T_1, ..., given the orthonormal ones."""
    standard = coef * math.sqrt(2 / math.pi)
    standard[0] /= math.sqrt(2)
    return standard


def moments(columns: Array, theta: Array, count: int) -> Array:
    """Return Σ_j columns_j p_k(cos θ_j) for k below `count`. The columns are real."""
    return to_standard(cosines.moments(columns, theta, count))


def prefers_nufft(degree: int, points: int) -> bool:
    """Return whether a non-uniform FFT is quicker than Clenshaw's recurrence."""
    return degree >= NUFFT_DEGREE and degree * (points + STEP_OVERHEAD) > NUFFT_TERMS


def evaluate(coef: Array, t: Array) -> Array:
    """Return Σ coef_k p_k(t), with a row for each t and a column for each column of coef."""
    if 0 < len(t) * coef.shape[1] <= FEW_SUMS and len(t) * coef.size <= FEW_TERMS:
        return np.array([[_clenshaw(column, x) for column in coef.T.tolist()] for x in t.tolist()])
    standard = to_standard(coef)
    if not prefers_nufft(len(coef) - 1, len(t)):
        return chebval(t, standard).T
    real = np.ascontiguousarray(standard).view(float)
    result = np.ascontiguousarray(cosines.sums(real, np.arccos(np.clip(t, -1, 1)))).view(coef.dtype)
    outside = abs(t) > 1
    if outside.any():
        result[outside] = chebval(t[outside], standard).T
    return result


def _clenshaw(coef: list[float], t: float) -> float:
    """Return one series at one point. Python's floats are quicker than tiny arrays.

    Reinsch's form of the recurrence works with differences, which stay accurate near the ends.
    """
    end = math.copysign(1, t)
    total, difference, twice = 0.0, 0.0, 2 * (t - end)
    for c in coef[:0:-1]:
        difference = c + twice * total + end * difference
        total = difference + end * total
    return (coef[0] + math.sqrt(2) * ((t - end) * total + end * difference)) / math.sqrt(math.pi)
