"""Bases in which white noise in the samples stays white.

These are the polynomials q_ℓ with Σ_j q_k(t_j) q_ℓ(t_j) = δ_kℓ, for equal weights at a rule's
nodes. `expand` gives the basis and the samples' coefficients in it; a basis sums such series and
their squares.
"""

import math
from collections.abc import Iterator
from itertools import islice

import numpy as np

from .._fast import chebyshev, recurrence
from .._fast.transforms import by_recurrence
from .._support.checks import Array
from ..fitting import hyperinterpolation
from ..rules import GaussRule

TILE_DEGREES = 16


def expand(rule: GaussRule, samples: Array) -> tuple["ChebyshevBasis | StieltjesBasis", Array]:
    """Return the basis, and a column of coefficients for each column of samples."""
    n = len(rule)
    if rule._family.is_chebyshev:
        return ChebyshevBasis(n), chebyshev.coefficients(samples) * math.sqrt(n / math.pi)
    basis, z, rest = StieltjesBasis(n), np.empty_like(samples), samples.copy()
    rows = basis.build(rule._t)
    for first in range(0, n, TILE_DEGREES):
        # Rounding spoils the orthogonality of distant q_ℓ, so subtract each part as it is found.
        tile = np.array(list(islice(rows, TILE_DEGREES)))
        z[first : first + TILE_DEGREES] = part = tile @ rest
        rest -= tile.T @ part
    return basis, z


class ChebyshevBasis:
    """Chebyshev weights are equal, so the q_ℓ are the paper's basis, up to a factor."""

    def __init__(self, n: int) -> None:
        self.n = n

    def to_rule(self, rule: GaussRule, series: Array) -> Array:
        """Return the coefficients of Σ series_ℓ q_ℓ in the rule's own basis."""
        return series * math.sqrt(rule.weights[0])

    def sum_of_squares(self, weights: Array, t: Array) -> Array:
        """Return Σ weights_ℓ q_ℓ(t)², from n q_ℓ² = 1 + T_2ℓ for ℓ > 0."""
        doubled = np.zeros((2 * len(weights) - 1, 1))
        doubled[::2, 0] = weights * math.sqrt(math.pi / 2)
        doubled[0] = weights.sum() * math.sqrt(math.pi)
        return chebyshev.evaluate(doubled, t)[:, 0] / self.n


class StieltjesBasis:
    """At other nodes, Stieltjes's procedure finds the recurrence of the q_ℓ in O(n²) time."""

    def __init__(self, n: int) -> None:
        self.constant = 1 / math.sqrt(n)
        self._a, self._b = np.zeros(n + 1), np.zeros(n + 1)

    def build(self, t: Array) -> Iterator[Array]:
        """Yield each q_ℓ at the nodes t, and fill in the recurrence on the way."""
        previous, q = np.zeros(len(t)), np.full(len(t), self.constant)
        for k in range(len(t)):
            following = t * q - self._b[k] * previous
            self._a[k] = q @ following
            following -= self._a[k] * q
            self._b[k + 1] = math.sqrt(following @ following) if k < len(t) - 1 else 1
            yield q
            previous, q = q, following * (1 / self._b[k + 1])

    def recurrence(self, degree: int) -> tuple[Array, Array]:
        """Return a and b in t q_k = b_k q_(k-1) + a_k q_k + b_(k+1) q_(k+1)."""
        return self._a[: degree + 1], self._b[: degree + 1]

    def to_rule(self, rule: GaussRule, series: Array) -> Array:
        """Return the coefficients of Σ series_ℓ q_ℓ in the rule's own basis."""
        return hyperinterpolation(rule, by_recurrence(self, series, rule._t), len(series) - 1)

    def evaluate(self, series: Array, t: Array) -> Array:
        """Return Σ series_ℓ q_ℓ(t)."""
        return by_recurrence(self, series[:, None], t)[:, 0]

    def sum_of_squares(self, weights: Array, t: Array) -> Array:
        """Return Σ weights_ℓ q_ℓ(t)²."""
        total = np.zeros(len(t))
        for degrees, points, tile in recurrence.tiles(self, t, len(weights) - 1):
            total[points] += weights[degrees] @ tile**2
        return total
