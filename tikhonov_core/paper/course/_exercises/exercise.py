"""What an exercise consists of, and the random arguments that the lessons share."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.random import Generator

from ...._support.checks import Array
from ....rules import GaussRule, gauss_jacobi

SIZES = [*range(3, 13)] * 4


@dataclass(frozen=True)
class Exercise:
    solution: Callable[..., Any]
    draw: Callable[[Generator, int], tuple[Any, ...]]  # the arguments of a trial of this size
    reminder: str  # shown when no particular mistake is recognized
    slips: Sequence[tuple[Callable[..., Any], str]] = ()  # a wrong answer, and its hint
    edge_cases: Callable[[], Sequence[tuple[Any, ...]]] = tuple
    # Where the exercise allows several forms of the answer, this turns them all into one.
    standard_form: Callable[[Array], Array] = np.asarray
    # Where a sound method gives few digits: the error allowed, as a share of the largest entry.
    slack: float = 0

    @cached_property
    def trials(self) -> list[tuple[Any, ...]]:
        """The arguments of each trial. Short arrays come first, to be easy to check by hand."""
        rng = np.random.default_rng(0)
        trials = [*(self.draw(rng, size) for size in SIZES), *self.edge_cases()]
        return sorted(trials, key=lambda arguments: sum(map(np.size, arguments)))

    @cached_property
    def expected(self) -> list[Array]:
        """The right result of each trial."""
        return [np.asarray(self.solution(*arguments), float) for arguments in self.trials]


def number(rng: Generator, low: float, high: float) -> float:
    return round(rng.uniform(low, high), 3)


def samples(rng: Generator, n: int) -> Array:
    return rng.normal(0, 2, n).round(2)


def some_rule(rng: Generator, n: int) -> GaussRule:
    return gauss_jacobi(n, *rng.choice([-0.5, 0, 0.5, 1, 2], 2))


def uneven_nodes(rng: Generator, n: int) -> Array:
    """Return ascending nodes in [-1, 1] that are not symmetric, and not close to each other."""
    return ((np.arange(n) + rng.uniform(0.2, 0.8, n)) * (2 / n) - 1).round(2)
