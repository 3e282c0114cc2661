"""A polynomial together with its uncertainty."""

import math
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import stdtrit

from .._support import checks
from .._support.axis import Axis
from .._support.checks import Array
from ..jacobi import Jacobi
from ..polynomial import Polynomial

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MAX_QUIET_GROWTH = 1e4  # of T_L outside the domain
OUTLIER_COLOUR = "#e07b00"


class Curve(NamedTuple):
    """The fit to one real column. The band is `unit` · √variance(t) · Student's quantile."""

    coef: Array
    noise_std: float
    parameters: float
    choice: str
    unit: float
    variance: Callable[[Array], Array]
    noise_dof: float
    evaluate: Callable[[Array], Array] | None = None  # if `coef` is not the best way


class Outliers(NamedTuple):
    """Which samples a fit left out, and where they lie."""

    mask: Array  # in the shape of the samples
    x: Array
    y: Array


NO_SAMPLES = Outliers(np.zeros(0, bool), np.zeros(0), np.zeros(0))


@dataclass(frozen=True, eq=False, repr=False)
class Estimate(Polynomial):
    """A `Polynomial` with a noise level and a band, as `denoise` and `smooth` return it.

    With k columns, `noise_std` and `effective_parameters` have k entries. A penalty chosen from
    the data is stored entirely in the μ_ℓ, and `lam` is then 1.

    Attributes
    ----------
    noise_std : float
        The standard deviation of the noise in one sample (of weight 1).
    effective_parameters : float
        The trace of the map from samples to fitted values; degree + 1 without a penalty.
    choice : str
        The penalty, in words.
    outliers : ndarray of bool
        True for each sample that `smooth` with `robust=True` left out. It has the shape of y,
        and is empty for `denoise`. Read-only.
    """

    _curves: tuple[Curve, ...]  # for complex values, the real and imaginary parts in turn
    _outliers: Outliers = NO_SAMPLES

    @property
    def outliers(self) -> Array:
        return np.broadcast_to(self._outliers.mask, self._outliers.mask.shape)

    @property
    def noise_std(self) -> Any:
        return self._per_column([curve.noise_std for curve in self._curves], np.hypot)

    @property
    def effective_parameters(self) -> Any:
        return self._per_column([curve.parameters for curve in self._curves], np.add)

    @property
    def choice(self) -> str:
        return "; ".join(dict.fromkeys(curve.choice for curve in self._curves))

    def __repr__(self) -> str:
        noise = np.array2string(np.asarray(self.noise_std), formatter={"all": "{:.3g}".format})
        left, right = self.domain
        return f"Estimate(degree={self.degree}, noise_std={noise}, domain=({left}, {right}))"

    def __call__(self, x: ArrayLike) -> Any:
        """Return p(x), with a warning where that is an extrapolation of high degree."""
        values = self._values(x)  # this way of evaluating is accurate near the ends
        reach = abs(self._axis.to_reference(x))
        if self.degree * math.acosh(reach.max(initial=1)) > math.log(MAX_QUIET_GROWTH):
            warnings.warn(
                f"x = {np.ravel(x)[reach.argmax()]} lies outside the domain ({self.domain[0]}, "
                f"{self.domain[1]}), where a fit of degree {self.degree} cannot be trusted",
                stacklevel=2,
            )
        return values

    def band(self, x: ArrayLike, level: float = 0.95) -> tuple[Any, Any]:
        """Return (low, high), which should enclose the true function at a share `level` of points.

        The band is p(x) ± a quantile of Student's t times the posterior deviation of p(x). It is
        pointwise, and it is not a range for new samples. It assumes independent noise, except
        after `smooth` with `df`.

        Examples
        --------
        >>> import tikhonov_core as tk
        >>> low, high = tk.smooth([0, 1, 2], [1, 2, 3], 0, lam=0).band(1)  # 2 ± 4.303 / √3
        >>> print(f"{low:.3f} {high:.3f}")
        -0.484 4.484
        """
        if not 0 < checks.real("level", level) < 1:
            raise ValueError(f"level must lie between 0 and 1, got {level}")
        if any(curve.noise_dof == 0 for curve in self._curves):
            raise ValueError(f"degree = {self.degree} leaves no residual to give a band")
        centre, t = self(x), self._axis.to_reference(x)
        with np.errstate(over="ignore", invalid="ignore"):
            radii = np.column_stack(
                [
                    stdtrit(curve.noise_dof, (1 + level) / 2)
                    * (curve.unit * np.sqrt(curve.variance(t.ravel())))
                    for curve in self._curves
                ]
            )
        radius = self._shaped(checks.no_overflow(radii, x).view(self.coef.dtype), t)
        return centre - radius, centre + radius

    def plot(self, ax: "Axes | None" = None, **line_style: Any) -> "Axes":
        """Draw the polynomial, its 95% band and crosses at outliers, and return the axes."""
        ax = super().plot(ax, **line_style)
        lines, plotted = ax.lines[-len(self._curves) :], self._axis.plotted
        if all(curve.noise_dof for curve in self._curves):
            x, count = self._plot_points(), self._columns.shape[1]
            low, high = (np.reshape(edge, (len(x), count)) for edge in self.band(x))
            for index, line in enumerate(lines):
                part = np.real if index < count else np.imag
                below, above = (part(edge[:, index % count]) for edge in (low, high))
                shade: dict[str, Any] = {"color": line.get_color(), "alpha": 0.25, "linewidth": 0}
                ax.fill_between(plotted(x), below, above, **shade)
        if self.outliers.any():
            _, x, y = self._outliers
            parts = real_columns(y)
            x = np.repeat(plotted(x), parts.shape[1])
            ax.plot(x, parts.ravel(), "x", color=OUTLIER_COLOUR, label="outliers")
        return ax

    def _at_reference(self, t: Array) -> Array:
        routes = [curve.evaluate for curve in self._curves if curve.evaluate]
        if not routes:
            return super()._at_reference(t)
        with np.errstate(over="ignore", invalid="ignore"):
            return np.column_stack([route(t) for route in routes]).view(self.coef.dtype)

    def _per_column(self, numbers: list[float], join_parts: np.ufunc) -> Any:
        """Return a number for each column of y, with those of its complex parts joined."""
        columns = join_parts.reduce(np.reshape(numbers, (self._columns.shape[1], -1)), axis=1)
        return columns if self.coef.ndim > 1 else float(columns[0])


def real_columns(values: Array) -> Array:
    """Return a real matrix, with the two parts of each complex column in turn."""
    return np.ascontiguousarray(values.reshape(len(values), -1)).view(float)


def gathered(
    curves: Sequence[Curve],
    values: Array,
    lam: float,
    family: Jacobi,
    axis: Axis,
    outliers: Outliers = NO_SAMPLES,
) -> Estimate:
    """Return one estimate from the curves of the `real_columns` of these values."""
    coef = np.zeros((max(len(curve.coef) for curve in curves), len(curves)))
    for column, curve in zip(coef.T, curves, strict=True):
        column[: len(curve.coef)] = curve.coef
    checks.finite_coefficients(coef, values)
    coef = coef.view(values.dtype).reshape(len(coef), *values.shape[1:])
    return Estimate(coef, lam, family, axis, tuple(curves), outliers)


def standardized(column: Array) -> tuple[Array, float, float]:
    """Return (column - centre) / unit, which spans [-1, 1], with the centre and the unit."""
    low, high = column.min() / 2, column.max() / 2
    unit = high - low
    return (column - (low + high)) / (unit or 1.0), low + high, unit
