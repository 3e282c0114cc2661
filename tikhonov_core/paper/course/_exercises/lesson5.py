"""Lebesgue functions, and the floor that a fixed λ sets."""

import numpy as np
from numpy.random import Generator

from ...._support.checks import Array
from ....rules import GaussRule
from .exercise import Exercise, number, some_rule, uneven_nodes


def _nodes_and_point(rng: Generator, n: int) -> tuple[Array, float]:
    nodes = uneven_nodes(rng, n)
    return nodes, round(int(rng.integers(-100, 100)) / 100 + 0.005, 3)  # never a node


def _worst_data(nodes: Array, x: float) -> Array:
    return np.sign(np.linalg.solve(np.vander(nodes).T, np.vander([x], len(nodes))[0]))


def _norm_and_tolerance(rng: Generator, n: int) -> tuple[float, float]:
    norm = number(rng, 0.5, n)
    return norm, number(rng, 0.01, 0.9 * norm)


def _influences(rule: GaussRule, L: int, x: float) -> Array:
    return rule.weights * (rule.basis(L) @ rule.basis(L, x))


EXERCISES = {
    "5.3": Exercise(
        _worst_data,
        _nodes_and_point,
        "p(x) = Σ y_j ℓ_j(x) is largest when every term is positive.",
        [
            (lambda nodes, x: -_worst_data(nodes, x), "that makes p(x) least."),
            (
                lambda nodes, x: (-1) ** np.arange(len(nodes)),
                "the signs depend on x: the two nodes next to x both need +1.",
            ),
        ],
        edge_cases=lambda: [(np.array([-0.6, -0.1, 0.3, 0.7]), x) for x in (-1.0, 1.0)],
    ),
    "5.4": Exercise(
        lambda norm, tolerance: tolerance / (norm - tolerance),
        _norm_and_tolerance,
        "solve λ‖f‖/(1 + λ) = tolerance for λ.",
        [
            (lambda norm, tolerance: tolerance / norm, "that is λ/(1 + λ); now solve for λ."),
            (lambda norm, tolerance: norm / tolerance - 1, "that is 1/λ."),
        ],
    ),
    "5.7": Exercise(
        lambda rule, L, x: abs(_influences(rule, L, x)).sum(),
        lambda rng, n: (some_rule(rng, n), int(rng.integers(1, n)), number(rng, -1, 1)),
        "the Lebesgue function is Σ_j ω_j |K(x, x_j)|, with K summed up to degree L.",
        [
            (lambda rule, L, x: 1.0, "take the absolute values before you sum over j."),
            (
                lambda rule, L, x: abs(_influences(rule, L, x) / rule.weights).sum(),
                "the quadrature weights are missing.",
            ),
            (
                lambda rule, L, x: abs(_influences(rule, len(rule) - 1, x)).sum(),
                "that is the value for interpolation; sum the kernel only to degree L.",
            ),
        ],
    ),
}
