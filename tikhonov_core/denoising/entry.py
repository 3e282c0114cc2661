"""The function `denoise`."""

import math
from functools import partial

import numpy as np

from .._support import checks
from .._support.axis import Axis
from .._support.checks import Array, Values
from ..estimate import Curve, Estimate, gathered, real_columns, standardized
from ..rules import GaussRule, check_rule
from . import spectrum
from .white import StieltjesBasis, expand

MIN_NODES = 4
NEGLIGIBLE = 1e-3  # a tail is dropped if it holds at most this share of the expected squared error


def denoise(rule: GaussRule, values: Values, *, noise_std: float | None = None) -> Estimate:
    """Return β_ℓ = z_ℓ / (1 + λ μ_ℓ²), with the degree and each μ_ℓ chosen from the samples.

    The noise should be independent and of one size. The cost is O(n log n) at Chebyshev points.
    At other Gauss points it is O(n²), and z is taken in the polynomials that are orthonormal for
    equal weights at the nodes, since only there is its noise white.

    Parameters
    ----------
    rule : GaussRule
        With at least 4 nodes.
    values : array_like of shape (n,) or (n, k), or callable
        Each column, and each part of complex values, is treated by itself.
    noise_std : float, optional
        The standard deviation of the noise, if it is known.

    Examples
    --------
    >>> import tikhonov_core as tk
    >>> rule = tk.gauss_chebyshev(2000)
    >>> noise = 0.1 * np.random.default_rng(0).standard_normal(2000)
    >>> p = denoise(rule, np.exp(rule.nodes) + noise)
    >>> print(round(p.noise_std, 2), tk.uniform_error(np.exp, p) < 0.02)
    0.1 True
    """
    check_rule(rule)
    n = len(rule)
    if n < MIN_NODES:
        raise ValueError(f"rule needs {MIN_NODES} nodes to tell signal from noise, got n = {n}")
    if noise_std is not None:
        noise_std = checks.real("noise_std", noise_std, 0)
    values = checks.samples("values", values, rule.nodes)
    if not rule._family.is_chebyshev:
        task = f"denoising values of shape {values.shape} at these nodes"
        work = n * (4 * n + (values.size - n) / 2)  # a further column costs an eighth of the first
        checks.affordable(task, work, "use Chebyshev points, or smooth")
    if noise_std and np.iscomplexobj(values):
        noise_std /= math.sqrt(2)
    curves = _curves(rule, real_columns(values), noise_std)
    return gathered(curves, values, 1.0, rule._family, Axis(rule.domain))


def _curves(rule: GaussRule, columns: Array, noise_std: float | None) -> list[Curve]:
    """Return the denoised curve of each real column."""
    samples, centres, spans = map(np.array, zip(*map(standardized, columns.T), strict=True))
    units = np.maximum(spans, noise_std or 0)
    divisors = np.where(units > 0, units, 1)
    basis, z = expand(rule, samples.T * (spans / divisors))
    known = None if noise_std is None else (noise_std / divisors) ** 2

    curves, all_series = [], np.zeros_like(z)
    for k, posterior in enumerate(spectrum.infer(z.T, known)):
        series = posterior.kept * z[:, k]
        tails = np.cumsum(series[::-1] ** 2)
        count = max(1, np.count_nonzero(tails > NEGLIGIBLE * posterior.variance.sum()))
        variances = posterior.variance[:count].copy()
        # The variance of the dropped tail, spread evenly.
        variances[0] += posterior.variance[count:].sum()

        series = units[k] * series[:count]
        series[0] += centres[k] * math.sqrt(len(rule))
        all_series[:count, k] = series
        curve = Curve(
            series,
            noise_std=units[k] * math.sqrt(posterior.noise_variance),
            parameters=posterior.kept[:count].sum(),
            choice="a factor for each degree, from the decay of the coefficients",
            unit=units[k],
            variance=partial(basis.sum_of_squares, variances),
            noise_dof=max(posterior.removed.sum(), 1) if noise_std is None else math.inf,
            # A Jacobi series loses digits where its weight is small; this one does not.
            evaluate=partial(basis.evaluate, series) if isinstance(basis, StieltjesBasis) else None,
        )
        curves.append(curve)

    coef = basis.to_rule(rule, all_series[: max(len(curve.coef) for curve in curves)])
    return [
        curve._replace(coef=column[: len(curve.coef)].copy())
        for curve, column in zip(curves, coef.T, strict=True)
    ]
