"""The barycentric formulae and their weights."""

import numpy as np
from numpy.random import Generator

from ...._support.checks import Array
from ....interpolation import barycentric
from ....rules import GaussRule, gauss_legendre
from .exercise import Exercise, number, samples, some_rule, uneven_nodes


def _evaluation(rng: Generator, n: int) -> tuple[GaussRule, Array, Array, float]:
    """Return the arguments of a trial. From zero to three of its points x are nodes."""
    rule = some_rule(rng, n)
    nodes = rng.choice(rule.nodes, (n - 3) % 4)
    x = rng.permutation([*rng.uniform(-1, 1, 2).round(3), *nodes])
    return rule, samples(rng, n), x, number(rng, 0, 2)


def _regularized(rule: GaussRule, y: Array, x: Array, lam: float) -> Array:
    return barycentric(rule, y, x, lam=lam)


def _at_nodes_times(rule: GaussRule, x: Array, factor: float) -> Array:
    return np.where(np.isin(x, rule.nodes), factor, 1)


def _on_and_beside_nodes() -> list[tuple[GaussRule, Array, Array, float]]:
    """Return a trial with a point on the node 0, and one with points that just miss their nodes.

    In the second, one sample is so large that the interpolant is steep. Its value then differs
    from y_j even at the floating-point number next to x_j, so an answer with any tolerance fails.
    """
    rule = gauss_legendre(3)
    beside = np.array([1e-30, np.nextafter(rule.nodes[2], 1)])
    return [
        (rule, np.array([1.0, 2, 4]), np.array([0, 1.0]), 0.0),
        (rule, np.array([1e30, 2, 4]), beside, 0.0),
    ]


def _snapped(rule: GaussRule, y: Array, x: Array, lam: float) -> Array:
    nearest = rule.nodes[abs(x[:, None] - rule.nodes).argmin(axis=1)]
    return _regularized(rule, y, np.where(np.isclose(x, nearest), nearest, x), lam)


def _scaled_weights(nodes: Array) -> Array:
    differences = nodes[:, None] - nodes + np.eye(len(nodes))
    logs = np.log(abs(differences)).sum(axis=1)
    return np.sign(differences).prod(axis=1) * np.exp(logs.min() - logs)


def _weights(nodes: Array) -> Array:
    return 1 / np.prod(nodes[:, None] - nodes + np.eye(len(nodes)), axis=1)


def _one_more_node(rng: Generator, n: int) -> tuple[Array, Array, float]:
    nodes, j = uneven_nodes(rng, n), rng.integers(n)
    return np.delete(nodes, j), _weights(np.delete(nodes, j)), float(nodes[j])


def _extended(nodes: Array, Omega: Array, new: float) -> Array:
    return _weights(np.append(nodes, new))


EXERCISES = {
    "4.3": Exercise(
        _regularized,
        _evaluation,
        "divide the second form by 1 + λ. Return y_j / (1 + λ) only where x == x_j exactly: "
        "use no tolerance, and do not move x.",
        [
            (lambda rule, y, x, lam: barycentric(rule, y, x), "remember to divide by 1 + λ."),
            (
                lambda rule, y, x, lam: barycentric(rule, y, x) * (1 + lam),
                "1 + λ belongs in the denominator.",
            ),
            (
                lambda rule, y, x, lam: (
                    _regularized(rule, y, x, lam) * _at_nodes_times(rule, x, np.nan)
                ),
                "where x equals a node the formula gives ∞/∞; return its limit there.",
            ),
            (
                lambda rule, y, x, lam: (
                    _regularized(rule, y, x, lam) * _at_nodes_times(rule, x, 1 + lam)
                ),
                "the value at a node must be divided by 1 + λ too.",
            ),
            (
                _snapped,
                "these points are very near nodes, but are not nodes, and you returned the nodes' "
                "values. The formula is accurate however near x is (Section 3), so test with ==, "
                "not with np.isclose or any other tolerance.",
            ),
        ],
        edge_cases=_on_and_beside_nodes,
    ),
    "4.4": Exercise(
        _scaled_weights,
        lambda rng, n: ((n - 2) * uneven_nodes(rng, n) + int(rng.integers(-2, 3)),),
        "sum log|x_j - x_k|, and subtract the largest log|Ω_j| before you exponentiate.",
        [
            (lambda nodes: -_scaled_weights(nodes), "the last weight should be positive."),
            (
                lambda nodes: abs(_scaled_weights(nodes)) * (-1) ** np.arange(len(nodes)),
                "it is the last weight that is always positive, not the first.",
            ),
            (lambda nodes: abs(_scaled_weights(nodes)), "the signs alternate."),
            (_weights, "now scale them, so that the largest absolute value is 1."),
        ],
        edge_cases=lambda: [
            (gauss_legendre(1500, domain=domain).nodes,) for domain in [(-1, 1), (0, 10)]
        ],
    ),
    "4.7": Exercise(
        _extended,
        _one_more_node,
        "each old weight gains the factor 1/(x_j - new); the new node's weight comes last.",
        [
            (
                lambda nodes, Omega, new: np.append(
                    Omega / (new - nodes), 1 / np.prod(new - nodes)
                ),
                "divide the old weights by x_j - new, not by new - x_j.",
            ),
            (
                lambda nodes, Omega, new: np.append(Omega, _extended(nodes, Omega, new)[-1]),
                "the old weights change too.",
            ),
        ],
    ),
}
