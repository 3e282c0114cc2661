"""Each option that a message of the reader recommends makes that message go away."""

import warnings

import numpy as np
import pytest

from tikhonov_core._support.remedies import Message, Option, message_of
from tikhonov_core.reading.dates import FORMAT_HINT

Y = np.round(20 + np.sin(np.arange(40) / 3), 2).tolist()


def table(header, form, x=range(40), y=Y):
    return header + "".join(form.format(x=a, y=b) + "\n" for a, b in zip(x, y, strict=True))


def messages(read, content, options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            read(content, **options)
        except ValueError as refusal:
            return [message_of(refusal)]
    return [message_of(warning.message) for warning in caught]


def options_in(part):
    if isinstance(part, Message) and part is not FORMAT_HINT:  # that is only an example
        return [option for inner in part.parts for option in options_in(inner)]
    return [part] if isinstance(part, Option) and part.value is not ... else []


SWEEPS = [*range(20), *range(20, 0, -1)]
CASES = {
    "a code": table("t,v\n", "{x},{y}", y=[-999, *Y[1:]]),
    "a code at each end": table("t,v\n", "{x},{y}", y=[-999, 9999, *Y[2:]]),
    "a word": table("t,v\n", "{x},{y}", y=[*Y[1:], "ERR"]),
    "a third column": table("t,x,y\n", "{x},{x}.5,{y}"),
    "other names": table("t,a\n", "{x},{y}") + table("# t,b\n", "{x},{y}"),
    "no x": table("v\n", "{y}"),
    "an empty x": table("t,a,b\n", ",{y},{x}"),
    "a signal as x": table("a,b\n", "{y},{y}1"),
    "a restart": table("t,v\n", "{x},{y}", [*range(20)] * 2),
    "sweeps": table("t,v\n", "{x},{y}", SWEEPS),
    "labels": table("site,t,v\n", "east,{x},{y}\nwest,{x},1{y}"),
    "titles": table("A\n", "{x},{y}") + table("B\n", "{x},1{y}"),
    "tables with sweeps": table("t,a\n", "{x},{y}", SWEEPS) + table("t,b\n", "{x},{y}", SWEEPS),
    "a thousands mark": table("t\tv\n", "{x}\t1,{x:03}"),
    "day or month": table("t,v\n", "01/02/{x},{y}", range(1980, 2020)),
    "the year first": table("t,v\n", "23.06.{x:02},{y}", range(1, 21), Y[:20]),
    "packed times": table("t,v\n", "{x}0,{y}", [120 + k // 6 * 10 + k % 6 for k in range(40)]),
    "long hours": table("t,v\n", "{x}:30,{y}"),
    "a day alone": table("date,time,y\n", "2024-01-13,12{x:02},{y}"),
}  # fmt: skip


@pytest.mark.parametrize("case", CASES)
def test_following_a_remedy_removes_its_message(read, case):
    def follow(given, history):
        """Take each piece of advice, and then any that comes of it. Return how many there were."""
        count = 0
        for message in messages(read, CASES[case], given):
            assert message not in history, given
            for option in options_in(message):
                assert given.get(option.name, ...) != option.value, message
                if option.name not in given:
                    count += 1 + follow(given | {option.name: option.value}, [message])
        return count

    assert follow({}, []) > 0
