"""Gauss–Jacobi nodes away from the ends, in O(1) each, from a phase function.

With t = cos θ and ρ = n + (α + β + 1)/2, the function
u = sin(θ/2)^(α + 1/2) cos(θ/2)^(β + 1/2) P_n(t) solves (Szegő, equation 4.24.2)

    u'' + (ρ² + q) u = 0,    q = (1/4 - α²) / (4 sin²(θ/2)) + (1/4 - β²) / (4 cos²(θ/2)).

So u is a multiple of cos(ψ - (α + 1/2)π/2) / √ψ' for a phase ψ that does not oscillate, and

    ψ(θ_k) = (k + α/2 - 1/4) π,    ω_k = π (1 - t_k)^(α + 1/2) (1 + t_k)^(β + 1/2) / ψ'(θ_k).

The WKB series for ψ - ρθ is a Laurent polynomial in τ = tan(θ/2), built here to a fixed order.
"""

import math

import numpy as np

from .._support.checks import Array

ORDER = 24  # of the WKB series; see `reach`
BLOCK = 16384  # nodes at a time, so that the temporaries stay in cache
NEGLIGIBLE = 1e-18  # a term this small cannot change a double
CONVERGED = 5e-17  # a relative step below half a unit in the last place


def reach(exponent: float) -> float:
    """Return the ρθ, measured from an end with this exponent, past which the series is exact.

    Its terms fall like (exponent / ρθ)^k and like k! / (2ρθ)^k; both are below 1e-17 at ORDER.
    """
    return 28 + 4 * abs(exponent)


def wkb_series(rho: float, alpha: float, beta: float) -> Array:
    """Return ψ'/ρ - 1 as the coefficients of τ^-ORDER, ..., τ^ORDER.

    Putting u = exp(∫ iρ + Σ σ_k / i^k) into the equation gives
    2ρ σ_1 = -q and 2ρ σ_(k+1) = -σ_k' - Σ σ_j σ_(k-j). The odd terms make up ψ'.
    Swapping α and β turns τ into 1/τ, and so reverses the result.
    """
    right, left = (0.25 - alpha**2) / 4, (0.25 - beta**2) / 4
    sigma = {1: -np.array([right, 0, right + left, 0, left]) / (2 * rho)}
    for k in range(1, ORDER - 1):
        # d/dθ = (1 + τ²)/2 d/dτ
        total = np.convolve(sigma[k] * np.arange(-k - 1, k + 2), [0.5, 0, 0.5])
        for j in range(1, k // 2 + 1):
            total += np.convolve(sigma[j], sigma[k - j]) * (1 if 2 * j == k else 2)
        sigma[k + 1] = -total / (2 * rho)
    series = np.zeros(2 * ORDER + 1)
    for k in range(1, ORDER, 2):
        series[ORDER - k - 1 : ORDER + k + 2] += (-1) ** ((k + 1) // 2) * sigma[k]
    return series / rho


def _integrate(series: Array) -> Array:
    """Return the integral over θ: divide by (1 + τ²)/2 from both ends, and integrate in τ."""
    integral = np.zeros_like(series)
    for side in (-1, 1):
        quotient = 0.0
        for power in range(side * (ORDER - 1), 0, -2 * side):
            quotient = 2 * series[ORDER + power + side] - quotient
            integral[ORDER + power] = quotient / power
    return integral


def _laurent(series: Array, tau: Array, parity: int) -> Array:
    """Return the sum of the powers of one parity at ascending τ, without the negligible ones."""
    total = np.full_like(tau, series[ORDER])
    powers = np.arange(2 - parity, ORDER + 1, 2)
    for side, z in ((-1, 1 / tau), (1, tau)):
        coef = series[ORDER + side * powers]
        needed = np.flatnonzero(abs(coef) * max(z[0], z[-1]) ** powers > NEGLIGIBLE * tau[0])
        if needed.size:
            square = z * z
            total += np.polyval(coef[needed[-1] :: -1], square) * (z if parity else square)
    return total


def interior_nodes(
    rho: float, alpha: float, beta: float, speed_series: Array, first: int, last: int
) -> Array:
    """Return the rows t, 1 - t and log ω for nodes `first` to `last`, counted from t = 1."""
    phase_series = _integrate(speed_series)
    result = np.empty((3, last - first + 1))
    for start in range(first, last + 1, BLOCK):
        k = np.arange(start, min(start + BLOCK, last + 1))
        guess = (k + (alpha / 2 - 0.25)) * (math.pi / rho)
        shift = np.zeros_like(guess)  # stored separately, so that the residual is free of rounding
        while True:  # Newton's method: ψ'/ρ is within 4% of 1, so it converges
            theta = guess + shift
            tau = np.tan(theta / 2)
            speed = 1 + _laurent(speed_series, tau, parity=0)
            step = (shift + _laurent(phase_series, tau, parity=1)) / speed
            if not (abs(step) > CONVERGED * guess).any():
                break
            shift -= step
        plus = 2 / (1 + tau * tau)
        minus = plus * tau * tau
        log_weight = (alpha + 0.5) * np.log(minus) + (beta + 0.5) * np.log(plus)
        log_weight += np.log(math.pi / rho / speed)
        result[:, start - first : start - first + len(k)] = np.cos(theta), minus, log_weight
    return result
