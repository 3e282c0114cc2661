"""How Figures 1 to 3 make their noise and measure their errors."""

import math
import warnings
from collections.abc import Callable
from functools import cached_property

import numpy as np

from .._support.checks import Array
from ..noise import add_noise
from ..norms import l2_error, uniform_error
from ..rules import GaussRule, gauss_jacobi

ERROR_COLUMNS = ["uniform_error", "l2_error"]
BAND = (0.025, 0.975)
BAND_COLUMNS = ["l2_error_low", "l2_error_high", "uniform_error_low", "uniform_error_high"]


def noisy_samples(
    clean: Array, snr_db: float, rng: np.random.Generator, draws: int, exact_snr: bool
) -> Array:
    """Return a column of noisy samples for each draw, with σ² = mean(clean²) / 10^(snr_db/10).

    With `exact_snr` the Gaussian noise is centred and scaled, so that its sample deviation is
    exactly σ. Without it, and for a single sample, the noise is independent.

    Examples
    --------
    >>> y = noisy_samples(np.ones(5), 20, np.random.default_rng(0), draws=1, exact_snr=True)
    >>> print(y.mean().round(12), y.std(ddof=1).round(12))
    1.0 0.1
    """
    if not exact_snr or len(clean) == 1:
        return add_noise(np.outer(clean, np.ones(draws)), snr_db, rng)
    return at_exact_snr(clean, snr_db, rng.standard_normal((len(clean), draws)))


def at_exact_snr(clean: Array, snr_db: float, normal: Array) -> Array:
    """Return clean + σ (z - mean z) / std z, for each column z of `normal`."""
    noise = (normal - normal.mean(axis=0)) / normal.std(axis=0, ddof=1)
    return clean[:, None] + rms(clean) * 10 ** (-snr_db / 20) * noise


def rms(values: Array) -> Array:
    """Return the root mean square along the first axis. `hypot` keeps the squares in range.

    Examples
    --------
    >>> print(f"{rms(np.array([1e200, -7e200])):.3g}")
    5e+200
    """
    return np.hypot.reduce(abs(values), axis=0) / math.sqrt(len(values))


def over_draws(errors: Array) -> dict[str, float]:
    """Return a CSV row's errors, given the uniform ones in row 0 and the L₂ ones in row 1.

    Each is the root mean square over the draws. With several draws, the quantiles at 2.5% and
    97.5% are added.

    Examples
    --------
    >>> print(over_draws(np.array([[0.0, 4.0], [1.0, 1.0]]))["uniform_error_high"])
    3.9
    """
    uniform, l2 = errors
    row = {"uniform_error": float(rms(uniform)), "l2_error": float(rms(l2))}
    if len(l2) > 1:
        row |= zip(BAND_COLUMNS, [*np.quantile(l2, BAND), *np.quantile(uniform, BAND)], strict=True)
    return row


class ErrorMeasure:
    """The uniform and the L₂ error of a fit to `f`, measured as `l2_estimate` says.

    - "published": max |e| and (π mean e²)^½, over `grid_points` equally spaced points.
    - "fine": the weighted norm (1.3), by a Gauss rule with 4(N + 1) nodes and at least 8192.
      The uniform error is taken at as many Chebyshev extreme points.
    - "samples": as "fine", but the L₂ error is taken by the rule of the samples.

    `N` and `L` are the largest in the sweep.

    Examples
    --------
    >>> measure = ErrorMeasure(np.ones_like, "published", -0.5, -0.5, N=10, L=10)
    >>> measure.norms.round(4)  # 1 and √π
    array([1.    , 1.7725])
    """

    def __init__(
        self, f: Callable[[Array], Array], l2_estimate: str, alpha: float, beta: float,
        *, N: int, L: int, grid_points: int = 5000,
    ) -> None:  # fmt: skip
        self.f, self.l2_estimate = f, l2_estimate
        if l2_estimate == "published":
            self.grid = np.linspace(-1, 1, grid_points)
            if grid_points < 2 * L:
                warnings.warn(
                    f"the {grid_points} points of the published measure can miss the peaks of "
                    f"the error at degree {L}; raise grid_points, or set l2_estimate to 'fine'",
                    stacklevel=2,
                )
        else:
            self.fine = gauss_jacobi(max(8192, 4 * (N + 1)), alpha, beta)
            self.on_fine = f(self.fine.nodes)
            self.grid = np.cos(np.linspace(0, np.pi, len(self.fine) + 1))
        self.on_grid = f(self.grid)

    def __call__(self, p: Callable[[Array], Array], rule: GaussRule | None = None) -> Array:
        """Return the uniform errors in row 0 and the L₂ errors in row 1, a column for each of p's.

        `rule` is the rule of the samples.
        """
        if self.l2_estimate == "published":
            e = (p(self.grid).T - self.on_grid).T
            return np.array([abs(e).max(axis=0), math.sqrt(math.pi) * rms(e)])
        quadrature = rule if self.l2_estimate == "samples" and rule is not None else self.fine
        exact = self.on_fine if quadrature is self.fine else self.f(quadrature.nodes)
        # p is evaluated once, so that both errors belong to the same run of a reader's method.
        on_grid, on_nodes = np.split(p(np.append(self.grid, quadrature.nodes)), [len(self.grid)])
        uniform = uniform_error(self.on_grid, on_grid, points=self.grid)
        return np.array([uniform, l2_error(exact, on_nodes, rule=quadrature)])

    @cached_property
    def norms(self) -> Array:
        """The uniform and the L₂ norm of f."""
        return self(np.zeros_like)
