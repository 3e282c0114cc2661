"""Products with the matrix cos kθ_j at arbitrary angles in [0, π], by a non-uniform FFT.

finufft does them where it is installed. Elsewhere each θ is split into a point of an even grid and
an offset h, and exp(ikh) is expanded in its Taylor series, so that each term is an ordinary FFT.
The columns are real.
"""

import math
import re
from typing import Any

import numpy as np
from scipy.fft import irfft, next_fast_len, rfft

from .._support.checks import Array

OLDEST_FINUFFT = (2, 6)  # 2.4 fails with our options
TAYLOR_TERMS = 18  # the grid keeps |kh| below π/4, and (π/4)^18 / 18! is 2e-18


def sums(coef: Array, theta: Array) -> Array:
    """Return Σ_k coef_k cos kθ, with a row for each θ."""
    finufft = _finufft()
    if finufft is None or not len(theta):
        size, cells, offsets = _grid(theta, len(coef))
        result = np.zeros((coef.shape[1], len(theta)))
        for power in reversed(range(TAYLOR_TERMS)):
            spectrum = coef.T * _taylor_term(len(coef), size, power)
            spectrum[:, 1:] /= 2
            result = result * offsets + irfft(spectrum, size, norm="forward")[:, cells]
        return result.T
    halves = coef[1:] / 2
    modes = np.vstack([halves[::-1], coef[:1], halves]).T.astype(complex, order="C")
    return finufft.nufft1d2(theta, modes, **_options(len(theta), len(coef))).T.real.copy()


def moments(columns: Array, theta: Array, count: int) -> Array:
    """Return Σ_j columns_j cos kθ_j, with a row for each k below `count`."""
    finufft = _finufft()
    if finufft is None:
        size, cells, offsets = _grid(theta, count)
        result, terms = np.zeros((columns.shape[1], count)), columns.T
        for power in range(TAYLOR_TERMS):
            spectrum = rfft([np.bincount(cells, row) for row in terms], size)[:, :count].conj()
            result += (spectrum * _taylor_term(count, size, power)).real
            terms = terms * offsets
        return result.T
    strengths = columns.T.astype(complex, order="C")
    modes = finufft.nufft1d1(theta, strengths, 2 * count - 1, **_options(len(theta), count))
    return modes[:, count - 1 :].T.real.copy()


def _finufft() -> Any:
    """Return the module finufft, or None if it cannot be loaded or is too old."""
    try:
        import finufft  # on first use: small problems never need it
    except (ImportError, OSError):  # some platforms have no wheel, or cannot load its library
        return None
    # Where pyproject.toml does not ask for finufft, pip does not enforce its version either.
    version = tuple(map(int, re.findall(r"\d+", getattr(finufft, "__version__", ""))[:2]))
    return finufft if version >= OLDEST_FINUFFT else None


def _options(points: int, count: int) -> dict[str, float]:
    """Return finufft's options for this many points and cosines."""
    # By our timings, a finer grid, with its narrower kernel, is quicker from 20 points per cosine.
    grid = 3.0 if points > 20 * count else 2.0
    # Rounding θ changes a term of degree k by about k·eps. finufft assumes that the top degrees
    # matter and refuses tighter tolerances, but decaying series do reach them.
    return {"eps": 2e-15, "allow_tol_too_small": 1, "showwarn": 0, "upsampfac": grid, "nthreads": 1}


def _grid(theta: Array, count: int) -> tuple[int, Array, Array]:
    """Return the size of the grid on [0, 2π), and each θ as a cell and a fraction of one."""
    size = next_fast_len(4 * count, real=True)
    position = theta * (size / (2 * math.pi))
    cells = np.rint(position)
    return size, cells.astype(int), position - cells


def _taylor_term(count: int, size: int, power: int) -> Array:
    """Return (ikh)^power / power! for each k, where h is the width of one cell."""
    return (np.arange(count) * (2 * math.pi / size)) ** power * (1j**power / math.factorial(power))
