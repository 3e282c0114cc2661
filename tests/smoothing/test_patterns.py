"""Coarse readings, fast cycles and skewed noise: right, or warned with advice that works.

Any warning that a test does not expect is an error.
"""

import re
import warnings

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import tikhonov_core as tk

from .cases import noise

SLOW = {
    "cooling": lambda u: np.exp(-2 * u),
    "tide": lambda u: np.sin(7 * u) / 2,
    "ramp": lambda u: u,
}


def after_advice(x, y, cause, **options):
    """Return the fit with the df that a warning names, or the first fit if there is no warning."""
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always", UserWarning)
        p = tk.smooth(x, y, **options)
    if not said:
        return p
    (warning,) = said
    return tk.smooth(x, y, df=int(re.search(f"{cause}.*df=(\\d+)$", str(warning.message))[1]))


def slope_error(p, x, f):
    slope = (f(x + 1e-6) - f(x - 1e-6)) / 2e-6
    return np.linalg.norm(p.deriv()(x) - slope) / np.linalg.norm(slope)


@pytest.mark.slow
@settings(max_examples=8)
@given(
    st.sampled_from(list(SLOW)),
    st.integers(80, 150),
    st.integers(10, 20),
    st.sampled_from([0, 0.05, 0.1]),
    st.sampled_from([1, 0.1, 0.0625, 5e-9]),
    st.booleans(),
)
def test_coarse_readings_give_the_slope(name, n, levels, flicker, step, is_even):
    rng = np.random.default_rng(n)
    x = np.linspace(0, 1, n) if is_even else np.sort(rng.uniform(size=n))
    y = step * np.round(200.3 + levels * SLOW[name](x) + flicker * rng.standard_normal(n))
    p = after_advice(x, y, f"steps of {step:.3g}")
    assert slope_error(p, x, lambda u: step * levels * SLOW[name](u)) < 0.25


@pytest.mark.parametrize("robust", [False, True])
def test_a_step_that_is_printed_unevenly(robust):
    def fahrenheit(t):
        return 70 + 3.6 * np.exp(-t / 60)

    t = np.arange(120.0)
    y = np.round(0.18 * np.round(fahrenheit(t) / 0.18), 1)  # 0.1 °C shows as 0.1 or 0.2 °F
    assert slope_error(after_advice(t, y, "staircase", robust=robust), t, fahrenheit) < 0.25


@pytest.mark.parametrize(
    "f",
    [
        np.square,
        lambda k: abs(k % 40 - 20),
        lambda k: np.clip(k, 20, 50),
        lambda k: k > 30,
        lambda k: k // 15 % 2,
        lambda k: np.array([1, 2, 7, 3, 10, 4])[k // 15],
    ],
    ids=["squares", "triangle", "ramp", "jump", "square wave", "settings"],
)
def test_exact_integers_and_true_steps_pass_quietly(f):
    k = np.arange(90)
    assert np.median(abs(tk.smooth(k, f(k))(k) - f(k))) < 0.05


@pytest.mark.parametrize(("slope", "flicker"), [(0.3, 0.1), (0.05, 0.5)])
def test_rounding_that_the_fit_ignores_passes_quietly(slope, flicker):
    t = np.arange(400)
    p = tk.smooth(t, np.round(slope * t + 10 * flicker * noise(400)))
    assert p(200) == pytest.approx(200 * slope, abs=0.1)


@pytest.mark.slow
@settings(max_examples=15)
@given(
    st.integers(24, 100),
    st.sampled_from([2, 3, 3.7, 4, 4.3]),
    st.sampled_from([0, 0.01, 0.05]),
    st.sampled_from([0, 0.2]),
    st.sampled_from([0, 0.1]),
)
@example(40, 4, 0.05, 0, 0)
def test_a_clean_fast_cycle_is_followed(n, period, deviation, trend, missing):
    t = np.flatnonzero(np.random.default_rng(n).uniform(size=n) >= missing)
    truth = np.sin(2 * np.pi * t / period + 1) + trend * t
    p = after_advice(t, truth + 10 * deviation * noise(len(t)), "cycle of about")
    assert np.std(p(t) - truth) < 0.2


def test_quarters_with_a_pattern_of_their_own():
    quarters = np.arange("2010-01", "2020-01", 3, "datetime64[M]")
    truth = np.resize([1, -0.2, 0.4, -1.2], 40) + np.arange(40) / 10
    p = after_advice(quarters, truth + noise(40) / 2, r"cycle of about [24]\.0 samples")
    assert np.std(p(quarters) - truth) < 0.1


def test_the_df_for_a_noisy_cycle_still_removes_noise():
    t = np.arange(100)
    truth = 0.3 * np.sin(np.pi * t / 2 + 0.4)
    p = after_advice(t, truth + noise(100), "cycle of about 4.0 samples")
    assert np.std(p(t) - truth) < np.std(noise(100))


@pytest.mark.parametrize(("sign", "side"), [(1, "below"), (-1, "above")])
@pytest.mark.parametrize("law", [("lognormal", -0.5, 1), ("gamma", 0.5, 2)])
def test_skewed_noise_is_named_and_the_plain_fit_has_the_mean(law, sign, side):
    x = np.linspace(0, 1, 300)
    mean = sign * (50 + 20 * x)
    y = mean * getattr(np.random.default_rng(0), law[0])(*law[1:], 300)
    with pytest.warns(UserWarning, match=f"one side.* {side} the mean.*not pass robust") as said:
        p = tk.smooth(x, y, robust=True)
    stated = float(re.search(r"runs (\S+)", str(said[0].message))[1])
    assert stated == pytest.approx(sign * np.mean(y - p(x)), rel=0.01)
    with pytest.warns(UserWarning, match="robust=True, unless .* this fit estimates the mean"):
        plain = tk.smooth(x, y)
    assert np.mean(plain(x)) == pytest.approx(y.mean(), rel=1e-3)
    assert abs(np.mean(plain(x) - mean)) < abs(np.mean(p(x) - mean))


def test_many_faults_are_named_only_if_they_lie_on_one_side():
    x = np.linspace(0, 1, 200)
    is_fault = np.arange(200) % 14 == 5
    both_ways = np.where(np.arange(200) % 28 == 5, 3, -2)
    p = tk.smooth(x, x + noise(200) + both_ways * is_fault, robust=True)
    with pytest.warns(UserWarning, match="one side.*right if they are faults"):
        q = tk.smooth(x, x + noise(200) + 3 * is_fault, robust=True)
    np.testing.assert_allclose(q(x), p(x))
