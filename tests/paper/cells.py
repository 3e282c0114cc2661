"""Run a notebook's cells in this process, which is much quicker than starting a kernel."""

from functools import cache
from pathlib import Path

import matplotlib
import nbformat

ROOT = Path(__file__).parents[2]
FIGURES = dict(enumerate(sorted((ROOT / "notebooks" / "paper").glob("figure*.ipynb")), 1))
SMALL = {"N": 12, "L": 6, "L_min": 4, "N_min": 8, "N_max": 12}
SET_UP = "run = paper."  # the cell that reads the parameters


def code_cells(path, by_hand=False):
    """Return the sources of the code cells, or with `by_hand` of a figure's opening example."""
    cells = _cells(path.read_text("utf-8"))
    return [c.source for c in cells if ("by-hand" in c.metadata.get("tags", [])) == by_hand]


@cache
def _cells(text):
    return [cell for cell in nbformat.reads(text, 4).cells if cell.cell_type == "code"]


def run_cells(sources, *, edit="", add="", until=None, names=None):
    """Return the variables after these cells have run, or the first one that contains `until`.

    `edit` is added to the cell of parameters, and `add` to the list of methods. `names` are the
    variables of a kernel that has already run.
    """
    names = {} if names is None else names
    with matplotlib.rc_context():
        for source in sources:
            if 'out_dir = ""' in source:
                source += f"\n{edit}"
            exec(source.replace("\ncheck_methods(", f"\n{add}\ncheck_methods("), names)
            if until and until in source:
                break
    return names


def run_figure(figure, *, add="", until="results", **settings):
    """Return a figure notebook's variables, by default as soon as the experiment has ended."""
    edit = "\n".join(f"{name} = {value!r}" for name, value in settings.items())
    return run_cells(code_cells(FIGURES[figure]), edit=edit, add=add, until=until)


def small(figure):
    """Return small sizes for those parameters that this figure has."""
    names = {1: "N L_min", 2: "L N_min N_max", 3: "N_min N_max"}.get(figure, "N")
    return {name: SMALL[name] for name in names.split()}
