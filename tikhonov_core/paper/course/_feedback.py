"""Try a reader's function on seeded trials, and say what went wrong."""

import contextlib
import copy
import io
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any

import numpy as np

from ..._support.checks import Array
from ._exercises import EXERCISES, Exercise

RELATIVE, ABSOLUTE = 1e-7, 1e-11
NEARLY = 1e-3  # a result with about three correct digits or decimals is called nearly right
MORE_DIGITS = "Do not round. If you use an iteration or a grid, make it more accurate."


def check(exercise: str, answer: Callable[..., Any]) -> None:
    """Print whether `answer` solves the exercise, with a hint if it does not.

    Examples
    --------
    >>> check("5.4", lambda norm, tolerance: tolerance)  # doctest: +ELLIPSIS
    Exercise 5.4: not yet. For the arguments (2.092, 0.515)
      you returned 0.515,
    ...
    """
    if exercise not in EXERCISES:
        raise ValueError(f"exercise must be one of {list(EXERCISES)}, got {exercise!r}")
    if not callable(answer):
        raise TypeError(f"answer must be your function itself, not its result; got {answer!r:.60}")
    with np.errstate(all="ignore"):
        print(f"Exercise {exercise}: {_verdict(EXERCISES[exercise], answer)}")


def _verdict(exercise: Exercise, answer: Callable[..., Any]) -> str:
    trials, results = exercise.trials, []
    for arguments, expected in zip(trials, exercise.expected, strict=True):
        try:
            result = answer(*copy.deepcopy(arguments))
        except Exception as error:  # reported, not raised, so that the later cells still run
            raised = f"{type(error).__name__}: {error}"
            return f"not yet. {_describe(arguments)} your function raised {raised}"
        if _is_blank(result) and all(_is_blank(_quietly(answer, given)) for given in trials):
            if any(_prints(answer, given) for given in trials):
                return (
                    "not yet. Your function prints, but returns nothing.\n"
                    "  Hint: we see only what it returns, so write `return` in place of `print`."
                )
            return "not attempted yet: the function returns nothing."
        results.append(result)
        if not _agree(exercise, _numbers(exercise, result, expected), expected):
            failed = len(results) - 1
            returned = _brief(result)
            results += [_quietly(answer, given) for given in trials[failed + 1 :]]
            return (
                f"not yet. {_describe(arguments)}\n  you returned {returned},\n"
                f"  but we expected {_brief(expected)}.\n  {_advice(exercise, results, failed)}"
            )
    return "correct on every trial."


def _describe(arguments: tuple[Any, ...]) -> str:
    return f"For the arguments {_brief(arguments, zero=0)}"


def _is_blank(result: Any) -> bool:
    return result is None or result is ...


def _advice(exercise: Exercise, results: list[Any], failed: int) -> str:
    """Return a hint, given the result of every trial and the index of the first wrong one.

    A mistake is named only if it explains every trial. On one trial, two mistakes can give the
    same result.
    """
    rights, recall = exercise.expected, f"Recall: {exercise.reminder}"

    def as_numbers(values: Iterable[Any]) -> Iterator[Array | None]:
        return map(partial(_numbers, exercise), values, rights)

    def all_agree(ones: Iterable[Array | None], others: Iterable[Array | None]) -> bool:
        return all(map(partial(_agree, exercise), ones, others))

    answers = list(as_numbers(results))
    for slip, hint in exercise.slips:
        if all_agree(answers, as_numbers(_quietly(slip, given) for given in exercise.trials)):
            return f"Hint: {hint}"
    for key in _parts(results[failed]):
        if all_agree(as_numbers(_parts(result).get(key) for result in results), rights):
            return (
                f"Hint: you returned several things. Return only `result[{key!r}]`, which is right."
            )

    found, expected = answers[failed], rights[failed]
    wanted = f"the shape {expected.shape}" if expected.ndim else "one number"
    if _is_blank(results[failed]):
        return f"Hint: for these arguments your function returns nothing. {recall}"
    if found is None and _parts(results[failed]):
        return f"Hint: you returned several things, but we want {wanted}. {recall}"
    if found is None:
        return f"Hint: return real numbers. {recall}"
    if found.shape != expected.shape:
        return f"Hint: we want {wanted}, not the shape {found.shape}. {recall}"
    if not np.isfinite(found).all():
        return (
            "Hint: something overflowed, or you divided by zero, or you took the root or the "
            f"logarithm of a negative number. {recall}"
        )

    factor = np.sum(found * expected) / np.sum(expected**2)
    is_multiple = factor and all_agree(answers, (factor * right for right in rights))
    multiple = f"your result is {factor:.8g} times ours."
    if all(map(partial(_is_near, exercise), answers, rights)):
        remedy = f"On every trial {multiple}" if is_multiple else MORE_DIGITS
        return f"Hint: nearly right. {_shortfall(exercise, found, expected)} {remedy}"
    if is_multiple:
        return f"Hint: on every trial {multiple}"
    if all_agree(map(_sorted, answers), map(_sorted, rights)):
        return f"Hint: you have the right numbers, but in the wrong order. {recall}"
    wrong = np.argwhere(abs(found - expected) > _allowed(expected, exercise.slack))[0]
    where = f"The first difference is at index {wrong.tolist()}. " if expected.size > 1 else ""
    return f"{where}{recall}"


def _shortfall(exercise: Exercise, found: Array, expected: Array) -> str:
    """Return, in words, the error of a nearly right result and the accuracy that we ask for."""
    errors = abs(found - expected)
    worst = np.argmax(errors / _allowed(expected, exercise.slack))
    where = f" in the entry {expected.flat[worst]:.8g}" if expected.size > 1 else ""
    asked = f"a relative error of at most {RELATIVE:g}"
    if exercise.slack:
        asked = f"errors of at most {exercise.slack:g} times the largest entry"
    return f"Your error{where} is {errors.flat[worst]:.1e}, and we ask for {asked}."


def _parts(result: Any) -> dict[Any, Any]:
    """Return the parts of a result such as that of `lstsq`, `svd` or `minimize`, by their keys."""
    if isinstance(result, tuple):
        return dict(enumerate(result))
    return dict(result) if isinstance(result, dict) else {}


def _sorted(numbers: Array | None) -> Array | None:
    return None if numbers is None else np.sort(np.atleast_1d(numbers))


def _quietly(
    function: Callable[..., Any], arguments: tuple[Any, ...], printed: io.StringIO | None = None
) -> Any:
    with contextlib.suppress(Exception), contextlib.redirect_stdout(printed or io.StringIO()):
        return function(*copy.deepcopy(arguments))


def _prints(function: Callable[..., Any], arguments: tuple[Any, ...]) -> bool:
    printed = io.StringIO()
    _quietly(function, arguments, printed)
    return bool(printed.getvalue())


def _numbers(exercise: Exercise, result: Any, expected: Array) -> Array | None:
    """Return the result as a real array, in the expected shape if possible, or else None."""
    try:
        given = np.asarray(result)
        if result is None or given.dtype.kind in "SU":
            return None
        values = given.astype(complex)
    except (TypeError, ValueError, OverflowError):
        return None
    if (abs(values.imag) > ABSOLUTE).any():
        return None
    if values.squeeze().shape != expected.squeeze().shape:
        return values.real
    return exercise.standard_form(values.real.reshape(expected.shape))


def _allowed(expected: Array, slack: float) -> Array:
    """Return the largest error that each entry may have."""
    largest = abs(expected[np.isfinite(expected)]).max(initial=0)
    return ABSOLUTE + RELATIVE * abs(expected) + slack * largest


def _agree(exercise: Exercise, found: Array | None, expected: Array | None) -> bool:
    if found is None or expected is None or found.shape != expected.shape:
        return False
    # The result of a slip may hold NaN or inf, and then the reader's must hold the same.
    same = (found == expected) | (np.isnan(found) & np.isnan(expected))
    close = abs(found - expected) <= _allowed(expected, exercise.slack)
    return bool(np.where(np.isfinite(expected), close, same).all())


def _is_near(exercise: Exercise, found: Array | None, expected: Array) -> bool:
    if found is None or found.shape != expected.shape:
        return False
    margin = NEARLY * (1 + abs(expected)) + _allowed(expected, 10 * exercise.slack)
    return bool(np.all(abs(found - expected) <= margin))


def _brief(value: Any, zero: float = ABSOLUTE) -> str:
    """Return `value` as short text, in which a number no larger than `zero` is written as 0."""
    if isinstance(value, tuple):
        return f"({', '.join(_brief(part, zero) for part in value)})"
    if isinstance(value, list | np.ndarray):
        entries = value.tolist() if isinstance(value, np.ndarray) else value
        if not isinstance(entries, list):
            return _brief(entries, zero)
        shown = entries if len(entries) <= 10 else [*entries[:3], "...", *entries[-3:]]
        return f"[{', '.join(_brief(entry, zero) for entry in shown)}]"
    if isinstance(value, float):
        return "0" if abs(value) <= zero else f"{value:.8g}"
    return getattr(value, "__name__", str(value))
