"""Bias and variance."""

import numpy as np
from numpy.random import Generator

from ...._support.checks import Array
from ....rules import GaussRule
from .exercise import Exercise, number, samples, some_rule


def _setting(rng: Generator, n: int) -> tuple[int, int, float, float]:
    N = int(rng.integers(n, n**2))
    return N, int(rng.integers(1, N + 1)), number(rng, -5, 25), number(rng, 0, 2)


def _relative_error(N: int, L: int, snr_db: float, lam: float) -> float:
    rho = (L + 1) / (N + 1) / 10 ** (snr_db / 10)
    return np.sqrt(lam**2 + rho) / (1 + lam)


def _variances(rule: GaussRule, sigma: float) -> Array:
    return sigma**2 * rule.weights**2 @ rule.basis(len(rule) - 1) ** 2


EXERCISES = {
    "3.3": Exercise(
        _relative_error,
        _setting,
        "ρ = (L + 1)/(N + 1) · 10^(-SNR/10), and the squared relative error is (λ² + ρ)/(1 + λ)².",
        [
            (
                lambda N, L, snr_db, lam: _relative_error(N, L, snr_db, lam) ** 2,
                "that is the square; take its root.",
            ),
            (
                lambda N, L, snr_db, lam: _relative_error(N - 1, L - 1, snr_db, lam),
                "there are L + 1 coefficients and N + 1 samples.",
            ),
            (
                lambda N, L, snr_db, lam: _relative_error(N, L, snr_db / 2, lam),
                "ρ is a ratio of squares, so divide the decibels by 10, not 20.",
            ),
            (
                lambda N, L, snr_db, lam: _relative_error(N, L, -snr_db, lam),
                "a higher SNR means less noise; check the sign of the exponent.",
            ),
        ],
        edge_cases=lambda: [(500, 500, 5, 0.2), (99, 9, 0, 0.0)],
    ),
    "3.4": Exercise(
        lambda c, v: c**2 / (c**2 + v),
        lambda rng, n: (samples(rng, n), number(rng, 0.1, 3)),
        "minimize (1 - h)² c² + h² v over h, for each coefficient by itself.",
        [
            (lambda c, v: v / (c**2 + v), "that is the part to remove, not the part to keep."),
            (lambda c, v: c**2 / (c**2 + v**2), "v is a variance, so it is already a square."),
            (lambda c, v: 1.0 * (c**2 > v), "a factor may lie between 0 and 1."),
        ],
        edge_cases=lambda: [(np.array([0.0, 3.0]), 1.0)],
    ),
    "3.7": Exercise(
        _variances,
        lambda rng, n: (some_rule(rng, n), number(rng, 0.1, 3)),
        "the variance of z_ℓ is σ² Σ_j ω_j² Φ_ℓ(x_j)², for ℓ = 0, ..., N.",
        [
            (lambda rule, sigma: np.full(len(rule), sigma**2), "square the weights as well."),
            (lambda rule, sigma: _variances(rule, sigma) / sigma, "square σ as well."),
            (
                lambda rule, sigma: np.full(len(rule), np.pi * sigma**2 / len(rule)),
                "that holds at Chebyshev points, where every weight is π/(N + 1).",
            ),
        ],
    ),
}
