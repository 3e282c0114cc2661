"""Fit columns at arbitrary points t in [-1, 1], with a given or a chosen penalty."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from operator import attrgetter
from typing import NamedTuple

import numpy as np
from numpy.polynomial.chebyshev import chebpts1
from scipy.linalg import LinAlgError
from scipy.linalg.lapack import dtrcon, dtrtri

from .._fast import chebyshev
from .._support.checks import Array
from ..estimate import Curve, standardized
from .condense import Rows, condense, merge_ties
from .evidence import CALM_ORDER, LEAST_ORDER, Candidate, Search
from .least_squares import LeastSquares
from .modes import ChebyshevModes, Modes, WaveModes
from .resolution import is_unresolved, on_log_scale

MAX_DEGREE = 3300
FIRST_DEGREE = 1500  # tried first, as the cost is cubic
MAX_CHEBYSHEV_DEGREE = 300
LEAST_WAVE_DEGREE = 31  # a lower degree reproduces hardly any wave
LOG_SCALE_DEGREE = 300  # enough for a trial
CLEAR_GAIN = 2.0  # in log evidence: odds of about 7 to 1
EXACT_VARIANCE = 1e-26  # of samples of size 1; no other basis can do better
SINGULAR = 1e-15  # the reciprocal of a condition number
NEGLIGIBLE_TAIL = 0.01  # of the least error that the fit can have
MAX_VARIANCE_RANGE = 1e10  # over which an interpolant of the variance keeps enough digits
BATCH = 1000  # points at a time
EVIDENCE = attrgetter("evidence")


class ColumnFit(NamedTuple):
    """The curve of one column, with what the warnings need to know about it."""

    curve: Curve  # a sample's leverage is the curve's variance · its weight ÷ the mean weight
    binding_limit: int | None = None  # the degree limit, if it left detail out
    needs_log_scale: bool = False  # whether x should be transformed
    order: float = math.inf  # of a chosen penalty; the lower, the rougher the curve


# From t, the weights and a matrix of samples to the fit of each column.
Method = Callable[[Array, Array, Array], list[ColumnFit]]


def automatic_fits(degree: int | None, t: Array, weights: Array, columns: Array) -> list[ColumnFit]:
    """Return each column's fit, with the basis and the penalty that have the greatest evidence."""
    rows, centres, units = standardized_rows(t, weights, columns)
    n = len(t)
    # Waves of this degree reach about twice the Nyquist frequency of evenly spaced points.
    first = min(3 * len(rows.t) + 100, FIRST_DEGREE) if degree is None else degree
    log_rows = on_log_scale(rows)
    # Where the points crowd at an end, they determine the fine detail of Chebyshev modes there.
    likeliest = _in_either_basis(rows, first, n, LEAST_ORDER if log_rows else CALM_ORDER)
    likeliest_on_log = log_rows and _in_either_basis(log_rows, min(first, LOG_SCALE_DEGREE), n)

    @cache
    def finer() -> Search:
        return Search(WaveModes(MAX_DEGREE), condense(rows, MAX_DEGREE), n, lowest_cutoff=first / 2)

    def judged(best: Candidate, column: int) -> tuple[Array, bool]:
        coef = best.modes.to_chebyshev(best.series)
        residuals = rows.targets[:, column] - rows.root_weights * values_at(coef, rows.t)
        return coef, is_unresolved(best, residuals)

    def fit(column: int) -> ColumnFit:
        best, limit = likeliest(column), first
        gain = likeliest_on_log(column).evidence - best.evidence if likeliest_on_log else 0
        needs_log_scale = gain > CLEAR_GAIN
        coef, unresolved = judged(best, column)
        if unresolved and degree is None and not needs_log_scale:
            best, limit = max(best, finer().likeliest(column), key=EVIDENCE), MAX_DEGREE
            coef, unresolved = judged(best, column)

        least_error = math.sqrt(best.noise_variance / n)
        sigma = units[column] * math.sqrt(best.noise_variance)
        root_covariance = dtrtri(best.factor)[0]
        cutoff, order, _ = best.spectrum
        basis = "waves" if isinstance(best.modes, WaveModes) else "Chebyshev polynomials"
        curve = Curve(
            restored(coef, degree, least_error, centres[column], units[column]),
            noise_std=sigma * math.sqrt(weights.mean()),
            parameters=effective_parameters(root_covariance, best.penalty),
            choice=f"order {order:.1f} on {basis}, cutting off at frequency {cutoff:.1f}",
            unit=sigma,
            variance=_Variance(best.modes, root_covariance),
            noise_dof=best.noise_dof,
        )
        return ColumnFit(curve, limit if unresolved else None, needs_log_scale, order)

    return [fit(column) for column in range(columns.shape[1])]


def _in_either_basis(
    rows: Rows, degree: int, n: int, least_chebyshev_order: float = CALM_ORDER
) -> Callable[[int], Candidate]:
    """Return a function that gives a column's likeliest fit up to this degree."""
    few = condense(rows, degree)
    polynomials = Search(
        ChebyshevModes(min(degree, MAX_CHEBYSHEV_DEGREE)), few, n, least_chebyshev_order
    )
    waves = cache(lambda: Search(WaveModes(degree), few, n))

    def likeliest(column: int) -> Candidate:
        best = polynomials.likeliest(column)
        if degree < LEAST_WAVE_DEGREE or best.noise_variance <= EXACT_VARIANCE:
            return best
        return max(best, waves().likeliest(column), key=EVIDENCE)

    return likeliest


def prescribed_fits(strengths: Array, t: Array, weights: Array, columns: Array) -> list[ColumnFit]:
    """Return each column's fit under the penalty Σ strengths_ℓ β_ℓ², in the Chebyshev basis."""
    count, units, mean_weight = len(strengths), abs(columns).max(axis=0), weights.mean()
    units[units == 0] = 1
    modes = ChebyshevModes(count - 1)
    penalty = strengths * (math.pi / mean_weight)  # a mode is √π Φ_ℓ
    rows = condense(merge_ties(t, columns / units, weights / mean_weight), modes.degree)
    problem = LeastSquares(modes, rows)
    try:
        series, factor, _ = problem.solve_by_qr(penalty)
        if dtrcon(factor / np.sqrt(len(t) + penalty))[0] < SINGULAR:
            raise LinAlgError
    except LinAlgError:
        raise ValueError(
            f"degree = {count - 1} is too high for these {len(np.unique(t))} distinct points x; "
            "lower it, or raise lam"
        ) from None

    variance = _Variance(modes, dtrtri(factor)[0])
    parameters = effective_parameters(variance.root_covariance, penalty)
    dof = max(len(t) - parameters, 0)

    def fit(series: Array, unit: float, misfit: float) -> ColumnFit:
        sigma = unit * math.sqrt(misfit / dof) if dof else math.inf
        curve = Curve(
            unit * modes.to_chebyshev(series),
            noise_std=sigma * math.sqrt(mean_weight),
            parameters=parameters,
            choice="as given" if penalty.any() else "none",
            unit=sigma,
            variance=variance,
            noise_dof=dof,
        )
        return ColumnFit(curve)

    return list(map(fit, series.T, units, problem.misfit(series)))


def standardized_rows(t: Array, weights: Array, columns: Array) -> tuple[Rows, Array, Array]:
    """Return rows with samples of size 1 and a mean weight of 1, and each centre and unit."""
    samples, centres, units = map(np.array, zip(*map(standardized, columns.T), strict=True))
    return merge_ties(t, samples.T, weights / weights.mean()), centres, units


def restored(coef: Array, degree: int | None, error: float, centre: float, unit: float) -> Array:
    """Return the coefficients in the samples' units, with this degree or no negligible tail."""
    if degree is None:
        tails = np.cumsum(abs(coef[::-1]))
        coef = unit * coef[: max(1, np.count_nonzero(tails > NEGLIGIBLE_TAIL * error))]
    else:
        coef = unit * np.pad(coef, (0, degree + 1 - len(coef)))
    coef[0] += centre * math.sqrt(math.pi)
    return coef


def values_at(coef: Array, t: Array) -> Array:
    """Return the orthonormal Chebyshev series at t."""
    return chebyshev.evaluate(coef[:, None], t)[:, 0]


def effective_parameters(root_covariance: Array, penalty: Array) -> float:
    """Return the trace of the map from samples to fitted values."""
    return len(penalty) - float(penalty @ np.sum(root_covariance**2, axis=1))


@dataclass(frozen=True)
class _Variance:
    """‖modes(t) · root_covariance‖², the variance of p(t) in units of the noise's."""

    modes: Modes
    root_covariance: Array

    def __call__(self, t: Array) -> Array:
        # This is a polynomial of twice the degree, so at many points we interpolate it,
        # unless a gap makes it so large that rounding errors would spoil its small values.
        count = 2 * self.modes.degree + 1
        if len(t) > 2 * count and abs(t).max() <= 1:
            samples = self._directly(chebpts1(count))
            if samples.max() < MAX_VARIANCE_RANGE * samples.min():
                return values_at(chebyshev.coefficients(samples), t)
        return self._directly(t)

    def _directly(self, t: Array) -> Array:
        variance = np.empty(len(t))
        for start in range(0, len(t), BATCH):
            matrix = self.modes(t[start : start + BATCH], len(self.root_covariance))
            variance[start : start + BATCH] = np.sum((matrix @ self.root_covariance) ** 2, axis=1)
        return variance
