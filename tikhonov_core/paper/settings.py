"""Read a figure's settings from the variables of the notebook that is running."""

import math
from typing import Any, NamedTuple

import numpy as np

from .parameter_checks import check_parameters
from .parameter_text import converted, converted_like, note_misspelt
from .published import APPEARANCE, AUTHORS, SETTINGS
from .short_errors import without_traceback
from .typed_formulae import named_functions

# These only choose which rows a CSV file has, so they need no column.
SWEEP_RANGES = ("L_min", "L_max", "L_step", "N_min", "N_step")
# A notebook may list further variables under this name, to have them recorded like its parameters.
OWN_PARAMETERS = "own_parameters"


class Settings(NamedTuple):
    """A run's settings: `columns` for its CSV file, and `changed` for its picture.

    `looks` holds the changed settings that affect the picture's appearance, and no number.
    """

    columns: dict[str, Any]
    changed: dict[str, Any]
    looks: dict[str, Any] = {}  # noqa: RUF012 (it is never changed)


def defaults(figure: int) -> dict[str, Any]:
    """Return the parameters of the figure's notebook, with the values that we ship."""
    automatic = {"l2_estimate": "auto"} if figure < 4 else {}
    return SETTINGS[figure] | automatic | {"out_dir": ""}


def read_settings(figure: int, namespace: dict[str, Any]) -> tuple[dict[str, Any], Settings]:
    """Return the checked values of a notebook's parameters, and the settings to record.

    `namespace` is the notebook's `globals()`. Text there is turned into numbers, and a missing
    parameter gets its default.
    """
    shipped, own = defaults(figure), _own_parameters(namespace)
    note_misspelt({k: v for k, v in namespace.items() if k not in own}, shipped)
    values = checked_values(figure, shipped | namespace)
    namespace |= values
    values = with_chosen_measure(values)
    return values, recorded(values | own, SETTINGS[figure])


@without_traceback()
def _own_parameters(namespace: dict[str, Any]) -> dict[str, Any]:
    names = namespace.get(OWN_PARAMETERS, [])
    if not (isinstance(names, list) and all(str(name) in namespace for name in names)):
        raise ValueError(
            f'{OWN_PARAMETERS} must be a list of the names of variables, such as ["cut"]; '
            f"got {names!r:.80}"
        )
    values = {name: namespace[name] for name in names}
    return {k: v if np.isscalar(v) or isinstance(v, list) else str(v) for k, v in values.items()}


def checked_values(figure: int, given: dict[str, Any]) -> dict[str, Any]:
    """Return those of the figure's parameters that are given, with their types, or raise."""
    values = {
        name: typed(name, given[name], default)
        for name, default in defaults(figure).items()
        if name in given
    }
    # A short sweep cannot start where the journal's starts. Then it starts after one step.
    first, step = ("L_min", "L_step") if figure == 1 else ("N_min", "N_step")
    ends = [values[name] for name in ("N", "L_max", "N_max") if values.get(name) is not None]
    last = min(ends, default=math.inf)
    if figure in (1, 3) and values.get(first) == SETTINGS[figure][first] > last >= 0:
        values[first] = min(values.get(step, 1), last)
    check_parameters(figure, **values)
    return values


@without_traceback()
def typed(name: str, value: Any, default: Any) -> Any:
    """Return a parameter's value with the type of its default."""
    if name == "function":
        return value
    if name != "seed":
        return converted_like(name, value, [default] if name == "lam" else default)
    if str(value).strip().lower() == AUTHORS:
        return AUTHORS
    try:
        return converted(name, value, int)
    except (ValueError, TypeError) as error:
        raise type(error)(f"seed must be {AUTHORS!r} or an integer, got {value!r:.80}") from None


def with_chosen_measure(values: dict[str, Any]) -> dict[str, Any]:
    """Return the values, with `l2_estimate = "auto"` replaced by the measure that it means."""
    if values.get("l2_estimate") != "auto":
        return values
    if values["alpha"] == values["beta"] == -0.5:
        return values | {"l2_estimate": "published"}
    print(
        "Note: for this weight l2_estimate = 'auto' takes the weighted norm, but at "
        "Chebyshev points it takes the published measure. To compare weights, set "
        "l2_estimate to 'fine' or to 'published' in every run."
    )
    return values | {"l2_estimate": "fine"}


def recorded(values: dict[str, Any], printed: dict[str, Any]) -> Settings:
    """Return the settings to record. Those that differ from `printed` count as changed."""
    values = values | {"function": ", ".join(named_functions(values["function"]))}
    values.pop("out_dir", None)
    changed = {k: v for k, v in values.items() if k not in printed or v != printed[k]}
    return Settings(
        {k: v for k, v in values.items() if k not in (*SWEEP_RANGES, *APPEARANCE)},
        {k: v for k, v in changed.items() if k not in APPEARANCE},
        {k: v for k, v in changed.items() if k in APPEARANCE},
    )
