"""Exponents near -1, where the node next to that end carries nearly all the weight.

The polynomials are tiny at such a *heavy* node, so its weight would magnify their rounding errors.
But a fit reproduces a line exactly. So the line through the heavy nodes is taken out of the samples
and put back afterwards, and the weights of those nodes multiply only zeros. With one heavy node,
that line is a constant.
"""

import numpy as np

from .._support.checks import Array
from ..jacobi import Jacobi

HEAVY_BELOW = -0.5  # below Chebyshev's exponent, the weights grow towards the end


def has_heavy_node(family: Jacobi) -> bool:
    return min(family.alpha, family.beta) < HEAVY_BELOW


def lightened(family: Jacobi) -> Jacobi:
    """Return the nearest family that has no heavy node."""
    return Jacobi(max(family.alpha, HEAVY_BELOW), max(family.beta, HEAVY_BELOW))


def heavy_nodes(family: Jacobi, n: int) -> list[int]:
    """Return the indices of the heavy nodes among n. There are none, one or two."""
    ends = ((0, family.beta), (n - 1, family.alpha))
    return sorted({index for index, exponent in ends if exponent < HEAVY_BELOW})


def cardinals(ends: Array, t: Array) -> Array:
    """Return a column for each of one or two ends: the line that is 1 there, and 0 at the other."""
    if len(ends) == 1:
        return np.ones((len(t), 1))
    return np.column_stack([ends[1] - t, t - ends[0]]) / (ends[1] - ends[0])


def without_line(family: Jacobi, t: Array, columns: Array) -> tuple[Array, Array]:
    """Return the samples less the line through the heavy nodes, and that line's coefficients."""
    heavy = heavy_nodes(family, len(t))
    a, b = family.recurrence(1)  # t p_0 = a_0 p_0 + b_1 p_1
    line = cardinals(t[heavy], a[:1]) @ columns[heavy]
    if len(heavy) == 2:
        line = np.vstack([line, b[1] * (columns[-1] - columns[0]) / (t[-1] - t[0])])
    return columns - cardinals(t[heavy], t) @ columns[heavy], line / family.constant


def mended(family: Jacobi, nodes: Array, t: Array, terms: Array) -> Array:
    """Return terms_ij = ω_j K(t_i, t_j), with the heavy nodes' columns found from the others.

    The degree must be at least 1. The argument is overwritten.
    """
    heavy = heavy_nodes(family, len(nodes))
    terms[:, heavy] = 0
    terms[:, heavy] = cardinals(nodes[heavy], t) - terms @ cardinals(nodes[heavy], nodes)
    return terms
