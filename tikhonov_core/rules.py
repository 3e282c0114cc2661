"""Section 2.1: Gauss quadrature rules, with their barycentric weights."""

import math
import sys
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg.lapack import dsterf

from ._fast import chebyshev, newton
from ._fast.gauss import jacobi_rule
from ._support import checks
from ._support.checks import Array
from ._support.interval import Interval, checked_interval, from_reference, half_length, to_reference
from .jacobi import Jacobi

MAX_NODES = 20_000_000
MAX_EXPONENT = 10**5
MAX_MATRIX_ENTRIES = 10**8  # 800 MB
MAX_BASIS_SIZE = 10**6  # each degree is one turn of a Python loop

# Up to these sizes the plain formulae run. Larger problems go to `_fast`.
PLAIN_NODES = 100
EIGENVALUE_NODES = 350
EIGENVALUE_EXPONENTS = (-0.999, 50)  # outside this range, one Newton step leaves too large an error


@dataclass(frozen=True, eq=False, repr=False)
class GaussRule:
    """A Gauss rule, as `gauss_jacobi`, `gauss_chebyshev` and `gauss_legendre` return it.

    Attributes
    ----------
    nodes, weights : ndarray
        The x_j, ascending, and the ω_j. Read-only.
    barycentric_weights : ndarray
        The Ω_j of (3.3) times the positive factor that makes the largest |Ω_j| equal 1.
    domain : tuple of float
    alpha, beta : float
    """

    nodes: Array
    weights: Array
    barycentric_weights: Array
    domain: Interval
    _family: Jacobi
    _t: Array  # the nodes on [-1, 1]
    _margins: Array  # 1 - |t|, with the digits that t itself has no room for

    def __post_init__(self) -> None:
        for array in (self.nodes, self.weights, self.barycentric_weights, self._t, self._margins):
            array.setflags(write=False)

    @property
    def alpha(self) -> float:
        return self._family.alpha

    @property
    def beta(self) -> float:
        return self._family.beta

    def __len__(self) -> int:
        return len(self.nodes)

    def __repr__(self) -> str:
        return (
            f"GaussRule(n={len(self)}, alpha={self.alpha}, beta={self.beta}, domain={self.domain})"
        )

    def basis(self, degree: int, x: ArrayLike | None = None) -> Array:
        """Return the orthonormal polynomials up to `degree` at `x`, along a new last axis.

        At the nodes, which are the default, this is the matrix A of (2.2).

        Examples
        --------
        >>> rule = gauss_legendre(5)
        >>> A = rule.basis(4)
        >>> np.allclose(A.T @ np.diag(rule.weights) @ A, np.eye(5))  # Lemma 2.1
        True
        """
        points = self.nodes if x is None else checks.finite_array("x", x)
        most = min(MAX_MATRIX_ENTRIES // max(points.size, 1), MAX_BASIS_SIZE) - 1
        degree = checks.integer(f"degree, at {points.size} points,", degree, 0, most)
        if x is None and self._family.is_chebyshev:
            return chebyshev.basis_at_nodes(len(self), degree) / math.sqrt(half_length(self.domain))
        t = self._t if x is None else to_reference(points.ravel(), self.domain)
        with np.errstate(over="ignore", invalid="ignore"):
            matrix = self._family.vandermonde(t, degree) / math.sqrt(half_length(self.domain))
        return checks.no_overflow(matrix, points).reshape(*points.shape, degree + 1)


def gauss_jacobi(
    n: int, alpha: float, beta: float, *, domain: tuple[float, float] = (-1, 1)
) -> GaussRule:
    """Return the n-point Gauss rule for the weight w(t) = (1 - t)^alpha (1 + t)^beta.

    As in (2.1), Σ ω_j p(x_j) = ∫ w p dx for every polynomial p of degree below 2n. Large rules
    cost O(n). If alpha = beta and the domain is (-b, b), the rule is exactly symmetric.

    Parameters
    ----------
    n : int
        The number of nodes, which is the paper's N + 1; at most 2·10⁷.
    alpha, beta : float
        Greater than -1 and at most 10⁵. If one exceeds 2000, n is limited to 20 000.
    domain : (float, float)
        The interval (a, b) onto which t in (-1, 1) is mapped. Weights scale by (b - a)/2.

    Examples
    --------
    >>> rule = gauss_jacobi(2, 1, 0)  # ∫ (1 - t) t³ dt = -2/5
    >>> print(round(rule.weights @ rule.nodes**3, 12))
    -0.4
    """
    n = checks.integer("n", n, 1, MAX_NODES)
    family = checked_family(alpha, beta)
    domain = checked_interval(domain)
    if family.log_total_weight + math.log(half_length(domain)) >= math.log(sys.float_info.max):
        raise ValueError(f"the total weight overflows on domain = {domain}")

    low, high = sorted((family.alpha, family.beta))
    if abs(low) == abs(high) == 0.5:
        t, margins, weights = _chebyshev_rule(n, family)
        root_weights = np.sqrt(weights)
    elif (
        n <= EIGENVALUE_NODES and EIGENVALUE_EXPONENTS[0] <= low <= high <= EIGENVALUE_EXPONENTS[1]
    ):
        t, margins, weights = _golub_welsch(n, family)
        root_weights = np.sqrt(weights)
    else:
        t, margins, log_weights = jacobi_rule(n, family)
        weights, root_weights = np.exp(log_weights), np.exp(log_weights / 2)  # ω may underflow

    # Ω_j is proportional to ω_j Φ_N(x_j), and so to ±√((1 - t_j²) ω_j): see Wang, Huybrechs and
    # Vandewalle (2014).
    barycentric = np.sqrt(margins * (2 - margins)) * root_weights
    barycentric /= barycentric.max()
    barycentric[n % 2 :: 2] *= -1

    nodes = from_reference(t, domain)
    if not (nodes[1:] > nodes[:-1]).all():
        raise ValueError(f"domain = {domain} is too narrow for n = {n} distinct nodes")
    return GaussRule(nodes, weights * half_length(domain), barycentric, domain, family, t, margins)


def gauss_chebyshev(n: int, *, domain: tuple[float, float] = (-1, 1)) -> GaussRule:
    """Return the n-point rule for w(t) = 1/√(1 - t²): t_j = -cos((j + 1/2)π/n), ω_j = π/n.

    Examples
    --------
    >>> gauss_chebyshev(3).nodes.round(4)
    array([-0.866,  0.   ,  0.866])
    """
    return gauss_jacobi(n, -0.5, -0.5, domain=domain)


def gauss_legendre(n: int, *, domain: tuple[float, float] = (-1, 1)) -> GaussRule:
    """Return the n-point rule for w(t) = 1.

    Examples
    --------
    >>> (18 * gauss_legendre(3, domain=(0, 1)).weights).round(12)
    array([5., 8., 5.])
    """
    return gauss_jacobi(n, 0, 0, domain=domain)


def _golub_welsch(n: int, family: Jacobi) -> tuple[Array, Array, Array]:
    """Return t, 1 - |t| and ω. The nodes are the eigenvalues of the recurrence's matrix.

    Golub and Welsch take ω_j = V v_j², where v_j is the first entry of a unit eigenvector. The
    formula below gives the same numbers, but it is quicker and keeps the digits of small weights.
    """
    a, b = family.recurrence(n - 1)
    t = dsterf(a, b[1:])[0] if n > 1 else a  # symmetric tridiagonal: Golub and Welsch (1969)

    t, margins, slope = newton.polish(family, t)  # corrects the last digits, and gives P_n'
    weights = 1 / (margins * (2 - margins) * slope**2)  # ω ∝ 1 / ((1 - t²) P_n'²)
    return t, margins, weights * (math.exp(family.log_total_weight) / weights.sum())  # Σ ω = V


def _chebyshev_rule(n: int, family: Jacobi) -> tuple[Array, Array, Array]:
    """Return t, 1 - |t| and ω for alpha, beta = ±1/2, where the angles are equally spaced."""
    alpha, beta = family.alpha, family.beta
    spacing = math.pi / (n + (alpha + beta + 1) / 2)
    from_left = np.arange(n) + (0.75 + beta / 2)
    from_right = np.arange(n)[::-1] + (0.75 + alpha / 2)
    plus, minus = (2 * np.sin(steps * (spacing / 2)) ** 2 for steps in (from_left, from_right))
    t = np.sin((from_left - from_right) * (spacing / 2))
    return t, np.minimum(plus, minus), spacing * (minus ** (alpha + 0.5) * plus ** (beta + 0.5))


def checked_family(alpha: Any, beta: Any) -> Jacobi:
    """Return the family with these exponents, if its total weight fits in double precision."""
    for name, exponent in (("alpha", alpha), ("beta", beta)):
        if checks.real(name, exponent, -1, strict=True) > MAX_EXPONENT:
            raise ValueError(f"{name} is limited to {MAX_EXPONENT}, got {exponent}")
    family = Jacobi(float(alpha), float(beta))
    if family.log_total_weight >= math.log(sys.float_info.max):
        raise ValueError(
            f"the total weight overflows double precision for alpha = {alpha}, beta = {beta}: "
            f"it is about 1e{family.log_total_weight / math.log(10):.0f}"
        )
    return family


def check_rule(rule: Any) -> None:
    """Raise a TypeError unless this is a `GaussRule`."""
    if not isinstance(rule, GaussRule):
        raise TypeError(f"rule must be a rule such as gauss_chebyshev(n), got {rule!r:.60}")


def checked_degree(rule: GaussRule, degree: Any) -> int:
    """Return L, which defaults to N and may not exceed it."""
    check_rule(rule)
    N = len(rule) - 1
    L = N if degree is None else checks.integer("degree", degree, 0)
    if L > N:
        raise ValueError(f"degree must be at most N = {N} for {N + 1} nodes, got {degree}")
    return L
