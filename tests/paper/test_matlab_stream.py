"""The stream against quoted outputs of MATLAB, and against a version that goes step by step."""

import math
import random
from collections import Counter

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tikhonov_core.paper import matlab_stream
from tikhonov_core.paper.matlab_stream import MatlabStream


def exact_edges():
    """Return the edges in 40 digits. The tail's start is found from the condition x₀ = 0."""

    def from_tail(tail):
        area = tail * mpmath.exp(-(tail**2) / 2) + mpmath.quad(g, [tail, mpmath.inf])
        edges = [area / g(tail), tail]
        for _ in range(254):
            edges.append(mpmath.sqrt(-2 * mpmath.log(g(edges[-1]) + area / edges[-1])))
        return edges, g(edges[-1]) + area / edges[-1] - 1

    def g(x):
        return mpmath.exp(-(x**2) / 2)

    with mpmath.workdps(40):
        tail = mpmath.findroot(lambda tail: from_tail(tail)[1], (3.6542, 3.65416))
        return [0.0, *(float(mpmath.re(edge)) for edge in reversed(from_tail(tail)[0]))]


EDGES = exact_edges()


class Scalar:
    def __init__(self, seed):
        self.state, self.branches = random.Random(), Counter()  # the same twister as NumPy's
        _, words, place, *_ = np.random.RandomState(seed).get_state()
        self.state.setstate((3, (*words.tolist(), place), None))

    def rand(self):
        return self.state.random()

    def randn(self):
        while True:
            a, b = self.state.getrandbits(32), self.state.getrandbits(32)
            i = b // 2**24 + 1
            x = ((a // 2**3 * 2**24 + b % 2**24) / 2**52 - 1) * EDGES[i]
            if abs(x) <= EDGES[i - 1]:
                return x
            while i == 256:
                t = -math.log(self.rand()) / EDGES[255]
                if t**2 < -2 * math.log(self.rand()):
                    self.branches["tail"] += 1
                    return math.copysign(EDGES[255] + t, x)
                self.branches["tail again"] += 1
            low, high, curve = (math.exp(-(at**2) / 2) for at in (EDGES[i], EDGES[i - 1], x))
            if low + self.rand() * (high - low) < curve:
                self.branches["wedge"] += 1
                return x
            self.branches["start again"] += 1


def test_the_outputs_that_users_of_matlab_have_quoted():
    np.testing.assert_allclose(MatlabStream().rand(3), [0.8147, 0.9058, 0.1270], atol=5e-5)
    np.testing.assert_allclose(MatlabStream().randn(3), [0.5377, 1.8339, -2.2588], atol=5e-5)
    # After rng(1): SciPy's report 4666, and question 38461588 on Stack Overflow.
    normal = MatlabStream(seed=1).randn(5)
    np.testing.assert_allclose(normal, [-0.6490, 1.1812, -0.7585, -1.1096, -0.8456], atol=5e-5)
    assert normal[0] == pytest.approx(-0.649013765191241, abs=1e-14)


@pytest.fixture(scope="module")
def one_at_a_time():
    scalar = Scalar(5489)
    normal = [scalar.randn() for _ in range(400_000)]  # one in 4000 lies in the tail
    assert all(scalar.branches[b] >= 5 for b in ("wedge", "start again", "tail", "tail again"))
    return normal, scalar.rand()


@pytest.mark.parametrize("batch", [matlab_stream.BATCH, 3])  # with 3, many attempts cross its end
def test_every_branch_agrees_with_the_scalar_version(one_at_a_time, batch, monkeypatch):
    monkeypatch.setattr(matlab_stream, "BATCH", batch)
    (normal, then), stream = one_at_a_time, MatlabStream()
    np.testing.assert_allclose(stream.randn(len(normal)), normal, rtol=1e-12)
    assert stream.rand(1) == [then]


@given(st.integers(1, 2**32 - 1), st.lists(st.tuples(st.booleans(), st.integers(0, 60))))
def test_any_mixture_of_calls_leaves_the_right_position(seed, calls):
    stream, scalar = MatlabStream(seed=seed), Scalar(seed)
    for is_normal, count in calls:
        name = "randn" if is_normal else "rand"
        expected = [getattr(scalar, name)() for _ in range(count)]
        np.testing.assert_allclose(getattr(stream, name)(count), expected, rtol=1e-12)
    assert MatlabStream(stream.position, seed).rand(1) == [scalar.rand()]


def test_seed_zero_is_the_default_stream_as_in_matlab():
    np.testing.assert_allclose(MatlabStream(seed=0).rand(3), [0.8147, 0.9058, 0.1270], atol=5e-5)


@pytest.mark.parametrize("position", [6, 7, 8, 21, 50])
def test_a_position_is_reached_in_pieces(position, monkeypatch):
    monkeypatch.setattr(matlab_stream, "SKIPPED_AT_ONCE", 7)
    assert MatlabStream(position).rand(1) == np.random.RandomState(5489).rand(position + 1)[-1]


@pytest.mark.parametrize(
    ("name", "value"), [("position", 10**11), ("seed", -1), ("seed", 2**32), ("seed", None)]
)
def test_bad_arguments(name, value):
    with pytest.raises((TypeError, ValueError), match=f"{name} .*got {value}"):
        MatlabStream(**{name: value})
