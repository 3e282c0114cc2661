"""A figure's notebook depends on its own variables only, also in a kernel that has run."""

import ast
import re

import matplotlib.pyplot as plt
import pandas as pd
import pytest

from tikhonov_core.cli import saved_parameters
from tikhonov_core.paper.settings import defaults

from .cells import FIGURES, SET_UP, code_cells, run_cells, run_figure, small


def as_lines(settings):
    return "\n".join(f"{name} = {value!r}" for name, value in settings.items())


@pytest.mark.parametrize("figure", FIGURES)
def test_the_example_by_hand_changes_nothing_below_and_a_rerun_is_silent(
    figure, pictures, monkeypatch, capsys
):
    monkeypatch.setattr(plt, "show", plt.close)
    cells, by_hand = code_cells(FIGURES[figure]), code_cells(FIGURES[figure], by_hand=True)
    nodes = [node for source in by_hand for node in ast.walk(ast.parse(source))]
    assert not {n.id for n in nodes if isinstance(n, ast.Name)} & defaults(figure).keys()

    edit = as_lines(small(figure))
    names = run_cells(cells, edit=edit, until="results")
    later = cells[next(k for k, source in enumerate(cells) if "results" in source) + 1 :]
    run_cells(later, names=names)
    first = capsys.readouterr().out
    run_cells(by_hand, names=names)
    pairs = re.findall(r"([\d.]+) \(printed: ([\d.]+)\)", capsys.readouterr().out)
    assert len(pairs) == (4 if figure < 4 else 0)
    assert all(abs(float(ours) - float(printed)) < 1.5e-4 for ours, printed in pairs)
    run_cells(later, names=names)
    assert capsys.readouterr().out == first
    run_cells(cells, edit=edit, until=SET_UP, names=names)
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize("name", ["stamp", "width", "out_dir", "seed", "l2_estimate"])
def test_a_deleted_parameter_gets_its_default(name, monkeypatch):
    monkeypatch.setattr(saved_parameters, "collection_root", None)  # no saved notebook is read
    sources = [re.sub(f"(?m)^{name} = .*", "", source) for source in code_cells(FIGURES[2])]
    names = run_cells(sources, until=SET_UP)
    assert names[name] == defaults(2)[name]
    assert not names["run"].settings.changed


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("lamda", "lam"), ("snr", "snr_db"), ("SNR", "snr_db"), ("widht", "width"),
     ("outdir", "out_dir"), ("Lmax", "L_max"), ("n", "N"), ("cut", None)],
)  # fmt: skip
def test_a_misspelt_parameter_gets_a_note_and_no_column(typed, meant, capsys):
    settings = run_figure(1, until=SET_UP, **{typed: 5})["run"].settings
    assert re.findall(r"Did you mean (\w+)", capsys.readouterr().out) == ([meant] if meant else [])
    assert typed not in settings.columns


def test_a_variable_of_ones_own_is_recorded_when_it_is_listed(pictures, tmp_path, capsys):
    settings = {"lam2": 0.1, "own_parameters": ["lam2"], "out_dir": str(tmp_path)}
    run_figure(4, until="compare_with_printed(4", **settings)
    assert set(pd.read_csv(tmp_path / "figure4.csv").lam2) == {0.1}
    assert pictures[0].get_supxlabel().endswith("lam2 = 0.1")
    assert "Did you mean" not in capsys.readouterr().out
    with pytest.raises(ValueError, match="own_parameters must be a list of the names"):
        run_figure(4, own_parameters=[0.1])


@pytest.mark.parametrize(
    ("figure", "settings", "sizes"),
    [(1, {"N": 15}, [5, 10, 15]), (1, {"N": 3}, [3]), (1, {"L_max": 12}, [5, 10, 12]),
     (3, {"N_max": 15}, [10, 15])],
)  # fmt: skip
def test_a_sweep_that_ends_before_the_default_start_starts_earlier(figure, settings, sizes):
    assert run_figure(figure, **settings)["results"].L.unique().tolist() == sizes


def test_a_parameter_that_is_edited_after_it_was_read_is_pointed_out(capsys):
    run_figure(4, add="seed = 3")
    assert "Note: seed changed after" in capsys.readouterr().out


def test_the_full_path_of_the_files_is_printed(pictures, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    run_figure(4, until="compare_with_printed(4", N=8, out_dir="here")
    assert f"Wrote {tmp_path.resolve() / 'here' / 'figure4.png'}" in capsys.readouterr().out
    assert (tmp_path / "here" / "figure4.csv").exists()
