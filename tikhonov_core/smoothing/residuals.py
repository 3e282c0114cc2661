"""The samples of one column in order of x, and their residuals."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .._support.checks import Array
from ..estimate import Curve
from .scattered import values_at

NORMAL_MEDIAN = 0.6745  # of |z|
GOLDEN = (math.sqrt(5) - 1) / 2
HUGE = 1e100  # squares of clipped values do not overflow
ROUNDING = 1e-9  # a smaller difference in t or in `y` counts as none
OFFSET_ROUNDING = 1e-13  # the same, as a share of the samples' distance from 0
LEAST_FREEDOM = 1e-6  # a floor for 1 - leverage
ENOUGH_SAMPLES = 20_000  # to judge the kind of noise
FEWEST_DISTINCT = 8  # to take differences of order 6
MOSTLY_DISTINCT = 0.9  # with fewer distinct x than this share, the replicates show the noise
NOISE_PERSISTS = 0.4  # differences of order 6 ÷ those of order 2; white noise gives 1
BLOCK, MAX_BLOCKS = 20, 50  # for a local median


class Residuals(NamedTuple):
    """The residual of each sample, in the units of `SortedColumn.y`."""

    missed: Array  # the leave-one-out residual
    scaled: Array  # the same, scaled to the standard deviation of the noise at weight 1
    leverage: Array  # 0 for a sample that was left out


class SortedColumn:
    """Samples at ascending t. Here `y` has a median size near 1, and the weights a mean of 1."""

    def __init__(self, t: Array, samples: Array, weights: Array) -> None:
        self.order = _without_pattern(t, samples)
        self.t, self.samples, self.given_weights = t, samples[self.order], weights[self.order]
        self.weights = self.given_weights / weights.mean()
        self.centre = middle(self.samples)
        distances = abs(self.samples / 2 - self.centre / 2)
        self.unit = middle(distances[distances > 0]) if distances.any() else 1.0
        self.y = self._in_units(self.samples)
        self.is_new = np.append(True, np.diff(t) > ROUNDING)  # false for a replicate

    def misses(self, curve: Curve) -> Array:
        return self.y - self._in_units(values_at(curve.coef, self.t))

    def residuals(self, curve: Curve, kept: Array, weights: Array) -> Residuals:
        """Return the residuals of a curve that was fitted to the `kept` samples with `weights`."""
        raw = self.misses(curve)
        share = weights / weights[kept].mean() * np.maximum(curve.variance(self.t), 0)
        free = np.where(kept, np.maximum(1 - share, LEAST_FREEDOM), 1 + share)
        scaled = raw * np.sqrt(self.weights / free)
        return Residuals(np.where(kept, raw / free, raw), scaled, np.minimum(share, 1) * kept)

    def local_noise(self, values: Array) -> Array:
        """Return the noise level near each value, from medians, but at least the overall level."""
        sizes, n = abs(values), len(values)
        count = min(max(n // BLOCK, 1), MAX_BLOCKS)
        length = n // count
        starts = np.linspace(0, n - length, 2 * count - 1).astype(int)
        blocks = np.partition(sizes[starts[:, None] + np.arange(length)], length // 2)
        local = np.interp(np.arange(n), starts + (length - 1) / 2, blocks[:, length // 2])
        return np.maximum(np.maximum(local, middle(sizes)) / NORMAL_MEDIAN, self.least_noise)

    @cached_property
    def is_noisy(self) -> bool:
        """Return whether there is noise. Differences of high order are small only without noise."""
        if self.is_new.sum() < FEWEST_DISTINCT or self.is_new.mean() < MOSTLY_DISTINCT:
            return bool(np.any(np.diff(self.y)[~self.is_new[1:]]))
        t, y = self.t[self.is_new][:ENOUGH_SAMPLES], self.y[self.is_new][:ENOUGH_SAMPLES]
        low, high = (middle(abs(differences(t, y, order))) for order in (2, 6))
        return high > max(NOISE_PERSISTS * low, ROUNDING)

    @cached_property
    def least_noise(self) -> float:
        """Return a floor for the noise: half the step of coarse readings, or rounding error."""
        levels, counts = np.unique(self.y, return_counts=True)
        steps = np.diff(levels[counts > 2])
        rounding = ROUNDING + OFFSET_ROUNDING * abs(self.centre) / self.unit
        return max(steps.min() / 2 if len(steps) else 0, rounding)

    def _in_units(self, values: Array) -> Array:
        with np.errstate(over="ignore"):
            return np.clip((values / 2 - self.centre / 2) / self.unit, -HUGE, HUGE)


def middle(values: Array) -> float:
    """Return the median, or the upper of the two middle values."""
    return float(np.partition(values, len(values) // 2)[len(values) // 2])


def _without_pattern(t: Array, y: Array) -> Array:
    """Return a fixed shuffle of the replicates, which does not depend on the input's order."""
    rows = np.arange(len(t))
    if np.diff(t).all():
        return rows
    return np.lexsort((y, t))[np.lexsort((rows**2 * GOLDEN % 1, t))]


def differences(t: Array, y: Array, order: int) -> Array:
    """Return divided differences, scaled so that white noise keeps its size."""
    rows = np.arange(len(t) - order) + np.arange(order + 1)[:, None]
    gaps = t[rows][:, None] - t[rows] + np.eye(order + 1)[..., None]
    weights = 1 / gaps.prod(axis=1)
    return np.sum(weights * y[rows], axis=0) / np.sqrt(np.sum(weights**2, axis=0))
