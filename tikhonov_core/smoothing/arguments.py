"""Check the samples that `smooth` is given, and map their x to [-1, 1]."""

import math
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._support import checks
from .._support.axis import Axis, is_long_integer, known_times
from .._support.checks import Array
from .._support.interval import checked_interval
from .._support.times import Zone, as_times, kind_and_zone
from .._support.units import in_unit, unit_of

MAX_POINTS = 10**7


class Samples(NamedTuple):
    """The rows of positive weight, in order of x."""

    rows: Array  # the index of each row in the input
    x: Array
    t: Array
    y: Array
    weights: Array
    axis: Axis
    shape: tuple[int, ...]  # of the y that was given


def checked_samples(x: Any, y: Any, weights: ArrayLike | None, domain: Any) -> Samples:
    """Return the rows of positive weight in order of x, or raise an error that names the fault."""
    unit = unit_of(x)
    x, y = in_unit("x", x, unit), in_unit("y", y, unit_of(y))
    if np.size(x) > MAX_POINTS:
        raise ValueError(f"x is limited to {MAX_POINTS} points, got {np.size(x)}")
    kind, zone = kind_and_zone(x)
    if kind:
        x = as_times(x, kind, zone)
    if np.ndim(x) != 1 or len(x) < 2:
        if not kind:
            checks.finite_array("x", x)
        raise ValueError(f"x must be a vector of at least 2 points, got shape {np.shape(x)}")
    weights = _checked_weights(weights, len(x))
    used = weights > 0

    # A row of weight 0 may lack its y or its x. If it has an x, the domain must include it.
    x = _filled(x, ~used & _is_missing(x), used.argmax())
    if kind:
        x = known_times("x", x)
    else:
        numbers = checks.finite_array("x", x)
        x = np.asarray(x) if is_long_integer(np.asarray(x)) else numbers
    if not callable(y) and np.shape(y)[:1] == x.shape:
        y = _filled(y, ~used, used.argmax())
    y = checks.samples("y", y, x)

    axis = _checked_axis(x, domain, zone, unit)
    t = axis.to_reference(x)
    rows = np.flatnonzero(used)[np.argsort(t[used], kind="stable")]
    return Samples(rows, x[rows], t[rows], y[rows], weights[rows], axis, y.shape)


def _is_missing(x: Any) -> Array:
    """Return a mask of the entries that hold no number or time."""
    array = np.asarray(x)
    if array.dtype == object:
        return np.array([not (isinstance(e, Real) and math.isfinite(e)) for e in array])
    return np.asarray(np.ma.getmask(x) | (array.dtype.kind in "fmM" and ~np.isfinite(array)))


def _filled(values: Any, gaps: Array, source: Any) -> Any:
    """Return the values with a valid row in each gap, so that messages give the right index."""
    if not gaps.any():
        return values
    filled = np.ma.array(values, copy=True) if np.ma.isMaskedArray(values) else np.array(values)
    if not np.ma.is_masked(filled[source]):
        sound = filled[source]
        filled[gaps] = np.nan_to_num(sound) if filled.dtype.kind in "fc" else sound
    return filled


def _checked_weights(weights: ArrayLike | None, n: int) -> Array:
    if weights is None:
        return np.ones(n)
    weights = checks.finite_array("weights", in_unit("weights", weights, unit_of(weights)))
    if weights.shape != (n,):
        raise ValueError(f"weights must have shape ({n},), got shape {weights.shape}")
    if weights.min() < 0 or weights.max() == 0:
        raise ValueError(f"weights must be at least 0 and not all 0, got {weights.min():g}")
    return weights


def _checked_axis(x: Array, domain: Any, zone: Zone, unit: str | None) -> Axis:
    """Return the axis that spans the domain, or by default x."""
    if domain is None:
        if x.min() == x.max():
            raise ValueError(f"x must span a finite interval, but all x are equal to {x[0]}")
        axis = Axis.spanning(x, zone, unit)
        if not axis.interval[1] - axis.interval[0] < math.inf:
            raise ValueError(f"x must span a finite interval, got {x.min()} to {x.max()}")
        return axis
    if np.iterable(domain) and any(map(unit_of, domain)):
        domain = tuple(in_unit("domain", end, unit) for end in domain)
    if x.dtype.kind in "mM":
        ends = known_times("domain", as_times(domain, x.dtype.kind, zone, "domain"))
    elif np.shape(domain) == (2,) and is_long_integer(np.asarray(domain)):
        ends = np.asarray(domain)
    else:
        ends = np.array(checked_interval(domain))
    if ends.shape == (2,) and ends[0] < ends[1]:
        axis = Axis.spanning(ends, zone, unit)
        if abs(axis.to_reference(np.array([x.min(), x.max()]))).max() <= 1:
            return axis
    raise ValueError(f"domain must enclose x, from {x.min()} to {x.max()}; got {domain!r}")
