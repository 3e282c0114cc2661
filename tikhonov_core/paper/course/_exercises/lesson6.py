"""Estimates of the risk."""

import numpy as np
from numpy.random import Generator

from ...._support.checks import Array
from ....rules import GaussRule
from .exercise import Exercise, number, samples, some_rule


def _near_the_threshold(rng: Generator, n: int) -> tuple[Array, float]:
    """Return z and v with every z² near 2v, so that a wrong multiple of v changes the answer."""
    v, count = number(rng, 0.1, 4), n if n < 6 else 4 * n
    squares = 2 * v * (1 + rng.uniform(-1, 1, count) * (0.9 if n < 6 else 0.2))
    return (rng.choice([-1, 1], count) * np.sqrt(squares)).round(3), v


def _best_degree(z: Array, price: float) -> int:
    return int(np.argmin(np.cumsum(price - z**2)))


def _factors(rng: Generator, n: int) -> Array:
    return np.sort(rng.uniform(0, 0.95, n).round(2))[::-1]


def _gcv(z: Array, h: Array) -> float:
    return np.sum(((1 - h) * z) ** 2) / np.sum(1 - h) ** 2


def _smoother(rule: GaussRule, h: Array) -> Array:
    A = rule.basis(len(rule) - 1)
    return (A * h) @ A.T * rule.weights


def _residuals(rule: GaussRule, y: Array, h: Array) -> Array:
    return y - _smoother(rule, h) @ y


def _left_out(rule: GaussRule, y: Array, h: Array) -> Array:
    return _residuals(rule, y, h) / (1 - _smoother(rule, h).diagonal())


EXERCISES = {
    "6.3": Exercise(
        lambda z, v: _best_degree(z, 2 * v),
        _near_the_threshold,
        "keeping z_ℓ changes the estimated risk by 2v - z_ℓ², and degree L keeps z_0, ..., z_L.",
        [
            (lambda z, v: _best_degree(z, v), "each term that you keep adds 2v, not v."),
            (lambda z, v: _best_degree(z, 3 * v), "each term that you keep adds 2v, not 3v."),
            (lambda z, v: _best_degree(z, 2 * v**2), "v is a variance, so it is already a square."),
            (
                lambda z, v: _best_degree(z, 2 * v) + 1,
                "that counts the coefficients; the degree is one less.",
            ),
            (
                lambda z, v: max(np.flatnonzero(z**2 > 2 * v), default=0),
                "a truncation that keeps a term also keeps every term before it, and each adds 2v.",
            ),
        ],
        edge_cases=lambda: [
            (np.array(z), 0.5) for z in ([3, 0, 0, 0, 1.1], [3.0, 0, 0, -2], [2, 0.1, -0.3])
        ],
    ),
    "6.4": Exercise(
        _gcv,
        lambda rng, n: (samples(rng, n), _factors(rng, n)),
        "divide Σ (1 - h)² z² by the square of Σ (1 - h).",
        [
            (lambda z, h: _gcv(z, h) * np.sum(1 - h), "square the denominator."),
            (
                lambda z, h: np.sum(((1 - h) * z) ** 2) / np.sum((1 - h) ** 2),
                "in the denominator, sum first and then square.",
            ),
            (
                lambda z, h: len(z) * _gcv(z, h),
                "that has the same minimizer, but the lesson's score has sums, not means.",
            ),
        ],
        edge_cases=lambda: [(np.array([3, -2, 0.5]), np.array([1.0, 1, 0]))],
    ),
    "6.7": Exercise(
        _left_out,
        lambda rng, n: (some_rule(rng, n), samples(rng, n), _factors(rng, n).clip(0.01)),
        "with H = A diag(h) AᵀW, divide each entry of y - Hy by 1 - H_jj.",
        [
            (_residuals, "those are the ordinary residuals; divide each by 1 - H_jj."),
            (
                lambda rule, y, h: _residuals(rule, y, h) / (1 - h.mean()),
                "that is GCV's approximation; use each H_jj, not their mean.",
            ),
        ],
    ),
}
