"""The values that the figure notebooks' parameters may take. A new one needs no rule here."""

import math
import numbers
from itertools import pairwise
from typing import Any

from .._support import checks
from .._support.style import style_settings
from ..noise import checked_snr
from ..rules import checked_family
from .published import AUTHORS, SETTINGS
from .short_errors import without_traceback
from .typed_formulae import named_functions

MAX_N = 20_000
MAX_SAMPLES = 2_000_000  # nodes × draws
MAX_GRID_VALUES = 10_000_000  # grid points × draws
MAX_ROWS = 4  # functions, noise levels or amplitudes, each a row of panels; also values of λ
WIDTHS = (3, 20)  # inches; a narrower picture has no room for its labels

LEAST_INTEGER = {
    "N": 0, "N_min": 0, "N_max": 0, "N_step": 1,
    "L": 0, "L_min": 0, "L_max": 0, "L_step": 1,
    "seed": 0, "draws": 1, "scan_count": 2, "grid_points": 2,
}  # fmt: skip
GREATEST_INTEGER = {"seed": math.inf, "grid_points": 100_000}  # MAX_N for the others
INSTEAD_OF_INTEGER = [("L_max", None), ("N_min", None), ("seed", AUTHORS)]
L2_ESTIMATES = ("auto", "published", "fine", "samples")


def check_parameters(figure: int, /, **given: Any) -> None:
    """Raise an error that names the first bad parameter of a figure notebook.

    Examples
    --------
    >>> check_parameters(1, N=100, L_max=200)
    Traceback (most recent call last):
    ValueError: L_max must be at most N = 100, got 200
    """
    _check_numbers(figure, given)
    most = 1 if figure > 3 else MAX_ROWS
    if "function" in given and len(named_functions(given["function"])) > most:
        raise ValueError(
            f"function may hold at most {most} for figure {figure}, got {given['function']!r}"
        )


@without_traceback()
def _check_numbers(figure: int, given: dict[str, Any]) -> None:
    """Check all but `function`, which may run a reader's code and then needs its traceback."""
    for name, value in given.items():
        if name == "lam" and figure > 3 and isinstance(value, list | tuple):
            raise ValueError(f"lam must be one number in figure {figure}, got {value!r:.80}")
        is_list = name in ("amplitudes", "lam") or (name, figure) == ("snr_db", 3)
        for entry in _entries(name, value) if is_list else [value]:
            _check_one(name, entry)
    checked_family(given.get("alpha", 0), given.get("beta", 0))

    # The parameters of each chain must ascend. One that is absent or None is skipped.
    for chain in (("L_min", "L_max", "N"), ("L", "N_min", "N_max"), ("scan_min", "scan_max")):
        names = [name for name in chain if given.get(name) is not None]
        for lower, upper in pairwise(names):
            if given[lower] > given[upper]:
                raise ValueError(
                    f"{lower} must be at most {upper} = {given[upper]}, got {given[lower]}"
                )
    nodes = given.get("N", given.get("N_max", 0)) + 1
    most_draws = min(
        MAX_SAMPLES // max(nodes, 1000), MAX_GRID_VALUES // given.get("grid_points", 1)
    )
    checks.integer("draws", given.get("draws", 1), 1, most_draws)


def _entries(name: str, value: Any) -> list[Any]:
    entries = list(value) if isinstance(value, list | tuple) else [value]
    if not 1 <= len(set(entries)) == len(entries) <= MAX_ROWS:
        raise ValueError(f"{name} must hold 1 to {MAX_ROWS} different numbers, got {value!r:.80}")
    return entries


def _check_one(name: str, value: Any) -> None:
    is_switch = any(isinstance(settings.get(name), bool) for settings in SETTINGS.values())
    if name in LEAST_INTEGER and (name, value) not in INSTEAD_OF_INTEGER:
        if not isinstance(value, numbers.Integral):
            raise TypeError(f"{name} must be an integer, got {value!r}")
        checks.integer(name, value, LEAST_INTEGER[name], GREATEST_INTEGER.get(name, MAX_N))
    elif is_switch and not isinstance(value, bool):
        raise TypeError(f"{name} must be True or False, got {value!r}")
    elif name in ("lam", "amplitudes"):
        checks.real(name, value, 0)
    elif name == "scale":
        checks.real(name, value)
    elif name in ("scan_min", "scan_max") and checks.real(name, value) <= 0:
        raise ValueError(f"{name} must be greater than 0, got {value!r}")
    elif name == "width" and not WIDTHS[0] <= checks.real(name, value) <= WIDTHS[1]:
        raise ValueError(f"width must be from {WIDTHS[0]} to {WIDTHS[1]} inches, got {value!r}")
    elif name == "style":
        style_settings(value)
    elif name == "snr_db":
        checked_snr(value)
    elif name == "l2_estimate" and value not in L2_ESTIMATES:
        raise ValueError(f"l2_estimate must be one of {', '.join(L2_ESTIMATES)}; got {value!r}")
