"""How the Makefile keeps its environments. They are real ones, but pip only logs its calls."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

needs_make = pytest.mark.skipif(
    os.name != "posix" or not shutil.which("make"), reason="needs make and a POSIX shell"
)
pytestmark = [needs_make, pytest.mark.slow]
ROOT = Path(__file__).parents[1]
# `python -m` looks in the current folder first, so this stands in for the real pip.
PIP = """
import time
print("start", file=open("pip.log", "a"), flush=True)
time.sleep(0.1)
print("end", file=open("pip.log", "a"), flush=True)
"""
PYTHON = f"""#!/bin/sh
[ "$2" = venv ] && set -- -m venv --without-pip "$3"
exec '{sys.executable}' "$@"
"""


def make(folder, *words):
    """Return the starts and ends of pip."""
    log = folder / "pip.log"
    log.write_bytes(b"")
    environment = {name: value for name, value in os.environ.items() if "MAKE" not in name}
    subprocess.run(["make", "PYTHON=./python", *words], cwd=folder, env=environment, check=True)
    return log.read_text("utf-8").split()


@pytest.fixture
def clone(tmp_path):
    folder = tmp_path / "Ann's $course" / "clone"
    folder.mkdir(parents=True)
    for name in ("Makefile", "pyproject.toml", "requirements.lock"):
        shutil.copy(ROOT / name, folder)
    (folder / "pip.py").write_text(PIP, "utf-8")
    (folder / "python").write_text(PYTHON, "utf-8")
    (folder / "python").chmod(0o755)
    assert make(folder, ".venv/has-test")
    (folder / ".venv" / "earlier").touch()
    return folder


def test_an_environment_in_its_place_is_kept(clone, tmp_path):
    (tmp_path / "link").symlink_to(clone)
    assert not make(clone, ".venv/has-test")
    assert not make(tmp_path / "link", ".venv/has-test")
    assert (clone / ".venv" / "earlier").exists()


@pytest.mark.parametrize("moved", [False, True])
def test_a_copied_or_moved_clone_gets_its_own_environment(clone, moved):
    other = clone.with_name("clone 2")
    if moved:
        clone.rename(other)
    else:
        shutil.copytree(clone, other, symlinks=True)
    assert make(other, ".venv/has-test")
    assert not (other / ".venv" / "earlier").exists()
    assert not make(other, ".venv/has-test")
    assert moved or (clone / ".venv" / "earlier").exists()


def test_an_environment_whose_python_is_gone_is_made_again(clone):
    python = clone / ".venv" / "bin" / "python"
    python.unlink()
    python.symlink_to("uninstalled")
    assert make(clone, ".venv/has-test")
    assert python.exists()


def test_parallel_make_runs_one_pip_at_a_time(clone):
    log = make(clone, "-j", ".venv/has-lint", ".venv/has-browser")
    assert (set(log[::2]), set(log[1::2])) == ({"start"}, {"end"})
