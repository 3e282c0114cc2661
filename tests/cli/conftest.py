import shutil
from pathlib import Path

import pytest

from tikhonov_core.cli import saved_parameters


@pytest.fixture
def edit_notebook(tmp_path, monkeypatch):
    """Return a function that replaces text in the notebook that `tikhonov figures` will run."""
    shutil.copytree(Path(__file__).parents[2] / "notebooks" / "paper", tmp_path / "paper")
    monkeypatch.setattr(saved_parameters, "collection_root", lambda: tmp_path)

    def edit(figure, old, new):
        path = saved_parameters.notebook_of(figure)
        text = path.read_text("utf-8")
        assert old in text
        path.write_text(text.replace(old, new), "utf-8")

    return edit
