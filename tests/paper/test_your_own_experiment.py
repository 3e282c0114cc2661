"""The notebook for an experiment of one's own: its files, and what it says of the result."""

import re

import nbformat
import numpy as np
import papermill
import pytest
from scipy.integrate import quad

from .cells import ROOT

NOTEBOOK = ROOT / "notebooks" / "explore" / "your_own_experiment.ipynb"


def run_experiment(**parameters):
    """Return the notebook's variables as soon as the errors are known. Nothing is drawn."""
    cells = {cell.id: cell.source for cell in nbformat.read(NOTEBOOK, 4).cells}
    names = {}
    exec(cells["parameters"], names)
    names |= parameters
    for name in ("problem", "methods", "experiment"):
        exec(cells[name], names)
    return names


@pytest.mark.slow
def test_papermill_writes_a_pdf_for_one_column_and_the_table(tmp_path):
    # A reader's own settings must not change the width.
    (tmp_path / "matplotlibrc").write_text("savefig.bbox: tight")
    parameters = {"N": 30, "sigmas": [0.02, 0.2], "draws": 3, "seed": 5}
    papermill.execute_notebook(
        NOTEBOOK, None, parameters | {"out_dir": "new/folder"}, cwd=tmp_path, progress_bar=False
    )
    pdf = (tmp_path / "new/folder/errors.pdf").read_bytes()
    assert float(re.search(rb"/MediaBox \[ 0 0 (\S+)", pdf)[1]) == pytest.approx(3.4 * 72)
    assert b"/FontFile2" in pdf and b"/Type3" not in pdf

    table = (tmp_path / "new/folder/errors.tex").read_text("utf-8")
    head, *rows = (row.split(" & ") for row in re.findall(r"(?m)^(.*) \\\\$", table))
    median = run_experiment(**parameters)["median"]
    assert head == [r"$\sigma$", *median.columns]
    np.testing.assert_allclose(np.array(rows, float), median.reset_index(), rtol=0.05)


@pytest.mark.parametrize(("N", "seed"), [(150, 1), (300, 2)])
def test_the_reading_holds_at_another_size_and_seed(N, seed):
    settings = {"N": N, "seed": seed, "draws": 15, "sigmas": [0.003, 0.1, 0.3]}
    names = run_experiment(**settings)
    sigmas, errors = names["median"].index.to_numpy(), names["median"].to_numpy()
    classical, regularized, threshold, penalty = errors.T

    # An interpolant's squared error is the noise's variance times the length of the interval.
    np.testing.assert_allclose(classical, sigmas * np.sqrt(2 * (1 + 0.02 * 5**2)), rtol=0.1)
    norm = np.sqrt(quad(lambda x: names["f"](x) ** 2, -1, 1)[0])
    assert regularized[0] == pytest.approx(norm / (1 + 10**0.7), rel=0.01)
    assert round(regularized[0], 2) == 0.12
    assert list(regularized < classical) == [False, False, True]
    assert all(np.maximum(threshold, penalty) < np.minimum(classical, regularized))

    gaussian = run_experiment(**settings, impulse_rate=0)["median"].to_numpy()
    assert all(gaussian.argmin(axis=1) == 3)
    *_, harm_to_threshold, harm_to_penalty = (errors / gaussian).mean(axis=0)
    assert harm_to_penalty > harm_to_threshold
