"""One step of Newton's method on P_n, which corrects the last digits of the eigenvalues."""

import numpy as np
from scipy.special import eval_jacobi

from .._support.checks import Array
from ..jacobi import Jacobi


def polish(family: Jacobi, t: Array) -> tuple[Array, Array, Array]:
    """Return the zeros of P_n next to the n points t, their 1 - |t|, and the slopes there.

    The slopes are right up to their signs and a common factor.
    """
    n = len(t)
    if family.alpha == family.beta:
        t = (t - t[::-1]) / 2

    # SciPy's P_n is most accurate near 1, so mirror the left half, which swaps the exponents.
    s, left = abs(t), t < 0
    near, far = np.where(left, family.beta, family.alpha), np.where(left, family.alpha, family.beta)
    p, q = near + 1, far + 1
    slope = eval_jacobi(n - 1, p, q, s)  # P_n', up to the factor below
    step = eval_jacobi(n, near, far, s) / (slope * ((n + family.alpha + family.beta + 1) / 2))
    if family.alpha == family.beta and n % 2:
        step[n // 2] = 0  # the middle zero is exactly 0, and a step would only add round-off
    margins = (1 - s) + step

    # Give both halves one scale, and update the slope to the new node by Jacobi's equation.
    if family.alpha != family.beta:
        j = s.argmin()
        slope[left == left[j]] *= eval_jacobi(n - 1, q[j], p[j], -s[j]) / slope[j]
    slope *= 1 - step * (p / margins - q / (1 + s))
    return np.copysign(s - step, t), margins, slope
