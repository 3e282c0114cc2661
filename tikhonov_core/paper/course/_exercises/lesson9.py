"""Ill-posed problems whose singular values are not known."""

from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from ...._support.checks import Array
from ....rules import GaussRule, gauss_legendre
from .exercise import Exercise, number, samples

Kernel = Callable[[Array, Array], Array]


def _kernel_trial(rng: Generator, n: int) -> tuple[Kernel, GaussRule, GaussRule]:
    stretch = number(rng, 1.5, 4)

    def kernel(x: Array, t: Array) -> Array:
        return 1 / (1 + (x - stretch * t) ** 2)

    kernel.__name__ = f"1 / (1 + (x - {stretch} t)²)"
    return kernel, gauss_legendre(n), gauss_legendre(n + rng.choice([-1, 1, 2]), domain=(0, 1))


def _weighted(outer_power: float, inner_power: float) -> Callable[..., Array]:
    """Return an answer to Exercise 9.3 that takes these powers of the two rules' weights."""

    def answer(kernel: Kernel, outer: GaussRule, inner: GaussRule) -> Array:
        K = kernel(outer.nodes[:, None], inner.nodes)
        M = outer.weights[:, None] ** outer_power * K * inner.weights**inner_power
        return np.linalg.svd(M, compute_uv=False)

    return answer


def _padded_with_zeros(kernel: Kernel, outer: GaussRule, inner: GaussRule) -> Array:
    """Return the roots of all the eigenvalues of MᵀM."""
    values = _weighted(0.5, 0.5)(kernel, outer, inner)
    return np.pad(values, (0, len(inner) - len(values)))


def _matrix(rng: Generator, rows: int, columns: int) -> Array:
    return samples(rng, rows * columns).reshape(rows, columns)


def _guess_trial(rng: Generator, n: int) -> tuple[Array, Array, Array, float, Array]:
    M, D = _matrix(rng, n, n - 1), _matrix(rng, n - 2, n - 1)
    return M, samples(rng, n), D, number(rng, 0.05, 0.9), samples(rng, n - 1)


def _near_guess(M: Array, b: Array, D: Array, lam: float, guess: Array) -> Array:
    return np.linalg.solve(M.T @ M + lam * D.T @ D, M.T @ b + lam * D.T @ D @ guess)


def _residuals(M: Array, b: Array) -> Array:
    """Return the least ‖Mu - b‖ in the Krylov spaces of dimension 0, 1, 2, and so on."""
    basis, vector, residuals = np.empty((M.shape[1], 0)), M.T @ b, [np.linalg.norm(b)]
    for _ in range(M.shape[1]):
        basis = np.linalg.qr(np.column_stack([basis, vector])).Q
        vector = M.T @ M @ basis[:, -1]
        residuals.append(np.linalg.norm(M @ basis @ np.linalg.lstsq(M @ basis, b)[0] - b))
    return np.array(residuals)


def _stopping_trial(rng: Generator, n: int) -> tuple[Array, Array, float]:
    """Return a trial with delta halfway between two residuals, so rounding cannot change k."""
    M, b = _matrix(rng, n, n - 1), samples(rng, n)
    k = rng.integers(1, min(n, 6))
    return M, b, round(_residuals(M, b)[k - 1 : k + 1].mean(), 6)


def _long_run(k: int) -> tuple[Array, Array, float]:
    """Return a trial that needs k steps. Its residual after j steps has the norm 1/√(j + 1)."""
    differences = np.eye(k + 2, k + 1) - np.eye(k + 2, k + 1, -1)
    return differences, np.eye(k + 2)[0], round((k + 0.5) ** -0.5, 6)


def _stopping_step(M: Array, b: Array, delta: float) -> int:
    return int(np.argmax(_residuals(M, b) <= delta))


EXERCISES = {
    "9.3": Exercise(
        _weighted(0.5, 0.5),
        _kernel_trial,
        "row i and column j of M hold √ω_i K(x_i, t_j) √ω_j, each weight from its own rule. "
        "The largest singular value comes first.",
        [
            (_weighted(0, 0), "the weights are missing."),
            (_weighted(0, 1), "that is the unscaled matrix; use √ω on both sides of K."),
            (_weighted(1, 1), "take the square roots of the weights."),
            (
                lambda kernel, *rules: _weighted(0.5, 0.5)(lambda x, t: kernel(t, x), *rules),
                "the kernel is not symmetric: its first argument takes the nodes of outer.",
            ),
            (
                _padded_with_zeros,
                "M has only min(rows, columns) singular values; leave out the extra zeros.",
            ),
        ],
        slack=1e-6,  # the roots of the eigenvalues of MᵀM have errors near 1e-8
    ),
    "9.4": Exercise(
        _near_guess,
        _guess_trial,
        "stack M on √λ D, and b on √λ D guess; then solve by least squares.",
        [
            (
                lambda M, b, D, lam, guess: _near_guess(M, b, D, lam**2, guess),
                "least squares will square the lower block, so multiply it by √λ, not by λ.",
            ),
            (
                lambda M, b, D, lam, guess: _near_guess(M, b, D, lam, 0 * guess),
                "the guess is missing: the lower part of the right side is √λ D guess.",
            ),
            (
                lambda M, b, D, lam, guess: _near_guess(M, b, D, lam, guess / lam**0.5),
                "the lower part of the right side needs the factor √λ too.",
            ),
            (
                lambda M, b, D, lam, guess: _near_guess(M, b, D, lam, guess) - guess,
                "that is u - guess; add the guess to it.",
            ),
        ],
        slack=1e-3,  # enough for scipy.optimize.minimize with its default tolerances
    ),
    "9.7": Exercise(
        _stopping_step,
        _stopping_trial,
        "count the steps until ‖Mu - b‖ is at most delta; it is the norm, not its square. "
        "Allow at least as many steps as M has columns.",
        [
            (
                lambda M, b, delta: max(_stopping_step(M, b, delta), 1),
                "u₀ = 0 may be close enough already, and then k is 0.",
            ),
            (
                lambda M, b, delta: max(_stopping_step(M, b, delta) - 1, 0),
                "that is one step too few: the first vector that cgls yields is u₁.",
            ),
        ],
        edge_cases=lambda: [
            (np.eye(3, 2), np.array([1.0, 2, 2]), 3.5),
            *map(_long_run, (6, 9, 12)),
        ],
    ),
}
