"""The notebook for a user's file offers what the command does, with the same results."""

import dataclasses
import warnings
from pathlib import Path

import matplotlib.pyplot as plt
import nbformat
import numpy as np
import pandas as pd
import papermill
import pytest

from tikhonov_core.cli import main
from tikhonov_core.paper.datasets import find_file
from tikhonov_core.reading import steps
from tikhonov_core.reading.options import Options

NOTEBOOK = Path(__file__).parents[2] / "notebooks" / "explore" / "your_own_data.ipynb"
LINE = "".join(f"{x},{2 * x + (x * x % 7) / 10}\n" for x in range(12))


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Run the cells that concern the file, with these parameters. Return the variables."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(plt, "show", lambda: plt.close("all"))

    def run(**parameters):
        names = {}
        with warnings.catch_warnings(), plt.rc_context():
            for cell in nbformat.read(NOTEBOOK, 4).cells:
                if cell.cell_type == "code" and not cell.id.startswith("messy"):
                    exec(cell.source, names)
                    names |= parameters if "tags" in cell.metadata else {}
        return names

    return run


def test_papermill_sees_a_parameter_for_every_option():
    seen = {name.removesuffix("_column") for name in papermill.inspect_notebook(NOTEBOOK)}
    assert seen >= {field.name for field in dataclasses.fields(Options)} | {"robust", "df"}


def test_it_reads_once_and_writes_what_the_command_writes(run, monkeypatch):
    y = np.sin(np.arange(60) / 9) + 0.1 * np.random.default_rng(0).standard_normal(60)
    y[[10, 20, 30]] = -99.99, -9, 8
    times = [f"{(22 + k // 12) % 24}:{k % 12 * 5:02}" for k in range(60)]
    pd.DataFrame({"t": times, "$y$ %": y, "sd": [0.1, 0.15] * 30}).to_csv("a.csv", index=False)
    flags = "--errors sd --missing -99.99 --missing -9 --xmin 22:30 --robust --df 6"
    assert main(["smooth", "a.csv", *flags.split()]) == 0

    opened = []
    monkeypatch.setattr(steps, "read_bytes", lambda p: opened.append(p) or p.read_bytes())
    names = run(
        path="a.csv", errors_column="sd", missing="[-99.99, -9]", xmin="22:30", robust="true",
        df="6", out_dir="out",
    )  # fmt: skip
    assert len(opened) == 1
    assert names["data"].lines[names["p"].outliers].tolist() == [32]
    assert Path("out/a_smooth.csv").read_text() == Path("a_smooth.csv").read_text()


@pytest.mark.parametrize("parameters", [{}, {"df": 5}, {"degree": 2}])
def test_six_rows_are_enough(run, parameters):
    Path("a.csv").write_text("1,2.1\n2,3.9\n3,6.2\n4,7.8\n5,10.1\n6,12\n")
    assert run(path="a.csv", **parameters)["p"](3.5) == pytest.approx(7, abs=0.1)


@pytest.mark.parametrize("parameters", [{}, {"robust": True}])
@pytest.mark.parametrize(
    ("x", "words"),
    [
        ([1, 2, 3], "needs at least 10 different x, and the file has 3"),
        ([1, 2] * 8, "needs at least 10 different x, and the file has 2"),
        (range(10), "of 2 hidden points"),
    ],
)
def test_the_prediction_is_tested_only_on_enough_points(run, x, words, parameters, capsys):
    np.savetxt("a.csv", [(value, value + np.sin(7 * row) / 9) for row, value in enumerate(x)])
    run(path="a.csv", x_column=0, y_column=1, **parameters)
    assert words in capsys.readouterr().out


@pytest.fixture
def collection(tmp_path, monkeypatch):
    """A clone's folder of notebooks. The current folder is the one that JupyterLab would use."""
    folder = tmp_path.resolve() / "notebooks"
    (folder / "explore").mkdir(parents=True)
    (folder / "start_here.ipynb").touch()
    monkeypatch.chdir(folder / "explore")
    return folder


@pytest.mark.parametrize(
    ("place", "typed"),
    [("explore", "a.csv"), (".", "a.csv"), ("..", "a.csv"), (".", "notebooks/a.csv")],
)
def test_an_upload_is_found_and_the_results_are_named_in_full(
    run, collection, place, typed, capsys
):
    upload = (collection / place / "a.csv").resolve()
    upload.write_text(LINE)
    run(path=typed, out_dir="results")
    printed = capsys.readouterr().out
    assert f"Read 12 rows from {upload}\n" in printed
    for name in ("a_smooth.png", "a_smooth.csv"):
        assert f" {collection / 'explore' / 'results' / name}\n" in printed
        assert Path("results", name).exists()


def test_of_two_files_with_one_name_the_nearer_is_taken_with_a_warning(collection):
    for folder in (collection, collection / "explore"):
        (folder / "a.csv").write_text(LINE)
    with pytest.warns(UserWarning, match="of the same name"):
        assert find_file("a.csv") == collection / "explore" / "a.csv"


def test_outside_the_collection_no_other_folder_is_tried(collection):
    (collection / "start_here.ipynb").rename(collection / "a.csv")
    with pytest.raises(FileNotFoundError):
        find_file("a.csv")


@pytest.mark.parametrize("typed", ["Rain fall", "rain_fall.csv", "Rain fall.xlsx"])
def test_a_wrong_name_gets_the_folders_and_the_likely_name(run, collection, typed):
    (collection / "Rain fall.csv").write_text(LINE)
    with pytest.raises(FileNotFoundError, match=r"Did you mean 'Rain fall\.csv'") as caught:
        run(path=typed)
    (shown,) = caught.value._render_traceback_()
    assert f" {collection / 'explore'}\n  {collection}\n" in shown


@pytest.mark.parametrize("text", ["", "a,b,c\n1,2,3\n2,3,5\n3,4,4\n", "1,2\n2,3\n"])
def test_a_file_that_cannot_be_fitted_gets_no_traceback(run, text):
    Path("a.csv").write_text(text)
    with pytest.raises(ValueError, match=r"a\.csv|3 points") as caught:
        run(path="a.csv")
    assert caught.value._render_traceback_() == [f"ValueError: {caught.value}"]


def test_a_misspelt_parameter_gets_a_note(run, capsys):
    Path("a.csv").write_text(LINE)
    run(path="a.csv", robsut=True, xcolumn=0)
    printed = capsys.readouterr().out
    assert "robsut is not a parameter. Did you mean robust?" in printed
    assert "xcolumn is not a parameter. Did you mean x_column?" in printed


def test_advice_names_the_notebooks_parameters(run, capsys):
    Path("a.csv").write_text("a,b,c\n1,2,3\n2,3,5\n3,4,4\n")
    with pytest.raises(ValueError, match=r"with x_column=\.\.\. and y_column=") as caught:
        run(path="a.csv")
    assert caught.value._render_traceback_() == [f"ValueError: {caught.value}"]
    Path("a.csv").write_text("t,x,y\n" + "".join(f"1.5,{row}\n" for row in LINE.split()))
    run(path="a.csv")
    assert "x_column='x'" in capsys.readouterr().out
