"""Thresholds, and rules that are only nearly exact."""

import numpy as np
from numpy.polynomial.legendre import legvander
from numpy.random import Generator

from ...._support.checks import Array
from .exercise import Exercise, number, samples, uneven_nodes


def _soft(z: Array, tau: float) -> Array:
    return z - z.clip(-tau, tau)


def _taper(share: Array) -> Array:
    return np.where(share <= 0.5, 1, np.sin(np.pi * share) ** 2)


def _hybrid(z: Array, tau: float) -> Array:
    return _taper(np.linspace(0, 1, len(z))) * _soft(z, tau)


def _threshold(rng: Generator) -> float:
    """Return a number with a third decimal, so that it equals no |z| from `samples`."""
    return round(int(rng.integers(20, 150)) / 100 + 0.005, 3)


def _lasso_risk(z: Array, tau: float, v: float) -> float:
    return np.sum(np.minimum(z**2, tau**2) + 2 * v * (abs(z) > tau) - v)


def _rough_rule(rng: Generator, n: int) -> tuple[Array, Array, int]:
    """Return a rule and a degree. In some trials G is too large, and in others too small."""
    omega = rng.uniform(0.5, 1.5, n)
    return uneven_nodes(rng, n), (2 * omega / omega.sum()).round(3), int(rng.integers(1, n))


def _defect(nodes: Array, omega: Array, L: int, *, orthonormal: bool = True) -> Array:
    """Return G - I."""
    A = legvander(nodes, L) * (np.sqrt(np.arange(L + 1) + 0.5) if orthonormal else 1)
    return (A.T * omega) @ A - np.eye(L + 1)


EXERCISES = {
    "8.3": Exercise(
        _hybrid,
        lambda rng, n: (samples(rng, n + 1), _threshold(rng)),
        "move each z_ℓ towards 0 by τ, but not past it; for ℓ > L/2, multiply by sin²(πℓ/L).",
        [
            (_soft, "that is the lasso; now multiply by the factors h_ℓ."),
            (
                lambda z, tau: _taper(np.arange(len(z)) / len(z)) * _soft(z, tau),
                "the degree L is len(z) - 1.",
            ),
            (
                lambda z, tau: _soft(_hybrid(z, 0), tau),
                "apply the threshold first, and the factors afterwards.",
            ),
            (
                lambda z, tau: _hybrid(z, 0) * (abs(z) > tau),
                "that threshold is hard; the soft one also moves the large z_ℓ towards 0.",
            ),
            (lambda z, tau: _hybrid(z, tau / 2), "the threshold is τ, not τ/2."),
        ],
    ),
    "8.4": Exercise(
        _lasso_risk,
        lambda rng, n: (samples(rng, n), _threshold(rng), number(rng, 0.1, 3)),
        "add Σ (β - z)² and 2v for each β that is not 0, and subtract v for every coefficient.",
        [
            (
                lambda z, tau, v: _lasso_risk(z, tau, v) + len(z) * v,
                "that has the same minimizer, but the risk needs the term -(N + 1) v.",
            ),
            (
                lambda z, tau, v: _lasso_risk(z, tau, v) - tau**2 * np.sum(abs(z) > tau),
                "each coefficient above the threshold has moved by τ, and adds τ² to the misfit.",
            ),
            (
                lambda z, tau, v: _lasso_risk(z, tau, v) - 2 * v * np.sum(z < -tau),
                "count the negative coefficients that are not 0, too.",
            ),
            (
                lambda z, tau, v: _lasso_risk(z, tau, v**2),
                "v is a variance, so it is already a square.",
            ),
        ],
    ),
    "8.7": Exercise(
        lambda *rule: np.linalg.norm(_defect(*rule), 2),
        _rough_rule,
        "η is the greatest distance from 1 of an eigenvalue of AᵀWA, where A has L + 1 columns.",
        [
            (
                lambda *rule: np.linalg.norm(_defect(*rule)),
                "that is the Frobenius norm; ask np.linalg.norm for the 2-norm.",
            ),
            (
                lambda *rule: np.linalg.eigvalsh(_defect(*rule))[-1],
                "an eigenvalue below 1 counts too.",
            ),
            (
                lambda *rule: -np.linalg.eigvalsh(_defect(*rule))[0],
                "an eigenvalue above 1 counts too.",
            ),
            (
                lambda *rule: abs(_defect(*rule)).max(),
                "that is the largest entry; η comes from the eigenvalues.",
            ),
            (
                lambda *rule: np.linalg.norm(_defect(*rule, orthonormal=False), 2),
                "scale each Legendre polynomial by √(ℓ + 1/2), to make it orthonormal.",
            ),
        ],
    ),
}
