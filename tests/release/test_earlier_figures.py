"""The figures of earlier releases can be had again, from today's notebooks and from old copies."""

import gzip
import json
import re
import shlex
from pathlib import Path

import pandas as pd
import pytest

from tikhonov_core.cli import main

from ..paper.cells import ROOT, run_cells

HERE = Path(__file__).parent
pytestmark = pytest.mark.slow


def assert_as_released(path, released, only_their_columns):
    released = max(released, 2)  # formats 1 and 2 have the same figures
    old, new = pd.read_csv(HERE / f"format{released}" / f"{path.name}.gz"), pd.read_csv(path)
    new = new[old.columns] if only_their_columns else new
    # The files have eight digits, and another platform may round the last one differently.
    pd.testing.assert_frame_equal(new, old, rtol=2e-7, atol=2e-12)


@pytest.mark.parametrize(("released", "version"), [(2, "0.1.0"), (3, "0.2.0")])
def test_the_manuals_commands_give_the_released_numbers(released, version, tmp_path):
    manual = (ROOT / "docs" / "upgrading.md").read_text("utf-8").replace("\\\n", "")
    commands = re.findall(rf"^tikhonov figures --out {version} (.*)$", manual, re.MULTILINE)
    for words in commands:
        assert main(["figures", *shlex.split(words), "--out", str(tmp_path)]) == 0
    for number in range(1, 6):
        assert_as_released(tmp_path / f"figure{number}.csv", released, only_their_columns=True)


@pytest.mark.parametrize("number", range(1, 6))
@pytest.mark.parametrize("released", [int(f.name[6:]) for f in sorted(HERE.glob("format*"))])
def test_a_released_copy_gives_what_it_gave(released, number, tmp_path):
    cells = json.loads(
        gzip.decompress((HERE / f"format{released}/figure_cells.json.gz").read_bytes())
    )
    names = run_cells(cells[f"figure{number}"], edit=f"out_dir = {str(tmp_path)!r}")
    assert_as_released(tmp_path / f"figure{number}.csv", released, only_their_columns=False)
    # A changed setting would add a line under the picture.
    assert released < 3 or not names["settings"].changed


def test_a_released_copy_survives_a_deleted_or_misspelt_parameter(tmp_path):
    cells = json.loads(gzip.decompress((HERE / "format4/figure_cells.json.gz").read_bytes()))
    sources = [re.sub(r"(?m)^stamp =.*", "lamda = 0.5", source) for source in cells["figure4"]]
    run_cells(sources, edit=f"out_dir = {str(tmp_path)!r}", until="compare_with_printed(4")
    assert_as_released(tmp_path / "figure4.csv", 4, only_their_columns=False)
