"""Two classical rules for the single λ of (2.4).

Both need only z², μ² and `misfit`, the weighted sum of squared residuals at λ = 0. With
g_ℓ = λμ_ℓ² / (1 + λμ_ℓ²), that sum becomes R(λ) = misfit + Σ g_ℓ² |z_ℓ|².
"""

import math

import numpy as np

from .._support.axis import Axis
from .._support.checks import Array
from ..polynomial import Polynomial
from ..rules import GaussRule

GRID_POINTS = 150  # in log λ; the best of them is then refined
FLAT = 1e-9  # if all scores agree to this relative amount, GCV cannot choose
TIE = 1e-12  # two scores that agree to this relative amount differ only by rounding
LOG_PRECISION = 37  # e^-37 is below the precision of a double
LOG_LARGEST = 700  # e^700 is just below the largest double


def choose_lam(
    rule: GaussRule, values: Array, z: Array, mu_squared: Array | float, noise_std: float | None
) -> float:
    """Return λ by the discrepancy principle if `noise_std` is given, and otherwise by GCV.

    z holds the coefficients at λ = 0. The sums of squares are averaged over the columns.
    """
    nodes, weights = rule.nodes, rule.weights
    unit, total, live = abs(values).max() or 1.0, weights.sum(), weights > 0
    energy = np.mean(abs(z.reshape(len(z), -1) / unit) ** 2, axis=1) / total
    mu_squared, misfit = np.broadcast_to(mu_squared, len(z)), 0.0
    if len(z) < len(nodes):
        p = Polynomial(z / unit, 0.0, rule._family, Axis(rule.domain))
        residuals = p._values(nodes[live]) - values[live] / unit
        misfit = np.mean(abs(residuals.T * np.sqrt(weights[live] / total)) ** 2) * live.sum()
    if noise_std is None:
        return gcv(energy, mu_squared, misfit, len(nodes))
    return discrepancy(energy, mu_squared, misfit, (noise_std / unit) ** 2)


def gcv(energy: Array, mu_squared: Array, misfit: float, n: int) -> float:
    """Return the λ that minimizes R(λ) / (n - Σ (1 - g_ℓ))² (Golub, Heath and Wahba, 1979)."""
    from scipy.optimize import minimize_scalar

    spare = n - len(energy)

    def score(log_lam: float) -> float:
        g = _removed(log_lam, mu_squared)
        return (misfit + g**2 @ energy) / (spare + g.sum()) ** 2

    grid = np.linspace(*_log_range(mu_squared), GRID_POINTS)
    scores = np.array([score(log_lam) for log_lam in grid])
    if np.ptp(scores) <= FLAT * scores.max():
        raise ValueError(
            "lam='gcv' cannot decide: every λ has the same score, as always at degree = N with "
            "a uniform penalty; lower the degree, give a penalty that grows, or use denoise"
        )
    if scores[-1] <= scores.min() * (1 + TIE):
        raise ValueError(
            "lam='gcv' finds no finite λ: the penalized coefficients look like pure noise"
        )
    if scores[0] <= scores.min() * (1 + TIE):
        return 0.0
    best = scores.argmin()
    search = minimize_scalar(score, bounds=grid[[best - 1, best + 1]], options={"xatol": 1e-9})
    return math.exp(search.x)


def discrepancy(energy: Array, mu_squared: Array, misfit: float, target: float) -> float:
    """Return the λ with R(λ) = target, the sum that the noise alone would leave (Morozov)."""
    from scipy.optimize import brentq

    def residual(log_lam: float) -> float:
        return misfit + _removed(log_lam, mu_squared) ** 2 @ energy

    low, high = _log_range(mu_squared)
    if misfit > target:
        raise ValueError(
            f"lam='discrepancy' has no solution: even λ = 0 leaves a residual of "
            f"{math.sqrt(misfit / target):.4g} times noise_std; raise the degree or noise_std"
        )
    if residual(high) <= target:
        raise ValueError(
            f"lam='discrepancy' has no solution: no λ leaves a residual above "
            f"{math.sqrt(residual(high) / target):.4g} times noise_std; lower noise_std"
        )
    if residual(low) >= target:
        return 0.0
    return math.exp(brentq(lambda log_lam: residual(log_lam) - target, low, high))


def _removed(log_lam: float, mu_squared: Array) -> Array:
    """Return the g_ℓ: the share of each coefficient that the penalty removes."""
    scaled = math.exp(log_lam) * mu_squared
    return scaled / (1 + scaled)


def _log_range(mu_squared: Array) -> tuple[float, float]:
    """Return the range of log λ outside which the fit no longer changes in double precision."""
    if not mu_squared.any():
        raise ValueError("lam cannot be chosen when the penalty is all zeros")
    logs = np.log(mu_squared[mu_squared > 0])
    highest = min(LOG_PRECISION - logs.min(), LOG_LARGEST - max(logs.max(), 0))
    return -logs.max() - LOG_PRECISION, highest
