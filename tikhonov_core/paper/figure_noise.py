"""The noise of the five figures: the authors' own random numbers, or those of a seed."""

import math

import numpy as np

from .._support.checks import Array
from ..rules import gauss_chebyshev
from . import authors_draws
from .experiments import at_exact_snr, noisy_samples
from .published import AUTHORS, SETTINGS
from .typed_formulae import named_functions

Seed = int | str


class Noise:
    """The source of a figure's noise. Each method also returns the seed that it really used.

    The seed "paper" gives the authors' numbers if they have some for the same function, nodes and
    kind of noise. Otherwise we use seed 0.

    Examples
    --------
    >>> from tikhonov_core.paper import f3
    >>> noise, clean = Noise(3, "paper", draws=1), f3(gauss_chebyshev(21).nodes)
    >>> [noise.add(clean, snr_db, 20, noise.generator(0, 20))[1] for snr_db in (5, 12)]
    ['paper', 0]
    """

    def __init__(
        self, figure: int, seed: Seed, draws: int, exact_snr: bool = True, fresh_noise: bool = True
    ) -> None:
        self.figure, self.draws = figure, draws
        self.exact_snr, self.fresh_noise = exact_snr, fresh_noise
        self.own_seed = 0 if seed == AUTHORS else int(seed)
        self._authors_functions = {}
        if seed == AUTHORS and draws == 1 and exact_snr and fresh_noise:
            self._authors_functions = named_functions(SETTINGS[figure]["function"])

    def generator(self, index: int, size: int) -> np.random.Generator:
        """Return the seed's generator for the function number `index`, at one size of the sweep."""
        key = [self.own_seed, index, size] if self.fresh_noise else [self.own_seed, index]
        return np.random.default_rng(key)

    def add(
        self, clean: Array, snr_db: float, L: int, rng: np.random.Generator
    ) -> tuple[Array, Seed]:
        """Return the samples for degree `L` of Figure 1, 2 or 3, with a column for each draw."""
        name = self._authors_name(clean)
        if snr_db == math.inf:
            return clean[:, None], AUTHORS if name else self.own_seed
        # Always draw, so that a later level of noise gets the same numbers as with seed = 0.
        samples = noisy_samples(clean, snr_db, rng, self.draws, self.exact_snr)
        point = name, snr_db, len(clean) - 1, L
        if point not in authors_draws.first_draws(self.figure):
            return samples, self.own_seed
        normal = authors_draws.normal_draws(self.figure, point)
        return at_exact_snr(clean, snr_db, normal[:, None]), AUTHORS

    def uniform(
        self, clean: Array, amplitudes: Array, per_node: bool, centred: bool
    ) -> tuple[list[Array], list[Seed]]:
        """Return the r of Figure 4 or 5 for each amplitude: a row for a node, a column for a draw.

        r is uniform on (0, 1), or on (-1/2, 1/2) if it is `centred`.
        """
        shape = self.draws, len(amplitudes), len(clean) if per_node else 1
        own = np.random.default_rng(self.own_seed).uniform(size=shape).T - 0.5 * centred
        r = list(own.swapaxes(0, 1))
        seeds: list[Seed] = [self.own_seed] * len(r)
        is_drawn_as_in_paper = per_node and not centred and len(clean) == authors_draws.NODES
        if is_drawn_as_in_paper and self._authors_name(clean):
            for k, amplitude in enumerate(amplitudes):
                if amplitude in authors_draws.AMPLITUDES:
                    column = authors_draws.AMPLITUDES.index(amplitude)
                    r[k], seeds[k] = authors_draws.uniform_draws(self.figure)[:, [column]], AUTHORS
        return r, seeds

    def _authors_name(self, clean: Array) -> str:
        """Return the name of the authors' function that has these values at Chebyshev points.

        The values decide, because a reader may spell a function otherwise, or reuse its name.
        """
        for name, f in self._authors_functions.items():
            if np.allclose(clean, f(gauss_chebyshev(len(clean)).nodes), rtol=0, atol=1e-12):
                return name
        return ""
