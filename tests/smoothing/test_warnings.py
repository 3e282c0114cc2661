"""Any warning that a test does not expect is an error."""

import warnings

import numpy as np
import pytest

import tikhonov_core as tk
from tikhonov_core.smoothing import scattered

from .cases import curve, noise, samples

X, Y = samples(200)


@pytest.mark.parametrize("options", [{}, {"df": 10}])
def test_an_outlier_is_located(options):
    y = Y + 2 * (np.arange(200) == 77)
    with pytest.warns(UserWarning, match=f"outlier lies at x = {X[77]:.15g},.*robust=True") as said:
        tk.smooth(X, y, **options)
    assert [warning.filename for warning in said] == [__file__]


def test_the_warning_names_the_column():
    y = np.column_stack([Y, Y + 2 * (np.arange(200) % 50 == 7), Y])
    with pytest.warns(UserWarning, match="in column 1 of y, 4 samples look like outliers"):
        tk.smooth(X, y)


@pytest.mark.parametrize(("rho", "options"), [(0, {}), (0.7, {"df": 10})])
def test_varying_noise_is_named_until_it_is_weighted(rho, options):
    size = 0.3 + 3 * X
    y = curve(X) + size * noise(200, rho=rho)
    with pytest.warns(UserWarning, match="times as large in one stretch.*robust=True, or weights"):
        tk.smooth(X, y, **options)
    tk.smooth(X, y, weights=size**-2, **options)


@pytest.mark.parametrize("robust", [False, True])
def test_a_fit_that_follows_a_random_walk_is_named(robust):
    year, level = np.arange(100), np.cumsum(noise(100, rho=0.3))
    with pytest.warns(UserWarning, match="the fit follows .*df="):
        tk.smooth(year, level, robust=robust)
    assert tk.smooth(year, level, df=8, robust=robust).effective_parameters == pytest.approx(
        8, 1e-3
    )


def test_drift_does_not_pass_for_varying_noise():
    x, y = samples(600, 20, rho=0.9)
    assert tk.smooth(x, y, df=10).coef.shape[1] == 20


@pytest.mark.parametrize("f", [np.exp, np.abs, np.sign, lambda x: np.sin(30 * x), np.zeros_like])
def test_exact_samples_pass_quietly(f):
    x = np.linspace(-1, 1, 60)
    assert np.median(abs(tk.smooth(x, f(x))(x) - f(x))) < 0.01


@pytest.mark.slow
def test_few_clean_cases_warn():
    functions = [curve, np.sqrt, lambda x: abs(x - 0.4), lambda x: 1 / (1 + 200 * (x - 0.5) ** 2)]
    warned = []
    for seed in range(40):
        x, _ = samples((20, 50, 120)[seed % 3], seed=seed)
        y = functions[seed % 4](x) + noise(len(x), seed) * (1, 0.2)[seed // 20]
        with warnings.catch_warnings(record=True) as said:
            warnings.simplefilter("always")
            tk.smooth(x, y)
        warned.append(bool(said))
    assert np.mean(warned) <= 0.05


def test_a_given_lam_is_not_questioned():
    y = Y + 50 * (np.arange(200) == 77)
    assert tk.smooth(X, y, 0, lam=0)(0.5) == pytest.approx(y.mean())


@pytest.mark.parametrize("rho", [0.6, 0.8])
def test_drift_is_named_before_the_fit_interpolates(rho):
    x, y = samples(250, rho=rho)
    with pytest.warns(UserWarning, match="wiggles that look like noise.*df="):
        tk.smooth(x, y)
    y[[40, 170]] += 5
    with pytest.warns(UserWarning, match="wiggles that look like noise.*df="):
        tk.smooth(x, y, robust=True)


def test_the_many_parameters_of_a_jump_are_not_taken_for_drift():
    x = np.linspace(0, 1, 120)
    assert tk.smooth(x, 4.0 * (x > 0.6) + noise(120)).effective_parameters > 120 / 2


def test_a_fast_end_of_a_chirp_is_not_taken_for_loud_noise():
    x = np.linspace(-1, 1, 250)
    assert tk.smooth(x, np.sin(60 * np.exp(x)) + noise(250) / 2).effective_parameters > 125


@pytest.mark.parametrize("mirror", [1, -1])
@pytest.mark.parametrize("decades", [4, 6, 8])
def test_a_sweep_over_many_decades_is_sent_to_a_log_scale(decades, mirror):
    frequency = np.logspace(0, decades, 5 * decades + 1)
    impedance = abs(20 + 500 / (1 + 1j * frequency / 30))
    y = impedance * (1 + noise(len(frequency)) / 10)
    with pytest.warns(UserWarning, match="crowd towards one end.*log x"):
        tk.smooth(mirror * frequency, y)
    logs = np.log(frequency)
    np.testing.assert_allclose(tk.smooth(logs, y, weights=y**-2)(logs), impedance, rtol=0.03)


def test_crowded_points_on_a_plain_curve_pass_quietly():
    x = np.logspace(-4, 0, 41)
    assert abs(tk.smooth(x, 3 * x + noise(41))(x) - 3 * x).max() < 0.2


def test_a_fit_far_below_the_degree_limit_does_not_blame_it(monkeypatch):
    monkeypatch.setattr(scattered, "MAX_DEGREE", 700)  # much quicker than 3300
    # A tensile test: dense readings with a periodic error of the gauge, and then sparse ones.
    strain = np.r_[np.linspace(0, 0.007, 80), np.linspace(0.008, 0.09, 100)]
    load = np.round(2e4 * (np.tanh(strain / 0.005) + strain), -1)
    load[:80] += 30 * np.sin(np.arange(80) / 2)
    with pytest.warns(UserWarning, match="^the residuals follow a pattern.*df="):
        p = tk.smooth(strain, load)
    residuals = load - p(strain)
    assert p.degree < 1000 and np.corrcoef(residuals[1:], residuals[:-1])[0, 1] > 0.3
