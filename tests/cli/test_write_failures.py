"""A write that fails names the file, and replaces nothing."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from tikhonov_core._support.files import write_files


def test_a_full_disk(tmp_path, monkeypatch):
    def write_until_full(path, content):
        with path.open("wb") as file:
            file.write(content[:5])
        if len(content) > 5:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    (tmp_path / "a.png").write_bytes(b"earlier")
    monkeypatch.setattr(Path, "write_bytes", write_until_full)
    with pytest.raises(OSError, match="No space") as caught:
        write_files(tmp_path, {"a.png": b"new", "a.csv": b"too long"})
    assert caught.value.filename == str(tmp_path / "a.csv")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"earlier"]


def test_a_file_that_is_open_in_a_spreadsheet_on_windows(tmp_path, monkeypatch):
    def refusing(move):
        def move_unless_open(source, target):
            if Path(target).name == "a.csv":
                raise PermissionError(errno.EACCES, "in use", str(source))
            move(source, target)

        return move_unless_open

    write_files(tmp_path, {"a.png": b"earlier", "a.csv": b"earlier"})
    for name in ("rename", "replace"):
        monkeypatch.setattr(os, name, refusing(getattr(os, name)))
    with pytest.raises(PermissionError) as caught:
        write_files(tmp_path, {"a.png": b"new", "a.csv": b"new"})
    assert caught.value.filename == str(tmp_path / "a.csv")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"earlier"] * 2


@pytest.mark.slow
@pytest.mark.parametrize(
    ("words", "limit", "place"),
    [
        ("notebooks out", 1000, "out"),
        ("figures 3", 1000, "scratch"),  # in the command itself
        ("figures 3", "notebook", "scratch"),  # in its worker
    ],
)
def test_the_commands_say_where_they_ran_out_of_room(words, limit, place, tmp_path):
    resource = pytest.importorskip("resource")
    if limit == "notebook":
        notebook = Path(__file__).parents[2] / "notebooks/paper/figure3_barycentric.ipynb"
        limit, words = notebook.stat().st_size + 1, f"{words} -p function f1,f2,f3"
    (tmp_path / "scratch").mkdir()
    run = subprocess.run(
        [sys.executable, "-B", "-m", "tikhonov_core.cli", *words.split()], cwd=tmp_path,
        env=os.environ | {"TMPDIR": str(tmp_path / "scratch")},
        capture_output=True, encoding="utf-8",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)),
    )  # fmt: skip
    assert run.returncode == 1
    (complaint,) = (line for line in run.stderr.splitlines() if os.strerror(errno.EFBIG) in line)
    assert place in complaint
    assert not list((tmp_path / "scratch").iterdir())
