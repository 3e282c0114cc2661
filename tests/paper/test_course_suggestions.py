"""A student who changes a number, as a lesson suggests, gets no error, warning or NaN."""

import ast
import json
import re
import warnings
from pathlib import Path

import matplotlib.pyplot as plt
import pytest

from .test_course import names

FOLDER = Path(__file__).parents[2] / "notebooks" / "lessons"

# For each lesson, the start of a line in its cells, and the values that its text suggests there.
SUGGESTIONS = [
    (1, "nudge", ["0.01", "1e-6"]),
    (2, "extra", ["0", "1", "2"]),
    (3, "my_snr_db, my_L", ["20, 500", "5, 10"]),
    (4, "damage", ["1e-8", "1e-3", "0.5"]),
    (5, "alpha", ["1", "2", "5"]),
    (6, "memory", ["0.5", "0.9"]),
    (7, "assumed_t", ["0.01", "0.03"]),
    (7, "N, t, sigma", ["100, 0.1, 1e-3", "100, 0.02, 1e-5"]),
    (8, "gap, noise_std", ["0.1, 0", "0.3, 0", "0.1, 0.01", "0.3, 0.01"]),
    (9, "points, noise_std", ["25, 0.1", "25, 0.0001", "200, 0.0001"]),
]


def related_cells(code, place):
    """Return the cells that the cell at `place` affects, and those that they need to run."""
    found = [names(ast.parse(source)) for source in code]
    reads = [taken | read_later for taken, _, read_later in found]
    stores = [stored for _, stored, _ in found]
    affected = [place]
    for k in range(place + 1, len(code)):
        if any(reads[k] & stores[j] for j in affected):
            affected.append(k)
    needed = {0, *affected}  # the first cell has the imports
    for k in reversed(range(len(code))):
        if any(stores[k] & reads[j] for j in needed):
            needed.add(k)
    return affected, sorted(needed)


@pytest.mark.parametrize(("number", "name", "values"), SUGGESTIONS)
def test_a_lesson_survives_its_suggestions(number, name, values, monkeypatch, capsys):
    (lesson,) = FOLDER.glob(f"lesson{number}_*.ipynb")
    cells = json.loads(lesson.read_text("utf-8"))["cells"]
    code = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    line = re.compile(f"^{name} = .*", re.M)
    (place,) = [k for k, source in enumerate(code) if line.search(source)]
    monkeypatch.setattr(plt, "show", lambda: plt.close("all"))
    memory = {}

    affected, needed = related_cells(code, place)

    def run(k):
        exec(code[k], memory)
        return capsys.readouterr().out

    with plt.rc_context(), warnings.catch_warnings():
        warnings.simplefilter("error", RuntimeWarning)
        warnings.simplefilter("error", UserWarning)
        unchanged = {k: run(k) for k in needed}
        seen = {"".join(unchanged[k] for k in affected)}
        for value in values:
            code[place] = line.sub(f"{name} = {value}", code[place])
            printed = "".join(map(run, affected))
            assert not re.search(r"\b(nan|inf)\b", printed)
            assert printed not in seen, f"{name} = {value} changes nothing"
            seen.add(printed)
