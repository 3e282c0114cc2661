"""What only copies of the figure notebooks from versions 0.1.0 to 0.3.0 call.

Today's notebooks use `runs` instead, and nothing there depends on this file.
"""

import sys
from typing import Any

from . import parameter_checks
from .published import APPEARANCE, AUTHORS, SETTINGS
from .settings import Settings, checked_values, defaults, recorded, with_chosen_measure
from .short_errors import without_traceback

# Copies from before version 0.3.0 have these defaults, and lack these parameters.
EARLY_DEFAULTS = {"seed": 0, "L_min": 10}
LATER_PARAMETERS = ("grid_points", *APPEARANCE)


def read_figure_parameters(figure: int, namespace: dict[str, Any], /) -> None:
    """Convert and check the parameters among the `globals()` of an old copy."""
    values = _values(figure, namespace)
    if _is_early(namespace):
        _refuse_later_values(values)
    namespace |= with_chosen_measure(values)


def figure_settings(figure: int, namespace: dict[str, Any], /) -> Settings:
    """Return the parameters that `read_figure_parameters` has read, for `publish` to record."""
    printed = SETTINGS[figure] | (EARLY_DEFAULTS if _is_early(namespace) else {})
    return recorded(_values(figure, namespace), printed)


def _is_early(namespace: dict[str, Any]) -> bool:
    """Return whether the copy is from before version 0.3.0, whose notebooks import `Noise`."""
    return "Noise" not in namespace and not namespace.keys() >= APPEARANCE.keys()


def _values(figure: int, namespace: dict[str, Any]) -> dict[str, Any]:
    if _is_early(namespace):
        given = {k: v for k, v in namespace.items() if k not in LATER_PARAMETERS}
    else:
        given = defaults(figure) | namespace
    return checked_values(figure, given)


@without_traceback()
def _refuse_later_values(values: dict[str, Any]) -> None:
    """Refuse the values that a copy from before version 0.3.0 would misread."""
    if values.get("l2_estimate") in ("auto", "published") and "exact_snr" not in values:
        # A copy from version 0.1.0 would take any word but "fine" for "samples".
        name, kind = "l2_estimate", "'fine' or 'samples'"
    elif values.get("seed") == AUTHORS:
        name, kind = "seed", "an integer"
    elif isinstance(values.get("lam"), list):
        name, kind = "lam", "one number"
    else:
        return
    raise ValueError(
        f"{name} must be {kind} in this old copy of the notebook, got {values[name]!r}; "
        "`tikhonov notebooks DIR` writes a new copy"
    )


# The two functions can still be imported from the modules in which they were released.
vars(parameter_checks)["read_figure_parameters"] = read_figure_parameters
sys.modules[f"{__package__}.parameter_cells"] = sys.modules[__name__]
