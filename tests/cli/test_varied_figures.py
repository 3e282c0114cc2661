"""A figure with other settings says so."""

import re
import shlex
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from matplotlib import rc_context
from matplotlib.figure import Figure
from matplotlib.image import imread

from tikhonov_core import paper
from tikhonov_core.cli import main
from tikhonov_core.cli.saved_parameters import typed_parameters


def run(words, out):
    assert main(["figures", *shlex.split(words), "--out", str(out)]) == 0


@pytest.mark.slow
def test_a_style_is_found_from_here_and_saved_settings_are_stated(
    edit_notebook, tmp_path, monkeypatch, capsys
):
    edit_notebook(3, "N_max = 1000", "N_max = 30")
    edit_notebook(3, "lam = 10**-0.7", "lam = np.logspace(-1, 0, 2)")
    monkeypatch.chdir(tmp_path)
    Path("red").write_text("figure.facecolor: red")
    run("3 -p style red", tmp_path)
    assert "differ from the paper's: N_max = 30; lam = 0.1, 1; style" in capsys.readouterr().out
    assert imread(tmp_path / "figure3.png")[0, 0].tolist() == [1, 0, 0, 1]


@pytest.mark.slow
def test_factors_and_a_new_parameter_are_recorded_and_a_tiny_function_is_kept(
    edit_notebook, tmp_path, capsys
):
    edit_notebook(4, "N = 60", "cut = 0.1  # a contributor's parameter\\nN = 60")
    factors = "-p scale 2 -p amplitudes 1 -p r_centred 1"
    run(f"4 -p function 1e-13*sin(3*x) {factors} -p beta 0 -p cut 1/4", tmp_path)
    assert "cut = 0.25" in capsys.readouterr().out
    table = pd.read_csv(tmp_path / "figure4.csv")
    assert set(table.cut) == {0.25}
    assert set(table.case) == {"f", "2 f", "(1 + 1(r - 1/2)) f"}
    recorded = table[["alpha", "beta", "scale", "amplitudes", "r_centred"]].drop_duplicates()
    assert recorded.to_numpy().tolist() == [[-0.5, 0, 2, 1, True]]
    doubled = table.query("case == '2 f' and points == 'grid'")
    np.testing.assert_allclose(doubled.classical, 2e-13 * np.sin(3 * doubled.x), atol=1e-20)


def test_the_picture_states_what_is_not_the_default():
    with rc_context():
        settings = paper.Sweep(3, {"alpha": 0, "beta": 0, "snr_db": "0, 10"}).settings
    figure = Figure()
    paper.publish(figure, pd.DataFrame(), "a", settings=settings)
    assert figure.get_supxlabel().endswith(
        "default: alpha = 0; beta = 0; snr_db = 0, 10; l2_estimate = fine"
    )


@pytest.mark.slow
def test_warnings_come_once_with_notes_and_progress(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("TIKHONOV_PROGRESS_SECONDS", "0")
    run("1 -p alpha 8 -p beta 8 -p L_min 490 -p function exp(x) -p snr_db inf", tmp_path)
    printed = capsys.readouterr()
    kinds = [re.sub(r"\d", "", line) for line in printed.err.splitlines() if "warning" in line]
    assert len(kinds) == len(set(kinds)) > 0
    assert "Progress: exp(x), L = 495, step 2 of 3" in printed.out
    assert "the edge of the scan" in printed.out


def test_a_new_parameter_takes_its_type_from_its_default(edit_notebook):
    edit_notebook(4, "N = 60", "title = 'Errors'  # a title\\ncount = 3  # a count\\nN = 60")
    typed = typed_parameters(4, {"title": "1e2", "count": "7"})
    assert [(value, type(value)) for value in typed.values()] == [("1e2", str), (7, int)]
    with pytest.raises(ValueError, match="count must be an integer, got 2"):
        typed_parameters(4, {"count": "2.5"})
