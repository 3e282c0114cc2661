"""The quasi-linear transforms, piece by piece and whole."""

import sys
from types import SimpleNamespace

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.linalg import hankel, toeplitz
from scipy.special import gammaln, jv

import tikhonov_core as tk
from tests.reference import FAMILIES, orthonormal_matrix
from tikhonov_core import polynomial
from tikhonov_core._fast import cosines, multipole, recurrence, transforms
from tikhonov_core._fast.gamma import gamma_ratio_table

EDGES = [(1, 1), (1.001, -0.5), (-0.5, 2), (3, 3), (5, 4.5), (1e-9, -0.999), (50, 20)]
EDGES += [(4e-48, 1 + 2e-16), (2 + 5e-16, 3 + 5e-16)]
exponents = st.floats(-0.99, 5) | st.sampled_from([-0.5, 0, 0.5, 1, 2, 3, 4, 5])


@pytest.fixture(params=["finufft", "plain FFTs"])
def either_nufft(request, monkeypatch):
    if request.param == "finufft":
        pytest.importorskip("finufft")
    else:
        monkeypatch.setitem(sys.modules, "finufft", None)  # importing it now fails


def test_an_old_finufft_is_not_used(monkeypatch):
    monkeypatch.setitem(sys.modules, "finufft", SimpleNamespace(__version__="2.4.1"))
    theta = np.linspace(0, np.pi, 7)
    np.testing.assert_allclose(
        cosines.sums(np.eye(4)[:, 3:], theta)[:, 0], np.cos(3 * theta), 0, 1e-14
    )


@pytest.mark.parametrize(("a", "b"), [(0.5, 1), (1.5, 1), (-0.49, 1), (3, 2.5), (1e-9, 1.5)])
def test_gamma_ratios_match_mpmath(a, b):
    table = gamma_ratio_table(a, b, 10**5)
    for k in [*range(30), 1000, 10**5 - 1]:
        with mpmath.workdps(30):
            exact = mpmath.gammaprod([k + mpmath.mpf(a)], [k + mpmath.mpf(b)])
        assert table[k] == pytest.approx(float(exact), rel=3e-15, abs=0)


@pytest.mark.parametrize("size", [1, multipole.DENSE, multipole.DENSE + 1, 768, 769, 2000])
@pytest.mark.parametrize("transpose", [False, True])
def test_the_multipole_product_matches_the_dense_one(size, transpose):
    def factor(power):
        return multipole.Factor(
            lambda n: np.arange(1.0, n + 1) ** power, lambda x: (x + 1) ** power
        )

    T, H = factor(-1.4), factor(0.5)
    sums = H.table(2 * size - 1)
    matrix = np.triu(toeplitz(T.table(size))) * hankel(sums[:size], sums[size - 1 :])
    x = np.eye(size)[:, :: max(1, size // 37)]  # so that each entry is seen by itself
    expected = (matrix.T if transpose else matrix) @ x
    np.testing.assert_allclose(multipole.product(T, H, x, transpose), expected, rtol=3e-14)


@pytest.mark.parametrize("count", [1, 2, 301])
def test_cosine_sums_and_moments(either_nufft, count):
    rng = np.random.default_rng(count)
    theta = np.append(rng.uniform(0, np.pi, 98), [0, np.pi])
    matrix = np.cos(np.outer(theta, np.arange(count)))
    coef, columns = rng.standard_normal((count, 2)), rng.standard_normal((100, 3))
    np.testing.assert_allclose(cosines.sums(coef, theta), matrix @ coef, rtol=0, atol=1e-11)
    got = cosines.moments(columns, theta, count)
    np.testing.assert_allclose(got, matrix.T @ columns, rtol=0, atol=1e-11)


@given(st.integers(101, 160), exponents, exponents, st.integers(0, 100))
def test_any_family_matches_scipys_polynomials(n, alpha, beta, dropped):
    rule, degree = tk.gauss_jacobi(n, alpha, beta), n - 1 - dropped
    y = np.random.default_rng(n).standard_normal((n, 2)) @ [[1, 1j], [0, 1]]
    x = np.append(np.cos(np.linspace(0, np.pi, 60)), [1.01, -1.01])
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(transforms, "prefers_connection", lambda *_: True)
        patch.setattr(polynomial, "PLAIN_TERMS", 0)
        p = tk.fit(rule, y, degree)
        got = p(x)
    A, B = (orthonormal_matrix(t, degree, alpha, beta) for t in (rule.nodes, x))
    # As an exponent nears -1, rounding the last node costs the reference n² eps / (1 + exponent).
    slack = n**2 * 2e-16 / (1 + min(alpha, beta, 0))
    assert abs(p.coef - A.T * rule.weights @ y).max() <= slack * abs(p.coef).max() + 1e-12
    assert (abs(got - B @ p.coef) <= 1e-10 * abs(B) @ abs(p.coef) + 1e-14).all()


@pytest.mark.parametrize("family", FAMILIES + EDGES)
def test_a_round_trip_keeps_every_coefficient(either_nufft, family):
    rule = tk.gauss_jacobi(3000, *family, domain=(1, 4))
    assert transforms.prefers_connection(rule._family, 2999, (3000, 1))
    y = np.random.default_rng(0).standard_normal(3000) / np.sqrt(rule.weights)
    p = tk.fit(rule, y)
    assert np.linalg.norm(p.coef) == pytest.approx(np.sqrt(rule.weights @ y**2), rel=1e-11)
    inner = slice(100, -100)  # nearer the ends, rounding a node moves p too much
    misfit = np.sqrt(rule.weights) * (p(rule.nodes) - y)
    assert abs(misfit[inner]).max() < 1e-9


@pytest.mark.parametrize("alpha", [0, 0.3, 2, 5])
def test_a_large_fit_matches_bessels_formula(alpha):
    """The coefficients of exp(iκt) are multiples of J_(ℓ + α + 1/2)(κ), by Gegenbauer."""
    n, kappa, order = 50_000, 300.0, alpha + 0.5
    p = tk.fit(tk.gauss_jacobi(n, alpha, alpha), lambda t: np.exp(1j * kappa * t))
    k = np.arange(n)
    size = np.sqrt(2 * np.pi * (k + order) * np.exp(gammaln(k + 2 * order) - gammaln(k + 1)))
    exact = 1j ** (k % 4) * size * jv(k + order, kappa) / kappa**order
    assert abs(p.coef - exact).max() < 1e-12


@pytest.mark.parametrize("family", [(0, 0), (1, -0.9), (2, 1), (5, 5)])
@pytest.mark.parametrize("floor", [0, 1e-9])
def test_a_decaying_series_keeps_its_digits_up_to_the_ends(family, floor):
    """Dividing by the damping must not magnify rounding errors."""
    coef = (np.exp(-np.arange(3000) / 3) + floor) * np.random.default_rng(0).standard_normal(3000)
    x = np.cos(np.append(0, np.geomspace(1e-4, 1.5, 150)))
    x = np.append(x, -x)
    basis = tk.gauss_jacobi(1, *family)._family
    A = basis.vandermonde(x, 2999)
    assert transforms.prefers_connection(basis, 2999, (len(x), 1))
    error = transforms.evaluate(basis, coef[:, None], x)[:, 0] - A @ coef
    assert (abs(error) <= 1e-11 * abs(A) @ abs(coef)).all()


@pytest.mark.parametrize("degree", [0, 1, 2, recurrence.SHORT_SERIES - 1, recurrence.SHORT_SERIES])
@pytest.mark.parametrize("points", [1, 8, 9, recurrence.FEW_POINTS, recurrence.FEW_POINTS + 1])
@pytest.mark.parametrize("family", [(-0.5, -0.5), (0.3, -0.4)])
def test_one_point_few_points_and_many(monkeypatch, family, points, degree):
    monkeypatch.setattr(polynomial, "PLAIN_TERMS", 0)  # or the plain sum would take most cases
    y = np.random.default_rng(degree).standard_normal((degree + 1, 2)) @ [1, 1j]
    p, x = tk.fit(tk.gauss_jacobi(degree + 1, *family), y), np.linspace(-0.3, 1, points)
    expected = orthonormal_matrix(x, degree, *family) @ p.coef
    np.testing.assert_allclose(p(x), expected, rtol=1e-11, atol=1e-12)
    assert p(float(x[0])) == pytest.approx(expected[0], abs=1e-12)
