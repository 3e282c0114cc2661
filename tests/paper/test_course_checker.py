"""The checker accepts answers that are right, however written, and no others."""

import itertools
import math
from fractions import Fraction
from functools import partial

import mpmath
import numpy as np
import pytest
import scipy.linalg
from hypothesis import given
from hypothesis import strategies as st
from numpy.polynomial import Polynomial
from numpy.polynomial.chebyshev import chebgauss
from scipy.interpolate import BarycentricInterpolator
from scipy.optimize import brentq, least_squares, minimize
from scipy.sparse.linalg import lsqr
from scipy.special import eval_legendre, roots_chebyu

from tikhonov_core.paper.course import check
from tikhonov_core.paper.course._exercises import EXERCISES
from tikhonov_core.paper.course._feedback import _verdict


def verdict(name, answer):
    with np.errstate(all="ignore"):
        return _verdict(EXERCISES[name], answer)


def midpoints(n):
    return np.cos((np.arange(n) + 0.5) * np.pi / n)


def by_eigenvalues(n, beside=0.5, total=np.pi / 2, solver=np.linalg.eigh, power=2):
    nodes, vectors = solver(beside * (np.eye(n, k=1) + np.eye(n, k=-1)))
    return nodes, total * vectors[0] ** power


def descending_rule(n):
    angles = np.arange(1, n + 1) * np.pi / (n + 1)
    return np.cos(angles), np.pi / (n + 1) * np.sin(angles) ** 2


def cardinal(nodes, j):
    p = Polynomial.fromroots(np.delete(nodes, j))
    return p / p(nodes[j])


def moment_weights(nodes, moments=lambda k: (1 + (-1) ** k) / (k + 1), transpose=True):
    matrix = np.vander(nodes, increasing=True)
    return np.linalg.solve(matrix.T if transpose else matrix, moments(np.arange(len(nodes))))


def folded(m, n, flip=-1, at_n=0):
    sign = 1
    while m > n:
        m, sign = abs(m - 2 * n), flip * sign
    return [sign * (k == m) + at_n * (m == n == k + 1) for k in range(n)]


def by_rounding(m, n):
    q = round(m / (2 * n))
    return (-1) ** q * np.eye(n + 1)[abs(m - 2 * n * q), :n]


def trimmed(z, tolerance):
    kept = list(z)
    while len(kept) > 1 and math.hypot(*z[len(kept) - 1 :]) <= tolerance * math.hypot(*z):
        kept.pop()
    return len(kept) - 1


def rho(N, L, snr_db):
    return (L + 1) / (N + 1) * 10 ** (-snr_db / 10)


def transform(rule):
    return rule.basis(len(rule) - 1).T * rule.weights


def second_form(rule, y, x):
    terms = rule.barycentric_weights / (x[:, None] - rule.nodes)
    return terms @ y / terms.sum(axis=1)


def looped(rule, y, x, lam, at_node=lambda y, lam: y / (1 + lam)):
    known = dict(zip(rule.nodes, y, strict=True))
    values = second_form(rule, y, x) / (1 + lam)
    return [at_node(known[t], lam) if t in known else p for t, p in zip(x, values, strict=True)]


def snapping(rtol, atol):
    def answer(rule, y, x, lam):
        p = second_form(rule, y, x)
        point, node = np.nonzero(np.isclose(x[:, None], rule.nodes, rtol, atol))
        p[point] = y[node]
        return p / (1 + lam)

    return answer


def products(nodes, stretch=1, order=slice(None)):
    return np.prod((stretch * (nodes[:, None] - nodes) + np.eye(len(nodes)))[:, order], axis=1)


def scaled(weights):
    return weights / abs(weights).max()


def by_mantissas(nodes):
    mantissas, exponents = np.ones(len(nodes)), 0
    for node in nodes:
        mantissas, gained = np.frexp(mantissas / np.where(nodes == node, 1, nodes - node))
        exponents = exponents + gained
    return scaled(np.ldexp(mantissas, exponents - exponents.max()))


def by_shuffled_products(nodes):
    order = np.random.default_rng(0).permutation(len(nodes))
    return scaled(1 / products(nodes, 4 / np.ptp(nodes), order))


def outwards(nodes, x):
    left = int(np.searchsorted(nodes, x))
    return [(-1) ** (left - 1 - j if j < left else j - left) for j in range(len(nodes))]


def fit_of_each_sample(rule, L, x):
    root = np.sqrt(rule.weights)
    return rule.basis(L, [x]) @ np.linalg.lstsq(root[:, None] * rule.basis(L), np.diag(root))[0]


def least_risk(z, v):
    return min(range(len(z)), key=lambda L: (L + 1) * v + sum(z[L + 1 :] ** 2 - v))


def priced(price):
    return lambda z, v: np.cumsum(price(v) - z**2).argmin()


def hat(rule, h):
    return rule.basis(len(h) - 1) @ np.diag(h) @ transform(rule)


def refitted(rule, y, h):
    A, errors = rule.basis(len(h) - 1), []
    for j in range(len(y)):
        w = rule.weights * (np.arange(len(y)) != j)
        beta = np.linalg.solve(A.T * w @ A + np.diag(1 / h - 1), A.T @ (w * y))
        errors.append(y[j] - A[j] @ beta)
    return errors


def fading(rule, t):
    return np.array([math.exp(-k * (k + 1) * t) for k in range(len(rule))])


def by_stacking(rule, y, t, lam):
    """Solve Tikhonov's problem for the diffusion as one least-squares problem."""
    A, root = rule.basis(len(rule) - 1), np.sqrt(rule.weights)
    matrix = np.vstack([root[:, None] * A * fading(rule, t), lam**0.5 * np.eye(len(y))])
    return A @ np.linalg.lstsq(matrix, np.append(root * y, 0 * y))[0]


def with_gain(gain):
    return lambda rule, y, t, lam: hat(rule, gain(fading(rule, t), lam)) @ y


def excess(lam, z, s, delta):
    return sum((s * s * z / (s * s + lam) - z) ** 2) - delta**2


def by_bisection(z, s, delta, halvings=60):
    low, high = 1e-12, 1e4
    for _ in range(halvings):
        middle = math.sqrt(low * high)
        low, high = (low, middle) if excess(middle, z, s, delta) > 0 else (middle, high)
    return low


def iterated(z, s, steps, start=0):
    beta = start * z
    for _ in range(steps):
        beta = beta + s * (z - s * beta)
    return beta


def shrunk(z, tau):
    return np.array([math.copysign(max(abs(a) - tau, 0), a) for a in z])


def taper(count, L, power=2):
    return np.array([1 if 2 * k <= L else math.sin(math.pi * k / L) ** power for k in range(count)])


def steins_estimate(beta, z, v, parameters=np.count_nonzero):
    return sum((beta - z) ** 2) + 2 * v * parameters(beta) - len(z) * v


def gram(nodes, omega, L, scale=lambda k: (k + 0.5) ** 0.5):
    rows = np.array([scale(k) * eval_legendre(k, nodes) for k in range(L + 1)])
    return rows @ np.diag(omega) @ rows.T


def by_monomials(nodes, omega, L):
    """Return the extreme ratios of Σ ω p² to ∫ p², less 1, with no orthogonal polynomial."""
    with mpmath.workdps(40):
        degrees = range(L + 1)
        A = mpmath.matrix([[mpmath.mpf(x) ** k for k in degrees] for x in nodes])
        moments = [mpmath.mpf(1 + (-1) ** k) / (k + 1) for k in range(2 * L + 1)]
        integrals = mpmath.matrix([moments[k : k + L + 1] for k in degrees])
        B = A * mpmath.cholesky(integrals).T ** -1
        ratios = mpmath.eigsy(B.T * mpmath.diag(list(omega)) * B, eigvals_only=True)
        return min(ratios) - 1, max(ratios) - 1


def kernel_values(kernel, outer, inner):
    return np.array([[kernel(x, t) for t in inner.nodes] for x in outer.nodes])


def sandwiched(left=np.sqrt, right=np.sqrt):
    def answer(kernel, outer, inner):
        K = kernel_values(kernel, outer, inner)
        return scipy.linalg.svdvals(
            np.diag(left(outer.weights)) @ K @ np.diag(right(inner.weights))
        )

    return answer


def in_legendre_bases(kernel, outer, inner):
    C = transform(outer) @ kernel_values(kernel, outer, inner) @ transform(inner).T
    return np.linalg.svd(C)[1]


def stacked_on(M, b, lower, target):
    return np.linalg.lstsq(np.vstack([M, lower]), np.append(b, target))[0]


def by_normal_matrix(kernel, outer, inner):
    """Return the roots of all the eigenvalues of MᵀM, largest first."""
    M = scaled_matrix(kernel, outer, inner)
    return np.sqrt(abs(np.linalg.eigvalsh(M.T @ M)))[::-1]


def scaled_matrix(kernel, outer, inner):
    return np.sqrt(np.outer(outer.weights, inner.weights)) * kernel_values(kernel, outer, inner)


def stacked_system(M, b, D, lam, guess):
    return np.vstack([M, lam**0.5 * D]), np.append(b, lam**0.5 * D @ guess)


def by_least_squares(*given):
    matrix, target = stacked_system(*given)
    return least_squares(lambda u: matrix @ u - target, 0 * given[-1])


def by_minimize(*given):
    matrix, target = stacked_system(*given)
    return minimize(lambda u: np.sum((matrix @ u - target) ** 2), 0 * given[-1])


def correction(M, b, D, lam, guess):
    return np.linalg.inv(M.T @ M + lam * D.T @ D) @ M.T @ (b - M @ guess)


def by_cgls(M, b, delta, size=np.linalg.norm, conjugate=True, most=50):
    k, residual, direction = 0, b, M.T @ b
    while size(residual) > delta and k < most:
        before, change = sum((M.T @ residual) ** 2), M @ direction
        k, residual = k + 1, residual - before / (change @ change) * change
        direction = M.T @ residual + conjugate * sum((M.T @ residual) ** 2) / before * direction
    return k


def by_lsqr(M, b, delta):
    residuals = [np.linalg.norm(b), *(lsqr(M, b, 0, 0, 0, iter_lim=k)[3] for k in range(1, len(b)))]
    return sum(residual > delta for residual in residuals)


RIGHT = {
    "1.3": [
        lambda f, n: sum(math.pi / n * f(math.cos((j + 0.5) * math.pi / n)) for j in range(n)),
        lambda f, n: chebgauss(n)[1] @ f(list(chebgauss(n)[0])),
    ],
    "1.4": [
        by_eigenvalues, descending_rule, roots_chebyu,
        lambda n: by_eigenvalues(n, solver=scipy.linalg.eig),  # complex, and in no order
        lambda n: [list(part) for part in descending_rule(n)],
    ],
    "1.7": [
        moment_weights,
        lambda nodes: [cardinal(nodes, j).integ(lbnd=-1)(1) for j in range(len(nodes))],
    ],
    "2.3": [
        lambda rule, y, L: rule.basis(L).T @ np.diag(rule.weights) @ y[:, None],
        lambda rule, y, L: [sum(rule.weights * column * y) for column in rule.basis(L).T],
    ],
    "2.4": [folded, by_rounding],
    "2.7": [trimmed, lambda z, tol: np.argmax(np.cumsum(z**2) >= (1 - tol**2) * (z @ z))],
    "3.3": [
        lambda N, L, snr, lam: math.hypot(lam, rho(N, L, snr) ** 0.5) / (1 + lam),
        lambda N, L, snr, lam: mpmath.sqrt((lam**2 + rho(N, L, snr)) / (1 + lam) ** 2),
    ],
    "3.4": [lambda c, v: 1 / (1 + v / c**2), lambda c, v: tuple(1 - v / (a * a + v) for a in c)],
    "3.7": [
        lambda rule, sigma: np.diag(transform(rule) @ transform(rule).T) * sigma**2,
        lambda rule, sigma: [sum((sigma * row) ** 2) for row in transform(rule)],
    ],
    "4.3": [
        looped, snapping(0, 0),
        lambda rule, y, x, lam: BarycentricInterpolator(rule.nodes, y / (1 + lam))(x),
    ],
    "4.4": [by_mantissas, by_shuffled_products],
    "4.7": [
        lambda nodes, Omega, new: [*(Omega / (nodes - new)), 1 / math.prod(new - nodes)],
        lambda nodes, Omega, new: np.append(Omega / (nodes - new), sum(Omega / (new - nodes))),
    ],
    "5.3": [outwards, lambda nodes, x: np.sign([cardinal(nodes, j)(x) for j in range(len(nodes))])],
    "5.4": [
        lambda norm, tolerance: np.array([1 / (norm / tolerance - 1)]),
        lambda norm, tolerance: Fraction(norm) / Fraction(norm - tolerance) - 1,
    ],
    "5.7": [
        lambda rule, L, x: abs(fit_of_each_sample(rule, L, x)).sum(),
        lambda rule, L, x: abs(rule.basis(L, [x]) @ rule.basis(L).T) @ rule.weights,
    ],
    "6.3": [least_risk, lambda z, v: float(np.argmax(np.cumsum(z * z / v - 2)))],
    "6.4": [
        lambda z, h: np.linalg.norm(z - h * z) ** 2 / (len(z) - sum(h)) ** 2,
        lambda z, h: sum((a * (1 - b) / sum(1 - h)) ** 2 for a, b in zip(z, h, strict=True)),
    ],
    "6.7": [refitted, lambda rule, y, h: (y - hat(rule, h) @ y) / (1 - np.diag(hat(rule, h)))],
    "7.3": [by_stacking, with_gain(lambda s, lam: 1 / (s + lam / s))],
    "7.4": [by_bisection, lambda *given: brentq(excess, 1e-12, 1e4, args=given)],
    "7.7": [iterated, lambda z, s, steps: s * z * sum((1 - s**2) ** k for k in range(steps))],
    "8.3": [
        lambda z, tau: taper(len(z), len(z) - 1) * shrunk(z, tau),
        lambda z, tau: list(z * np.maximum(0, 1 - tau / abs(z)) * taper(len(z), len(z) - 1)),
    ],
    "8.4": [
        lambda z, tau, v: steins_estimate(shrunk(z, tau), z, v),
        lambda z, tau, v: sum(tau**2 + v if abs(a) >= tau else a * a - v for a in z),
    ],
    "8.7": [
        lambda *rule: max(abs(np.linalg.eigvals(gram(*rule)) - 1)),
        lambda *rule: max(map(abs, by_monomials(*rule))),
    ],
    "9.3": [
        sandwiched(), in_legendre_bases,
        lambda kernel, *rules: by_normal_matrix(kernel, *rules)[: min(map(len, rules))],
    ],
    "9.4": [
        lambda M, b, D, lam, guess: stacked_on(M, b, lam**0.5 * D, lam**0.5 * D @ guess),
        lambda *given: given[-1] + correction(*given),
        lambda *given: by_least_squares(*given).x, lambda *given: by_minimize(*given).x,
    ],
    "9.7": [by_cgls, by_lsqr],
}  # fmt: skip

# Each wrong answer, with words that its feedback must hold. "Recall" means that no slip is named.
WRONG = {
    "1.3": [
        (lambda f, n: 2 / n * sum(f(midpoints(n))), "not 2"),
        (lambda f, n: np.pi / n * sum(f(midpoints(n)) / np.sqrt(1 - midpoints(n) ** 2)), "f alone"),
        (lambda f, n: np.pi / (n + 1) * sum(f(midpoints(n))), "not n + 1"),
        (lambda f, n: np.pi / (2 * n) * sum(f(midpoints(n))), "0.5 times ours"),
        (lambda f, n: np.pi / n * f(midpoints(n)), "one number"),
        (lambda f, n: np.pi * np.mean(f(np.linspace(-1, 1, n))), "Recall"),
        (lambda f, n: np.pi * np.mean(f(midpoints(1000))), "Recall"),
    ],
    "1.4": [
        (lambda n: by_eigenvalues(n, total=2), "not 2"),
        (lambda n: descending_rule(n)[::-1], "nodes first"),
        (lambda n: by_eigenvalues(n + 1), "n - 1 entries"),
        (lambda n: by_eigenvalues(n, beside=1), "Recall"),
        (lambda n: by_eigenvalues(n, power=1), "Recall"),
        (lambda n: (descending_rule(n)[0], np.sort(descending_rule(n)[1])), "Recall"),
    ],
    "1.7": [
        (lambda nodes: moment_weights(nodes, transpose=False), "Recall"),
        (lambda nodes: moment_weights(nodes, lambda k: 2 / (k + 1)), "Recall"),
        (lambda nodes: abs(moment_weights(nodes)), "Recall"),
        (lambda nodes: moment_weights(np.sort(nodes)), "wrong order"),
    ],
    "2.3": [
        (lambda rule, y, L: y @ rule.basis(L), "weights are missing"),
        (lambda rule, y, L: transform(rule) @ y, "the shape"),
        (lambda rule, y, L: rule.weights.mean() * y @ rule.basis(L), "Recall"),
        (lambda rule, y, L: np.linalg.pinv(rule.basis(L)) @ y, "Recall"),
    ],
    "2.4": [
        (lambda m, n: folded(m, n, flip=1), "can be negative"),
        (lambda m, n: folded(m % (2 * n), n), "adding 2n"),
        (lambda m, n: folded(m, n, at_n=1), "Recall"),
        (lambda m, n: np.eye(n)[m % n], "Recall"),
    ],
    "2.7": [
        (lambda z, tol: trimmed(z, tol) + 1, "one less"),
        (lambda z, tol: trimmed(z, tol**0.5), "square the tolerance"),
        (lambda z, tol: trimmed(z, tol / np.linalg.norm(z)), "Recall"),
        (lambda z, tol: np.flatnonzero(abs(z) > tol * np.linalg.norm(z)).max(initial=0), "Recall"),
    ],
    "3.3": [
        (lambda N, L, snr, lam: (lam**2 + rho(N, L, snr)) / (1 + lam) ** 2, "take its root"),
        (lambda N, L, snr, lam: (lam**2 + L / N / 10 ** (snr / 10)) ** 0.5 / (1 + lam), "L + 1"),
        (lambda N, L, snr, lam: (lam + rho(N, L, snr) ** 0.5) / (1 + lam), "Recall"),
        (lambda N, L, snr, lam: (lam**2 + rho(N, N, snr)) ** 0.5 / (1 + lam), "Recall"),
    ],
    "3.4": [
        (lambda c, v: 1 / (1 + (v / c) ** 2), "already a square"),
        (lambda c, v: c**2 > v, "between 0 and 1"),
        (lambda c, v: abs(c) / (abs(c) + v), "Recall"),
        (lambda c, v: np.maximum(0, 1 - v / c**2), "Recall"),
    ],
    "3.7": [
        (lambda rule, sigma: [np.pi * sigma**2 / len(rule)] * len(rule), "at Chebyshev points"),
        (lambda rule, sigma: sigma * (transform(rule) ** 2).sum(axis=1), "square σ"),
        (lambda rule, sigma: sigma**2 * (transform(rule) ** 2).sum(axis=0), "Recall"),
    ],
    "4.3": [
        (lambda rule, y, x, lam: looped(rule, y, x, 0.25), "Recall"),
        (lambda rule, y, x, lam: second_form(rule, y, x) / (1 + lam), "∞/∞"),
        (lambda *given: looped(*given, at_node=lambda y, lam: y), "at a node must be divided"),
        (lambda *given: looped(*given, at_node=lambda y, lam: 0), "Recall"),
        (lambda rule, y, x, lam: looped(rule, y * (1 - lam), x, 0), "Recall"),
        (snapping(1e-5, 1e-8), "not with np.isclose"),
        *[(snapping(0, atol), "tolerance") for atol in (1e-2, 1e-6, 1e-12, 1e-15, 1e-16, 1e-20)],
        *[(snapping(rtol, 0), "tolerance") for rtol in (1e-9, np.finfo(float).eps)],
        (lambda rule, y, x, lam: second_form(rule, y, x + 1e-14) / (1 + lam), "do not move x"),
    ],
    "4.4": [
        (lambda nodes: scaled(1 / products(nodes)), "overflowed"),
        (lambda nodes: scaled(1 / products(nodes, 2)), "overflowed"),
        (lambda nodes: by_mantissas(np.polynomial.chebyshev.chebpts1(len(nodes))), "Recall"),
        (lambda nodes: by_mantissas(nodes) * np.sign(by_mantissas(nodes)[0]), "not the first"),
        (lambda nodes: by_mantissas(nodes) / by_mantissas(nodes).max(), "Recall"),
        (lambda nodes: by_mantissas(nodes)[::-1], "wrong order"),
        (lambda nodes: scaled(1 / by_mantissas(nodes)), "Recall"),
    ],
    "4.7": [
        (lambda nodes, Omega, new: [*(Omega / (new - nodes)), 1 / np.prod(new - nodes)], "not by"),
        (lambda nodes, Omega, new: [*(Omega / (nodes - new)), 1 / np.prod(nodes - new)], "Recall"),
        (lambda nodes, Omega, new: Omega / (nodes - new), "the shape"),
    ],
    "5.3": [
        (lambda nodes, x: [-sign for sign in outwards(nodes, x)], "least"),
        (lambda nodes, x: np.resize([1, -1], len(nodes)), "depend on x"),
        (lambda nodes, x: np.ones(len(nodes)), "Recall"),
        (lambda nodes, x: np.sign(products(nodes) * (x - nodes)), "Recall"),
    ],
    "5.4": [
        (lambda norm, tolerance: tolerance / norm, "now solve"),
        (lambda norm, tolerance: tolerance / (norm + tolerance), "Recall"),
        (lambda norm, tolerance: tolerance / (1 - tolerance), "Recall"),
    ],
    "5.7": [
        (lambda rule, L, x: abs(fit_of_each_sample(rule, L, x).sum()), "absolute values"),
        (lambda rule, L, x: abs(fit_of_each_sample(rule, len(rule) - 1, x)).sum(), "degree L"),
        (lambda rule, L, x: abs(fit_of_each_sample(rule, L, x)).max(), "Recall"),
    ],
    "6.3": [
        (lambda z, v: np.flatnonzero(z**2 > 2 * v).max(initial=0), "every term before it"),
        (priced(lambda v: v), "not v"),
        (priced(lambda v: 3 * v), "not 3v"),
        (priced(lambda v: 2 * v**2), "already a square"),
        (priced(lambda v: 2.05 * v), "Recall"),
        (priced(lambda v: 1.95 * v), "Recall"),
        (lambda z, v: np.argmax(np.append(z[1:], 0) ** 2 < 2 * v), "Recall"),
        (lambda z, v: least_risk(z[:-1], v), "Recall"),
    ],
    "6.4": [
        (lambda z, h: sum((z - h * z) ** 2) / sum(1 - h), "square the denominator"),
        (lambda z, h: np.mean((z - h * z) ** 2) / np.mean(1 - h) ** 2, "not means"),
        (lambda z, h: sum((1 - h) * z**2) / sum(1 - h) ** 2, "Recall"),
    ],
    "6.7": [
        (lambda rule, y, h: y - hat(rule, h) @ y, "ordinary residuals"),
        (lambda rule, y, h: -np.array(refitted(rule, y, h)), "-1 times ours"),
        (lambda rule, y, h: (y - hat(rule, h) @ y) / (1 - h), "Recall"),
    ],
    "7.3": [
        (lambda rule, *given: transform(rule) @ by_stacking(rule, *given), "the coefficients"),
        (with_gain(lambda s, lam: s * s / (s * s + lam)), "fitted effect"),
        (with_gain(lambda s, lam: s / (s * s + lam * lam)), "some books"),
        (with_gain(lambda s, lam: s * s / (s * s + lam) / s), "underflow"),
        (with_gain(lambda s, lam: 1 / (s + lam)), "Recall"),
    ],
    "7.4": [
        (lambda z, s, delta: by_bisection(z, s, math.sqrt(delta)), "not with delta"),
        (lambda z, s, delta: by_bisection(z, np.sqrt(s), delta), "the squares"),
        (lambda *given: by_bisection(*given, halvings=20), "nearly right"),
        (lambda *given: by_bisection(*given, halvings=12), "too coarse"),
        (lambda *given: math.log10(by_bisection(*given)), "Recall"),
    ],
    "7.7": [
        (lambda z, s, steps: iterated(z, s, steps - 1), "too few"),
        (lambda z, s, steps: iterated(z, s, steps + 1), "too many"),
        (lambda z, s, steps: iterated(z, s, steps, start=1), "Recall"),
        (lambda z, s, steps: s * z / (s * s + 1 / steps), "Recall"),
    ],
    "8.3": [
        (shrunk, "that is the lasso"),
        (lambda z, tau: taper(len(z), len(z)) * shrunk(z, tau), "len(z) - 1"),
        (lambda z, tau: shrunk(taper(len(z), len(z) - 1) * z, tau), "threshold first"),
        (lambda z, tau: taper(len(z), len(z) - 1, power=1) * shrunk(z, tau), "Recall"),
        (lambda z, tau: taper(len(z), len(z) - 1) * np.maximum(z - tau, 0), "Recall"),
    ],
    "8.4": [
        (lambda z, tau, v: steins_estimate(z * (abs(z) > tau), z, v), "has moved by τ"),
        (lambda z, tau, v: steins_estimate(shrunk(z, tau), z, v, lambda b: sum(b > 0)), "negative"),
        (lambda z, tau, v: steins_estimate(shrunk(z, tau), z, v) + v, "Recall"),
        (lambda z, tau, v: steins_estimate(shrunk(z, tau), z, v, len), "Recall"),
    ],
    "8.7": [
        (lambda nodes, omega, L: np.linalg.norm(gram(nodes, omega, L) - np.eye(L + 1)), "2-norm"),
        (lambda *rule: np.linalg.norm(gram(*rule), 2) - 1, "below 1"),
        (lambda *rule: 1 - min(np.linalg.eigvalsh(gram(*rule))), "above 1"),
        (lambda *rule: max(abs(np.linalg.eigvalsh(gram(*rule, lambda k: 1)) - 1)), "orthonormal"),
        (lambda *rule: np.linalg.cond(gram(*rule)), "Recall"),
    ],
    "9.3": [
        (lambda *given: scipy.linalg.svdvals(kernel_values(*given)), "weights are missing"),
        (sandwiched(np.ones_like, np.array), "unscaled"),
        (sandwiched(np.array, np.array), "square roots"),
        (lambda kernel, outer, inner: sandwiched()(kernel, inner, outer), "not symmetric"),
        (lambda *given: sandwiched()(*given)[::-1], "wrong order"),
        (lambda *given: np.linalg.svd(scaled_matrix(*given)), "only `result[1]`"),
        (lambda *given: np.linalg.svd(kernel_values(*given)), "several things, but we want"),
        (by_normal_matrix, "extra zeros"),
    ],
    "9.4": [
        (lambda M, b, D, lam, guess: stacked_on(M, b, lam * D, lam * D @ guess), "not by λ"),
        (lambda M, b, D, lam, guess: stacked_on(M, b, lam**0.5 * D, 0 * D @ guess), "missing"),
        (lambda M, b, D, lam, guess: stacked_on(M, b, lam**0.5 * D, D @ guess), "√λ too"),
        (correction, "add the guess"),
        (lambda *given: np.linalg.lstsq(*stacked_system(*given)), "only `result[0]`"),
        (by_least_squares, "only `result['x']`"),
        (lambda M, b, D, lam, u: u + correction(M, b, np.eye(len(u)), lam, u), "Recall"),
    ],
    "9.7": [
        (lambda *given: by_cgls(*given) or 1, "k is 0"),
        (lambda *given: max(by_cgls(*given) - 1, 0), "too few"),
        (lambda *given: by_cgls(*given, size=lambda r: r @ r), "not its square"),
        (lambda *given: by_cgls(*given, conjugate=False), "Recall"),
        *[(partial(by_cgls, most=most), "as many steps") for most in (5, 8, 10)],
        (lambda *given: k if (k := by_cgls(*given)) <= 5 else None, "returns nothing"),
    ],
}  # fmt: skip


@pytest.mark.parametrize("name", EXERCISES)
def test_right_answers_pass_however_they_are_written(name):
    assert len(RIGHT[name]) >= 2
    for place, answer in enumerate(RIGHT[name]):
        assert verdict(name, answer) == "correct on every trial.", place


@pytest.mark.parametrize("name", EXERCISES)
def test_wrong_answers_fail_with_feedback_that_fits(name):
    assert len(WRONG[name]) >= 3
    for place, (answer, words) in enumerate(WRONG[name]):
        feedback = verdict(name, answer)
        assert feedback.startswith("not yet") and words in feedback.splitlines()[-1], place
        assert ("nearly right" in feedback) == (words == "nearly right"), place


@pytest.mark.parametrize("name", EXERCISES)
def test_each_listed_slip_gets_its_own_hint(name):
    for slip, hint in EXERCISES[name].slips:
        assert verdict(name, slip).endswith(hint)


@pytest.mark.parametrize("name", EXERCISES)
def test_a_nearly_right_answer_is_told_so_with_the_accuracy_that_is_asked_for(name):
    size, asked = {
        "9.3": (3e-6, "1e-06 times the largest entry"),
        "9.4": (3e-3, "0.001 times the largest entry"),
    }.get(name, (3e-7, "a relative error of at most 1e-07"))
    factors = itertools.cycle([1 + size, 1 - size])
    solution = EXERCISES[name].solution
    feedback = verdict(name, lambda *given: next(factors) * solution(*given))
    assert "nearly right" in feedback and asked in feedback and "Recall" not in feedback


def test_a_nearly_right_answer_is_told_its_error():
    feedback = verdict("5.4", lambda norm, tolerance: tolerance / (norm - tolerance) + 2e-5)
    assert "Your error is 2.0e-05" in feedback


@pytest.mark.parametrize("name", EXERCISES)
def test_every_argument_varies(name):
    for column in zip(*EXERCISES[name].trials, strict=True):
        assert len({getattr(value, "__name__", repr(value)) for value in column}) >= 8


@given(st.floats(1e-5, 10), st.sampled_from([-1, 1]))
def test_a_constant_factor_is_noticed(size, sign):
    factor = math.exp(sign * size)
    feedback = verdict("5.4", lambda norm, tolerance: factor * tolerance / (norm - tolerance))
    assert float(feedback.split()[-3]) == pytest.approx(factor, rel=1e-5)


def test_a_failure_is_shown_on_arrays_short_enough_to_print():
    for answer, _ in WRONG["6.3"][:4]:
        assert "..." not in verdict("6.3", answer)


def test_zero_is_printed_as_zero():
    for name in ("1.4", "2.4"):
        assert "e-1" not in verdict(name, lambda *given: [1e-17, -0.0])


def test_an_answer_may_overwrite_its_arguments():
    def in_place(c, v):
        c **= 2
        return c / (c + v)

    assert verdict("3.4", in_place) == "correct on every trial."


@pytest.mark.parametrize("covered", [lambda m, n: m < n, lambda m, n: m != n])
def test_a_missing_branch_is_not_called_unattempted(covered):
    feedback = verdict("2.4", lambda m, n: folded(m, n) if covered(m, n) else None)
    assert "you returned None" in feedback


@pytest.mark.parametrize(
    ("answer", "feedback"),
    [(lambda a, b: 1 / 0, "raised ZeroDivisionError"), (lambda a: 1, "raised TypeError"),
     (lambda a, b: str(b / (a - b)), "real numbers"),
     (lambda a, b: b / (a - b) + 1j, "real numbers"),
     (lambda a, b: [1, [1, 2]], "real numbers"), (lambda a, b: {}, "real numbers"),
     (lambda a, b: [1, 1], "one number"), (lambda a, b: ..., "not attempted")],
)  # fmt: skip
def test_a_wrong_answer_does_not_stop_the_lesson(answer, feedback, capsys):
    check("5.4", answer)
    assert feedback in capsys.readouterr().out


@pytest.mark.parametrize("shown", [lambda a, b: True, lambda a, b: a > 2.5])
def test_an_answer_that_prints_its_result_is_told_to_return_it(shown):
    def answer(norm, tolerance):
        if shown(norm, tolerance):
            print(tolerance / (norm - tolerance))

    assert "write `return` in place of `print`" in verdict("5.4", answer)


def test_an_answer_may_print_as_well_as_return():
    assert verdict("5.4", lambda a, b: print(a) or b / (a - b)) == "correct on every trial."


def test_a_wrong_call_names_its_argument():
    with pytest.raises(ValueError, match=r"exercise must be one of .* got '9\.9'"):
        check("9.9", abs)
    with pytest.raises(TypeError, match=r"your function itself.* got 0\.5"):
        check("5.4", 0.5)
