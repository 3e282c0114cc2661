"""A parameter means the same in the cell, from `tikhonov figures` and from plain papermill."""

import math
import re
import subprocess
import sys

import numpy as np
import pandas as pd
import papermill
import pytest
from click.testing import CliRunner
from hypothesis import given
from hypothesis import strategies as st
from papermill.cli import papermill as papermill_command

from tikhonov_core import paper
from tikhonov_core.cli.saved_parameters import typed_parameters

from .cells import FIGURES as NOTEBOOKS
from .cells import SET_UP, SMALL, code_cells, run_cells

# What a comment may offer: a quoted word, a keyword, or a number.
OFFER = re.compile(r'"\w+"|\b(?:inf|None|True|False)\b|(?<= )-0\.\d+')


def run(path, *, edit="", setup_only=False):
    until = SET_UP if setup_only else "results"
    return run_cells(code_cells(path), edit=edit, until=until)


def through_papermill(figure, words, folder):
    """Let papermill's own command read the words and inject them."""
    target = folder / "injected.ipynb"
    words = [str(NOTEBOOKS[figure]), str(target), "--prepare-only", *words]
    assert CliRunner().invoke(papermill_command, words).exit_code == 0
    return run(target, setup_only=True)


@pytest.mark.parametrize("figure", NOTEBOOKS)
def test_every_parameter_is_read_and_its_default_can_be_typed(figure):
    seen = papermill.inspect_notebook(NOTEBOOKS[figure])
    texts = {name: parameter["default"].strip('"') for name, parameter in seen.items()}
    defaults = {name: eval(parameter["default"]) for name, parameter in seen.items()}
    assert typed_parameters(figure, texts) == defaults


@pytest.mark.parametrize("figure", NOTEBOOKS)
def test_what_a_comment_offers_works_everywhere(figure, tmp_path):
    seen = papermill.inspect_notebook(NOTEBOOKS[figure])
    offers = [(name, text) for name in seen for text in OFFER.findall(seen[name]["help"])]
    assert len(offers) >= 3
    small = "".join(f"{name} = {value}\n" for name, value in SMALL.items() if name in seen)
    for name, text in offers:
        in_cell = run(NOTEBOOKS[figure], edit=f"{small}{name} = {text}")
        assert np.isfinite(in_cell["results"].filter(like="error").max()).all()
        typed = text.strip('"')  # as the shell does
        assert in_cell[name] == typed_parameters(figure, {name: typed})[name]
        assert in_cell[name] == through_papermill(figure, ["-p", name, typed], tmp_path)[name]


@pytest.mark.parametrize("figure", NOTEBOOKS)
def test_a_callable_in_the_cell(figure):
    small = "\n".join(f"{name} = {value}" for name, value in SMALL.items())
    results = run(NOTEBOOKS[figure], edit=f"{small}\nfunction = np.cos")["results"]
    assert set(results.function) == {"cos"}


@pytest.mark.parametrize(
    ("figure", "name", "text", "expected"),
    [
        (3, "lam", "1e-2", 0.01),
        (3, "lam", "10**-0.7", 10**-0.7),
        (3, "lam", "1", 1.0),
        (3, "alpha", "-1/4", -0.25),
        (3, "snr_db", "inf", math.inf),
        (3, "snr_db", "Infinity", math.inf),
        (3, "snr_db", ".inf", math.inf),
        (3, "snr_db", "np.inf", math.inf),
        (3, "snr_db", "[3, 1e1]", [3.0, 10.0]),
        (4, "amplitudes", "0.1, 1/2", [0.1, 0.5]),
        (1, "N", "1e2", 100),
        (1, "N", "2**7", 128),
        (1, "seed", str(2**70 + 1), 2**70 + 1),
        (1, "seed", "paper", "paper"),
        (1, "lam", "[0.1, 10**-2]", [0.1, 0.01]),
        (1, "L_max", "none", None),
        (1, "L_max", "null", None),
        (1, "L_max", "40.0", 40),
        (4, "r_per_node", "false", False),
        (4, "r_per_node", "0", False),
        (4, "r_centred", "yes", True),
        (4, "out_dir", "2024", "2024"),
        (4, "out_dir", "10**2", "10**2"),
        (4, "out_dir", "none", "none"),
    ],
)
def test_each_way_of_passing_gives_the_same_value(figure, name, text, expected, tmp_path):
    ways = (["-p", name, text], ["-r", name, text], ["-y", f"{name}: {text}"])
    values = [through_papermill(figure, words, tmp_path)[name] for words in ways]
    for value in [*values, typed_parameters(figure, {name: text})[name]]:
        assert (value, type(value)) == (expected, type(expected))


@pytest.mark.parametrize(
    "words",
    [["-y", "function: [f1, x^2, 1]"], ["-p", "function", "[f1, x^2, 1]"],
     ["-p", "function", "['f1', 'x^2', 1]"], ["-p", "function", "f1, x^2, 1"]],
)  # fmt: skip
def test_a_list_of_functions(words, tmp_path):
    functions = paper.named_functions(through_papermill(1, words, tmp_path)["function"])
    assert {name: f(0.5) for name, f in functions.items()} == {"f1": 0.5, "x**2": 0.25, "1": 1}


@pytest.mark.parametrize(
    "names", [{"l2_estimate": "published"}, {"seed": "paper"}, {"lam": "1, 2"}]
)
def test_an_old_copy_of_a_notebook_refuses_what_it_lacks(names):
    with pytest.raises(ValueError, match="in this old copy of the notebook"):
        paper.read_figure_parameters(2, {"alpha": -0.5, "beta": -0.5} | names)


def test_two_lambdas_stay_two():
    functions = paper.named_functions([lambda x: x, lambda x: -x])
    assert {name: f(1) for name, f in functions.items()} == {"f": 1, "g": -1}


def test_a_reader_names_the_functions():
    edit = "N, L_min = 12, 4\nfunction = {'my $wave$': np.cos, 'kink': 'abs(x)'}"
    results = run(NOTEBOOKS[1], edit=edit)["results"]
    titles = [ax.get_title() for ax in paper.draw_sweep(results, "L").axes[::3]]
    assert titles == [r"my \$wave\$, 5 dB", "kink, 5 dB"]


@pytest.mark.parametrize(
    "setting",
    ["lam: [0.1, 0.2]", "lam: yes", "lam: null", "lam: .nan", "lam: print(1)", "lam: -1e-2",
     "N: 2.5", "N: .inf", "N: 1e9", "r_centred: 2", "out_dir: [a]", "function: []",
     "function: [f1, f2]", "function: true", "function: {a: 'x, 1'}", "function: {}",
     "amplitudes: []", "amplitudes: [1, 1]", "scale: .inf",
     "seed: theirs", "seed: -1", "width: 0", "width: wide", "style: nice", "stamp: 2"],
)  # fmt: skip
def test_a_bad_value_is_refused_by_name(setting, tmp_path):
    with pytest.raises((TypeError, ValueError), match=f"^{setting.partition(':')[0]} "):
        through_papermill(4, ["-y", setting], tmp_path)


@given(st.text(), st.floats(allow_nan=False), st.integers())
def test_text_stays_text_and_numbers_survive_being_typed(text, real, whole):
    names = {"a": text, "b": text, "c": repr(real), "d": str(abs(whole)), "e": whole}
    paper.read_parameters(names, a=str, b=int | str | None, c=float, d=int, e=int | str | None)
    assert list(names.values()) == [text, text, real, abs(whole), whole]


def test_text_that_came_as_a_number_is_pointed_out(tmp_path, capsys):
    through_papermill(4, ["-p", "out_dir", "007"], tmp_path)
    assert "read as '7'; papermill's -r out_dir" in capsys.readouterr().out


@pytest.mark.slow
def test_plain_papermill_from_end_to_end(tmp_path):
    words = ["-y", "lam: 1e-2", "-p", "N", "1e1", "-p", "r_per_node", "false", "-p", "out_dir", "7"]
    command = [sys.executable, "-m", "papermill", NOTEBOOKS[4], "out.ipynb", *words]
    subprocess.run(command, cwd=tmp_path, check=True)
    table = pd.read_csv(tmp_path / "7" / "figure4.csv").query("points == 'nodes'")
    assert (set(table.lam), set(table.N)) == ({0.01}, {10})
    assert (table.data / table.f).groupby(table.case).std().max() < 1e-6
