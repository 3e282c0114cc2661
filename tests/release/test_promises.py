"""What was written against a release, or stored with it, must keep working."""

import json
import pickle
import pkgutil
from pathlib import Path

import numpy as np
import pytest
import yaml
from matplotlib.figure import Figure

import tikhonov_core as tk
from tikhonov_core.cli import main

from . import interface
from .record import observe

pytestmark = pytest.mark.slow
HERE = Path(__file__).parent
ROOT = HERE.parents[1]
PICKLES = sorted(HERE.glob("format*/*.pickle"))


@pytest.fixture(params=sorted(HERE.glob("format*")), ids=lambda folder: folder.name)
def released(request):
    return yaml.safe_load((request.param / "interface.yaml").read_text("utf-8"))


@pytest.mark.parametrize("path", PICKLES, ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_a_stored_object_gives_what_it_gave(path):
    stored, x, expected = pickle.loads(path.read_bytes())
    for copy in (stored, pickle.loads(pickle.dumps(stored))):
        seen = observe(copy, x)
        for name, value in expected.items():
            if isinstance(value, str):
                assert seen[name] == value
            else:
                size = np.max(np.abs(value))
                np.testing.assert_allclose(seen[name], value, 0, 1e-11 * size, err_msg=name)
    if isinstance(stored, tk.Polynomial):
        assert stored.plot(Figure().subplots()).lines


def test_names_and_arguments(released):
    for path, before in released["names"].items():
        value = pkgutil.resolve_name(path)
        if before is None:
            continue
        now = interface.arguments(value)
        for place, argument in enumerate(before):
            assert argument in now, path
            assert not argument[1].startswith("POSITIONAL") or now[place] == argument, path
        added = [argument for argument in now if argument not in before]
        assert all(default or kind.startswith("VAR") for _, kind, default in added), path


def test_the_record_sees_what_a_notebook_takes_from_the_package(tmp_path):
    sources = [
        "%matplotlib inline\nimport numpy as np, tikhonov_core as tk",
        "from tikhonov_core import paper\nfrom tikhonov_core.paper.experiments import rms as size",
        "size(tk.fit(rule, paper.f1).coef, np.pi)",
    ]
    cells = [{"cell_type": "code", "source": source} for source in sources]
    (tmp_path / "a.ipynb").write_text(json.dumps({"cells": cells}))
    assert set(interface.imports(tmp_path / "a.ipynb")) == {
        "tikhonov_core",
        "tikhonov_core:fit",
        "tikhonov_core.paper",
        "tikhonov_core.paper:f1",
        "tikhonov_core.paper.experiments:rms",
    }


def test_flags_and_make_targets(released):
    for command, flags in released["flags"].items():
        assert set(flags) <= set(interface.flags()[command])
    assert set(released["make targets"]) <= set(interface.make_targets(ROOT))


def test_notebooks_keep_their_places_parameters_and_exercises(released):
    for name, parameters in released["parameters"].items():
        assert set(parameters) <= set(interface.notebook_parameters(ROOT / name)), name
    for name, numbers in released["exercises"].items():
        assert set(numbers) <= set(interface.exercise_numbers(ROOT / name)), name


def test_the_figures_columns_keep_their_places(released):
    for name, columns in released["columns"].items():
        assert interface.csv_columns(ROOT / name)[: len(columns)] == columns


def test_the_smooth_commands_columns_keep_their_places(tmp_path):
    x = np.linspace(0, 1, 30)
    table = np.column_stack([x, x + 0.1 * np.random.default_rng(0).standard_normal(30)])
    np.savetxt(tmp_path / "a.csv", table, delimiter=",", header="t,v", comments="")
    assert main(["smooth", str(tmp_path / "a.csv"), "--out", str(tmp_path)]) == 0
    columns = interface.csv_columns(tmp_path / "a_smooth.csv")
    assert columns[:6] == ["t", "v", "fit", "low", "high", "residual"]
