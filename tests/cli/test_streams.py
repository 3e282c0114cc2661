"""The command prints to a stream of any encoding, and to a pipe that nobody reads."""

import contextlib
import io
import os
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tikhonov_core.cli import main
from tikhonov_core.cli.streams import tolerate_any_text


def printed(text, encoding):
    stream = io.TextIOWrapper(io.BytesIO(), encoding, newline="", write_through=True)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "stdout", stream)
        patch.setattr(sys, "stderr", None)  # as under pythonw
        with tolerate_any_text():
            print(text, end="")
    return stream.buffer.getvalue().decode(encoding)


@pytest.mark.parametrize("words", ["figures --list", "figures 9", "--help"])
def test_a_program_that_calls_main_gets_its_streams_back(words, monkeypatch):
    streams = [io.TextIOWrapper(io.BytesIO(), "cp1252", errors) for errors in ("replace", "ignore")]
    monkeypatch.setattr(sys, "stdout", streams[0])
    monkeypatch.setattr(sys, "stderr", streams[1])
    with contextlib.suppress(SystemExit):
        main(words.split())
    assert [sys.stdout, sys.stderr] == streams
    assert [stream.errors for stream in streams] == ["replace", "ignore"]


def test_only_what_the_encoding_lacks_is_spelt_out():
    text = "λ ≤ 10⁻¹² in L₂, Δ in °C, 温"
    assert printed(text, "utf-8") == text
    assert printed(text, "ascii") == r"lambda <= 10^-12 in L_2, Delta in \xb0C, \u6e29"
    assert printed("λ in °C", "cp1252") == "lambda in °C"


@given(st.text(st.characters()), st.sampled_from(["ascii", "cp1252", "cp437", "cp932", "utf-8"]))
def test_no_character_fails_or_vanishes(text, encoding):
    assert len(printed(text, encoding)) >= len(text)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("words", "status", "expected"),
    [
        ("figures --list", 0, "lambda"),
        ("figures 3 -p λ 1", 1, "a parameter 'lambda'"),
        ("smooth λ.csv", 0, "lambda_smooth.png"),
        ("smooth --help", 0, "--degree"),
        ("notebooks μάθημα", 0, "Copied"),
    ],
)
def test_the_commands_with_windows_redirected_output(words, status, expected, tmp_path):
    x = np.linspace(0, 1, 40)
    table = np.column_stack([x, x + 0.1 * np.random.default_rng(0).standard_normal(40)])
    np.savetxt(
        tmp_path / "λ.csv", table, delimiter=",", header="τ,Δρ", comments="", encoding="utf-8"
    )
    run = subprocess.run(
        [sys.executable, "-m", "tikhonov_core.cli", *words.split()], cwd=tmp_path,
        env=os.environ | {"PYTHONIOENCODING": "cp1252"}, capture_output=True, encoding="cp1252",
    )  # fmt: skip
    assert run.returncode == status, run.stderr
    assert expected in run.stdout + run.stderr


@pytest.mark.slow
@pytest.mark.parametrize(
    ("words", "status", "product"),
    [
        ("figures --list", 0, "a.csv"),
        ("--help", 0, "a.csv"),
        ("smooth a.csv", 0, "a_smooth.csv"),
        ("smooth b.csv", 1, "a.csv"),
        ("notebooks copy", 0, "copy/start_here.ipynb"),
    ],
)
def test_a_closed_pipe_neither_shows_nor_stops_the_work(words, status, product, tmp_path):
    np.savetxt(tmp_path / "a.csv", np.column_stack([range(40), np.sqrt(range(9, 49))]))
    unread, pipe = os.pipe()
    os.close(unread)
    with open(pipe, "wb") as output:
        run = subprocess.run(
            [sys.executable, "-m", "tikhonov_core.cli", *words.split()], cwd=tmp_path,
            stdout=output, stderr=output if status else subprocess.PIPE,
        )  # fmt: skip
    assert run.returncode == status
    assert b"pipe" not in (run.stderr or b"").lower()
    assert (tmp_path / product).exists()
