"""The explorer's logic, without a browser."""

import math
import re
from itertools import combinations
from pathlib import Path
from unittest.mock import patch

import ipywidgets as widgets
import nbformat
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tikhonov_core.paper.explorer import Explorer
from tikhonov_core.paper.explorer._controls import PAPER, PRESETS
from tikhonov_core.paper.explorer._experiment import NOISE_CODE, Experiment, Settings
from tikhonov_core.paper.explorer._picture import Picture
from tikhonov_core.paper.explorer._size_slider import SizeSlider

NOTEBOOK = Path(__file__).parents[2] / "notebooks" / "explore" / "explorer.ipynb"


@pytest.fixture
def no_picture():
    """Drawing takes most of an explorer's time, so a test that reads no picture draws none."""
    with patch("tikhonov_core.paper.explorer._controls.Picture") as picture:
        picture.return_value.png.return_value = b""
        yield


@pytest.fixture
def explorer(no_picture):
    return Explorer()


@pytest.fixture(scope="module")
def drawing_explorer():
    return Explorer()


def assert_the_code_gives_the_numbers_shown(explorer, capsys, **names):
    exec(explorer.code, names)
    shown = re.findall(r"L₂ error (\S+),<br>uniform ([^<]+)", explorer._numbers.value)[1]
    computed = capsys.readouterr().out.split()
    np.testing.assert_allclose(np.array(shown, float), np.array(computed, float), rtol=5e-3)


@pytest.mark.parametrize("preset", PRESETS)
def test_presets(drawing_explorer, preset, capsys):
    explorer = drawing_explorer
    explorer._apply(PAPER | PRESETS[preset])
    assert {name: explorer.controls[name].value for name in PRESETS[preset]} == PRESETS[preset]
    assert_the_code_gives_the_numbers_shown(explorer, capsys)


@pytest.mark.parametrize("noise", NOISE_CODE)
def test_each_kind_of_noise_at_legendre_points(explorer, noise, capsys):
    explorer._apply({"N": 80, "L": 30, "family": "Legendre", "noise": noise, "seed": 7})
    assert "gauss_jacobi(81, 0.0, 0.0)" in explorer.code
    assert_the_code_gives_the_numbers_shown(explorer, capsys)


def test_a_callable_that_takes_only_scalars(no_picture, capsys):
    assert_the_code_gives_the_numbers_shown(Explorer(math.cos), capsys, cos=math.cos)


def test_the_degree_never_exceeds_n(explorer):
    N, L = explorer.controls["N"], explorer.controls["L"]
    L.value = 300
    N.value = 100
    assert L.value == 100
    L.value = 101
    assert L.value == 100


def test_moving_lam_keeps_the_noise(drawing_explorer):
    explorer = drawing_explorer
    explorer._apply(PAPER | PRESETS["Figure 4"] | {"noise": "Gaussian"})
    samples, picture = explorer._experiment.samples, explorer.snapshot().data
    explorer.controls["lam"].value = 1.0
    np.testing.assert_array_equal(explorer._experiment.samples, samples)
    assert explorer.snapshot().data != picture


def test_the_best_lam_and_the_noise_floor(explorer):
    experiment = explorer._experiment
    lams = np.linspace(0, 1, 1001)
    best = lams[np.argmin([experiment.errors(lam)[0] for lam in lams])]
    assert experiment.best_lam == pytest.approx(best, abs=1e-3)
    np.testing.assert_allclose(experiment.noise_floor, experiment.coef[100:].std(), rtol=0.1)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("exponent", [-0.5, 0])
def test_the_best_lam_is_no_rounding_noise_for_an_odd_function_at_degree_0(exponent, seed):
    def best(noise):
        settings = Settings("sign", exponent, exponent, 2 * seed + 9, 0, noise, 5, 0.3, seed)
        return Experiment(settings, np.sign).best_lam

    assert (best("Gaussian"), best("none")) == (math.inf, 0)


@pytest.mark.parametrize("largest", [1, 7, 23, 500, 2000])
def test_the_slider_reaches_every_small_degree_and_the_largest(largest):
    number = widgets.BoundedIntText(max=largest)
    slider, reached = SizeSlider(number, "L").slider, []
    for position in range(slider.max + 1):
        slider.value = position
        reached.append(number.value)
    assert reached[:21] == list(range(min(largest, 20) + 1))
    assert reached == sorted(set(reached))
    assert reached[-1] == largest
    assert len(reached) <= 60  # its track has about 140 pixels


@given(st.integers(0, 2000), st.integers(1, 2000))
def test_the_slider_leaves_a_typed_degree_alone(typed, largest):
    number = widgets.BoundedIntText(max=2000)
    slider = SizeSlider(number, "L").slider
    number.value, number.max = typed, largest
    assert number.value == min(typed, largest)
    if typed >= largest:
        assert slider.value == slider.max


def test_a_failure_hides_the_plots_of_the_previous_settings(no_picture):
    gap = "sqrt(abs(x - 0.005) - 0.002)"  # undefined on too short a stretch to be refused at once
    explorer = Explorer(gap)
    explorer.controls["function"].value = "f1"
    assert explorer._image.layout.visibility == "visible"
    explorer.controls["function"].value = gap
    assert "These settings failed" in explorer._numbers.value
    assert explorer._image.layout.visibility == "hidden"


def test_it_displays_with_the_listing_closed(explorer, monkeypatch):
    shown = []
    monkeypatch.setattr("tikhonov_core.paper.explorer._controls.display", shown.append)
    explorer._ipython_display_()
    listing = shown[0].children[-1]
    assert (listing.get_title(0), listing.selected_index) == ("These settings as code", None)


@pytest.mark.parametrize(
    ("function", "settings"),
    [
        ("f1", {"family": "Jacobi (set α, β)", "alpha": 5}),
        ("x / 1e5", {}),
        ("-5e5 * x", {}),
        ("1", {"noise": "none", "lam": 1e-4}),
    ],
)
def test_large_and_small_values_are_labelled_truly_and_clear_of_the_legend(function, settings):
    with patch.object(Picture, "png", return_value=b""):  # only the second picture is read
        explorer = Explorer(function)
    explorer._apply(settings)
    for ax in explorer._picture.labels:
        low, high = ax.get_ylim()
        ticks = [tick for tick in ax.get_yticklabels() if low <= tick.get_position()[1] <= high]
        factor = float(ax.get_ylabel().partition("÷")[2].replace("−", "-") or 1)
        for tick in ticks:
            read = factor * float(tick.get_text().replace("−", "-"))
            assert read == pytest.approx(tick.get_position()[1], abs=1e-6 * (high - low))
        texts = [*ticks, ax.yaxis.label, ax.yaxis.offsetText, *ax.get_legend().get_texts()]
        boxes = [text.get_window_extent() for text in texts if text.get_visible()]
        assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))


def test_the_notebook_stores_no_widget():
    """Without its kernel, a stored widget opens as raw text."""
    assert "widget-view" not in NOTEBOOK.read_text("utf-8"), "run `make refresh`"


def test_each_listing_in_the_notebook_is_of_the_explorer_above_it(no_picture, capsys):
    names, listings = {}, []
    for cell in nbformat.read(NOTEBOOK, 4).cells:
        if cell.cell_type == "code":
            exec(cell.source, names)
            listings += re.findall(r"named_functions\((.*?)\)", capsys.readouterr().out)
    assert listings == ["'f1'", "chirp"]
    assert_the_code_gives_the_numbers_shown(names["own"], capsys, chirp=names["chirp"])
