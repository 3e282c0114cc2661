"""Read the parameters cell of a figure notebook as it is saved, without running it."""

import ast
import contextlib
import json
import re
from pathlib import Path
from typing import Any

from .._support.shipped import collection_root
from ..paper.settings import defaults, typed
from ..paper.typed_formulae import number

NOTEBOOKS = {
    1: "figure1_degree.ipynb",
    2: "figure2_sample_size.ipynb",
    3: "figure3_barycentric.ipynb",
    4: "figure4_endpoints.ipynb",
    5: "figure5_oscillation.ipynb",
}


class Expression(str):
    """A value in the cell that only Python can compute, such as `np.cos`."""


def notebook_of(figure: int) -> Path:
    return collection_root() / "paper" / NOTEBOOKS[figure]


def parameter_cell(figure: int) -> str:
    cells = json.loads(notebook_of(figure).read_bytes())["cells"]
    tagged = [cell for cell in cells if "parameters" in cell["metadata"].get("tags", [])]
    if len(tagged) != 1:
        raise ValueError(f"{notebook_of(figure)} must have one cell with the tag 'parameters'")
    return "".join(tagged[0]["source"])


def saved_parameters(figure: int) -> dict[str, Any]:
    """Return the values in the cell's `name = value` lines."""
    lines = re.findall(r"^(\w+)(?:: *\w+)? *= *(.*)$", parameter_cell(figure), re.MULTILINE)
    return {name: _value(name, text) for name, text in lines}


def _value(name: str, text: str) -> Any:
    with contextlib.suppress(ValueError, SyntaxError):
        return ast.literal_eval(text)
    expression = text.partition("#")[0].strip()
    with contextlib.suppress(ValueError):
        return number(name, expression)
    return Expression(expression)


def typed_parameters(figure: int, given: dict[str, Any]) -> dict[str, Any]:
    """Return those of the figure's parameters that are given, each with its default's type."""
    # Our own defaults count first: a reader who saves `lam = 0` does not make λ an integer.
    known = saved_parameters(figure) | defaults(figure)
    return {name: typed(name, given[name], known[name]) for name in known if name in given}
