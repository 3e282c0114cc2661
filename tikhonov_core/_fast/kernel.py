"""The Lebesgue function in O(n) for each point, by the formula of Christoffel and Darboux:

K(s, t) (s - t) = b_(L+1) (p_(L+1)(s) p_L(t) - p_L(s) p_(L+1)(t)).
"""

from collections.abc import Callable

import numpy as np

from .._support.checks import Array
from ..jacobi import Jacobi
from . import heavy
from .barycentric import difference_blocks
from .recurrence import tiles

NEAR_NODE = 1e-5  # as a share of the spacing; it balances the errors ε / h and h²


def lebesgue_function(
    family: Jacobi, nodes: Array, margins: Array, weights: Array, degree: int
) -> Callable[[Array], Array]:
    """Return the function t -> Σ_j ω_j |K(t, t_j)|."""
    if degree == 0:
        return np.ones_like  # the fit is a mean with positive weights
    at_nodes = _kernel_terms(family, nodes, degree)
    partners = family.recurrence(degree + 1)[1][-1] * np.stack([-at_nodes[1], at_nodes[0]])
    too_near = NEAR_NODE * np.sqrt(margins) / (degree + 1)

    def function(t: Array) -> Array:
        at_points, heights = _kernel_terms(family, t, degree), np.empty(len(t))
        for rows, differences in difference_blocks(t, nodes):
            kernel = at_points[:2, rows].T @ partners / differences
            # Near a node the quotient cancels. The mean of K(t, t) and K(t_j, t_j) is then accurate
            # to second order.
            i, j = np.nonzero(abs(differences) <= too_near)
            kernel[i, j] = (at_points[2, rows][i] + at_nodes[2, j]) / 2
            if heavy.has_heavy_node(family):
                terms = heavy.mended(family, nodes, t[rows], kernel * weights)
                heights[rows] = abs(terms).sum(axis=1)
            else:
                heights[rows] = abs(kernel) @ weights
        return heights

    return function


def _kernel_terms(family: Jacobi, t: Array, degree: int) -> Array:
    """Return the rows p_L(t), p_(L+1)(t) and K(t, t)."""
    terms = np.zeros((3, len(t)))
    for degrees, points, tile in tiles(family, t, degree + 1):
        for k in range(max(degree, degrees.start), degrees.stop):
            terms[k - degree, points] = tile[k - degrees.start]
        terms[2, points] += np.square(tile[: degree + 1 - degrees.start]).sum(axis=0)
    return terms
