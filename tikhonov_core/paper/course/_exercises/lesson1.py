"""Gauss rules and other quadrature rules."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.polynomial.legendre import legvander
from numpy.random import Generator

from ...._support.checks import Array
from ....rules import gauss_chebyshev, gauss_jacobi, gauss_legendre
from .exercise import Exercise, number, uneven_nodes

Function = Callable[[Array], Array]


def _integrand(rng: Generator, n: int) -> tuple[Function, int]:
    """Return f and n. Because f has a kink, different rules give clearly different results."""
    rate, kink = number(rng, 0.5, 2), number(rng, 0.1, 0.8)

    def f(x: Any) -> Array:
        return np.exp(rate * np.asarray(x)) + abs(np.asarray(x) - kink)

    f.__name__ = f"exp({rate} x) + |x - {kink}|"
    return f, n


def _integral(f: Function, n: int) -> float:
    return np.pi * np.mean(f(gauss_chebyshev(n).nodes))


def _cosine_rule(angles: Callable[[int], Array]) -> Callable[[Function, int], float]:
    return lambda f, n: np.pi * np.mean(f(np.cos(angles(n))))


def _second_kind(n: int) -> Array:
    rule = gauss_jacobi(n, 0.5, 0.5)
    return np.stack([rule.nodes, rule.weights])


def _interpolatory_weights(nodes: Array) -> Array:
    return np.linalg.solve(legvander(nodes, len(nodes) - 1).T, 2 * np.eye(len(nodes))[0])


EXERCISES = {
    "1.3": Exercise(
        _integral,
        _integrand,
        "the rule is π/n times the sum of f at cos((j + 1/2)π/n), for j = 0, ..., n - 1.",
        [
            (lambda f, n: _integral(f, n) / np.pi, "the weights must sum to π, not 1."),
            (lambda f, n: _integral(f, n) * 2 / np.pi, "the weights must sum to π, not 2."),
            (lambda f, n: _integral(f, n) * n / np.pi, "multiply the sum by the weight π/n."),
            (lambda f, n: _integral(f, n) * n, "each weight is π/n, not π."),
            (lambda f, n: _integral(f, n) * n / (n + 1), "divide π by n, not n + 1."),
            (lambda f, n: _integral(f, n + 1), "that rule has n + 1 points."),
            (
                lambda f, n: _integral(lambda x: f(x) / np.sqrt(1 - x**2), n),
                "the weights already include 1/√(1 - x²), so sample f alone.",
            ),
            (_cosine_rule(lambda n: np.arange(n) * np.pi / n), "the angles need j + 1/2, not j."),
            (
                _cosine_rule(lambda n: (np.arange(n) + 1.5) * np.pi / n),
                "j runs from 0 to n - 1, not from 1 to n.",
            ),
            (
                _cosine_rule(lambda n: np.linspace(0, np.pi, n)),
                "those are the extrema of a Chebyshev polynomial; the Gauss points are zeros.",
            ),
        ],
    ),
    "1.4": Exercise(
        _second_kind,
        lambda rng, n: (n + int(rng.integers(n - 2)),),
        "return (nodes, weights); the matrix is n × n, with 0 on its diagonal and 1/2 next to it.",
        [
            (lambda n: _second_kind(n) * [[1], [4 / np.pi]], "the total weight is π/2, not 2."),
            (lambda n: _second_kind(n) * [[1], [2]], "the total weight is π/2, not π."),
            (lambda n: _second_kind(n) * [[1], [2 / np.pi]], "the total weight is π/2, not 1."),
            (lambda n: _second_kind(n)[::-1], "return the nodes first, and then the weights."),
            (
                lambda n: _second_kind(n + 1),
                "an n × n matrix has n - 1 entries above its diagonal.",
            ),
        ],
        standard_form=lambda rule: rule[:, np.lexsort(rule.round(9)[::-1])],  # any order will do
    ),
    "1.7": Exercise(
        _interpolatory_weights,
        lambda rng, n: (uneven_nodes(rng, min(n, 9)),),
        "Σ ω_j x_j^k must be 2/(k + 1) for even k and 0 for odd k, up to k = n - 1.",
        [
            (
                lambda nodes: gauss_legendre(len(nodes)).weights,
                "those weights belong to the Gauss points, not to these nodes.",
            )
        ],
        edge_cases=lambda: [
            *((np.linspace(-1, 1, n),) for n in (2, 3, 9)),
            (np.array([0.5, -1, 0.9, -0.2]),),  # the exercise does not say that nodes ascend
        ],
    ),
}
