"""The change between Jacobi and Chebyshev coefficients, in O(degree) operations.

Near t = 1 the p_ℓ grow as ℓ^(α + 1/2), and a Chebyshev series that held such values would have no
digits left for the rest of the interval. So the change is made for d(t) p_ℓ(t), with a damping
d = (1 - t)^a (1 + t)^b whose whole powers are about α/2 and β/2.

1. The (1 - t) p_ℓ of the family (α + 2, β) are orthonormal for the weight of (α, β). So the change
   between the two is orthogonal, a chain of plane rotations, as in Slevinsky's FastTransforms.
2. Each (1 - t) p_ℓ of the family (α + 1, β) has just two terms in (α, β). These two steps remove
   the damping, and leave an exponent γ in (-1, 1].
3. From (γ, β) to (-1/2, β), the coefficient of p_i in p_j is r_i T(j - i) H(j + i) c_j, where each
   factor is a ratio of gamma functions. Townsend, Webb and Olver (2018) apply this Toeplitz times
   Hankel matrix by FFTs; `multipole` does so in O(degree), to a small error in every entry.
4. Reflecting t swaps the exponents and the signs of odd terms, so the same steps serve for β.
"""

import math
from collections.abc import Callable
from functools import partial

import numpy as np
from scipy.linalg.lapack import dtbtrs

from .._support.checks import Array
from ..jacobi import Jacobi
from . import multipole
from .calculus import raise_alpha
from .gamma import gamma_ratio, gamma_ratio_table

Step = Callable[[Array, bool], Array]  # (x, transpose) -> the matrix, or its transpose, times x


def to_chebyshev(family: Jacobi, a: int, b: int, coef: Array) -> Array:
    """Return the orthonormal Chebyshev coefficients of d Σ coef_ℓ p_ℓ, which are a + b more."""
    for step in _steps(family, a, b):
        coef = step(coef, False)
    return coef


def from_chebyshev_moments(family: Jacobi, a: int, b: int, moments: Array) -> Array:
    """Return sums against the d p_ℓ, given sums against Chebyshev polynomials: the transpose."""
    for step in reversed(_steps(family, a, b)):
        moments = step(moments, True)
    return moments


def _steps(family: Jacobi, a: int, b: int) -> list[Step]:
    """Return the steps that lead from this family, with its damping, to Chebyshev's."""
    alpha, beta = family.alpha, family.beta
    steps: list[Step] = []
    for to_come in reversed(range(a)):
        step, alpha = _descent(alpha, beta, to_come)
        steps.append(step)
    for to_come in reversed(range(b)):
        step, beta = _descent(beta, alpha, to_come)
        steps.append(partial(_reflected, step))
    if alpha == beta:
        return [*steps, partial(_by_parity, alpha)]
    last = partial(_reflected, partial(_connect, beta, -0.5))
    return [*steps, partial(_connect, alpha, beta), last]


def _descent(alpha: float, beta: float, to_come: int) -> tuple[Step, float]:
    """Return the step that removes one factor 1 - t, and the α that it leads to.

    That is step 1 if α stays large enough for the factors still to come, and otherwise step 2.
    """
    step, alpha = (_rotate, alpha - 2) if alpha - to_come > 1 else (_two_terms, alpha - 1)
    return partial(step, alpha, beta), alpha


def _reflected(step: Step, x: Array, transpose: bool) -> Array:
    """Return x after a step that acts on β instead of α, as in step 4."""
    x = x.copy()
    x[1::2] *= -1
    x = step(x, transpose)
    x[1::2] *= -1
    return x


def _by_parity(alpha: float, x: Array, transpose: bool) -> Array:
    """Return x after step 3 for both exponents, when α = β.

    The even and the odd terms are then series in 2t² - 1, of the families (α, ∓1/2).
    """
    result = np.empty_like(x)
    for parity in range(min(len(x), 2)):
        result[parity::2] = _connect(alpha, parity - 0.5, x[parity::2], transpose)
    return result * 2 ** (alpha / 2 + 0.25)


def _rotate(alpha: float, beta: float, x: Array, transpose: bool) -> Array:
    """Return x after step 1. Each rotation passes one number to the next: a bidiagonal system."""
    k = np.arange(len(x) - transpose, dtype=float)[:, None]
    p, q = alpha + 1, beta + 1
    hypotenuse = (k + 1 + p) * (k + (p + q))
    sin, cos = (
        np.sqrt((k + 1) * (k + q) / hypotenuse),
        np.sqrt(p * (2 * k + 1 + p + q) / hypotenuse),
    )
    band = np.zeros((2, len(k) + 1), order="F")
    band[0, 1:] = -sin[:, 0]
    if transpose:
        carry = dtbtrs(band, np.vstack([x[:1], cos * x[1:]]), trans="T", diag="U")[0]
        return cos * carry[:-1] - sin * x[1:]
    carry = dtbtrs(band, np.vstack([cos * x, np.zeros_like(x[:1])]), diag="U")[0]
    return np.vstack([carry[:1], cos * carry[1:] - sin * x])


def _two_terms(alpha: float, beta: float, x: Array, transpose: bool) -> Array:
    """Return x after step 2."""
    above, diagonal = raise_alpha(alpha, beta, len(x) + 1 - transpose)[..., None]
    if transpose:
        return diagonal[:-1] * x[:-1] + above[1:] * x[1:]
    zero = np.zeros_like(x[:1])
    return diagonal * np.vstack([x, zero]) + above * np.vstack([zero, x])


def _connect(gamma: float, beta: float, x: Array, transpose: bool) -> Array:
    """Return x after step 3.

    Here T(k) = Γ(k + δ) / (Γ(δ) k!) with δ = γ + 1/2, and H(k) = Γ(k + γ + β + 1) / Γ(k + β + 3/2).
    """
    if gamma == -0.5:
        return x
    p, q, delta = gamma + 1, beta + 1, gamma + 0.5
    rows, columns = _scales(0.5, q, len(x))[1], np.divide(*_scales(p, q, len(x)))
    columns *= 2 ** (-delta / 2) / math.gamma(delta)
    toeplitz = multipole.Factor(
        partial(gamma_ratio_table, delta, 1), partial(gamma_ratio, delta, 1)
    )
    hankel = multipole.Factor(
        partial(_shifted_table, p + q, q + 0.5), partial(gamma_ratio, p + q - 1, q + 0.5)
    )
    if transpose:
        rows, columns = columns, rows
    return rows[:, None] * multipole.product(toeplitz, hankel, columns[:, None] * x, transpose)


def _scales(p: float, q: float, size: int) -> tuple[Array, Array]:
    """Return m = 2k + p + q - 1 and g = √(m Γ(k + p + q - 1) Γ(k + p) / (Γ(k + q) k!)).

    Then r is g for the exponents (-1/2, β), and c is m / g for (γ, β), times 2^(-δ/2).
    """
    m = np.arange(-1.0, 2 * size - 1, 2) + (p + q)
    m[0] = 1  # see `_shifted_table`
    return m, np.sqrt(m * _shifted_table(p + q, q, size) * gamma_ratio_table(p, 1, size))


def _shifted_table(a: float, b: float, size: int) -> Array:
    """Return Γ(k + a - 1) / Γ(k + b). At k = 0 it absorbs m = a - 1, which may cancel its pole."""
    later = gamma_ratio_table(a, b + 1, size)
    return np.append(later[0] * b, later[:-1])
