"""Write the options in a message as the parameters of the notebook your_own_data."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from .._support.remedies import Message, Option, message_of

RENAMED = {"x": "x_column", "y": "y_column", "errors": "errors_column", "weights": "errors_column"}


@contextmanager
def advice_for_notebook() -> Iterator[None]:
    """Return a context whose errors and warnings advise `x_column=`, and not `x=`."""
    try:
        with warnings.catch_warnings(record=True) as caught:
            yield
    except ValueError as error:
        error.args = (_renamed(message_of(error)),)
        raise
    for warning in caught:
        warnings.warn(_renamed(message_of(warning.message)), warning.category, stacklevel=3)


def _renamed(part: str | Option) -> str:
    if isinstance(part, Option):
        return str(Option(RENAMED.get(part.name, part.name), part.value))
    return "".join(map(_renamed, part.parts)) if isinstance(part, Message) else part
