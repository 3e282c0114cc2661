"""Ill-posed problems whose singular values are known."""

import math

import numpy as np
from numpy.random import Generator

from ...._support.checks import Array
from ....rules import GaussRule, gauss_legendre
from .exercise import Exercise, number, samples


def _fading(rule: GaussRule, t: float) -> Array:
    ell = np.arange(len(rule))
    return np.exp(-ell * (ell + 1) * t)


def _gains(rule: GaussRule, t: float, lam: float) -> Array:
    s = _fading(rule, t)
    return s / (s**2 + lam)


def _coefficients(rule: GaussRule, y: Array) -> Array:
    return rule.basis(len(rule) - 1).T @ (rule.weights * y)


def _filtered(rule: GaussRule, y: Array, gains: Array) -> Array:
    """Return the values at the nodes, after each coefficient of y is multiplied by its gain."""
    return rule.basis(len(rule) - 1) @ (gains * _coefficients(rule, y))


def _undo_diffusion(rule: GaussRule, y: Array, t: float, lam: float) -> Array:
    return _filtered(rule, y, _gains(rule, t, lam))


def _dividing_by_s(rule: GaussRule, y: Array, t: float, lam: float) -> Array:
    s = _fading(rule, t)
    return _filtered(rule, y, s**2 / (s**2 + lam) / s)


def _diffusion_trial(rng: Generator, n: int) -> tuple[GaussRule, Array, float, float]:
    return gauss_legendre(n), samples(rng, n), number(rng, 0.02, 0.3), number(rng, 0.002, 0.2)


def _singular_values(rng: Generator, n: int) -> Array:
    return np.sort(rng.uniform(0.05, 0.99, n).round(2))[::-1]


def _discrepancy_trial(rng: Generator, n: int) -> tuple[Array, Array, float]:
    z = samples(rng, n)
    return z, _singular_values(rng, n), round(math.hypot(*z) * rng.uniform(0.1, 0.8), 3)


def _discrepancy_lam(z: Array, s: Array, delta: float) -> float:
    from scipy.optimize import brentq

    def excess(log_lam: float) -> float:
        return math.hypot(*(z / (1 + s**2 / 10**log_lam))) - delta

    return 10 ** brentq(excess, -12, 4)  # the exercise states this range


def _landweber(z: Array, s: Array, steps: int) -> Array:
    return (1 - (1 - s**2) ** steps) * z / s


EXERCISES = {
    "7.3": Exercise(
        _undo_diffusion,
        _diffusion_trial,
        "with s_ℓ = exp(-ℓ(ℓ + 1)t) and z = AᵀWy, return Aβ for β = s z / (s² + λ).",
        [
            (
                lambda rule, y, t, lam: _gains(rule, t, lam) * _coefficients(rule, y),
                "those are the coefficients β; multiply by A to get the values at the nodes.",
            ),
            (
                lambda rule, y, t, lam: _filtered(rule, y, _gains(rule, t, lam) * _fading(rule, t)),
                "h z is the fitted effect; the cause has the coefficients h z / s.",
            ),
            (
                lambda rule, y, t, lam: _undo_diffusion(rule, y, t, lam**2),
                "some books call the parameter λ², but our denominator is s² + λ.",
            ),
            (
                _dividing_by_s,
                "here the last s_ℓ underflow to 0, so do not divide by s: use s z / (s² + λ).",
            ),
        ],
        # exp(-ℓ(ℓ + 1)t) is 0 in double precision from ℓ = 39 on.
        edge_cases=lambda: [(gauss_legendre(50), np.linspace(0, 1, 50), 0.5, 0.01)],
    ),
    "7.4": Exercise(
        _discrepancy_lam,
        _discrepancy_trial,
        "solve Σ (λ z / (s² + λ))² = delta² for λ, to eight digits; a grid is too coarse.",
        [
            (
                lambda z, s, delta: _discrepancy_lam(z, s, delta**0.5),
                "the misfit is a sum of squares, so compare it with delta², not with delta.",
            ),
            (
                lambda z, s, delta: _discrepancy_lam(z, s**0.5, delta),
                "the factors are s² / (s² + λ), with the squares of the singular values.",
            ),
            (
                lambda z, s, delta: _discrepancy_lam(z, s, delta) ** 0.5,
                "some books call the parameter λ², but our denominator is s² + λ.",
            ),
        ],
    ),
    "7.7": Exercise(
        _landweber,
        lambda rng, n: (samples(rng, n), _singular_values(rng, n), int(rng.integers(2, 5 * n))),
        "start from β = 0, and add s (z - s β) to it, as many times as steps says.",
        [
            (lambda z, s, steps: _landweber(z, s, steps + 1), "that is one step too many."),
            (lambda z, s, steps: _landweber(z, s, steps - 1), "that is one step too few."),
            (
                lambda z, s, steps: s * _landweber(z, s, steps),
                "h z is the fitted effect; the cause has the coefficients h z / s.",
            ),
            (
                lambda z, s, steps: (1 - (1 - s) ** steps) * z / s,
                "multiply the residual z - s β by s before you add it.",
            ),
        ],
        edge_cases=lambda: [(np.array([2, -1, 0.5, 3]), np.array([1, 0.5, 0.25, 0.1]), 1)],
    ),
}
