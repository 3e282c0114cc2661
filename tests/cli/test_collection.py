"""`tikhonov notebooks` hands out no link that leads nowhere."""

import json
import re
import shutil
from pathlib import Path

import pytest

from tikhonov_core._support.shipped import own_files
from tikhonov_core.cli import collection, main

ROOT = Path(__file__).parents[2].resolve()


@pytest.fixture
def wheel(tmp_path, monkeypatch):
    """The notebooks' folder of an installed package, from which the command copies."""
    folder = tmp_path / "package" / "notebooks"
    folder.mkdir(parents=True)
    monkeypatch.setattr(collection, "collection_root", lambda: folder)
    return folder


def cells(path):
    return json.loads(path.read_bytes())["cells"]


def links(folder):
    """Return each relative link in the folder's notebooks, as its page and its target."""
    return {
        (path.relative_to(folder), target)
        for path in folder.rglob("*.ipynb")
        for cell in cells(path)
        if cell["cell_type"] == "markdown"
        for target in re.findall(r"\]\(([\w./-]+\.\w+)[#)]", "".join(cell["source"]))
    }


@pytest.mark.parametrize("solutions", [True, False])
def test_a_hand_out_keeps_exactly_the_links_that_work(solutions, wheel, tmp_path, capsys):
    for name in own_files(ROOT):
        if name.startswith("notebooks/") and (solutions or "/solutions/" not in name):
            (wheel.parent / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(ROOT / name, wheel.parent / name)
    course = tmp_path / "course"
    assert main(["notebooks", str(course)]) == 0
    assert ("the solutions and the marking sheet" in capsys.readouterr().out) == solutions
    working = {(page, to) for page, to in links(wheel) if (wheel / page.parent / to).exists()}
    assert links(course) == working
    for path in course.rglob("*.ipynb"):
        pairs = zip(cells(path), cells(wheel / path.relative_to(course)), strict=True)
        assert all(ours == theirs for ours, theirs in pairs if ours["cell_type"] == "code")

    assert main(["notebooks", str(course)]) == 0
    assert "kept your" not in capsys.readouterr().out


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("[A](a%20b.ipynb#x) · [Solutions](s/s.ipynb) · Next", "[A](a%20b.ipynb#x) · Next"),
        ("See [Notation](../docs/notation.md#x).", "See Notation."),
        ("[Web](https://example.org/a.md), $f[a, b](x)$, [data](later.csv)", None),
    ],
)
def test_only_a_link_to_a_missing_page_is_removed(before, after, wheel, tmp_path):
    text = json.dumps({"cells": [{"cell_type": "markdown", "source": before}]})
    (wheel / "a b.ipynb").write_text(text, "utf-8")
    assert main(["notebooks", str(tmp_path / "course")]) == 0
    copy = tmp_path / "course" / "a b.ipynb"
    if after is None:
        assert copy.read_text("utf-8") == text
    else:
        assert cells(copy)[0]["source"] == [after]


@pytest.mark.parametrize("content", [b"", b"\xff\xfe\xfd", b"[]", b'{"worksheets": []}'])
def test_a_file_that_is_no_valid_notebook_is_copied_as_it_is(content, wheel, tmp_path):
    (wheel / "odd.ipynb").write_bytes(content)
    assert main(["notebooks", str(tmp_path / "course")]) == 0
    assert (tmp_path / "course" / "odd.ipynb").read_bytes() == content
