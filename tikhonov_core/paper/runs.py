"""The bookkeeping of the figure notebooks: settings, random numbers and the table of results.

A notebook's cells hold the loops and the mathematics. Each run serves one notebook.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from .._support.checks import Array
from .._support.style import use_style
from ..rules import GaussRule
from .experiments import ERROR_COLUMNS, ErrorMeasure, over_draws
from .figure_noise import Noise, Seed
from .methods import PAPERS_METHODS, Method, check_methods
from .outputs import progress
from .settings import read_settings
from .typed_formulae import named_functions

FLOOR_COLUMNS = ["uniform_floor", "l2_floor"]


class _Run:
    """One run of a figure's notebook, with the parameters in `namespace`, its `globals()`."""

    def __init__(self, figure: int, namespace: dict[str, Any], /) -> None:
        self._figure, self._namespace = figure, namespace
        self._values, self.settings = read_settings(figure, namespace)
        self._as_read = self._parameters_now()
        self.functions = named_functions(self._values["function"])
        names = "seed", "draws", "exact_snr", "fresh_noise"
        self._noise = Noise(figure, **{k: v for k, v in self._values.items() if k in names})
        use_style(self._values["style"])

    def _parameters_now(self) -> dict[str, str]:
        names = [name for name in self._values if name not in ("width", "out_dir")]
        return {name: repr(self._namespace.get(name)) for name in names}

    def _note_later_changes(self) -> None:
        """Point out a parameter that was edited after we read it: the results may not follow it."""
        now = self._parameters_now()
        if changed := [name for name in now if now[name] != self._as_read[name]]:
            print(
                f"Note: {', '.join(changed)} changed after the cell with `run = ...` had run, so "
                "the results and their labels may disagree. Run all cells again."
            )


@dataclass(frozen=True)
class Samples:
    """The `values` of a function at a rule's nodes, with noise: a column for each draw."""

    values: Array
    rule: GaussRule
    labels: dict[str, Any]  # the first cells of a row of the CSV file


class Sweep(_Run):
    """A run of Figure 1, 2 or 3: it gives the samples, and measures the errors of fits to them.

    `Sweep(figure, globals())` checks the notebook's parameters, and turns text into numbers.

    Examples
    --------
    >>> import tikhonov_core as tk
    >>> run, method = Sweep(3, {}), Method("classical", tk.fit, lam=0.0)
    >>> y = run.samples("f3", tk.gauss_chebyshev(21), 20, 5.0)
    >>> row = run.errors(method(y.rule, y.values, 20), method, y)
    >>> row["seed"], round(row["l2_error"], 2)
    ('paper', 1.27)
    """

    def __init__(self, figure: int, namespace: dict[str, Any], /) -> None:
        super().__init__(figure, namespace)
        values = self._values
        largest_N = values["N" if figure == 1 else "N_max"]
        last_L = values.get("L", values.get("L_max"))
        largest = {"N": largest_N, "L": largest_N if last_L is None else last_L}
        choices = [values[name] for name in ("l2_estimate", "alpha", "beta")]
        self._measures = {
            name: ErrorMeasure(f, *choices, grid_points=values["grid_points"], **largest)
            for name, f in self.functions.items()
        }
        noisy = [float(level) for level in np.atleast_1d(values["snr_db"]) if level < math.inf]
        self.levels = [*noisy, math.inf]  # Figure 3 ends with a row without noise

    def sizes(self, name: str, first: int | None, last: int | None, step: int) -> Iterator[int]:
        """Return the sizes from `first` to `last`, which is always included.

        A `first` of None means the least N that the degree allows, and a `last` of None means N.
        A long sweep reports its progress, with the function's `name`.
        """
        start = self._values.get("L", 0) if first is None else first
        end = self._values["N"] if last is None else last
        label = f"{name}, {'L' if self._figure == 1 else 'N'}"
        return progress([*range(start, end, step), end], label)

    def samples(self, name: str, rule: GaussRule, L: int, snr_db: float) -> Samples:
        """Return the function `name` at the nodes, plus the noise that belongs to the degree L."""
        clean, N = self.functions[name](rule.nodes), len(rule) - 1
        rng = self._noise.generator(list(self.functions).index(name), L if self._figure == 1 else N)
        # The levels of noise take their numbers from one generator, in turn.
        if self._figure == 3 and snr_db in self.levels[:-1]:
            for earlier in self.levels[: self.levels.index(snr_db)]:
                self._noise.add(clean, earlier, L, rng)
        values, seed = self._noise.add(clean, snr_db, L, rng)
        labels = {"function": name, "N": N, "L": L, "snr_db": snr_db, "seed": seed}
        return Samples(values, rule, labels)

    def errors(self, p: Callable[[Array], Array], method: Method, y: Samples) -> dict[str, Any]:
        """Return a row of the table: the uniform and the L₂ error of `method`'s fit p to y."""
        measure = self._measures[y.labels["function"]]
        row = y.labels | {"lam": method.lam} | over_draws(measure(p, y.rule))
        row["series"] = method.name
        if self._figure == 3:
            lam = method.lam if method.name in PAPERS_METHODS else None
            floors = measure.norms * (np.nan if lam is None else lam / (1 + lam))
            row |= zip(FLOOR_COLUMNS, floors, strict=True)
        return row

    def table(self, rows: Sequence[dict[str, Any]], methods: Sequence[Method]) -> pd.DataFrame:
        """Return the rows as a table. Figure 1 adds each error's ratio to the classical error."""
        check_methods(methods)
        self._note_later_changes()
        results = pd.DataFrame(rows)
        for error in ERROR_COLUMNS if self._figure == 1 else []:
            classical = results[error].where(results.series == "classical")
            classical = classical.groupby([results.function, results.L]).transform("first")
            results[f"{error}_ratio"] = results[error] / classical
        return results


class CloseUp(_Run):
    """A run of Figure 4 or 5: it gives the function `f`, the `grid` and the random numbers.

    `CloseUp(figure, globals())` checks the notebook's parameters, and turns text into numbers.

    Examples
    --------
    >>> import tikhonov_core as tk
    >>> draws = CloseUp(4, {}).noisy_rows(tk.gauss_chebyshev(61))
    >>> [(case, a, r.shape) for case, a, r in draws]
    [('(1 + 0.3r) f', 0.3, (61, 1)), ('(1 + 0.4r) f', 0.4, (61, 1))]
    """

    def __init__(self, figure: int, namespace: dict[str, Any], /) -> None:
        super().__init__(figure, namespace)
        ((self._name, self.f),) = self.functions.items()
        self.grid = -np.cos(np.linspace(0, np.pi, max(1000, 8 * self._values["N"]) + 1))

    def noisy_rows(self, rule: GaussRule) -> list[tuple[str, float, Array]]:
        """Return the label, the amplitude a and the random numbers r of each noisy row.

        r has a row for each node, and a column for each draw.
        """
        return [(case, a, r) for case, a, r, _ in self._rows_with_seeds(rule)]

    def _rows_with_seeds(self, rule: GaussRule) -> list[tuple[str, float, Array, Seed]]:
        amplitudes, centred = np.atleast_1d(self._values["amplitudes"]), self._values["r_centred"]
        clean, per_node = self.f(rule.nodes), self._values["r_per_node"]
        r, seeds = self._noise.uniform(clean, amplitudes, per_node, centred)
        cases = [f"(1 + {a:.8g}{'(r - 1/2)' if centred else 'r'}) f" for a in amplitudes]
        return list(zip(cases, amplitudes.tolist(), r, seeds, strict=True))

    def table(
        self, rule: GaussRule, data: dict[str, Array], x: Array, p: dict[tuple[str, str], Array],
        methods: Sequence[Method],
    ) -> pd.DataFrame:  # fmt: skip
        """Return the first draw of `data[case]` and of `p[case, method.name]` as one table."""
        check_methods(methods, lam_may_differ=False)
        self._note_later_changes()
        seeds = {case: seed for case, _, _, seed in self._rows_with_seeds(rule)}
        lams = {method.name: method.lam for method in methods}
        lam = lams.pop("regularized", self._values["lam"])
        clean, truth, pieces = self.f(rule.nodes), self.f(x), []
        for case, samples in data.items():
            # A row without noise repeats the seed of the first noisy row.
            seed = seeds.get(case, next(iter(seeds.values())))
            labels = {"function": self._name, "N": len(rule) - 1, "lam": lam}
            labels |= {"case": case, "seed": seed}
            at_nodes = {"points": "nodes", "x": rule.nodes, "f": clean, "data": samples[:, 0]}
            curves = {"points": "grid", "x": x, "f": truth}
            for method in methods:
                values = p[case, method.name][:, 0]
                curves |= {method.name: values, f"{method.name}_error": abs(values - truth)}
            pieces += [pd.DataFrame(labels | at_nodes), pd.DataFrame(labels | curves)]

        results = pd.concat(pieces, ignore_index=True).round({"x": 12})
        # Keep 12 digits of f's size, so that rounding errors stay out of the CSV file.
        columns, unit = results.loc[:, "f":].columns, 10.0 ** int(np.log10(abs(truth).max()))
        results[columns] = (results[columns] / unit).round(12) * unit
        for name, own_lam in lams.items():
            if own_lam is not None and (name, own_lam) != ("classical", 0):
                results[f"{name}_lam"] = own_lam
        return results
