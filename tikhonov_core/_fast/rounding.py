"""The warnings that rounding errors spoil a result. `error_series` estimates those errors.

An error is compared with the value itself, or with the polynomial's typical size if that is larger.
Each check starts with a quick bound, which nearly every polynomial passes.
"""

import inspect
import math
import warnings

import numpy as np

from .._support.checks import Array
from ..jacobi import Jacobi
from . import transforms
from .error_series import EPSILON, DeferredErrors, Errors, relative_norms

# For values, first derivatives and higher ones. A second derivative at the paper's largest size
# keeps just three digits, and should not warn.
TOLERANCES = (1e-5, 1e-4, 1e-3)
PROBES = np.cos(np.linspace(0, np.pi, 12))  # both ends, and a few points between them
OWN_FRAMES = ("tikhonov_core.", "numpy.")  # NumPy's `errstate` wraps some of our functions


def check_values(
    source: DeferredErrors | Errors, family: Jacobi, coef: Array, t: Array, values: Array,
    scale: float,
) -> None:  # fmt: skip
    """Warn if rounding spoils any of these values, which are Σ coef_ℓ p_ℓ(t) / scale."""
    farthest = abs(t.item()) if t.size == 1 else abs(t).max(initial=0)
    log_growth = (len(coef) - 1) * math.acosh(farthest) if farthest > 1 else 0  # as T_L grows
    if _is_safe(source, family, coef, log_growth):
        return
    errors = source.estimate(family, coef)
    if _is_safe(errors, family, coef, log_growth):
        return
    if len(spoilt := _spoilt(errors, family, t.ravel(), values, scale)):
        place = "outside the domain" if abs(spoilt).min() > 1 else "towards an end of the domain"
        _warn(family, coef, f"rounding errors spoil the values {place}")


def check_coefficients(errors: Errors, family: Jacobi, coef: Array, name: str) -> None:
    """Warn if rounding spoils the coefficients of a derivative or an integral."""
    if _is_safe(errors, family, coef):
        return
    if not (relative_norms(family, errors, coef) <= _tolerance(errors)).all():
        _warn(family, coef, f"rounding errors spoil the coefficients of the {name}")


@np.errstate(all="ignore")
def check_conversion(source: DeferredErrors | Errors, family: Jacobi, coef: Array) -> None:
    """Warn if rounding spoils a Chebyshev series for this polynomial anywhere in [-1, 1]."""
    if _is_safe(source, family, coef):
        return
    errors, values = source.estimate(family, coef), transforms.evaluate(family, coef, PROBES)
    # A Chebyshev series spreads the rounding of its largest value over the whole interval.
    spread = EPSILON * len(coef) * abs(values).max()
    if len(_spoilt(errors, family, PROBES, values, 1)):
        _warn(family, coef, "rounding errors spoil the values towards an end of the domain")
    elif spread > _tolerance(errors) * errors.typical_size(family):
        problem = "the values near an end are so large that a Chebyshev series loses all others"
        _warn(family, coef, problem)


def check_interpolant(family: Jacobi, columns: Array, values: Array, errors: Array) -> None:
    """Warn if these errors spoil any value of the interpolant to the columns of samples."""
    if (errors > TOLERANCES[0] * np.maximum(abs(values), abs(columns).mean(axis=0))).any():
        problem = "rounding errors spoil the values near an end of the domain or outside it"
        _warn(family, columns, problem)


def _tolerance(errors: DeferredErrors | Errors) -> float:
    return TOLERANCES[min(max(errors.order, 0), len(TOLERANCES) - 1)]


def _is_safe(
    errors: DeferredErrors | Errors, family: Jacobi, coef: Array, log_growth: float = 0
) -> bool:
    """Return whether the errors are too small to matter in [-1, 1], even after this growth."""
    return errors.log_bound(family, len(coef)) + log_growth < math.log(_tolerance(errors))


@np.errstate(all="ignore")
def _spoilt(errors: Errors, family: Jacobi, t: Array, values: Array, scale: float) -> Array:
    """Return those of the points t where the error is too large for the value."""
    sizes = np.maximum(abs(values) * scale, errors.typical_size(family))
    is_right = abs(transforms.evaluate(family, errors.series, t)) <= _tolerance(errors) * sizes
    return t[~is_right.all(axis=1)]


def _warn(family: Jacobi, coef: Array, problem: str) -> None:
    """Warn at the line that called the library."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith(OWN_FRAMES):
        frame, level = frame.f_back, level + 1
    exponents = " or the exponents" if max(family.alpha, family.beta) > 0 else ""
    warnings.warn(
        f"with alpha = {family.alpha:.15g}, beta = {family.beta:.15g} and degree = "
        f"{len(coef) - 1}, {problem}. Lower the degree{exponents}",
        stacklevel=level,
    )
