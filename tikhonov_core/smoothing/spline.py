"""The fit with a given number of effective parameters: nearly the cubic smoothing spline.

The penalty is λ ω⁴ on the wave of frequency ω, and λ is set so that the trace of the map from
samples to fitted values is `df`. That depends on x alone, so all columns share it.
"""

import math
from bisect import bisect
from functools import cache

import numpy as np
from scipy.linalg.lapack import dtrtri

from .._support.checks import Array
from ..estimate import Curve
from . import scattered
from .condense import Rows, condense, merge_ties
from .drift import Drift, drift_in
from .least_squares import LeastSquares
from .modes import WaveModes
from .scattered import ColumnFit

NEGLIGIBLE = 1e-3  # the share of the last mode that may be kept
LOG_CUTOFFS = (-8.0, 18.0)
TOLERANCE = 1e-3  # in df
DEGREE_PER_DF, SPARE_DEGREE = 10, 80  # for the first trial
CUTOFFS = np.geomspace(0.1, 1e4, 500)  # which `least_df` tries
FEWEST_RESIDUALS = 6  # to judge drift
NEAR_INTERPOLATION = 0.7  # parameters for each distinct point


def spline_fits(
    df: float, degree: int | None, t: Array, weights: Array, columns: Array
) -> list[ColumnFit]:
    """Return each column's spline, with a band that allows for correlated noise."""
    rows, centres, units = scattered.standardized_rows(t, weights, columns)
    n, df = len(t), min(df, len(rows.t))  # outliers and copies may have left fewer points
    modes, problem, penalty = _with_parameters(df, degree, rows, n)
    series, factor, _ = problem.solve_by_qr(penalty)
    variance = scattered._Variance(modes, dtrtri(factor)[0])
    parameters = scattered.effective_parameters(variance.root_covariance, penalty)
    dof = n - parameters if n - parameters > 2 * TOLERANCE else 0

    # Near interpolation, drift cannot be detected. White noise gives the misfit σ² trace (I - H)².
    shows_drift = df <= min(NEAR_INTERPOLATION * len(rows.t), len(rows.t) - FEWEST_RESIDUALS)
    removed = variance.root_covariance.T @ (penalty[:, None] * variance.root_covariance)
    white = Drift(max(n - len(penalty) + np.sum(removed**2), dof**2 / n), 1.0, dof)

    def fit(column: int, misfit: float) -> ColumnFit:
        coef = modes.to_chebyshev(series[:, column])
        residuals = rows.targets[:, column] - rows.root_weights * scattered.values_at(coef, rows.t)
        has_drift = shows_drift and misfit > 0 and residuals.any()
        drift = drift_in(residuals, misfit, parameters, n) if has_drift else white
        noise = math.sqrt(misfit / drift.residual_dof) if dof else math.inf
        sigma = (units[column] or np.finfo(float).tiny) * noise
        curve = Curve(
            scattered.restored(coef, degree, math.sqrt(misfit) / n, centres[column], units[column]),
            noise_std=sigma * math.sqrt(weights.mean()),
            parameters=parameters,
            choice=f"a cubic spline with {parameters:.3g} parameters; "
            f"correlated noise widens the band {math.sqrt(drift.inflation):.1f} times",
            unit=sigma * math.sqrt(drift.inflation),
            variance=variance,
            noise_dof=min(dof, drift.band_dof),
        )
        return ColumnFit(curve)

    return [fit(*pair) for pair in enumerate(problem.misfit(series))]


def least_df(t: Array, weights: Array, y: Array, variance: float) -> int:
    """Return the least df whose residuals have at most this mean square."""
    modes = WaveModes(min(3 * len(t) + SPARE_DEGREE, scattered.FIRST_DEGREE))
    problem = LeastSquares(modes, condense(merge_ties(t, y[:, None], weights), modes.degree))
    bending = len(t) * np.where(modes.frequencies > 1, modes.frequencies**4, 0)

    def is_close(cutoff: float) -> bool:
        return problem.misfit(problem.solve(bending / cutoff**4).series)[0] <= len(t) * variance

    cutoff = CUTOFFS[bisect(CUTOFFS[:-1], False, key=is_close)]
    return math.ceil(_parameters(problem, bending / cutoff**4))


def _parameters(problem: LeastSquares, penalty: Array) -> float:
    return scattered.effective_parameters(dtrtri(problem.solve(penalty).factor)[0], penalty)


def _with_parameters(
    df: float, degree: int | None, rows: Rows, n: int
) -> tuple[WaveModes, LeastSquares, Array]:
    """Return the modes, their problem, and the penalty that gives this df.

    We take more modes until the last is negligible. Points that cluster need more.
    """
    limit = scattered.MAX_DEGREE if degree is None else degree
    trial = min(math.ceil(DEGREE_PER_DF * df) + SPARE_DEGREE, limit)
    while True:
        modes = WaveModes(trial)
        problem = LeastSquares(modes, condense(rows, trial))
        penalty = _penalty(df, problem, modes.frequencies, n)
        if penalty is not None and (df <= 2 or trial == limit or n < NEGLIGIBLE * penalty[-1]):
            return modes, problem, penalty
        nearly_interpolates = df > NEAR_INTERPOLATION * len(rows.t)
        if penalty is not None and nearly_interpolates and trial > 2 * DEGREE_PER_DF * df:
            return modes, problem, penalty  # near interpolation, λ tends to 0
        if trial == limit:
            advice = "lower df" + (", or transform x" if degree is None else ", or raise degree")
            raise ValueError(f"df = {df:g} is out of reach at degree {limit} for these x; {advice}")
        trial = min(2 * trial, limit)


def _penalty(df: float, problem: LeastSquares, omega: Array, n: int) -> Array | None:
    """Return the penalty that gives this df, or None if these modes cannot reach it.

    The straight line is not penalized, except that a df below 2 shrinks its slope.
    """
    from scipy.optimize import brentq

    if df in (1, 2) and df <= len(omega):
        return np.zeros(int(df))
    powers = np.array([0.0, 1.0]) if df < 2 else np.where(omega > 1, omega**4, 0)

    def penalty(log_cutoff: float) -> Array:
        return n * math.exp(-4 * log_cutoff) * powers

    @cache
    def excess(log_cutoff: float) -> float:
        return _parameters(problem, penalty(log_cutoff)) - df

    low = high = math.log(df * math.pi / 2)  # about right for evenly spread points
    while excess(low) > 0 and low > LOG_CUTOFFS[0]:
        low, high = low - 1, low
    while excess(high) < -TOLERANCE and high < LOG_CUTOFFS[1]:
        low, high = high, high + 1
    if excess(low) * excess(high) < 0:
        return penalty(brentq(excess, low, high, xtol=TOLERANCE / (10 * df)))
    end = min(low, high, key=lambda end: abs(excess(end)))
    return penalty(end) if abs(excess(end)) <= TOLERANCE else None
