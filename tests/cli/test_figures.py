"""`tikhonov figures`, run for real. nbval cannot see a wrong plot, so compare its numbers."""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd
import papermill
import psutil
import pytest

from tikhonov_core.cli import figures, main, saved_parameters

ROOT = Path(__file__).parents[2]
COMMAND = [sys.executable, "-m", "tikhonov_core.cli", "figures"]


@pytest.fixture(scope="module")
def regenerated(tmp_path_factory):
    """Run from elsewhere, in an ASCII locale, with a broken kernel under the usual name."""
    folder = tmp_path_factory.mktemp("run {here} $HOME")
    spec = folder / "kernels" / "python3" / "kernel.json"
    spec.parent.mkdir(parents=True)
    spec.write_text(json.dumps({"argv": ["false"], "display_name": "", "language": "python"}))
    settings = {"JUPYTER_PATH": str(folder), "LC_ALL": "C", "PYTHONUTF8": "0"}
    run = subprocess.run(COMMAND, cwd=folder, env=os.environ | settings, capture_output=True)
    assert (run.returncode, run.stderr.decode()) == (0, "")
    assert b"Note" not in run.stdout  # a newcomer would take it for a fault
    return folder / "figures"


@pytest.mark.parametrize("number", range(1, 6))
def test_regenerated_numbers_match_the_committed_ones(regenerated, number):
    new, old = (pd.read_csv(f / f"figure{number}.csv") for f in (regenerated, ROOT / "figures"))
    try:
        pd.testing.assert_frame_equal(new, old, rtol=1e-6, atol=1e-10)
    except AssertionError as error:
        error.add_note("If you meant to change this figure, run `make figures` and commit it.")
        raise
    assert (regenerated / f"figure{number}.png").read_bytes().startswith(b"\x89PNG")
    assert b"CreationDate" not in (regenerated / f"figure{number}.pdf").read_bytes()
    assert (regenerated / "executed" / f"figure{number}.ipynb").exists()


@pytest.mark.slow
def test_parameters_reach_the_notebooks_that_have_them(tmp_path):
    settings = {"lam": "10**-2", "N_max": "60", "N": "15", "alpha": "-1e-1", "function": "-x^2",
                "snr_db": "inf", "draws": "2", "l2_estimate": "samples",
                "r_per_node": "false"}  # fmt: skip
    words = [word for name, text in settings.items() for word in ("-p", name, text)]
    assert main(["figures", "1", "3", "4", "--out", str(tmp_path), *words]) == 0
    table = pd.read_csv(tmp_path / "figure3.csv")
    assert set(table.N) == {20, 30, 40, 50, 60}
    assert set(table.function) == {"'-x**2"}
    np.testing.assert_allclose(table.uniform_error, table.lam / (1 + table.lam), atol=1e-9)
    assert set(table.lam) == {0, 0.01}
    assert pd.read_csv(tmp_path / "figure1.csv").L.max() == 15
    executed = (tmp_path / "executed" / "figure3.ipynb").read_bytes()
    json.loads(executed, parse_constant=lambda word: pytest.fail(f"JSON has no {word}"))


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("3 -p L 5", "has a parameter 'L'"),
        ("3 -p lam -1", "lam must be at least 0, got -1"),
        ("3 -p lam big", "lam must be a number"),
        ("3 -p lam nan", "lam must be a number"),
        ("1 -p N 2.5", "N must be an integer, got 2.5"),
        ("1 -p N 1e9", "N is limited to 20000"),
        ("2 -p L 3000", "L must be at most N_max = 2000, got 3000"),
        ("1 -p L_step 0", "L_step must be at least 1"),
        ("1 -p draws 1e4", "draws is limited"),
        ("1 -p alpha -1", "alpha must be greater than -1"),
        ("1 -p function log(x)", "must be finite"),
        ("1 -p function __import__('os')", "function must be a formula"),
        ("1 -p scan_min 0", "scan_min must be greater than 0"),
        ("1 -p scan_min 2", "scan_min must be at most scan_max = 1.0, got 2"),
        ("3 -p snr_db 1,2,3,4,5", "snr_db must hold 1 to 4 different numbers"),
        ("1 -p lam 1,2,3,4,5", "lam must hold 1 to 4 different numbers"),
        ("3 4 -p lam 1,2", "lam must be one number in figure 4"),
        ("1 -p seed theirs", "seed must be 'paper' or an integer, got 'theirs'"),
        ("1 -p grid_points 1e6", "grid_points is limited to 100000"),
        ("1 -p grid_points 1e5 -p draws 200", "draws is limited to 100"),
        ("5 -p width 86", "width must be from 3 to 20 inches, got 86"),
        ("5 -p style nice", "style must be a file or one of"),
        ("4 -p function f1,f2", "at most 1 for figure 4"),
        ("4 -p r_centred maybe", "r_centred must be True or False"),
    ],
)
def test_bad_parameters_stop_it_before_anything_runs(words, message, tmp_path, capsys):
    assert main(["figures", *words.split(), "--out", str(tmp_path / "new")]) == 1
    complaint = capsys.readouterr().err
    assert message in complaint
    assert "Valid parameters: function" in complaint
    assert not (tmp_path / "new").exists()


def test_an_empty_out_dir_means_the_default(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(figures, "run_jobs", lambda jobs: None)
    monkeypatch.setattr(figures, "FIGURE_SUFFIXES", [])
    assert main(["figures", "3", "-p", "out_dir", ""]) == 0
    assert [path.name for path in tmp_path.iterdir()] == ["figures"]


def test_papermill_sees_every_parameter_and_its_help():
    form = "write each parameter as `name = value  # meaning`, with no second `=`"
    for number in saved_parameters.NOTEBOOKS:
        seen = papermill.inspect_notebook(saved_parameters.notebook_of(number))
        assert list(seen) == list(saved_parameters.saved_parameters(number)), form
        assert all(parameter["help"] for parameter in seen.values()), form


@pytest.mark.slow
@pytest.mark.parametrize(
    ("old", "new", "message"),
    [("regions = {", "regions = 1 / 0 or {", "ZeroDivisionError"),
     ("import numpy as np", "raise SystemExit", "its notebook ended without writing the figure"),
     ("import numpy as np", "import os; os._exit(1)", "its kernel stopped")],
)  # fmt: skip
def test_a_failed_run_replaces_nothing(old, new, message, edit_notebook, tmp_path, capsys):
    edit_notebook(5, old, new)
    (tmp_path / "figure5.png").write_text("earlier")
    assert main(["figures", "5", "--out", str(tmp_path)]) == 1
    printed = capsys.readouterr()
    assert f"figure5 failed: {message}" in printed.err
    assert "Wrote" not in printed.out
    assert ("; see " in printed.err) == (tmp_path / "executed" / "figure5.ipynb").exists()
    assert [path.read_text() for path in tmp_path.glob("figure*")] == ["earlier"]


@pytest.mark.slow
@pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")
@pytest.mark.parametrize("kind", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_run_leaves_the_figures_and_no_kernel(tmp_path, kind):
    (tmp_path / "figure3.png").write_text("earlier")
    run = psutil.Popen(
        [*COMMAND, "3", "-p", "N_step", "1", "--out", tmp_path],
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while len(family := run.children(recursive=True)) < 2:  # a worker and its kernel
        assert run.poll() is None
        time.sleep(0.1)
    run.send_signal(kind)
    assert run.wait(60) == 130
    _, alive = psutil.wait_procs(family, timeout=5)
    assert all(process.status() == psutil.STATUS_ZOMBIE for process in alive)
    assert [path.read_text() for path in tmp_path.glob("figure*")] == ["earlier"]
