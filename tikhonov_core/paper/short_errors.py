"""Show a reader's mistake in a notebook as its message alone, in the notebook's own terms."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

from .._support.remedies import Message, Option, message_of

# The options that the notebook your_own_data has under other names.
RENAMED = {"x": "x_column", "y": "y_column", "errors": "errors_column", "weights": "errors_column"}


@contextmanager
def without_traceback() -> Iterator[None]:
    """Return a context, or a decorator, whose errors about input Jupyter shows with no traceback.

    The error keeps its type, and `%debug` still finds where it was raised. Do not run a reader's
    own function inside: they need the traceback of their own code.
    """
    try:
        yield
    except (ValueError, TypeError, OSError) as error:
        # IPython asks an error for the lines to show. A lambda would not pickle.
        lines = [f"{type(error).__name__}: {error}"]
        error._render_traceback_ = partial(list, lines)  # type: ignore[union-attr]
        raise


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
