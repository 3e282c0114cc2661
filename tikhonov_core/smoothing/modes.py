"""The two bases that `smooth` chooses between. Each mode has a mean square near 1 on [-1, 1].

A penalty on Chebyshev coefficients allows finer detail near the ends, which suits a function that
is analytic or has a singular end. A penalty on waves treats the whole interval alike, which suits
a time series.
"""

import math
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from numpy.polynomial.chebyshev import chebpts1, chebvander

from .._fast import chebyshev
from .._support.checks import Array

LEAST_EXPONENT = -50  # exp of this is negligible, and exp is slow at much lower arguments


@dataclass(frozen=True)
class ChebyshevModes:
    """1, √2 T_1, √2 T_2, ..., up to this degree."""

    degree: int
    SLOPE: ClassVar = math.sqrt(2)  # of the second mode

    @property
    def frequencies(self) -> Array:
        return np.arange(self.degree + 1.0)

    def __call__(self, t: Array, count: int) -> Array:
        """Return the first `count` modes, with a row for each t."""
        matrix = chebvander(t, count - 1)
        matrix[:, 1:] *= math.sqrt(2)
        return matrix

    def to_chebyshev(self, series: Array) -> Array:
        """Return the coefficients in the orthonormal Chebyshev basis."""
        return series * math.sqrt(math.pi)


@dataclass(frozen=True)
class WaveModes:
    """1, √3 t, and those vibrations of a free beam that this degree reproduces to rounding.

    They are nearly orthogonal both in ∫ f² and in ∫ f''², so the penalty ω⁴ on the mode of
    frequency ω gives nearly the cubic smoothing spline.
    """

    degree: int
    SLOPE: ClassVar = math.sqrt(3)  # of the second mode

    @property
    def frequencies(self) -> Array:
        waves = (np.arange(1, self.degree) + 0.5) * (np.pi / 2)
        return np.concatenate([[0, 1], waves[_degree_for(waves) <= self.degree]])

    def __call__(self, t: Array, count: int) -> Array:
        """Return the first `count` modes, with a row for each t."""
        omega, signs = self.frequencies[:count], (-1.0) ** np.arange(count)
        matrix = np.cos(np.outer(1 + t, omega) + np.pi / 4)
        matrix *= math.sqrt(2)
        matrix += np.exp(np.maximum(np.outer(-1 - t, omega), LEAST_EXPONENT))
        matrix += np.exp(np.maximum(np.outer(t - 1, omega), LEAST_EXPONENT)) * signs
        matrix[:, 0], matrix[:, 1:2] = 1, self.SLOPE * t[:, None]
        return matrix

    def to_chebyshev(self, series: Array) -> Array:
        """Return the coefficients in the orthonormal Chebyshev basis."""
        needed = math.ceil(_degree_for(self.frequencies[len(series) - 1]))
        t = chebpts1(min(needed, self.degree) + 1)
        return chebyshev.coefficients(self(t, len(series)) @ series)


def _degree_for(omega: Array) -> Array:
    """Return the degree that reproduces a wave of frequency ω to rounding.

    Its Chebyshev coefficients are Bessel's J_ℓ(ω), which decay within a multiple of ∛ω after ℓ = ω.
    """
    return omega + 11 * np.cbrt(omega) + 4


Modes = ChebyshevModes | WaveModes
