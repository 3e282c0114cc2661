import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.linalg import eigvalsh_tridiagonal

import tikhonov_core as tk
from tests.reference import FAMILIES, exact_node_and_weight, orthonormal_matrix, total_weight
from tikhonov_core import rules
from tikhonov_core._fast import gauss, phase, taylor

exponents = st.floats(-0.999, 5) | st.floats(5, 300)


def assert_matches_mpmath(n, alpha, beta, indices):
    rule = tk.gauss_jacobi(n, alpha, beta)
    tolerance = 1e-13 if max(alpha, beta) <= 5 else 1e-11
    for index in {i % n for i in indices}:
        node, weight = exact_node_and_weight(n, alpha, beta, rule.nodes[index])
        assert abs(rule.nodes[index] - node) <= 1e-15
        assert rule.weights[index] == pytest.approx(weight, rel=tolerance, abs=1e-300)
    assert rule.weights.sum() == pytest.approx(total_weight(alpha, beta), rel=tolerance, abs=0)


@pytest.mark.parametrize("n", [1, 2, 3, 8, 350, 351])
@pytest.mark.parametrize(
    ("alpha", "beta"), [*FAMILIES, (0.5, -0.5), (-0.5, 0.5), (0.4, -0.4), (5, -1 + 1e-9), (5, 5)]
)
def test_nodes_and_weights_match_mpmath(n, alpha, beta):
    assert_matches_mpmath(n, alpha, beta, [0, 1, n // 3, n // 2, -2, -1])


@pytest.mark.parametrize(("alpha", "beta"), [(0, 0), (-0.3, -0.7), (0.4, -0.4), (5, 2), (20, 0)])
def test_both_sides_of_the_change_to_the_phase_method(monkeypatch, alpha, beta):
    monkeypatch.setattr(rules, "EIGENVALUE_NODES", 0)
    first = next(n for n in range(1, 1000) if gauss.uses_phase(n, alpha, beta))
    for n in (first - 1, first):
        assert_matches_mpmath(n, alpha, beta, range(n))


@pytest.mark.parametrize(("alpha", "beta"), [(0, 0), (5, -0.99), (0.3, -0.4)])
def test_a_million_nodes_across_the_join_of_ends_and_interior(alpha, beta):
    assert_matches_mpmath(10**6, alpha, beta, range(-18, 18))


def test_blocks_join(monkeypatch):
    whole = tk.gauss_jacobi(1000, 0.3, -0.4)
    monkeypatch.setattr(phase, "BLOCK", 7)
    monkeypatch.setattr(taylor, "BLOCK_ENTRIES", 70)
    pieces = tk.gauss_jacobi(1000, 0.3, -0.4)
    np.testing.assert_allclose(pieces.nodes, whole.nodes, rtol=0, atol=5e-16)
    np.testing.assert_allclose(pieces.weights, whole.weights, rtol=1e-14)


@pytest.mark.parametrize(
    "case",
    [(200, 249, 169), (2000, 249, 169), (2100, 249, 169), (10, 511, 512), (30, 1000, -0.9),
     (24, 99999, 99000), (40, 49 - 1e-9, 60), (40, 49, 60)],
)  # fmt: skip
def test_large_exponents(case):
    n = case[0]
    assert_matches_mpmath(*case, [0, n // 10, n // 2, -1])
    assert np.isfinite(tk.gauss_jacobi(*case).barycentric_weights).all()


def test_the_phase_method_stops_at_its_largest_exponent():
    largest = gauss.MAX_PHASE_EXPONENT
    rule = tk.gauss_jacobi(20_001, largest, largest)
    assert rule.weights.sum() == pytest.approx(total_weight(largest, largest), rel=1e-11)
    with pytest.raises(ValueError, match=r"limited to 20000.*quadratic.*n = 20001"):
        tk.gauss_jacobi(20_001, largest + 1, largest)


@given(st.integers(1, 400), exponents, exponents)
def test_nodes_are_the_eigenvalues_of_the_jacobi_matrix(n, alpha, beta):
    rule = tk.gauss_jacobi(n, alpha, beta)
    a, b = rule._family.recurrence(n - 1)
    np.testing.assert_allclose(rule.nodes, eigvalsh_tridiagonal(a, b[1:]), rtol=0, atol=2e-14)


@pytest.mark.parametrize(("alpha", "beta"), FAMILIES)
@pytest.mark.parametrize("n", [1, 2, 12, 80])
def test_lemma_2_1(n, alpha, beta):
    rule = tk.gauss_jacobi(n, alpha, beta)
    A = orthonormal_matrix(rule.nodes, n - 1, alpha, beta)
    np.testing.assert_allclose(A.T @ (rule.weights[:, None] * A), np.eye(n), atol=1e-11)
    np.testing.assert_allclose(rule.basis(n - 1), A, rtol=1e-10, atol=1e-10)


@given(st.integers(1, 120), st.floats(-0.99, 5), st.floats(-0.99, 5))
def test_barycentric_weights_match_their_definition(n, alpha, beta):
    rule = tk.gauss_jacobi(n, alpha, beta)
    defined = 1 / np.prod(rule.nodes[:, None] - rule.nodes + np.eye(n), axis=1)
    np.testing.assert_allclose(rule.barycentric_weights, defined / abs(defined).max(), rtol=1e-10)


@pytest.mark.parametrize("alpha", [0, -0.5, 0.5, -0.9, -0.9999, 2.5, 50, 60])
@pytest.mark.parametrize("end", [1, 0.3])
def test_symmetric_rules_are_exactly_symmetric(alpha, end):
    for n in (*range(1, 20), 60, 61, 349, 350, 351, 352, 1001):
        rule = tk.gauss_jacobi(n, alpha, alpha, domain=(-end, end))
        assert (rule.nodes == -rule.nodes[::-1]).all(), n
        for weights in (rule.weights, abs(rule.barycentric_weights)):
            assert (weights == weights[::-1]).all(), n


def test_the_sign_function_is_zero_at_the_middle_node():
    rule = tk.gauss_legendre(61)
    assert rule.weights @ np.sign(rule.nodes) == pytest.approx(0, abs=1e-15)
    assert tk.fit(rule, np.sign)(0) == pytest.approx(0, abs=1e-13)


def test_another_interval():
    rule = tk.gauss_legendre(4, domain=(2, 5))
    assert rule.weights @ rule.nodes**7 == pytest.approx((5**8 - 2**8) / 8, rel=1e-14)
    A = rule.basis(3)
    np.testing.assert_allclose(A.T @ np.diag(rule.weights) @ A, np.eye(4), atol=1e-14)


def test_rules_are_read_only():
    rule = tk.gauss_chebyshev(4)
    for array in (rule.nodes, rule.weights, rule.barycentric_weights):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0


@pytest.mark.parametrize(
    ("arguments", "domain", "message"),
    [
        ((0, 0, 0), (-1, 1), "n must be at least 1, got 0"),
        ((2.5, 0, 0), (-1, 1), "n must be an integer, got 2.5"),
        (("5", 0, 0), (-1, 1), "n must be a real number, got '5'"),
        ((True, 0, 0), (-1, 1), "n must be a real number, got True"),
        ((10**12, 0, 0), (-1, 1), "n is limited to 20000000, got 1000000000000"),
        ((5, -1, 0), (-1, 1), "alpha must be greater than -1, got -1"),
        ((5, 0, math.nan), (-1, 1), "beta must be finite, got nan"),
        ((5, 1e7, 1e7), (-1, 1), "alpha is limited"),
        ((24, 9999, 89999), (-1, 1), "total weight overflows.*alpha = 9999, beta = 89999"),
        ((5, 0, 0), (1, 1), r"domain.*\(1, 1\)"),
        ((5, 0, 0), (2, 1), r"domain.*\(2, 1\)"),
        ((5, 0, 0), (0, math.inf), "domain.*inf"),
        ((5, 0, 0), 3, "domain must be a pair"),
        ((500, 0, 0), (1e15, 1e15 + 1), "too narrow"),
    ],
)
def test_bad_arguments(arguments, domain, message):
    with pytest.raises((TypeError, ValueError), match=message):
        tk.gauss_jacobi(*arguments, domain=domain)
