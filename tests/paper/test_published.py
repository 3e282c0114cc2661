"""The default figures are the journal's. Another test holds `figures/` to the notebooks."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tikhonov_core.cli.saved_parameters import saved_parameters
from tikhonov_core.paper.agreement import beside_curves, beside_markers
from tikhonov_core.paper.experiments import ErrorMeasure, noisy_samples
from tikhonov_core.paper.published import SETTINGS, published_errors
from tikhonov_core.paper.settings import defaults

from .cells import ROOT, code_cells, run_cells


def agrees(figure, path):
    return (beside_markers if figure < 4 else beside_curves)(figure, pd.read_csv(path)).agrees


@pytest.mark.parametrize(("figure", "count"), [*enumerate([776, 808, 1188, 295, 356], 1)])
def test_the_default_figures_are_the_printed_ones(figure, count):
    assert agrees(figure, ROOT / "figures" / f"figure{figure}.csv").tolist() == [True] * count


@pytest.mark.parametrize("figure", SETTINGS)
def test_other_draws_would_be_noticed(figure):
    assert agrees(figure, ROOT / "tests/release/format3" / f"figure{figure}.csv.gz").mean() < 0.7


@pytest.mark.parametrize(("distance", "expected"), [(5e-5, True), (2e-4, False), (-2e-4, False)])
def test_how_far_a_value_may_be_from_the_printed_one(distance, expected):
    ours = published_errors().query("figure == 2").copy()
    ours.loc[ours.index[0], "l2_error"] += distance
    assert beside_markers(2, ours).agrees.all() == expected


@pytest.mark.slow
def test_the_committed_comparison_is_what_the_notebook_writes(pictures, tmp_path):
    sources = code_cells(ROOT / "notebooks" / "paper" / "reproduction.ipynb")
    # Outside a kernel, `display` returns no handle to fill in.
    sources[0] += "\nfrom unittest.mock import Mock\nanswer = Mock()"
    run_cells(sources, edit=f"out_dir = {str(tmp_path)!r}")
    new, old = (pd.read_csv(folder / "reproduction.csv") for folder in (tmp_path, ROOT / "figures"))
    try:
        pd.testing.assert_frame_equal(new, old, rtol=0, atol=1.5e-6)  # the file has six decimals
    except AssertionError as error:
        error.add_note("If you meant to change it, run `make reproduction` and commit the result.")
        raise


@pytest.mark.parametrize("figure", SETTINGS)
def test_the_notebooks_defaults_are_the_journals_settings(figure):
    for name, value in defaults(figure).items():
        assert saved_parameters(figure)[name] == value, (
            f"the default of {name} must give the printed figure; vary it with `-p {name} VALUE`"
        )


@given(st.integers(2, 50), st.floats(-20, 60), st.integers(-100, 100), st.integers(0, 99))
def test_exact_noise_has_the_stated_ratio_at_any_scale(count, snr_db, exponent, seed):
    clean, scale = np.linspace(1, 2, count), 10.0**exponent
    samples = noisy_samples(scale * clean, snr_db, np.random.default_rng(seed), 3, exact_snr=True)
    noise = samples / scale - clean[:, None]
    ratio = np.mean(clean**2) / noise.var(axis=0, ddof=1)
    np.testing.assert_allclose(10 * np.log10(ratio), snr_db, atol=1e-8)
    np.testing.assert_allclose(noise.mean(axis=0), 0, atol=1e-12)


@pytest.mark.parametrize(
    ("l2_estimate", "squared_norm"), [("published", np.pi / 3 * 5001 / 4999), ("fine", np.pi / 2)]
)
def test_each_measure_of_x(l2_estimate, squared_norm):
    norms = ErrorMeasure(lambda x: x, l2_estimate, -0.5, -0.5, N=10, L=10).norms
    np.testing.assert_allclose(norms, [1, np.sqrt(squared_norm)], rtol=1e-13)


def test_a_degree_too_high_for_the_published_grid_is_pointed_out():
    with pytest.warns(UserWarning, match="can miss the peaks of the error at degree 3000"):
        ErrorMeasure(np.exp, "published", -0.5, -0.5, N=3000, L=3000)
