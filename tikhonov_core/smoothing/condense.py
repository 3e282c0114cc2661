"""Replace many samples by a few that pose the same least-squares problem.

On a short panel, a polynomial of high degree equals one of degree below ORDER, to rounding. The
ORDER-point Gauss rule of the data's own weights integrates the square of that exactly.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.polynomial.chebyshev import chebvander

from .._support.checks import Array

ORDER = 64
PANEL_TURN = ORDER - 10  # the change of degree · arccos t over one panel; the 10 is a margin
MAX_BATCH = 2048  # rows at a time


class Rows(NamedTuple):
    """The misfit of p to column k is Σ (root_weights · p(t) - targets[:, k])² + leftover[k]."""

    t: Array
    root_weights: Array
    targets: Array
    leftover: Array


def merge_ties(t: Array, columns: Array, weights: Array) -> Rows:
    """Return one row for each distinct t, in ascending order."""
    distinct, which = np.unique(t, return_inverse=True)
    totals = np.bincount(which, weights)
    means = np.column_stack([np.bincount(which, weights * y) / totals for y in columns.T])
    roots = np.sqrt(totals)
    return Rows(distinct, roots, roots[:, None] * means, weights @ (columns - means[which]) ** 2)


def condense(rows: Rows, degree: int) -> Rows:
    """Return about π · degree rows at most, for polynomials up to that degree."""
    panels = math.ceil(math.pi * (degree + 1) / PANEL_TURN)
    cuts = np.searchsorted(rows.t, -np.cos(np.pi * np.arange(1, panels) / panels))
    pieces, leftover = [], rows.leftover
    for panel in np.split(np.column_stack(rows[:3]), cuts):
        piece = panel[:ORDER]
        for start in range(ORDER, len(panel), MAX_BATCH):
            piece, lost = _gauss_rule(np.vstack([piece, panel[start : start + MAX_BATCH]]))
            leftover = leftover + lost
        pieces.append(piece)
    table = np.vstack(pieces)
    return Rows(table[:, 0], table[:, 1], table[:, 2:], leftover)


def _gauss_rule(table: Array) -> tuple[Array, Array]:
    """Return ORDER rows that replace the table's rows, and the misfit that this removes.

    The nodes are the eigenvalues of multiplication by t, as in Golub and Welsch (1969).
    """
    t, root_weights, targets = table[:, 0], table[:, 1], table[:, 2:]
    centre, radius = (t.max() + t.min()) / 2, np.ptp(t) / 2
    local = (t - centre) / radius
    Q, _ = np.linalg.qr(chebvander(local, ORDER - 1) * root_weights[:, None])
    nodes, U = np.linalg.eigh(Q.T @ (local[:, None] * Q))
    projected = Q.T @ targets
    lost = np.sum((targets - Q @ projected) ** 2, axis=0)
    return np.column_stack([centre + radius * nodes, root_weights @ Q @ U, U.T @ projected]), lost
