"""Both barycentric formulae at any size and scale, a block of the points × nodes matrix at a time.

Each returns the classical interpolant, a row for each point t. A row at a node is not finite.

The sum Σ Ω_j / (t - t_j) cancels where the Lebesgue function is large: outside [-1, 1], and near an
end with a large exponent. The second form divides by that sum and loses its digits. The first form
does not, but it still magnifies the rounding of the samples, and warns where that matters.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .._support.checks import Array
from .._support.interval import Interval
from ..jacobi import Jacobi
from . import rounding
from .error_series import EPSILON, node_error

BLOCK_ENTRIES = 2**16  # at a time, so that they stay in cache
MAX_CANCELLATION = 1000  # the limit for Σ |Ω_j| ÷ |Σ Ω_j / (t - t_j)|
MANTISSAS_AT_ONCE = 512  # each is at least 1/2, so their product cannot underflow


class Nodes(NamedTuple):
    """What the two forms need of a Gauss rule."""

    family: Jacobi
    domain: Interval
    t: Array
    margins: Array  # 1 - |t|
    omega: Array  # the barycentric weights, up to a common factor


def second_form(nodes: Nodes, columns: Array, t: Array) -> Array:
    """Return (3.5), or (3.2) where the denominator cancels."""
    scale = _power_of_two(columns)
    weighted = np.column_stack([columns / scale, np.ones(len(columns))]) * nodes.omega[:, None]
    sums = np.empty((len(t), weighted.shape[1]), weighted.dtype)
    for rows, differences in difference_blocks(t, nodes.t):
        np.matmul(np.divide(1.0, differences, out=differences), weighted, out=sums[rows])
    result = sums[:, :-1] / sums[:, -1:] * scale
    unstable = (abs(t) > 1) | (MAX_CANCELLATION * abs(sums[:, -1]) < abs(nodes.omega).sum())
    # Constant samples are returned exactly: the numerator is that constant times the denominator.
    varies = (columns != columns[0]).any(axis=0)
    if unstable.any() and varies.any():
        result[unstable] = first_form(nodes, columns * varies, t[unstable])
    return np.where(varies, result, columns[0])


def first_form(nodes: Nodes, columns: Array, t: Array) -> Array:
    """Return (3.2), with a warning if rounding errors spoil it."""
    # The weights belong to the exact nodes. Unlike the second form, this one is sensitive
    # to rounded nodes, with an error of n² eps near the ends. So correct for that rounding.
    x, omega = nodes.t, nodes.omega
    lost = np.where(abs(x) > 0.5, np.sign(x) * ((1 - abs(x)) - nodes.margins), 0)

    # One unscaled weight, from its definition (3.3), fixes the common factor.
    j, scale = np.argmax(abs(omega)), _power_of_two(columns)
    unit, unit_power = _product(np.delete((x[j] - x) + (lost[j] - lost), j)[None])
    omega, scaled = omega[:, None] / (omega[j] * unit), columns / scale
    weighted = np.ascontiguousarray(scaled * omega)
    term_errors = abs(omega) * _sample_errors(nodes, scaled)

    result = np.empty((len(t), columns.shape[1]), columns.dtype)
    errors = np.empty(result.shape)
    for rows, differences in difference_blocks(t, x):
        differences -= lost
        ell, power = _product(differences)
        power = (power - unit_power)[:, None]
        sums = (np.divide(1.0, differences, out=differences) @ weighted) * ell[:, None]
        result[rows] = np.ldexp(sums.view(float), power).view(sums.dtype)
        np.abs(differences, out=differences)
        errors[rows] = np.ldexp((differences @ term_errors) * abs(ell)[:, None], power)
        hit = np.flatnonzero(ell == 0)
        result[rows][hit] = scaled[differences[hit].argmax(axis=1)]
    result[np.isin(t, x)] = np.nan
    rounding.check_interpolant(nodes.family, scaled, result, errors)
    return result * scale


def _sample_errors(nodes: Nodes, columns: Array) -> Array:
    """Return the rounding error of each sample, with the effect of rounding its weight and node."""
    errors = abs(columns) * (EPSILON * math.sqrt(len(columns)))
    slopes = abs(np.diff(columns, axis=0)) / np.diff(nodes.t)[:, None]
    errors[1:] += slopes * node_error(nodes.domain)
    return errors


def _power_of_two(columns: Array) -> Array:
    """Return a power of 2 near the size of each column. Dividing by it is exact."""
    return np.ldexp(0.5, np.frexp(abs(columns).max(axis=0))[1])


def _product(factors: Array) -> tuple[Array, Array]:
    """Return each row's product as a mantissa and a power of 2: ℓ(x) underflows from n ≈ 1000."""
    power = np.zeros(len(factors), int)
    while factors.shape[1] > 1:
        mantissas, powers = np.frexp(factors)
        power += powers.sum(axis=1)
        factors = np.multiply.reduceat(
            mantissas, np.arange(0, factors.shape[1], MANTISSAS_AT_ONCE), axis=1
        )
    mantissa, last_power = np.frexp(factors.prod(axis=1))
    return mantissa, power + last_power


def difference_blocks(t: Array, nodes: Array) -> Iterator[tuple[slice, Array]]:
    """Yield (rows, t[rows, None] - nodes), in one buffer that the caller may overwrite."""
    step = max(1, BLOCK_ENTRIES // len(nodes))
    buffer = np.empty((min(step, len(t)), len(nodes)))
    # The product [t, -1] [1, nodes]ᵀ rounds as a subtraction does, and is several times faster.
    left, right = np.full((len(buffer), 2), -1.0), np.ones((2, len(nodes)))
    right[1] = nodes
    for start in range(0, len(t), step):
        count = min(step, len(t) - start)
        left[:count, 0] = t[start : start + step]
        yield slice(start, start + step), np.matmul(left[:count], right, out=buffer[:count])
