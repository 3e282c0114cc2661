"""How the size of the noise varies along x.

We take differences of neighbouring residuals, so that a poor fit or a drift is not taken for
noise, and sum their squares in blocks. The log of a block's variance is a straight line plus a
random walk. The walk's step is chosen by marginal likelihood, in Laplace's approximation, and a
constant size is kept unless the data clearly favour a varying one.
"""

import math

import numpy as np

from .._support.checks import Array

BLOCKS = 60
FEWEST_BLOCKS = 4
SMALLEST_BLOCK = 4
WALKS = (0.1, 0.3, 0.6, 1.2, 2.5, 5.0, 10.0)  # deviation of the log variance over the whole range
SLOPE = 3.0  # the same, for the straight line
CLEAR_GAIN = 3.0  # in log likelihood
DISPERSION = 1.5  # neighbouring differences share a sample
LEAST_LOG_VARIANCE = -20  # relative to the largest variance
NEWTON_STEPS, NEWTON_TOLERANCE = 60, 0.02
LEAST_CURVATURE = 0.3  # keeps Newton's steps short


def relative_noise(scaled: Array, used: Array, least: float) -> tuple[Array, float]:
    """Return the noise's size at each sample, up to a factor, and the number of parameters used."""
    rows = np.flatnonzero(used)
    count = min((len(rows) - 1) // SMALLEST_BLOCK, BLOCKS)
    if count < FEWEST_BLOCKS:
        return np.ones(len(scaled)), 1.0
    # Rounding to a step of 2 · least has the variance least² / 3.
    squares = np.maximum(np.diff(scaled[rows]) ** 2 / 2, least**2 / 3)
    starts = np.linspace(0, len(squares), count + 1).astype(int)
    sizes = np.diff(starts)
    variances = np.add.reduceat(squares, starts[:-1]) / sizes / squares.mean()
    shapes = sizes / (2 * DISPERSION)  # of the gamma distribution of each

    u = (np.arange(count) + 0.5) / count
    waves = np.arange(1, count) * np.pi
    walk = math.sqrt(2) * np.cos(np.outer(u, waves)) / waves
    constant = _posterior(np.ones((count, 1)), variances, shapes, np.zeros(count))
    best = last = constant[0] + CLEAR_GAIN, *constant[1:]
    for step in WALKS:
        basis = np.column_stack([np.ones(count), SLOPE * (u - 0.5), step * walk])
        last = _posterior(basis, variances, shapes, last[1])
        best = max(best, last, key=lambda posterior: posterior[0])
    centres = rows[(starts[1:] + starts[:-1]) // 2]
    logs = np.interp(np.arange(len(scaled)), centres, best[1] - best[1].max())
    return np.exp(np.maximum(logs, LEAST_LOG_VARIANCE) / 2), best[2]


def _posterior(
    basis: Array, variances: Array, shapes: Array, logs: Array
) -> tuple[float, Array, float]:
    """Return the evidence, log variances and effective parameters, by Newton's method from `logs`.

    The first coefficient is free, and the others are standard normal.
    """
    prior = np.diag(np.arange(basis.shape[1]) > 0).astype(float)
    for _ in range(NEWTON_STEPS):
        ratios = variances * np.exp(-logs)
        curvature = shapes * np.maximum(ratios, LEAST_CURVATURE)
        information = basis.T @ (curvature[:, None] * basis)
        coef = np.linalg.solve(
            information + prior, basis.T @ (curvature * logs + shapes * (ratios - 1))
        )
        change = basis @ coef - logs
        logs = logs + change
        if abs(change).max() < NEWTON_TOLERANCE:
            break
    misfit = shapes @ (logs + variances * np.exp(-logs)) + coef[1:] @ coef[1:] / 2
    information = basis.T @ (shapes[:, None] * basis)
    evidence = -misfit - np.linalg.slogdet(information + prior)[1] / 2
    return evidence, logs, np.trace(np.linalg.solve(information + prior, information))
