"""The methods that a figure compares: the paper's two, and any that a reader adds."""

import inspect
import reprlib
import traceback
from collections.abc import Callable, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from .._support import checks
from .._support.checks import Array
from ..rules import GaussRule
from .experiments import ERROR_COLUMNS
from .published import SETTINGS
from .short_errors import without_traceback

PAPERS_METHODS = ("classical", "regularized")
# In Figures 4 and 5 each method gets a CSV column of its name.
TAKEN_NAMES = {"case", "points", "x", "f", "data", *SETTINGS[4]}
NAME_IS_TAKEN = (
    "each method needs a name of its own, but {!r} is taken. Rename it, or run the cell that "
    "starts the list `methods` again if you have added it twice"
)
COEF_ADVICE = "coef = p.coef.copy(); coef[10:] = 0; return p.with_coef(coef)"


@dataclass(frozen=True)
class Method:
    """A named way to approximate a function from its samples.

    Parameters
    ----------
    name : str
        It names the curve, the CSV file's `series` and the table's column.
    function : callable
        `function(rule, samples, degree)` returns the approximation, as a callable of x.
    lam : float, optional
        If it is given, `function` gets it as the keyword `lam`, and the legend shows it.
    all_draws : bool
        Whether `function` takes all draws at once, as the columns of `samples`. That is quicker.
        By default it gets one vector of samples at a time.

    Examples
    --------
    >>> import tikhonov_core as tk
    >>> mean = Method("mean", lambda rule, samples, degree: tk.fit(rule, samples, 0))
    >>> mean(tk.gauss_legendre(2), np.array([[1.0, 0.0], [3.0, 8.0]]), 1)([0.5]).round(12)
    array([[2., 4.]])
    """

    name: str
    function: Callable[..., Any]
    _: KW_ONLY
    lam: float | None = None
    all_draws: bool = False

    @without_traceback()
    def __post_init__(self) -> None:
        if not (isinstance(self.name, str) and self.name.strip()):
            raise TypeError(f"a method's name must be text, got {reprlib.repr(self.name)}")
        if self.name in TAKEN_NAMES or self.name.endswith("_error"):
            raise ValueError(f"a method cannot be named {self.name!r}, which names a CSV column")
        if not callable(self.function):
            raise TypeError(
                f"method {self.name!r} needs a function of (rule, samples, degree), "
                f"got {reprlib.repr(self.function)}"
            )
        if self.lam is not None:
            checks.real(f"lam of method {self.name!r}", self.lam)
        try:
            inspect.signature(self.function).bind("rule", "samples", "degree", **self._keywords)
        except ValueError:  # a compiled function may not tell its arguments
            pass
        except TypeError as error:
            raise TypeError(f"{self._how_it_is_called}, but: {error}. {self._wrapping}") from None

    def __call__(self, rule: GaussRule, samples: Array, degree: int) -> Callable[[Array], Array]:
        """Return the approximation, whose values have a column for each column of `samples`.

        `function` runs when the approximation is evaluated. It gets copies of the samples and of
        x, and its values are copied before it runs again. So it may keep state, and change both.
        """
        parts = [samples.copy()] if self.all_draws else list(samples.T.copy())
        return lambda x: np.column_stack([self._values(rule, part, degree, x) for part in parts])

    def _values(self, rule: GaussRule, samples: Array, degree: int, x: Array) -> Array:
        try:
            p = self.function(rule, samples.copy(), degree, **self._keywords)
            result = np.array(p(np.array(x, float))) if callable(p) else None
        except Exception as error:
            self._explain(error)
            raise
        with without_traceback():
            if result is None:
                raise TypeError(
                    f"method {self.name!r} must return a function of x, but returned an object of "
                    f"type {type(p).__name__}. To make one from coefficients, write: "
                    f"p = tk.fit(rule, samples, L); {COEF_ADVICE}"
                )
            values = checks.finite_array(f"the result of method {self.name!r}", result)
            if values.shape != (shape := (len(x), *samples.shape[1:])):
                raise ValueError(
                    f"method {self.name!r} must give values of shape {shape} "
                    f"at {len(x)} points, got shape {values.shape}"
                )
        return values

    @without_traceback()
    def _explain(self, error: Exception) -> None:
        """Raise a short error for two common mistakes. Any other needs its whole traceback."""
        package = str(Path(__file__).parents[1])
        readers_lines = [
            frame.line
            for frame in traceback.extract_tb(error.__traceback__)
            if not frame.filename.startswith(package) and "-packages" not in frame.filename
        ]
        if not readers_lines:  # a library's function was given as it is
            raise TypeError(
                f"{self._how_it_is_called}, but failed: {error}. {self._wrapping}"
            ) from error
        if "read-only" in str(error):
            raise ValueError(
                f"method {self.name!r} changes a read-only array in `{readers_lines[-1]}`. "
                f"Change a copy, as in: {COEF_ADVICE}"
            ) from error

    @property
    def _keywords(self) -> dict[str, float]:
        return {} if self.lam is None else {"lam": self.lam}

    @property
    def _how_it_is_called(self) -> str:
        lam = "" if self.lam is None else ", lam=lam"
        return f"method {self.name!r} is called as function(rule, samples, L{lam})"

    @property
    def _wrapping(self) -> str:
        lam = "" if self.lam is None else ", lam"
        return (
            f"Write a function with these arguments, such as `lambda rule, samples, L{lam}: "
            "tk.denoise(rule, samples)`. The nodes are rule.nodes"
        )


@without_traceback()
def check_methods(methods: Sequence[Method], lam_may_differ: bool = True) -> None:
    """Raise an error unless these are methods that the figure and its CSV file can tell apart.

    With `lam_may_differ`, methods may share a name if each has its own value of λ.
    """
    lams: dict[str, list[float | None]] = {}
    for method in methods:
        if not isinstance(method, Method):
            raise TypeError(f"write each of methods as Method(name, function), got {method!r:.80}")
        earlier = lams.setdefault(method.name, [])
        differs = (
            lam_may_differ and None not in [*earlier, method.lam] and method.lam not in earlier
        )
        if method.name == "scan" or (earlier and not differs):  # Figure 1's scan of λ is a series
            raise ValueError(NAME_IS_TAKEN.format(method.name))
        earlier.append(method.lam)


def lam_texts(lams: Iterable[float]) -> dict[float, str]:
    """Return each λ as text, with three digits or as many as tell them apart.

    Examples
    --------
    >>> list(lam_texts([0.2, 10**-0.7]).values())
    ['0.2', '0.1995']
    """
    values = [lam for lam in dict.fromkeys(lams) if pd.notna(lam)]
    digits = next(d for d in range(3, 18) if len({f"{v:.{d}g}" for v in values}) == len(values))
    return {lam: f"{lam:.{digits}g}" for lam in values}


def errors_by_method(results: pd.DataFrame, index: list[str]) -> pd.DataFrame:
    """Return both errors, with a row for each value of `index` and a column for each method.

    With more than two methods the errors stand one above the other, so that the lines stay short.
    """
    has_several = results.groupby("series").lam.transform("nunique") > 1
    with_lam = results.series + ", λ = " + results.lam.map(lam_texts(results.lam)).astype(str)
    with_lam = with_lam.str.removeprefix("regularized, ")
    named = results.assign(series=results.series.mask(has_several, with_lam))
    table = named.pivot(index=index, columns="series", values=ERROR_COLUMNS)
    parts = {error: table[error][named.series.unique()] for error in ERROR_COLUMNS}
    return pd.concat(parts, axis=0 if named.series.nunique() > 2 else 1)
