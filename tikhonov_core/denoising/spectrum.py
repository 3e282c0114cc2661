"""Separate signal from noise in coefficients z_ℓ = c_ℓ + noise, where the noise has one variance v.

If c_ℓ were drawn with the variance s_ℓ v, the best estimate would be z_ℓ s_ℓ / (1 + s_ℓ). The
ratios s_ℓ are unknown, so we average over all possible sequences s, weighted by how well each
explains z. Before the data are seen, log s is a random walk in log ℓ that drifts downwards and
sometimes drops far (a *cliff*). That is a hidden Markov chain, and the forward–backward algorithm
gives the average exactly.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
from scipy.special import expit

from .._support.checks import Array

LEVELS = np.arange(-14.0, 91)  # of log s: from no signal to rounding errors alone
RATIOS = np.append(0, np.exp(LEVELS[1:]))
BLOCK_GROWTH = 0.08  # degrees within 8% of each other share a level

# The walk, per unit of log ℓ. docs/choosing.md says how these were set.
DRIFT = 5.0  # the mean fall of log s
WALK_WIDTH = 1.5  # the mean size of a step, apart from the drift
CLIFF_RATE = 1.3  # the mean number of cliffs
CLIFF_DEPTH = 20.0  # their mean fall
REVIVAL = 2e-4  # the probability of a jump upwards ÷ that of a small drop

ROUNDING_VARIANCE = 1e-29  # for samples of size 1
LEAST_LOG_LIKELIHOOD = -200  # relative to the best level, so that no product underflows
BATCH = 8  # columns at a time, so that their chains stay in the cache


class Posterior(NamedTuple):
    kept: Array  # the factors h_ℓ
    removed: Array  # 1 - h_ℓ, without cancellation
    variance: Array  # of c_ℓ, given z
    noise_variance: float


def infer(z: Array, noise_variances: Array | None) -> Iterator[Posterior]:
    """Yield the posterior of each row of z. Its v is estimated unless given; z_0 is not shrunk."""
    edges = _block_edges(z.shape[1])
    steps = _transitions(edges)
    for first in range(0, len(z), BATCH):
        energy = z[first : first + BATCH] ** 2
        chains = _Chains.of(energy, edges, steps)
        if noise_variances is None:
            _, removed, _ = chains.factors(chains.likeliest(_floors(energy)))
            v = np.sum(removed**2 * energy, axis=1) / removed.sum(axis=1)
        else:
            v = noise_variances[first : first + BATCH]
        v = np.maximum(v, ROUNDING_VARIANCE)
        kept, removed, doubt = chains.factors(v)
        yield from map(Posterior, kept, removed, v[:, None] * kept + doubt * energy, v.tolist())


def _floors(energy: Array) -> Array:
    """Return trial values of v: the mean of z² over the last half, the last quarter, and so on."""
    n = energy.shape[1]
    lengths = sorted({max(n >> k, 2) for k in range(1, n.bit_length())})
    return np.column_stack([energy[:, -length:].mean(axis=1) for length in lengths])


def _block_edges(n: int) -> Array:
    """Return the degrees at which blocks begin and end. Each block has an even length."""
    edges = [1]
    while edges[-1] < n:
        edges.append(edges[-1] + 2 * max(1, int(edges[-1] * BLOCK_GROWTH / 2)))
    return np.array(edges)


def _transitions(edges: Array) -> Array:
    """Return, for each block, the probability of going from level i to level j."""
    count = len(LEVELS)
    rise = np.arange(1 - count, count)
    pairs = np.arange(count) - np.arange(count)[:, None] + count - 1  # indices into `rise`
    length = np.diff(np.log(edges))[:, None]
    walk = np.exp(-abs(rise + DRIFT * length) / (WALK_WIDTH * np.sqrt(length)))[:, pairs]
    cliff = np.where(rise <= 0, np.exp(rise / CLIFF_DEPTH), REVIVAL)[pairs]
    no_cliff = np.exp(-CLIFF_RATE * length)[:, :, None]
    return no_cliff * _normalized(walk) + (1 - no_cliff) * _normalized(cliff)


class _Chains(NamedTuple):
    """Three chains for each column: one for all degrees, one for the odd and one for the even.

    The last two suit a symmetric function, which has only even or only odd terms.
    """

    sums: Array  # of z_ℓ², by block, chain and column
    counts: Array  # of degrees, likewise
    edges: Array
    steps: Array

    @classmethod
    def of(cls, energy: Array, edges: Array, steps: Array) -> "_Chains":
        """Return the chains for these z², which have a row for each column of samples."""
        # From degree 1; the last column counts the degrees.
        terms = np.zeros((edges[-1] - 1, len(energy) + 1))
        terms[: energy.shape[1] - 1] = np.vstack([energy, np.ones_like(energy[0])]).T[1:]
        by_parity = np.add.reduceat(terms.reshape(len(terms) // 2, 2, -1), edges[:-1] // 2)
        totals = np.concatenate([by_parity.sum(axis=1, keepdims=True), by_parity], axis=1)
        return cls(totals[..., :-1], totals[..., -1:], edges, steps)

    def log_likelihoods(self, v: Array) -> Iterator[Array]:
        """Yield an array for each block, by chain, column, trial v and level."""
        v = np.maximum(v, ROUNDING_VARIANCE)
        sums, counts = np.broadcast_arrays(self.sums[..., None] / v, self.counts[..., None])
        factors = np.stack([sums, counts, counts * np.log(v)], axis=-1)
        levels = -np.stack([1 / (1 + RATIOS), np.log1p(RATIOS), np.ones_like(RATIOS)]) / 2
        return (_times(block, levels) for block in factors)

    def likeliest(self, trials: Array) -> Array:
        """Return the best v in each row of `trials`."""
        forward = _forward(self.log_likelihoods(trials), self.steps)
        together, odd, even = np.sum([evidence for *_, evidence in forward], axis=0)
        return trials[range(len(trials)), np.logaddexp(together, odd + even).argmax(axis=1)]

    def factors(self, v: Array) -> Array:
        """Return E h, E (1 - h) and Var h, by column and degree."""
        beliefs, evidence = _forward_backward(self.log_likelihoods(v[:, None]), self.steps)
        share = expit(evidence[1] + evidence[2] - evidence[0])
        by_parity = (1 - share) * beliefs[:, :1, :, 0] + share * beliefs[:, 1:, :, 0]
        removed = 1 / (1 + RATIOS)
        mean = by_parity @ removed
        doubt = np.sum(by_parity * (removed - mean[..., None]) ** 2, axis=-1)
        blocks = np.stack([by_parity @ (RATIOS * removed), mean, doubt]).transpose(0, 3, 1, 2)
        rows = np.repeat(blocks, np.diff(self.edges) // 2, axis=2).reshape(3, len(v), -1)
        degrees = int(self.counts[:, 0].sum())
        return np.insert(rows[..., :degrees], 0, [[1], [0], [0]], axis=2)


def _forward(log_likelihoods: Iterable[Array], steps: Array) -> Iterator[tuple[Array, ...]]:
    """Yield each block's likelihood, the posterior so far, and its log evidence."""
    ahead = np.full(len(LEVELS), 1 / len(LEVELS))
    for log_likelihood, step in zip(log_likelihoods, steps, strict=True):
        peak = log_likelihood.max(axis=-1, keepdims=True)
        likelihood = np.exp(np.maximum(log_likelihood - peak, LEAST_LOG_LIKELIHOOD))
        belief = ahead * likelihood
        total = belief.sum(axis=-1, keepdims=True)
        belief /= total
        yield likelihood, belief, (peak + np.log(total))[..., 0]
        ahead = _times(belief, step)


def _forward_backward(log_likelihoods: Iterable[Array], steps: Array) -> tuple[Array, Array]:
    """Return the probability of each level in each block, and the log evidence of each chain."""
    likelihood, beliefs, evidence = map(
        np.array, zip(*_forward(log_likelihoods, steps), strict=True)
    )
    behind = np.ones(len(LEVELS))
    for block in range(len(steps) - 1, 0, -1):
        behind = _normalized(_times(likelihood[block] * behind, steps[block - 1].T))
        beliefs[block - 1] *= behind
    return _normalized(beliefs), evidence.sum(axis=0)


def _times(rows: Array, matrix: Array) -> Array:
    """Return rows @ matrix as one product; NumPy would make many small ones."""
    return (rows.reshape(-1, len(matrix)) @ matrix).reshape(*rows.shape[:-1], -1)


def _normalized(weights: Array) -> Array:
    return weights / weights.sum(axis=-1, keepdims=True)
