"""Give a notebook's parameters their types, however papermill or a command delivered them.

papermill guesses a type from the spelling: `10**-0.7`, `false` and YAML's `1e-2` arrive as text,
and a folder called 2024 as a number.
"""

import contextlib
import difflib
import numbers
import os
import reprlib
from collections.abc import Collection
from functools import partial
from types import NoneType
from typing import Any, get_args

import numpy as np

from .._support import checks
from .short_errors import without_traceback
from .typed_formulae import number

SIMILARITY = 0.8  # in difflib's measure, for which "widht" and "width" have 0.8
SHORTEST_PREFIX = 3  # as "snr" in "snr_db", or "lam" in "lamda"
SWITCH_WORDS = {
    **dict.fromkeys(("true", "yes", "on", "1"), True),
    **dict.fromkeys(("false", "no", "off", "0"), False),
}


def read_parameters(namespace: dict[str, Any], /, **kinds: Any) -> None:
    """Convert a notebook's parameters in place, or raise an error that names the first bad one.

    Parameters
    ----------
    namespace : dict
        The notebook's `globals()`.
    **kinds
        Each parameter's type: `int`, `float`, `bool`, `str`, or a union such as `int | None`.
        Numbers may come as arithmetic. Where `str` is allowed, text is never touched.
        `object` leaves a value as it is. A variable with a similar name gets a note.

    Examples
    --------
    >>> given = {"lam": "10**-2", "degree": "1e2", "robust": "false", "title": "1e2"}
    >>> read_parameters(given, lam=float, degree=int | None, robust=bool, title=str)
    >>> given
    {'lam': 0.01, 'degree': 100, 'robust': False, 'title': '1e2'}
    """
    note_misspelt(namespace, kinds)
    with without_traceback():
        if missing := [name for name in kinds if name not in namespace]:
            raise ValueError(f"the parameter {missing[0]} has no value; set it in its cell")
    namespace |= {name: converted(name, namespace[name], kind) for name, kind in kinds.items()}


def note_misspelt(namespace: dict[str, Any], parameters: Collection[str]) -> None:
    """Print a note for each variable with a plain value and nearly the name of a parameter.

    Examples
    --------
    >>> note_misspelt({"lamda": 0.5, "lam": 0.2, "cut": 3}, ["lam"])
    Note: lamda is not a parameter. Did you mean lam? `del lamda` removes it from the kernel.
    """
    for name, value in namespace.items():
        entries = value if isinstance(value, list | tuple) and value else [value]
        is_plain = all(isinstance(entry, numbers.Real | str | NoneType) for entry in entries)
        if is_plain and name not in parameters and not name.startswith("_"):
            meant = max(parameters, key=partial(_similarity, name), default="")
            if _similarity(name, meant) >= SIMILARITY:
                print(
                    f"Note: {name} is not a parameter. Did you mean {meant}? "
                    f"`del {name}` removes it from the kernel."
                )


def _similarity(one: str, other: str) -> float:
    short, long = sorted([one.lower(), other.lower()], key=len)
    is_prefix = len(short) >= SHORTEST_PREFIX and long.startswith(short)
    return max(difflib.SequenceMatcher(None, short, long).ratio(), SIMILARITY * is_prefix)


@without_traceback()
def converted(name: str, value: Any, kind: Any) -> Any:
    """Return one parameter's value as the given type."""
    allowed = get_args(kind) or (kind,)
    if kind is object or (value is None and NoneType in allowed):
        return value
    if str in allowed:
        return value if int in allowed and type(value) is int else _text(name, value)
    word = str(value).strip().lower()
    if NoneType in allowed and word in ("none", "null"):
        return None
    if bool in allowed:
        if word not in SWITCH_WORDS:
            raise TypeError(f"{name} must be True or False, got {reprlib.repr(value)}")
        return SWITCH_WORDS[word]
    if isinstance(value, str):
        # A long seed would lose digits as a float.
        value = int(word) if word.isdecimal() and len(word) < 300 else number(name, value)
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        wanted = "a number" if float in allowed else "an integer"
        raise TypeError(f"{name} must be {wanted}, got {reprlib.repr(value)}")
    if float in allowed:
        return float(value)
    if not checks.real(name, value).is_integer():
        raise ValueError(f"{name} must be an integer, got {value}")
    return int(value)  # type: ignore[call-overload]


def converted_like(name: str, value: Any, default: Any) -> Any:
    """Return one parameter's value with the type of its default.

    Where the default is a list, one entry alone will do, and stays alone. Where it is None, the
    spelling decides.
    """
    if isinstance(default, list | tuple):
        if isinstance(value, str) and ("," in value or value.startswith("[")):
            value = [part.strip() for part in value.strip("[]() ").split(",") if part.strip()]
        entry = default[0] if default else None
        if isinstance(value, list | tuple | range | np.ndarray):
            return [converted_like(name, part, entry) for part in value]
        return converted_like(name, value, entry)
    if default is not None:
        return converted(name, value, type(default))
    for kind in (int | None, float):
        with contextlib.suppress(ValueError, TypeError):
            return converted(name, value, kind)
    return value


def _text(name: str, value: Any) -> Any:
    if isinstance(value, str | os.PathLike):
        return value
    if value is None or value is False:
        return ""
    advice = f"papermill's -r {name} TEXT keeps text as it is typed"
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(f"{name} must be text, got {reprlib.repr(value)}; {advice}")
    # The spelling is lost by now: 007 came as 7, and 1.10 as 1.1.
    print(f"Note: {name} came as a number, and is read as {str(value)!r}; {advice}.")
    return str(value)
