"""The function `smooth`: it chooses a method, and applies it to each column."""

import math
import warnings
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._support import checks
from .._support.checks import Array
from .._support.interval import half_length
from .._support.remedies import Message
from ..estimate import Estimate, Outliers, gathered, real_columns
from ..jacobi import CHEBYSHEV
from .arguments import Samples, checked_samples
from .copies import originals
from .diagnosis import doubts_about_detail, doubts_about_mean, doubts_about_noise
from .residuals import SortedColumn
from .robust import robust_fit
from .scattered import MAX_DEGREE, Method, automatic_fits, prescribed_fits
from .spline import spline_fits

BATCH = 40  # columns that share their factorizations
BATCH_SAMPLES = 2 * 10**7  # bounds the memory of a batch


def smooth(
    x: ArrayLike,
    y: ArrayLike,
    degree: int | None = None,
    *,
    weights: ArrayLike | None = None,
    lam: float | None = None,
    penalty: ArrayLike | None = None,
    domain: tuple[Any, Any] | None = None,
    robust: bool = False,
    df: float | None = None,
) -> Estimate:
    """Return the p that minimizes Σ w_j |p(x_j) - y_j|² + λ Σ μ_ℓ² |β_ℓ|², for any points x_j.

    By default the basis, the degree and the penalty are those under which the data are likeliest.
    Unless `lam` is given, a row that merely repeats another counts once, and a UserWarning names
    the remedy for outliers, coarse readings, noise that varies or drifts, or detail that is missed.

    Parameters
    ----------
    x : array_like of shape (n,)
        Numbers, dates, periods or durations, in any order, with repeats and gaps. With times,
        `deriv` and `integ` of the result count in days. If x has a time zone, the result reads
        plain times in that zone, but a `numpy.datetime64` as UTC. If x is a quantity of astropy
        or Pint, the result converts other quantities to its unit.
    y : array_like of shape (n,) or (n, k)
    degree : int, optional
        At most 3300.
    weights : array_like of shape (n,), optional
        The w_j ≥ 0, inversely proportional to the variances of the samples. By default, 1.
        Where a weight is 0, x and y may be NaN.
    lam : float, optional
        Use this λ, with the given `degree` and the orthonormal Chebyshev basis of `fit`.
        With 0 that is ordinary least squares.
    penalty : array_like of shape (degree + 1,), optional
        The μ_ℓ that go with `lam`. By default, 1.
    domain : pair, optional
        The interval of the result, to reach beyond the data. By default, that of `x`.
    robust : bool, optional
        Leave out outliers, which `outliers` of the result marks, and let the size of the noise
        vary smoothly along x. Then `noise_std` is its root mean square.
    df : float, optional
        Fit a cubic smoothing spline with this many effective parameters, from 1 to the number of
        distinct x; 2 gives the straight line. The band then allows for correlated noise.

    Examples
    --------
    >>> rng = np.random.default_rng(0)
    >>> x = rng.uniform(0, 10, 1000)
    >>> y = np.sin(x) + 0.1 * rng.standard_normal(1000)
    >>> p = smooth(x, y)
    >>> print(round(p.noise_std, 2), round(p(np.pi / 2), 1))
    0.1 1.0
    >>> y[7] = -999
    >>> print(np.flatnonzero(smooth(x, y, robust=True).outliers))
    [7]
    """
    samples = checked_samples(x, y, weights, domain)
    if not isinstance(robust, bool | np.bool_):
        raise TypeError(f"robust must be True or False, got {robust!r}")
    lam = None if lam is None else checks.real("lam", lam, 0)
    method = _checked_method(samples, degree, lam, penalty, df)
    root_length = math.sqrt(half_length(samples.axis.interval))

    columns = real_columns(samples.y)
    curves, marked = {}, np.zeros(columns.shape, bool)
    doubts: dict[str, dict[int, str]] = {}
    for batch, source in _batches(samples, columns, drop_copies=lam is None):
        rows = np.flatnonzero(source == np.arange(len(source)))
        t, w, part = samples.t[rows], samples.weights[rows], columns[rows[:, None], batch]
        fits = [] if robust else method(t, w, part)
        for index, column in enumerate(batch):
            ordered = SortedColumn(t, part[:, index], w)
            if robust:
                fit, wild = robust_fit(method, ordered)
                marked[rows[ordered.order], column] = wild
                marked[:, column] = marked[source, column]
            else:
                fit, wild = fits[index], np.zeros(len(t), bool)
            curves[column] = fit.curve._replace(coef=fit.curve.coef * root_length)
            found: list[tuple[str, str]] = []
            if lam is None and robust:
                found += doubts_about_mean(fit, ordered, wild)
            elif lam is None and not (fit.binding_limit or fit.needs_log_scale):
                found += doubts_about_noise(fit, ordered, samples.x[rows])
            if lam is None and df is None:
                found += doubts_about_detail(fit, ordered, ~wild)
            for kind, message in found:
                doubts.setdefault(kind, {})[column] = message

    in_order = [curves[column] for column in sorted(curves)]
    outliers = _outliers(samples, marked)
    p = gathered(
        in_order, samples.y, 1.0 if lam is None else lam, CHEBYSHEV, samples.axis, outliers
    )
    for messages in doubts.values():
        warnings.warn(_with_columns(messages, samples.y), stacklevel=2)
    return p


def _checked_method(
    samples: Samples, degree: Any, lam: float | None, penalty: ArrayLike | None, df: Any
) -> Method:
    """Return the method that these options ask for, or raise an error that names the fault."""
    if degree is not None:
        degree = checks.integer("degree", degree, 0, MAX_DEGREE)
    if lam is not None:
        if df is not None:
            raise ValueError(f"df and lam both set the smoothness; got {df = } and {lam = }")
        if degree is None:
            raise ValueError(f"lam = {lam} needs a degree, got degree = None")
        strengths = lam * np.broadcast_to(checks.squared_penalty(penalty, degree), degree + 1)
        return partial(prescribed_fits, strengths * half_length(samples.axis.interval))

    if penalty is not None:
        raise ValueError("penalty needs lam and degree, got lam = None")
    if len(samples.t) < 3:
        raise ValueError(f"x needs 3 points of positive weight to tell noise, got {len(samples.t)}")
    distinct = 1 + np.count_nonzero(np.diff(samples.t))
    if distinct == 1:
        raise ValueError(f"x must vary, but all x of positive weight are equal to {samples.x[0]}")
    if df is None:
        return partial(automatic_fits, degree)
    if checks.real("df", df, 1) > distinct:
        raise ValueError(f"df is limited to the {distinct} distinct points x, got {df}")
    return partial(spline_fits, float(df), degree)


def _batches(
    samples: Samples, columns: Array, drop_copies: bool
) -> Iterator[tuple[list[int], Array]]:
    """Yield columns that keep the same rows, and for each row the index of its original."""
    t, (n, count) = samples.t, columns.shape
    size = min(BATCH, BATCH_SAMPLES // n)
    for start in range(0, count, size):
        groups: dict[bytes, list[int]] = {}
        for column in range(start, min(start + size, count)):
            y = columns[:, column]
            source = originals(t, y, samples.weights) if drop_copies else np.arange(n)
            groups.setdefault(source.tobytes(), []).append(column)
        for key, group in groups.items():
            yield group, np.frombuffer(key, np.intp)


def _outliers(samples: Samples, marked: Array) -> Outliers:
    """Return the outliers in the input's order. A complex sample is one if either part is."""
    marked = np.asarray(marked.reshape(*samples.y.shape, -1).any(axis=-1))
    mask = np.zeros(samples.shape, bool)
    mask[samples.rows] = marked
    return Outliers(mask, samples.x[np.nonzero(marked)[0]], samples.y[marked])


def _with_columns(messages: dict[int, str], y: Array) -> str:
    """Return the first column's message, and say which column that is if y has several."""
    first = min(messages)
    if y.ndim == 1:
        return messages[first]
    columns = sorted({column // (2 if np.iscomplexobj(y) else 1) for column in messages})
    others = f" (and {len(columns) - 1} more)" if len(columns) > 1 else ""
    return Message(f"in column {columns[0]} of y{others}, ", messages[first])
