"""MATLAB's default stream of random numbers, with its `rand` and `randn`.

The stream is the Mersenne Twister MT19937. One *step* takes two of its 32-bit words, and a
*position* is the number of steps already taken. `randn` is the ziggurat of G. Marsaglia and
W. W. Tsang, J. Stat. Software 5(8) (2000), with 256 layers. NumPy's own ziggurat uses the words
differently, so it gives other numbers.
"""

import math
from typing import Any

import numpy as np

from .._support import checks
from .._support.checks import Array

LAYERS = 256
TAIL = 3.6541528853610088  # where the tail starts, so that the top layer ends at x = 0
BATCH = 2**16  # steps at a time; their arrays stay in the processor's cache
DEFAULT_SEED = 5489  # MATLAB's rng(0) selects it too
MAX_POSITION = 10**10  # every earlier step must be generated, which takes minutes
SKIPPED_AT_ONCE = 2**22  # steps; Python sees Ctrl-C only between two calls of NumPy


def _density(x: float) -> float:
    return math.exp(-x * x / 2)


def _edges() -> list[float]:
    """Return x₀ to x₂₅₆. Layer i is x_i wide, and all layers have the same area."""
    area = TAIL * _density(TAIL) + math.sqrt(math.pi / 2) * math.erfc(TAIL / math.sqrt(2))
    edges = [area / _density(TAIL), TAIL]
    while len(edges) < LAYERS:
        edges.append(math.sqrt(-2 * math.log(_density(edges[-1]) + area / edges[-1])))
    return [0.0, *reversed(edges)]


EDGES = np.array(_edges())
HEIGHTS = [_density(x) for x in EDGES]


class MatlabStream:
    """The stream from a given position on, after MATLAB's `rng(seed)`.

    The position is at most 10¹⁰. As in MATLAB, seed 0 means the default seed, which is 5489.

    Examples
    --------
    >>> MatlabStream().rand(3).round(4)
    array([0.8147, 0.9058, 0.127 ])
    >>> MatlabStream().randn(3).round(4)
    array([ 0.5377,  1.8339, -2.2588])
    """

    def __init__(self, position: int = 0, seed: int = DEFAULT_SEED) -> None:
        self.position = checks.integer("position", position, 0, MAX_POSITION)
        seed = checks.integer("seed", seed, 0, 2**32 - 1) or DEFAULT_SEED
        self._twister = np.random.MT19937()
        # Only RandomState seeds the twister as its inventors do, and as MATLAB does.
        self._twister.state = np.random.RandomState(seed).get_state(legacy=False)  # type: ignore[assignment]
        for done in range(0, self.position, SKIPPED_AT_ONCE):
            self._twister.random_raw(2 * min(self.position - done, SKIPPED_AT_ONCE), output=False)

    def rand(self, count: int) -> Array:
        """Return the next `count` numbers that are uniform on (0, 1). Each takes one step."""
        return _uniform(*self._steps(checks.integer("count", count, 0)))

    def randn(self, count: int) -> Array:
        """Return the next `count` normal numbers. About 1.5% of them take more than one step."""
        normal, done = np.empty(checks.integer("count", count, 0)), 0
        while done < count:
            batch = self._ziggurat(min(count - done, BATCH))
            normal[done : done + len(batch)] = batch
            done += len(batch)
        return normal

    def _steps(self, count: int) -> Array:
        """Return the first words of the next steps in row 0, and their second words in row 1."""
        self.position += count
        return self._twister.random_raw(2 * count).view(np.int64).reshape(count, 2).T

    def _ziggurat(self, steps: int) -> Array:
        """Return the normal numbers whose attempts start within the next `steps` steps."""
        a, b = self._steps(steps)
        layer = (b >> 24) + 1
        x = (((a >> 3 << 24) + (b & 0xFFFFFF)) / 2**52 - 1) * EDGES[layer]
        is_result, unused = np.ones(steps, bool), 0

        def rand() -> float:
            """Return the first unused step as a uniform number. It then starts no attempt."""
            nonlocal unused
            step, unused = unused, unused + 1
            if step >= steps:
                return self.rand(1)[0]
            is_result[step] = False
            return _uniform(a.item(step), b.item(step))

        # An x that lies under the layer above is a result at once. Only the others need work.
        for step in np.flatnonzero(abs(x) > EDGES[layer - 1]).tolist():
            if step < unused:
                continue
            i, unused = layer.item(step), step + 1
            if i < LAYERS:
                height = HEIGHTS[i] + rand() * (HEIGHTS[i - 1] - HEIGHTS[i])
                is_result[step] = height < _density(x.item(step))
            else:
                while (beyond := -math.log(rand()) / TAIL) ** 2 >= -2 * math.log(rand()):
                    pass
                x[step] = math.copysign(TAIL + beyond, x[step])
        return x[is_result]


def _uniform(a: Any, b: Any) -> Any:
    """Return the number in (0, 1) that 27 bits of `a` and 26 bits of `b` make."""
    return ((a >> 5 << 26) + (b >> 6)) / 2**53
