"""From samples to coefficients and back, by the quickest accurate route.

A Jacobi series goes through the recurrence if it is short, and otherwise through Chebyshev's basis:
`connection` changes the coefficients, and a non-uniform FFT evaluates them at the points.
"""

import math

import numpy as np

from .._support import checks
from .._support.checks import Array
from .._support.interval import Interval, half_length
from ..jacobi import Jacobi
from . import chebyshev, connection, heavy, recurrence

MAX_EXPONENT = 50  # beyond this the damping in `connection` may underflow
BAND = 8  # `_by_connection` sums the degrees from L / BAND to L at once
UNDAMPED = 1e-3  # an exponent up to this makes no weight small
ADVICE = f"lower the degree, or keep alpha and beta at most {MAX_EXPONENT} and x away from the ends"


def coefficients(
    family: Jacobi,
    t: Array,
    margins: Array,
    weights: Array,
    domain: Interval,
    values: Array,
    degree: int,
) -> Array:
    """Return AᵀW f for the rule with these nodes t and weights, without forming A."""
    root_length = math.sqrt(half_length(domain))
    if family.is_chebyshev:
        z = chebyshev.coefficients(values)[: degree + 1]
        return np.multiply(z, root_length, out=z)
    columns = values.reshape(len(t), -1)
    if heavy.has_heavy_node(family):
        columns, line = heavy.without_line(family, t, columns)
    weighted = _real(columns * (weights / root_length)[:, None])
    if prefers_connection(family, degree, weighted.shape):
        # Choose the damping so that no weighted sample is tiny. Otherwise those at the ends would
        # be lost in rounding errors.
        a, b = (int(x / 2 + 1) if x > UNDAMPED else 0 for x in (family.alpha, family.beta))
        if a or b:
            minus, plus = np.where(t > 0, (margins, 2 - margins), (2 - margins, margins))
            weighted /= (minus**a * plus**b)[:, None]
        theta = 2 * np.arcsin(np.sqrt(margins / 2))  # arccos t would lose digits near the ends
        np.subtract(math.pi, theta, out=theta, where=t < 0)
        moments = chebyshev.moments(weighted, theta, degree + 1 + a + b)
        z = connection.from_chebyshev_moments(family, a, b, moments)
    else:
        task = f"a fit of degree = {degree} to values of shape {values.shape}"
        checks.affordable(task, len(t) * degree * _passes(weighted.shape[1]), ADVICE)
        # Where a weight underflows, the polynomials may overflow; the product is negligible.
        live = weights > 0
        z = recurrence.moments(family, t[live], weighted[live], degree)
    z = np.ascontiguousarray(z).view(values.dtype)
    if heavy.has_heavy_node(family):
        z[: len(line)] += line[: degree + 1] * root_length
    return z.reshape(degree + 1, *values.shape[1:])


def evaluate(family: Jacobi, coef: Array, t: Array) -> Array:
    """Return Σ coef_ℓ p_ℓ(t), with a row for each t and a column for each column of coef."""
    if family.is_chebyshev:
        return chebyshev.evaluate(coef, t)
    if not prefers_connection(family, len(coef) - 1, (len(t), coef.shape[1])):
        return by_recurrence(family, coef, t)
    return _by_connection(family, _real(coef), t).view(coef.dtype)


def zero_at_left(family: Jacobi, coef: Array) -> Array:
    """Return the series with the constant terms that make it vanish at t = -1."""
    coef = np.vstack([np.zeros_like(coef[:1]), coef[1:]])
    coef[0] = -evaluate(family, coef, np.array([-1.0]))[0] / family.constant
    return coef


def prefers_connection(family: Jacobi, degree: int, shape: tuple[int, ...]) -> bool:
    """Return whether the route through Chebyshev's basis is quicker than the recurrence."""
    points, columns = shape
    # Times in nanoseconds, fitted to measurements. The recurrence runs by tiles or by LAPACK.
    direct = degree * min(2000 + points * _passes(columns), 15 * points + columns * points / 8)
    fast = 2.6e6 + 700 * degree * _passes(columns) + 60 * (points + degree) * columns
    return fast < direct and max(family.alpha, family.beta) <= MAX_EXPONENT


def _by_connection(family: Jacobi, coef: Array, t: Array) -> Array:
    """Return the series at t, by summing the damped series and dividing by the damping.

    The division magnifies rounding errors towards the ends. That is harmless while the p_ℓ grow at
    the same rate, which they do until ℓθ falls to about α. So only the top band of degrees is
    summed here. The lower degrees are summed by a further call, and the outermost points by the
    recurrence.
    """
    a, b = (max(math.ceil((x - 1) / 2), 0) for x in (family.alpha, family.beta))
    low = len(coef) // BAND if a or b else 0
    right, left = (math.cos(min(2 * power / max(low, 1), math.pi)) for power in (a, b))
    inner = (-left <= t) & (t <= right)
    result = np.empty((len(t), coef.shape[1]))
    result[~inner] = by_recurrence(family, coef, t[~inner])
    t, band = t[inner], coef.copy()
    band[:low] = 0
    sums = chebyshev.evaluate(connection.to_chebyshev(family, a, b, band), t)
    if a or b:
        sums /= ((1 - t) ** a * (1 + t) ** b)[:, None]
    result[inner] = sums + evaluate(family, coef[:low], t) if low else sums
    return result


def by_recurrence(family: recurrence.Family, coef: Array, t: Array) -> Array:
    """Return the series at t by the recurrence, unless that would take too long."""
    task = f"evaluating degree = {len(coef) - 1} at {len(t)} points x"
    checks.affordable(task, len(coef) * len(t) * _passes(coef.shape[1]), ADVICE)
    return recurrence.evaluate(family, coef, t)


def _real(columns: Array) -> Array:
    """Return real columns, two for each complex one."""
    return np.ascontiguousarray(columns).view(float)


def _passes(columns: int) -> float:
    """Return the cost in passes of the recurrence. Eight more columns cost about one more pass."""
    return 1 + (columns - 1) / 8
