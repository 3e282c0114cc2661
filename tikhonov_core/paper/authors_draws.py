"""The random numbers behind the five printed figures.

The authors used MATLAB and set no seed, so each figure used a part of its default stream.
reproduction.ipynb shows how the positions and the loops follow from the printed values.
"""

from collections.abc import Iterator
from functools import cache

from .._support.checks import Array
from .matlab_stream import MatlabStream

POSITIONS = {1: 169_050_017, 2: 154_151_661, 3: 133_328_853, 4: 132_302_312, 5: 132_301_763}
UNUSED = {1: 2001, 2: 2001, 3: 0}  # draws after each set of samples that the figure does not use
NODES = 61  # in Figures 4 and 5
AMPLITUDES = (0.3, 0.4)  # likewise

Point = tuple[str, float, int, int]  # the function, snr_db, N and L


def _loop(figure: int) -> Iterator[Point]:
    """Yield the authors' sweep. They computed every size, and plotted only some of them."""
    if figure == 1:
        yield from ((f, 5, 500, L) for f in ("f2", "f1") for L in range(20, 501))
    elif figure == 2:
        yield from ((f, 5, N, 500) for f in ("f2", "f1") for N in range(500, 2001))
    else:
        yield from (("f3", snr_db, N, N) for N in range(20, 1001) for snr_db in (3, 5))


@cache
def first_draws(figure: int) -> dict[Point, int]:
    """Return, for each point of Figure 1, 2 or 3, how many draws the figure had taken before it.

    Examples
    --------
    >>> first_draws(3)["f3", 5, 20, 20]
    21
    """
    starts, taken = {}, 0
    for point in _loop(figure):
        starts[point] = taken
        taken += point[2] + 1 + UNUSED[figure]
    return starts


@cache
def all_draws(figure: int) -> Array:
    """Return a figure's draws in the order of the stream, and one more for a shift by one."""
    stream = MatlabStream(POSITIONS[figure])
    if figure > 3:
        draws = stream.rand(3 * NODES + 1)
    else:
        draws = stream.randn(sum(N + 1 + UNUSED[figure] for *_, N, _ in _loop(figure)) + 1)
    draws.flags.writeable = False
    return draws


def normal_draws(figure: int, point: Point, shift: int = 0) -> Array:
    """Return the authors' draws at a point of Figure 1, 2 or 3, from the leftmost node on.

    `shift=1` starts one draw too late.

    Examples
    --------
    >>> normal_draws(3, ("f3", 3, 20, 20))[-2:].round(6)
    array([-0.659322,  0.713818])
    """
    start = first_draws(figure)[point] + shift
    draws = all_draws(figure)[start : start + point[2] + 1]
    return draws[::-1] if figure == 3 else draws  # there the first draw went to the rightmost node


def uniform_draws(figure: int, shift: int = 0) -> Array:
    """Return the authors' r in Figure 4 or 5, from the leftmost node on, for 0.3r and for 0.4r.

    From the right, each node took three draws, and the third is not used. `shift=1` starts one
    draw too late.

    Examples
    --------
    >>> uniform_draws(4)[-1].round(6)
    array([0.222388, 0.101716])
    """
    return all_draws(figure)[shift : shift + 3 * NODES].reshape(NODES, 3)[::-1, :2]
