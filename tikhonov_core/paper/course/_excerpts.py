"""Show the lines of the library that state a formula, as they stand in the installed package."""

import inspect
import textwrap
from collections.abc import Callable
from typing import Any

from IPython.display import display

from ... import fitting, interpolation, lebesgue, rules
from ..._choosing import criteria
from ...jacobi import Jacobi

# For each topic: a function, a text in the first line to show, and a text in the last. The lessons
# name only the topic, so a reader's copy still works after the code has moved.
EXCERPTS: dict[str, tuple[Callable[..., Any], str, str]] = {
    "recurrence": (Jacobi.vandermonde, "self.recurrence(", "return "),
    "Gauss points": (rules._golub_welsch, ".recurrence(", "dsterf("),
    "hyperinterpolation": (fitting.hyperinterpolation, "rule.basis(", "z = "),
    "shrinking": (fitting.fit, "beta = ", "(2.4)"),
    "first form": (interpolation.modified_lagrange, "Omega = ", "(3.9)"),
    "second form": (interpolation.barycentric, "cauchy = ", "(3.8)"),
    "barycentric weights": (rules.gauss_jacobi, "barycentric = ", "*= -1"),
    "Lebesgue function": (lebesgue._lebesgue_function, "A = ", "return "),
    "cross-validation": (criteria.gcv, "spare = ", "return "),
}


def show_source(topic: str) -> None:
    """Display the few lines of the library that compute `topic`, under the name of their file.

    Examples
    --------
    >>> show_source("second form")  # doctest: +ELLIPSIS
    {...tikhonov_core/interpolation.py, in barycentric...}
    """
    if topic not in EXCERPTS:
        raise ValueError(f"topic must be one of {list(EXCERPTS)}, got {topic!r}")
    code = excerpt(*EXCERPTS[topic])
    display({"text/plain": code, "text/markdown": f"```python\n{code}\n```"}, raw=True)


def excerpt(function: Callable[..., Any], first: str, last: str) -> str:
    """Return the source lines from the one that holds `first` to the next that holds `last`."""
    lines = inspect.getsource(function).splitlines()
    place = f"{function.__module__.replace('.', '/')}.py, in {function.__qualname__}"

    def find(text: str, start: int) -> int:
        for number in range(start, len(lines)):
            if text in lines[number]:
                return number
        raise LookupError(
            f"a lesson quotes the lines from {first!r} to {last!r} of {place}, but {text!r} is no "
            "longer there. Put the new text into EXCERPTS in "
            "tikhonov_core/paper/course/_excerpts.py. Then run `make refresh NOTEBOOKS=...` on the "
            "lesson that shows it, and reread the text beside the excerpt."
        )

    start = find(first, 0)
    stop = find(last, start)
    return f"# {place}\n" + textwrap.dedent("\n".join(lines[start : stop + 1]))
