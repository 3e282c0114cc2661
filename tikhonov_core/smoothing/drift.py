"""How much correlated noise widens the band of a spline.

The spline keeps the share h_k ≈ 1 / (1 + (k / cutoff)⁴) of the k-th cosine of the samples. Its
variance therefore depends on the noise's spectrum S_k at small k, but the residuals do not show
that part: their spectrum is (1 - h_k)² S_k. So we extrapolate with a model, the sum of white noise
and an autoregression from each point to the next, and average over its parameters with Whittle's
likelihood. The remaining uncertainty lowers the degrees of freedom of Student's t.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy.fft import dct

from .._support.checks import Array

BINS = 200
SHARES = np.array([0.03, 0.1, 0.25, 0.5, 0.75, 0.9, 0.97, 1, 1, 1])  # of the variance that drifts
WHITE_PRIOR = 0.5
REACH = 8  # in cutoffs; higher frequencies say little about the spectrum near 0
LEAST_REACH = 30  # in cosines
MEMORIES = 16  # how many correlation lengths are tried
SHORTEST_MEMORY = 0.5  # in samples
HALF_KEPT = 0.5  # the share h_k at the cutoff
LEAST_DOF = 2.0


class Drift(NamedTuple):
    """What correlated noise does to the estimate of the noise, and to the band."""

    residual_dof: float  # the misfit ÷ this estimates the variance of the noise
    inflation: float  # the fit's variance ÷ its variance under white noise of the same size
    band_dof: float


def drift_in(residuals: Array, misfit: float, parameters: float, n: int) -> Drift:
    """Return the drift in a fit to n samples, from its weighted residuals at the distinct x."""
    m = len(residuals)
    starts = np.unique(np.geomspace(1, m, BINS).astype(int)) - 1  # single at first, then pooled
    counts = np.diff(starts, append=m)
    power = np.add.reduceat(dct(residuals / math.sqrt(misfit), norm="ortho") ** 2, starts)
    k = starts + (counts - 1) / 2
    cutoff = (parameters - 0.5) * math.sqrt(8) / math.pi  # the h_k then sum to the parameters
    kept = 1 / (1 + (k / cutoff) ** 4)
    lost = (1 - kept) ** 2
    # Drift on a much longer scale than the spline resolves cannot be separated from the curve.
    spectra, prior = _models(np.pi * k / m, counts / m, max(m / parameters, 2))

    # Below the cutoff the residuals hold more of the curve than of the noise.
    trust = (kept < HALF_KEPT) * np.minimum(max(REACH * parameters, LEAST_REACH) / (k + 1), 1) ** 4
    count = trust @ counts
    restored = power / np.maximum(lost, (1 - HALF_KEPT) ** 2)
    levels = np.maximum((trust * restored / spectra).sum(1) / count, np.finfo(float).tiny)
    log_likelihood = -(count * np.log(levels) + np.log(spectra) @ (trust * counts)) / 2
    posterior = prior * np.exp(log_likelihood - log_likelihood.max())
    posterior /= posterior.sum()

    absorbed = posterior @ (levels * (spectra @ (counts * (1 - lost))))
    residual_dof = n / (1 + absorbed)
    log_passed = np.log(levels * (spectra @ (counts * kept**2)) / (counts @ kept**2))
    mean = posterior @ log_passed
    doubt = posterior @ (log_passed - mean) ** 2 + 2 / count
    growth = max(math.exp(mean) * residual_dof, 1.0)
    # The rest of the band allows for the spline's bias, which drift does not enlarge.
    from_noise = counts @ kept**2 / (counts @ kept)
    return Drift(residual_dof, 1 + from_noise * (growth - 1), max(2 / doubt, LEAST_DOF))


def _models(angles: Array, widths: Array, longest: float) -> tuple[Array, Array]:
    """Return spectra of mean 1, the first of them white, and the prior of each.

    A single pole gives rough drift, and a double one the smooth drift of a filtered signal.
    """
    spectra, prior = [np.ones((1, len(angles)))], []
    for poles in (1, 2):
        for length in np.geomspace(SHORTEST_MEMORY, longest, MEMORIES):
            rho = math.exp(-poles / length)
            drifting = ((1 - rho) ** 2 + 4 * rho * np.sin(angles / 2) ** 2) ** -poles
            spectra.append(1 - SHARES[:, None] + np.outer(SHARES, drifting / (widths @ drifting)))
            prior += [length**-0.5] * len(SHARES)
    shares = (1 - WHITE_PRIOR) * np.array(prior) / sum(prior)
    return np.vstack(spectra), np.append(WHITE_PRIOR, shares)
