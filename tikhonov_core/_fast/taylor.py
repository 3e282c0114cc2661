"""Gauss–Jacobi nodes from local Taylor series: those near an end, or all of a small rule.

Write s = (1 - t)/2 and c = (1 + t)/2, and store both, so that neither end loses digits.
Jacobi's differential equation links the derivatives of y = P_n with respect to s:

    s c y^(k+2) + ((α + 1 + k) c - (β + 1 + k) s) y^(k+1) + (n - k)(n + k + α + β + 1) y^(k) = 0.

Run backwards, as in Miller's algorithm, this gives the ratio of each to the next. Halley's method
then finds the nodes. The Taylor series of y' gives its value at the next node, as in
Glaser, Liu and Rokhlin (2007), and ω is proportional to 1 / (s c y'²).
"""

import numpy as np

from .._support.checks import Array

Exponent = float | Array  # or a column of them, with a row of nodes for each
BLOCK_ENTRIES = 2**15  # at a time, so that they stay in cache
TINY = 1e-150  # replaces 0 as a divisor
MAX_STEPS = 20  # of Halley's method, which needs only a few
LAST_STEP = 1e-6  # of the spacing; convergence is cubic, so the error after it is 1e-18


def first_guesses(n: int, alpha: Exponent, beta: Exponent, count: int) -> tuple[Array, Array]:
    """Return s and c near the first `count` nodes from t = 1, by Langer's WKB approximation."""
    rho = n + (alpha + beta + 1) / 2
    a, b = np.maximum(alpha, 0) / (2 * rho), np.maximum(beta, 0) / (2 * rho)
    # The polynomial oscillates between the turning points (s_near, c_near) and (s_far, c_far).
    gap = np.sqrt((1 - (a + b) ** 2) * (1 - (a - b) ** 2))
    s_far, c_near = (1 + a * a - b * b + gap) / 2, (1 + b * b - a * a + gap) / 2
    s_near, c_far = a * a / s_far, b * b / c_near
    target = (np.arange(1, count + 1) - 0.25 + np.minimum(alpha, 0) / 2) * np.pi / rho
    inner, outer = np.sqrt([[s_near, c_near], [s_far, c_far]])
    angle, radius = target + np.pi * (a + b) / 2, np.pi * (a + b) / 2
    for _ in range(10 + int(np.max(alpha + beta) + 2).bit_length()):  # bisect to about 3 digits
        sin, cos = np.sin(angle / 2), np.cos(angle / 2)
        right, left = (np.arctan2(outer[i] * sin, inner[i] * cos) for i in (0, 1))
        radius = radius / 2
        angle -= np.copysign(radius, angle - 2 * (a * right + b * left) - target)
    sin, cos = np.sin(angle / 2), np.cos(angle / 2)
    return s_near + gap * sin**2, c_far + gap * cos**2


def _taylor(
    n: int, alpha: Exponent, beta: Exponent, terms: int, s: Array, c: Array, offsets: Array | None
) -> tuple[Array, Array]:
    """Return y/y' at s, and y'(s + offsets) / y'(s) if there are offsets."""
    p, q = alpha + 1, beta + 1
    ratio, series = np.full_like(s, np.inf), np.ones(())
    step = max(1, BLOCK_ENTRIES // s.size)
    for top in range(terms, 0, -step):
        k = np.arange(top - 1.0, max(top - step, 0) - 1, -1)[:, None, None]
        last = -(n - k) * (n + k - 1 + (p + q))
        ratios = ((p + k) * c - (q + k) * s) / last  # becomes y^(k) / y^(k+1), in place
        for row, first in zip(ratios, s * c / last, strict=True):
            row += first / ratio
            ratio = row + TINY  # a derivative may vanish, as every second one does by symmetry
        if offsets is not None and top > 1:
            # The terms of this block, each relative to the one before the block.
            rising = (k * (ratios + TINY))[: top - 1][::-1, None]
            powers = np.cumprod(offsets / rising, axis=0)
            series = 1 + powers[:-1].sum(axis=0) + powers[-1] * series
    return ratio, series


def polish(n: int, alpha: Exponent, beta: Exponent, terms: int, s: Array, c: Array) -> list[Array]:
    """Return the rows t, 1 - |t| and log ω + constant for each row of guesses at adjacent nodes."""
    for _ in range(MAX_STEPS):
        newton, _ = _taylor(n, alpha, beta, terms, s, c, None)
        bend = -((alpha + 1) * c - (beta + 1) * s + n * (n + alpha + beta + 1) * newton) / (s * c)
        step = newton / (1 - newton * bend / 2)
        s, c = np.where(s < c, (s - step, 1 - (s - step)), (1 - (c + step), c + step))
        spacing = np.minimum(abs(s * c), np.sqrt(abs(s * c)) / (n + alpha + beta + 2))
        if (abs(step) <= LAST_STEP * spacing).all():
            break
    else:
        raise ArithmeticError(f"no convergence for n = {n}, alpha = {alpha}, beta = {beta}")

    offsets = np.zeros((2, *s.shape))
    offsets[0, :, :-1] = np.where(s[:, 1:] < c[:, 1:], np.diff(s), -np.diff(c))
    offsets[1, :, 1:] = -offsets[0, :, :-1]
    ahead, behind = abs(_taylor(n, alpha, beta, terms, s, c, offsets)[1])
    return [_rule(*row) for row in zip(s, c, ahead[:, :-1], behind[:, 1:], strict=True)]


def _rule(s: Array, c: Array, ahead: Array, behind: Array) -> Array:
    """Return the rows t, 1 - |t| and log ω + constant, from the ratios of neighbouring slopes."""
    # Use the series in the direction in which y' grows: there nothing cancels.
    growth = np.log(np.maximum(ahead, behind)) * np.where(ahead > behind, 1, -1)
    # Sum outwards from the least slope, so that rounding errors affect the smallest weights most.
    least = np.argmin(np.append(0, np.cumsum(growth)))
    log_slope = np.concatenate(
        [-np.cumsum(growth[:least][::-1])[::-1], [0], np.cumsum(growth[least:])]
    )
    t = np.where(s < c, 1 - 2 * s, 2 * c - 1)
    return np.stack([t, 2 * np.minimum(s, c), -np.log(s * c) - 2 * log_slope])
