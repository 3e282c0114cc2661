"""Products with the triangular matrix M_ij = T(j - i) H(j + i), j ≥ i, in O(n) operations.

T and H are smooth except near 0. So on a square block that lies its own width from the diagonal,
M is a polynomial of low degree in i and j, to rounding, and its values at a few Chebyshev points
determine all of it. The blocks double in width with their distance from the diagonal, and the
vector is interpolated from each width to the next, as in Alpert and Rokhlin (1991). Every
entry keeps a small relative error, so rows and columns may be scaled freely.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import as_strided
from numpy.polynomial.chebyshev import chebpts1, chebvander

from .._support.checks import Array

RANK = 20  # the error falls as (3 + √8)^-RANK
LEAF = 48  # the narrowest blocks are between half this wide and this wide
DENSE = 320  # up to this size the matrix is a single block
BLOCK_ENTRIES = 2**16  # at a time, so that they stay in cache
BATCH = 32  # with more far blocks at a time BLAS starts threads, which stall on a busy machine


class Factor(NamedTuple):
    """T or H: its values at 0, 1, ..., size - 1, and the function itself for arguments above 20."""

    table: Callable[[int], Array]
    function: Callable[[Array], Array]


def _interpolation(x: Array) -> Array:
    """Return the matrix that takes values at POINTS to values at x."""
    return chebvander(x, RANK - 1) @ TO_SERIES


POINTS = chebpts1(RANK)
TO_SERIES = np.linalg.inv(chebvander(POINTS, RANK - 1))
TO_HALVES = _interpolation(np.append(POINTS - 1, POINTS + 1) / 2)
TO_SUMS = _interpolation((POINTS + POINTS[:, None]).ravel() / 2).T
GAPS = (POINTS - POINTS[:, None]).ravel() / 2


def product(toeplitz: Factor, hankel: Factor, x: Array, transpose: bool) -> Array:
    """Return M x, or Mᵀx."""
    size, columns = x.shape
    count = 1 if size <= DENSE else 1 << ((size - 1) // LEAF).bit_length()
    width = -(-size // count)
    blocks = np.zeros((count, width, columns))
    blocks.reshape(-1, columns)[:size] = x
    result = _near(toeplitz.table(2 * width), hankel.table(2 * count * width), blocks, transpose)
    if count > 2:
        to_leaf = _interpolation((2 * np.arange(width) + 1) / width - 1)
        result += to_leaf @ _far(toeplitz, hankel, to_leaf.T @ blocks, width, transpose)
    return result.reshape(-1, columns)[:size]


def _near(toeplitz: Array, hankel: Array, x: Array, transpose: bool) -> Array:
    """Return the product with the blocks on the diagonal and next to it, entry by entry."""
    count, width, _ = x.shape
    result, step, unit = np.zeros_like(x), max(1, BLOCK_ENTRIES // width**2), hankel.itemsize
    padded = np.append(np.zeros(width), toeplitz)
    for offset in range(min(count, 2)):
        gaps = as_strided(padded[(1 + offset) * width :], (width, width), (-unit, unit))
        shape, strides = (count - offset, width, width), (2 * width * unit, unit, unit)
        sums = as_strided(hankel[offset * width :], shape, strides)
        for first in range(0, len(sums), step):
            rows = slice(first, min(first + step, len(sums)))
            _add(result, sums[rows] * gaps, x, rows, offset, transpose)
    return result


def _far(toeplitz: Factor, hankel: Factor, x: Array, width: int, transpose: bool) -> Array:
    """Return the product with the blocks of this width and wider, at their Chebyshev points."""
    count, _, columns = x.shape
    if count > 4:
        merged = TO_HALVES.T @ x.reshape(count // 2, 2 * RANK, columns)
        result = (TO_HALVES @ _far(toeplitz, hankel, merged, 2 * width, transpose)).reshape(x.shape)
    else:
        result = np.zeros_like(x)
    # This width must cover the blocks two places from the diagonal, and every second block three
    # places from it. Wider blocks cover the rest. H is itself interpolated, along i + j.
    gaps = toeplitz.function(width * (GAPS + np.array([[2], [3]])))
    sums = hankel.function(width * (np.arange(3, 2 * count - 2)[:, None] + POINTS) - 1)
    for offset, values in ((2, sums[::2]), (3, sums[1::4])):
        to_kernels, step = TO_SUMS * gaps[offset - 2], offset - 1
        for first in range(0, len(values), BATCH):
            kernels = (values[first : first + BATCH] @ to_kernels).reshape(-1, RANK, RANK)
            rows = slice(first * step, (first + len(kernels)) * step, step)
            _add(result, kernels, x, rows, offset, transpose)
    return result


def _add(
    result: Array, kernels: Array, x: Array, rows: slice, offset: int, transpose: bool
) -> None:
    """Add to `result` the products with blocks that lie `offset` places from the diagonal."""
    if transpose:
        result[offset:][rows] += kernels.mT @ x[rows]
    else:
        result[rows] += kernels @ x[offset:][rows]
