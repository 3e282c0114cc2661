"""What the reader returns."""

from typing import NamedTuple

from .._support.checks import Array
from .._support.remedies import Message


class Omission(Message):
    """A note that says what was left out. Every other note states a doubt."""


class Cause(Message):
    """A note that is also added to a refusal, which it may explain."""


class FileSamples(NamedTuple):
    """The samples of a file, and an account of how they were read."""

    x: Array
    y: Array
    errors: Array | None  # the standard deviation of each y
    names: tuple[str, str]
    lines: Array  # where each sample stands in the file
    summary: str  # which lines and columns were taken
    notes: list[str]  # what was left out, and what is in doubt

    @property
    def weights(self) -> Array | None:
        """Return the weights for `smooth`, or None if there are no error bars."""
        return None if self.errors is None else self.errors**-2.0


Samples = FileSamples  # the name in older pickles
