"""Penalized least squares for one matrix, many diagonal penalties and many columns."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.linalg import solve_triangular
from scipy.linalg.blas import dgemm, dsyrk
from scipy.linalg.lapack import dpotrf, dpotrs, dtpqrt, dtrcon

from .._support.checks import Array
from .condense import Rows
from .modes import Modes

BATCH = 500  # rows at a time
BLOCK = 32  # LAPACK's block size

# The normal equations square the condition number. These bounds say when that cannot matter.
SAFE_PENALTY = 1e-11  # as a share of AᵀA
SAFE_CONDITION = 1e-6  # the reciprocal, for the factor
SAFE_DIFFERENCE = 1e-9  # the objective, as a share of the terms that cancel in it
SAFE_OBJECTIVE = 1e-10  # as a share of AᵀA


class Solution(NamedTuple):
    series: Array  # a column for each column of targets
    factor: Array  # upper triangular, with factorᵀ factor = AᵀA + diag(penalty)
    objective: Array  # the misfit plus the penalty


class LeastSquares:
    """Minimize ‖A c - targets‖² + Σ penalty_k c_k². A short penalty selects the first modes.

    SciPy's BLAS does all the work: NumPy has its own, and alternating between the two is slow.
    """

    def __init__(self, modes: Modes, rows: Rows) -> None:
        self.rows = rows
        self.matrix = np.empty((len(rows.t), len(modes.frequencies)), order="F")
        for start in range(0, len(rows.t), BATCH):
            part = slice(start, start + BATCH)
            values = modes(rows.t[part], self.matrix.shape[1])
            self.matrix[part] = values * rows.root_weights[part, None]

    def misfit(self, series: Array) -> Array:
        """Return the weighted sum of squared residuals for each column."""
        residuals = self.rows.targets - dgemm(1, self.matrix[:, : len(series)], series)
        return np.sum(residuals**2, axis=0) + self.rows.leftover

    def solve(self, penalty: Array, column: int = 0) -> Solution:
        """Return the solution, by the normal equations if they suit this column, or else by QR.

        The other columns are solved too. Where they have lost digits, their objective is NaN.
        """
        count = len(penalty)
        gram, moments, squares = self._normal_equations
        normal = gram[:count, :count].copy(order="F")
        normal.ravel("F")[:: count + 1] += penalty
        factor, failed = dpotrf(normal, overwrite_a=True, clean=False)  # gram is 0 below
        # Rounding perturbs the matrix by about eps · AᵀA. That must be small against the penalty,
        # or the matrix must be well conditioned.
        size = gram[0, 0]
        if failed or (
            penalty[1:].min(initial=math.inf) < SAFE_PENALTY * size
            and dtrcon(factor)[0] < SAFE_CONDITION
        ):
            return self.solve_by_qr(penalty)
        series = dpotrs(factor, moments[:count])[0]
        objective = squares - (series * moments[:count]).sum(axis=0)
        # That difference is quick, but is off by about eps · size · ‖c‖².
        cancelled = objective < SAFE_DIFFERENCE * size**2 * (1 + (series * series).sum(axis=0))
        if cancelled[column]:
            objective = self.misfit(series) + np.sum(penalty[:, None] * series**2, axis=0)
            cancelled = objective <= SAFE_OBJECTIVE * size
            if cancelled[column]:
                return self.solve_by_qr(penalty)
        objective[cancelled] = np.nan
        return Solution(series, factor, objective)

    def solve_by_qr(self, penalty: Array) -> Solution:
        """Return the solution, by QR of A's triangular factor with diag(√penalty) below it."""
        count = len(penalty)
        triangle, projected = self._reduced
        width = count + projected.shape[1]
        upper, lower = (np.zeros((rows, width), order="F") for rows in (width, count))
        upper[:count, :count], upper[:count, count:] = triangle[:count, :count], projected[:count]
        np.fill_diagonal(lower, np.sqrt(penalty))
        block = min(count, BLOCK)
        upper = dtpqrt(count, block, upper, lower, overwrite_a=True, overwrite_b=True)[0]
        factor = upper[:count, :count]
        series = solve_triangular(factor, upper[:count, count:], check_finite=False)
        unreached = np.vstack([upper[count:, count:], projected[count:]])
        return Solution(series, factor, np.sum(unreached**2, axis=0) + self.rows.leftover)

    @cached_property
    def _normal_equations(self) -> tuple[Array, Array, Array]:
        """Return the upper half of AᵀA, then Aᵀ targets, and each column's sum of squares."""
        _, _, targets, leftover = self.rows
        moments = dgemm(1, self.matrix, targets, trans_a=True)
        return dsyrk(1, self.matrix, trans=1), moments, np.sum(targets**2, axis=0) + leftover

    @cached_property
    def _reduced(self) -> tuple[Array, Array]:
        """Return R and Qᵀ targets. The last rows hold the part that is orthogonal to all modes."""
        height, width = self.matrix.shape
        triangle = np.zeros((width + self.rows.targets.shape[1],) * 2, order="F")
        for start in range(0, height, BATCH):
            part = slice(start, start + BATCH)
            rows = np.column_stack([self.matrix[part], self.rows.targets[part]])
            triangle = dtpqrt(0, min(width, BLOCK), triangle, rows, overwrite_a=True)[0]
        return triangle[:, :width], triangle[:, width:]
