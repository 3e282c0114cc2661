"""Choose a penalty at arbitrary points, by marginal likelihood.

Read the penalty as a prior: the mode of frequency ω has s(ω) times the variance that noise alone
would give its coefficient, where

    s(ω) = ((knee² + cutoff²) / (knee² + ω²))^order.

This spectrum is flat up to about knee / √order, then falls, and equals 1 at the cutoff.
With a high order and a knee beyond the cutoff it is a low bell shape, for a cycle in strong noise.
The straight line is not penalized, so a linear trend does not affect the choice of the spectrum.
We take the knee, the cutoff and the order under which the samples are likeliest.
"""

import math
from typing import NamedTuple

import numpy as np

from .._support.checks import Array
from .condense import Rows
from .least_squares import LeastSquares
from .modes import Modes, WaveModes

LINE_MODES = 2  # the constant and the slope
NEGLIGIBLE = 1e-3  # modes with a smaller s are left out
ROUNDING_VARIANCE = 1e-30  # of samples of size 1
MAX_LOG_RATIO = 66  # a larger s would measure rounding errors

CUTOFFS = (0.05, 1e7)
MAX_KNEE = 30  # in cutoffs
LEAST_ORDER, MAX_ORDER = 0.9, 30.0  # a random walk has order 1
# The least order for Chebyshev modes. The slope of T_k at an end is k², so up to order 2.5 the
# curve's slope there has infinite variance. In trials, orders below 4 still followed a noisy end.
CALM_ORDER = 4.25

# The scan tries these orders, with knees in cutoffs: a random walk, a spline, a smooth curve and
# a cycle. Chebyshev modes get no knee: with one, they oscillate between sparse points at the ends.
WAVE_STARTS = ((1, 0), (2, 0.2), (4, 0.5), (16, 3))
CHEBYSHEV_STARTS = ((2,), (8,))
# With a wider bell, noise that is larger where the points are sparse would be fitted as signal.
WIDEST_BELL = 0.5  # the highest cutoff that the scan gives a bell, in Nyquist frequencies
FIRST_STEP = 0.3  # of the Nelder–Mead search, in log cutoff, log order and knee
CLIMB_LIMITS = {"xatol": 0.1, "fatol": 0.1, "maxfev": 100}  # a finer search changes little

# Weights in the log prior, rounded from trials on made-up and measured series.
CUTOFF_COST = 1.5
WIDTH_COST = 0.25


class Spectrum(NamedTuple):
    """The three numbers that set s(ω), and so the penalty."""

    cutoff: float
    order: float
    knee: float

    def ratios(self, omega: Array | float) -> Array:
        """Return s(ω)."""
        log_ratio = np.log((self.knee**2 + self.cutoff**2) / (self.knee**2 + omega**2))
        return np.exp(np.minimum(self.order * log_ratio, MAX_LOG_RATIO))

    def log_prior(self, points: int) -> float:
        """Return a log prior, which favours the smoother curve if the likelihoods are close.

        Noise cannot be distinguished from a spectrum that is still high at the samples' Nyquist
        frequency. So the prior is proportional to the noise's share of the variance there.
        Without that, the likeliest fit may have no noise and run through every sample.
        """
        nyquist = points * math.pi / 2
        return -(
            math.log1p(self.ratios(nyquist))
            + CUTOFF_COST * min(self.cutoff / nyquist, 1)
            + WIDTH_COST * math.log1p(self.knee / math.sqrt(self.order))
        )


class Candidate(NamedTuple):
    """The fit of one column under one spectrum."""

    evidence: float  # the log of the marginal likelihood times the prior
    modes: Modes
    spectrum: Spectrum
    penalty: Array
    series: Array  # the coefficients of the modes
    factor: Array  # as in `least_squares.Solution`
    noise_variance: float
    noise_dof: int


class Search:
    """The search of one basis, for columns of n samples of size 1 whose weights sum to n.

    A trial's factorization depends on x alone, so each trial scores every column, and is
    cached. All columns share the scan. Similar columns also share the first steps that follow it.
    """

    def __init__(
        self, modes: Modes, rows: Rows, n: int, least_order: float = LEAST_ORDER,
        lowest_cutoff: float = 0.5,
    ) -> None:  # fmt: skip
        self.modes, self.n, self.omega = modes, n, modes.frequencies
        self.problem = LeastSquares(modes, rows)
        self.scores: dict[Spectrum, Array] = {}
        self.orders = least_order, MAX_ORDER
        starts = WAVE_STARTS if isinstance(modes, WaveModes) else CHEBYSHEV_STARTS
        cutoffs = np.arange(math.log(lowest_cutoff), math.log(2 * self.omega[-1] + 2), math.log(2))
        widest_bell = math.log(WIDEST_BELL * len(rows.t) * math.pi / 2)
        self.scan = [
            np.array([cutoff, math.log(max(order, least_order)), *knee])
            for cutoff in cutoffs
            for order, *knee in starts
            if max(knee, default=0) <= 1 or cutoff < widest_bell
        ]

    def likeliest(self, column: int) -> Candidate:
        """Return the fit of this column with the greatest evidence.

        The evidence may have several maxima, so we scan the cutoff before the local search.
        """
        from scipy.optimize import minimize

        def loss(point: Array) -> float:
            spectrum = self._spectrum_at(*point.tolist())
            if spectrum not in self.scores or math.isnan(self.scores[spectrum][column]):
                self._trial(spectrum, column)
            return -self.scores[spectrum][column]

        start = min(self.scan, key=loss)
        simplex = np.vstack([start, start + FIRST_STEP * np.eye(len(start))])
        options = {"initial_simplex": simplex, **CLIMB_LIMITS}
        top = minimize(loss, start, method="Nelder-Mead", options=options).x
        return self._trial(self._spectrum_at(*top.tolist()), column)

    def _trial(self, spectrum: Spectrum, column: int) -> Candidate:
        """Return the fit of this column, and store the evidence of every column."""
        free = min(LINE_MODES, len(self.omega))
        ratios, dof = spectrum.ratios(self.omega[free:]), self.n - free
        penalty = np.append(np.zeros(free), self.n / ratios[ratios > NEGLIGIBLE])
        series, factor, objective = self.problem.solve(penalty, column)
        variances = np.maximum(objective / dof, ROUNDING_VARIANCE)
        volume = 2 * np.log(abs(factor.diagonal())).sum() - np.log(penalty[free:]).sum()
        volume -= (free - 1) * math.log(self.modes.SLOPE**2)  # makes the two bases comparable
        prior = spectrum.log_prior(len(self.problem.rows.t))
        self.scores[spectrum] = scores = (prior - volume / 2) - dof / 2 * np.log(variances)
        evidence, variance = scores[column], variances[column]
        return Candidate(
            evidence, self.modes, spectrum, penalty, series[:, column], factor, variance, dof
        )

    def _spectrum_at(self, log_cutoff: float, log_order: float, knee: float = 0.0) -> Spectrum:
        """Return the allowed spectrum nearest to a point of the search; `knee` is in cutoffs."""
        cutoff, order = (
            math.exp(min(max(value, math.log(low)), math.log(high)))
            for value, (low, high) in ((log_cutoff, CUTOFFS), (log_order, self.orders))
        )
        return Spectrum(cutoff, order, cutoff * min(abs(knee), MAX_KNEE))
