"""Hyperinterpolation and aliasing."""

import numpy as np
from numpy.random import Generator

from ...._support.checks import Array
from ....fitting import fit
from ....rules import gauss_chebyshev
from .exercise import Exercise, number, samples, some_rule


def _alias(m: int, n: int) -> Array:
    return fit(gauss_chebyshev(n), np.polynomial.Chebyshev.basis(m)).to_numpy().coef.round()


def _resolving_degree(z: Array, tolerance: float, power: int = 2) -> int:
    tails = np.array([np.linalg.norm(z[L + 1 :]) for L in range(len(z))])
    return int(np.argmax((tails / np.linalg.norm(z)) ** 2 <= tolerance**power))


def _decaying(rng: Generator, n: int) -> tuple[Array, float]:
    z = 5 * samples(rng, 2 * n - 2) * number(rng, 0.6, 0.9) ** np.arange(2 * n - 2)
    return z.round(3), number(rng, 0.02, 0.5)


EXERCISES = {
    "2.3": Exercise(
        lambda rule, y, L: fit(rule, y, L).coef,
        lambda rng, n: (some_rule(rng, n), samples(rng, n), int(rng.integers(1, n))),
        "with A = rule.basis(L), the L + 1 coefficients are AᵀWy.",
        [
            (lambda rule, y, L: rule.basis(L).T @ y, "the quadrature weights are missing."),
            (
                lambda rule, y, L: rule.basis(L).T @ (np.sqrt(rule.weights) * y),
                "use the weights themselves, not their square roots.",
            ),
            (lambda rule, y, L: fit(rule, y, L - 1).coef, "degree L has L + 1 coefficients."),
        ],
    ),
    "2.4": Exercise(
        _alias,
        lambda rng, n: (int(rng.integers(9 * n)), n),
        "write m = 2nq ± k with 0 ≤ k ≤ n. At the nodes T_m = (-1)^q T_k, and T_n = 0.",
        [
            (lambda m, n: -_alias(m, n), "the degree is right, but the sign is reversed."),
            (lambda m, n: abs(_alias(m, n)), "the degree is right, but an alias can be negative."),
            (lambda m, n: _alias(m % (2 * n), n), "adding 2n to m changes the sign."),
        ],
        edge_cases=lambda: [(m, n) for n in (4, 5) for m in range(6 * n + 1)],
    ),
    "2.7": Exercise(
        _resolving_degree,
        _decaying,
        "the norm of z[L + 1:] must be at most the tolerance times the norm of z.",
        [
            (
                lambda z, tolerance: _resolving_degree(z, tolerance) + 1,
                "that counts the coefficients; the degree is one less.",
            ),
            (
                lambda z, tolerance: _resolving_degree(z, tolerance, power=1),
                "you compare squared norms, so square the tolerance too.",
            ),
        ],
        edge_cases=lambda: [(np.array([3.0, 0, 0, 1]), 0.1), (np.array([-3.0, 0.1, 0]), 0.1)],
    ),
}
