"""An estimate of the rounding errors in a polynomial's coefficients, kept as a second series.

A rounding error in a coefficient is harmless in the weighted norm. But Φ_ℓ grows as ℓ^(α + 1/2)
near t = 1, each derivative multiplies that by ℓ², and outside the interval the growth is
exponential. To follow all this, the errors are differentiated, integrated and evaluated along with
the polynomial. They start from two assumptions:

- A coefficient as small as the rounding of a fit is taken to be all error. This is nearly exact for
  a smooth function, whose coefficients fall to that level and then stay there.
- A larger coefficient gets an error of the usual size, with a phase that looks random.

The polynomial's typical size is followed too. It is measured without the coefficients that are all
error, because after a few derivatives they would outweigh the rest.

A pickled polynomial holds an `Errors` or a `DeferredErrors`, so their fields are a stored format.
Keep their order and their meaning, and put a new field last, with a default.
"""

import math
from typing import NamedTuple

import numpy as np

from .._support.checks import Array
from .._support.interval import Interval, half_length
from ..jacobi import Jacobi
from . import calculus, heavy, transforms

EPSILON = 2.0**-52
LARGEST_OVER_USUAL = 100  # how much the errors of one fit's coefficients may differ in size
SAFETY = 4  # at an end, true errors have the same sign more often than random ones do
LARGEST_DIVISOR = 1e300  # so that a coefficient which was shrunk to 0 is not multiplied by infinity
GOLDEN_RATIO = (1 + math.sqrt(5)) / 2


class Errors(NamedTuple):
    """The rounding errors in the columns of a series, and the sizes to compare them with."""

    series: Array  # the likely error of each coefficient
    sizes: Array  # the contribution of each degree to the typical size
    order: int  # how often the fit was differentiated; an integral counts -1
    log_worst: float  # the logarithm of a bound on error ÷ typical size in [-1, 1]

    def estimate(self, family: Jacobi, coef: Array) -> "Errors":
        return self

    def log_bound(self, family: Jacobi, size: int) -> float:
        return self.log_worst

    def typical_size(self, family: Jacobi) -> Array:
        """Return the root mean square of each column's polynomial, for the weight."""
        return _norms(self.sizes) * heavy.lightened(family).constant


class DeferredErrors(NamedTuple):
    """What a fit remembers so that its `Errors` can be estimated later. Most fits never need it."""

    node_error: float = EPSILON
    divisor: Array | float = 1.0  # 1 + λ μ_ℓ²
    imbalance: float = 1.0  # the largest ratio of a degree's divisor to that of a higher degree
    order: int = 0

    @np.errstate(all="ignore")
    def estimate(self, family: Jacobi, coef: Array) -> Errors:
        """Return the errors of the coefficients, which arose in z and were shrunk with it."""
        divisor = np.reshape(self.divisor, (-1, 1))
        z, shares, root = coef * divisor, _shares(family, len(coef)), math.sqrt(len(coef))
        # The cosine transform errs by about ε / √n in each coefficient, the other routes by ε √n.
        usual = _norms(z * shares) * (EPSILON * (2 / root if family.is_chebyshev else root))
        # A sample at a rounded node is off by the node's error times the slope.
        usual += _norms(z * shares * (_degrees(z) * self.node_error)) / root
        is_error = abs(z) <= LARGEST_OVER_USUAL * usual
        series = np.where(is_error, z, SAFETY * usual * _phases(z)) / divisor
        return _errors(family, series, np.where(is_error, 0, abs(coef) * shares), self.order)

    def log_bound(self, family: Jacobi, size: int) -> float:
        """Return a rough `Errors.log_worst` at no cost, by assuming n errors of size ε √n."""
        return math.log(self.node_error * self.imbalance * size**1.5) + _log_growth(family, size)


def node_error(domain: Interval) -> float:
    """Return how far rounding may move a node of this domain, measured on [-1, 1]."""
    return EPSILON * max(-domain[0], domain[1]) / half_length(domain)


def of_fit(domain: Interval, lam: float, mu_squared: Array | float) -> DeferredErrors:
    """Return what a fit with this domain and this penalty must remember."""
    if isinstance(mu_squared, float):
        return DeferredErrors(node_error(domain))  # one factor shrinks errors and values alike
    with np.errstate(over="ignore"):
        divisor = np.minimum(1 + lam * mu_squared, LARGEST_DIVISOR)
    imbalance = float((np.maximum.accumulate(divisor) / divisor).max())
    return DeferredErrors(node_error(domain), divisor, imbalance)


@np.errstate(all="ignore")
def of_derivative(family: Jacobi, errors: Errors, derivative: Array, half: float) -> Errors:
    """Return the errors of a derivative, given those of the series that it came from."""
    series = calculus.derivative(family, errors.series, half) + _fresh_errors(derivative)
    sizes, degree = np.zeros(series.shape), len(errors.sizes) - 1
    sizes[:degree] = errors.sizes[1:] * _gains(family, errors.order, degree)
    # The derivative of a constant has no size of its own, so compare it with the constant.
    sizes[0] = np.where(sizes.any(axis=0), sizes[0], errors.sizes[0])
    return _errors(family, series, sizes / half, errors.order + 1)


@np.errstate(all="ignore")
def of_integral(family: Jacobi, errors: Errors, integral: Array, half: float) -> Errors:
    """Return the errors of an antiderivative, given those of the series that it came from."""
    fresh, series = _fresh_errors(integral), calculus.antiderivative(family, errors.series, half)
    # New errors count twice: in the sum that gave the constant term, and in each later sum.
    series = transforms.zero_at_left(family, series + fresh) + fresh
    sizes = np.zeros(series.shape)
    sizes[1:] = errors.sizes / _gains(family, errors.order - 1, len(errors.sizes))
    return _errors(family, series, sizes * half, errors.order - 1)


@np.errstate(all="ignore")
def of_replacement(
    family: Jacobi, source: DeferredErrors | Errors, old: Array, new: Array
) -> DeferredErrors | Errors:
    """Return the errors of coefficients that replace the `old` ones, and may be made from them.

    An unchanged coefficient keeps its error. Any other gets the error that it would have in a fit,
    or its old one if that is larger. The old error is scaled as the coefficient was, but by no
    more than the whole series was: a huge ratio means that the two are unrelated.
    """
    of_a_fit = DeferredErrors(source.node_error if isinstance(source, DeferredErrors) else EPSILON)
    if old.shape[1] != new.shape[1]:
        return of_a_fit
    before, (series, sizes, *_) = source.estimate(family, old), of_a_fit.estimate(family, new)
    growth = _norms(new * _shares(family, len(new))) / _norms(old * _shares(family, len(old)))
    both = slice(min(len(old), len(new)))
    is_same = old[both] == new[both]
    factors = np.where(is_same, 1, np.minimum(abs(new[both] / old[both]), growth))
    inherited = before.series[both] * factors
    series[both] = np.where(is_same | (abs(inherited) > abs(series[both])), inherited, series[both])
    sizes[both] = np.where(is_same, before.sizes[both], sizes[both])
    return _errors(family, series, sizes, before.order)


@np.errstate(all="ignore")
def relative_norms(family: Jacobi, errors: Errors, coef: Array) -> Array:
    """Return the weighted norm of each column's errors ÷ the norm of that column."""
    shares = _shares(family, len(coef))
    norms = _norms(errors.series * shares)
    return np.where(norms == 0, 0, norms / np.maximum(_norms(coef * shares), _norms(errors.sizes)))


def _errors(family: Jacobi, series: Array, sizes: Array, order: int) -> Errors:
    """Return the `Errors` with these parts, and with their bound."""
    total = (abs(series) * _shares(family, len(series))).sum(axis=0)
    worst = np.where(total == 0, 0, 2 * total / _norms(sizes)).max()
    return Errors(series, sizes, order, float(np.log(worst)) + _log_growth(family, len(series)))


def _log_growth(family: Jacobi, size: int) -> float:
    """Return the logarithm of n^(α + 1/2). In [-1, 1], |p_ℓ| stays below twice that times p_0."""
    return (max(family.alpha, family.beta, -0.5) + 0.5) * math.log(size)


def _gains(family: Jacobi, order: int, degree: int) -> Array:
    """Return the factors by which one more derivative multiplies the sizes of degree 1, 2, ...

    Each derivative is measured for a weight with both exponents raised by 1. So its size is that
    in the middle of the interval, however large it is at the ends.
    """
    light = heavy.lightened(family)
    old, new = (Jacobi(light.alpha + m, light.beta + m) for m in (max(order, 0), max(order + 1, 0)))
    return calculus.slopes(old, degree) * (new.constant / old.constant)


def _shares(family: Jacobi, size: int) -> Array:
    """Return a column of factors, at most 1, that take heavy nodes out of a norm.

    A heavy node makes p_0 tiny and its coefficient huge. Two heavy nodes do the same to p_1.
    """
    shares = np.ones((size, 1))
    if heavy.has_heavy_node(family):
        shares[0] = family.constant / heavy.lightened(family).constant
        shares[1:2] = np.minimum(shares[0] / family.recurrence(1)[1][1], 1)
    return shares


def _fresh_errors(coef: Array) -> Array:
    """Return the errors of computing and summing these coefficients: (ℓ + 1) ε of each."""
    return abs(coef) * (EPSILON * (_degrees(coef) + 1) * _phases(coef))


def _norms(columns: Array) -> Array:
    """Return the norm of each column, at any scale."""
    sizes = abs(columns)
    largest = sizes.max(axis=0)
    return largest * np.linalg.norm(sizes / np.where(largest > 0, largest, 1), axis=0)


def _degrees(coef: Array) -> Array:
    return np.arange(len(coef), dtype=float)[:, None]


def _phases(coef: Array) -> Array:
    """Return a column of points on the unit circle whose sums behave like random ones."""
    turns = GOLDEN_RATIO * _degrees(coef) ** 2
    return np.exp(2j * math.pi * (turns - np.floor(turns)))
