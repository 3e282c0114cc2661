"""Look at the residuals for signs that the curve or its band is wrong, and name the remedy."""

import math
from collections.abc import Iterator

import numpy as np
from scipy.fft import fft, rfft

from .._support.checks import Array
from .._support.remedies import Message, Option
from . import scattered
from .evidence import LINE_MODES
from .outliers import gross_outliers
from .residuals import ENOUGH_SAMPLES, NORMAL_MEDIAN, SortedColumn, differences, middle
from .robust import review
from .scattered import ColumnFit
from .spline import least_df

FEWEST_SAMPLES = 10
FEWEST_FOR_DRIFT = 40  # with fewer samples, independent noise too often looks like drift
CHANCE = 0.002  # the allowed probability of a false warning
WILD = 5  # the least residual of an outlier, in standard deviations
MAX_LEVERAGE = 0.9  # a higher leverage is treated as this one in the test for outliers
CLEAR_RATIO = 2.2  # the largest noise level ÷ the smallest, above which we warn
ROUGH_ORDER = 2.2  # the penalty of a random walk has order 1, and that of its integral 2
EVEN = 1.5  # root mean square over median size, which is 1 for normal noise
LEAST_GROWTH = 1.1  # for drift: differences of every third sample ÷ those of neighbours
GROWTH_BY_CHANCE = 3  # this ÷ √n is added to LEAST_GROWTH
PARAMETERS_PER_CYCLE = 3  # the least that a fit needs to follow a cycle
PADDING = 4  # zero padding of the periodogram, since a cycle may lie between its frequencies
LONGEST_GAP = 30  # in samples; a longer one is shortened, to bound the grid
FEWEST_STAIRS = 3
REGULAR = 0.8  # the share of the stairs that must be one step high
HIDES_STEPS = 0.4  # noise above this many steps hides the staircase; rounding alone gives 0.29
FOLLOWS_STAIRS = 3  # the fit's parameters ÷ those that the unrounded curve needs

# Effective parameters per sample, from which a fit is of each kind.
DETAILED, ROUGH, VERY_ROUGH, INTERPOLATING = 0.25, 0.5, 0.75, 0.95

DF, ROBUST = Option("df"), Option("robust", True)
Doubts = Iterator[tuple[str, str]]


def doubts_about_detail(fit: ColumnFit, column: SortedColumn, kept: Array) -> Doubts:
    """Yield a kind and a message if the automatic choice has too little detail, or too much."""
    parameters, n = fit.curve.parameters, int(kept.sum())
    stairs = _staircase(fit, column, kept)
    if fit.needs_log_scale:
        yield "scale", (
            "the points crowd towards one end, so the curve may be far off, there or between the "
            "sparse points; the samples fit much better on a logarithmic scale, so transform x, "
            "for example to log x"
        )  # fmt: skip
    elif stairs and parameters > FOLLOWS_STAIRS * stairs[1]:
        yield "stairs", Message(
            f"the readings move in steps of {stairs[0]:.3g}, and the fit follows that staircase "
            f"with {parameters:.0f} parameters, so its slopes and its band are wrong; if the steps "
            "come from rounding, pass ", Option("df", stairs[1]),
        )  # fmt: skip
    elif fit.binding_limit == scattered.MAX_DEGREE and not stairs and _is_far_from_limit(fit, n):
        yield "pattern", Message(
            "the residuals follow a pattern, so the fit misses fine detail or the noise is "
            "correlated, and the band may be too narrow; fit shorter stretches, or pass ", DF,
            ", whose band allows for correlated noise",
        )  # fmt: skip
    elif (limit := fit.binding_limit) and not stairs:  # rounded readings have no finer detail
        remedy = Message("pass a higher ", Option("degree"))
        if limit == scattered.MAX_DEGREE:
            remedy = Message("fit shorter stretches, or transform x")
        yield "unresolved", Message(
            f"the degree limit {limit} cannot resolve these data, so fine detail counts as noise; ",
            remedy, ", or pass ", DF, " for the trend alone",
        )  # fmt: skip
    elif n >= FEWEST_SAMPLES and _follows_noise(fit, column, kept):
        what = (
            "nearly every sample" if parameters > VERY_ROUGH * n else "wiggles that look like noise"
        )
        yield "follows", Message(
            f"the fit follows {what}, with {parameters:.0f} parameters for {n} samples; if these "
            "wiggles are noise, the curve is too rough and its band far too narrow, so pass ",
            DF, " with the number of parameters that the trend needs",
        )  # fmt: skip
    elif n >= FEWEST_SAMPLES and (cycle := _missed_cycle(fit, column, kept)):
        yield "cycle", Message(
            f"the fit takes a cycle of about {cycle[0]:.1f} samples for noise, so its band holds "
            "only for the trend; to follow the cycle, pass ", Option("df", cycle[1]),
        )  # fmt: skip


def _is_far_from_limit(fit: ColumnFit, n: int) -> bool:
    """Return whether the fit's degree and the number of samples are both below half the limit."""
    return 2 * max(len(fit.curve.coef), n) < scattered.MAX_DEGREE


def _staircase(fit: ColumnFit, column: SortedColumn, kept: Array) -> tuple[float, int] | None:
    """Return the step of coarse readings, and the df of the curve that they were rounded from.

    Such readings stay at one level and then move by one step, and they cover at least four levels.
    """
    y, noise = column.y[kept], fit.curve.unit / 2 / column.unit
    changes = abs(np.diff(y))
    stairs = changes[1:][(changes[:-1] == 0) & (changes[1:] > 0)]
    if len(stairs) < FEWEST_STAIRS:
        return None
    step = middle(stairs)
    # A step that is printed with few digits, or in other units, varies a little.
    is_regular = np.mean(abs(stairs - step) < 0.6 * step) > REGULAR
    if not is_regular or np.ptp(y) < 2.5 * step or noise > HIDES_STEPS * step:
        return None
    # Rounding leaves the variance step² / 12; allow a tenth more, or more still for noise.
    variance = max(1.1 * step**2 / 12, math.hypot(step**2 / 12, noise**2))
    return 2 * column.unit * step, least_df(column.t[kept], column.weights[kept], y, variance)


def _missed_cycle(fit: ColumnFit, column: SortedColumn, kept: Array) -> tuple[float, int] | None:
    """Return the period of a clear cycle in the residuals, and a df that follows it.

    This is Fisher's test of the periodogram's highest peak.
    """
    parameters, n = fit.curve.parameters, int(kept.sum())
    if parameters > DETAILED * n or n > ENOUGH_SAMPLES:  # for large n, `resolution` finds cycles
        return None
    residuals = column.residuals(fit.curve, kept, column.weights).scaled[kept]
    gaps = np.diff(column.t[kept])
    slots = np.rint(np.minimum(gaps / middle(gaps[gaps > 0]), LONGEST_GAP))
    slots = np.append(0, slots.astype(int).cumsum())  # on an even grid, so gaps keep the phase
    series = np.bincount(slots, residuals)
    size = PADDING * len(series)
    # Near two samples to a period the cosine and the sine overlap, which doubles the power.
    overlap = abs(fft(np.bincount(slots), size))[np.arange(0, size + 1, 2) % size]
    power = abs(rfft(series, size)) ** 2 / (n + overlap)
    cycles, peak = power.argmax() / PADDING, power.max()
    # Rounded readings of a slope leave a sawtooth, which is no signal.
    if cycles < 2 or 2 * math.sqrt(peak / n) <= column.least_noise:
        return None
    # If the peak's height is below the number of parameters, the cycle is small against the band's
    # width, and the band still contains the true curve.
    height = peak / np.mean(residuals**2)
    if height < parameters or n * max(1 - 2 * height / n, 0) ** (n / 2 - 2) > CHANCE:
        return None
    taper = np.hanning(len(series) + 2)[1:-1]  # keeps the peak from leaking into the noise
    variance = middle(abs(rfft(series * taper)) ** 2) / (math.log(2) * np.sum(taper[slots] ** 2))
    df = least_df(column.t[kept], column.weights[kept], column.y[kept], variance)
    df = min(max(df, round(PARAMETERS_PER_CYCLE * cycles)), int(np.count_nonzero(gaps)))
    return len(series) / cycles, df


def _follows_noise(fit: ColumnFit, column: SortedColumn, kept: Array) -> bool:
    """Return whether the fit has many parameters because the samples are rough along all of x.

    A jump or a sharp peak takes many parameters too, but is rough in one place.
    """
    parameters, n = fit.curve.parameters, int(kept.sum())
    if parameters < DETAILED * n or not column.is_noisy:
        return False
    if parameters > INTERPOLATING * n:
        return True
    rows = np.flatnonzero(kept & column.is_new)[:ENOUGH_SAMPLES]
    t, y = column.t[rows], column.y[rows]
    if len(t) < FEWEST_FOR_DRIFT:
        return False

    def sizes(order: int, stride: int) -> Array:
        parts = [differences(t[i::stride], y[i::stride], order) for i in range(stride)]
        return abs(np.concatenate(parts))

    bends = sizes(2, 1)
    if NORMAL_MEDIAN * math.sqrt(np.mean(bends**2)) >= EVEN * middle(bends):
        return False
    # Independent noise differs as much between neighbours as between every third sample.
    growth = LEAST_GROWTH + GROWTH_BY_CHANCE / math.sqrt(len(t))
    drifts = all(middle(sizes(order, 3)) > growth * middle(sizes(order, 1)) for order in (2, 4))
    spent = parameters - LINE_MODES
    return spent > VERY_ROUGH * n or (fit.order < ROUGH_ORDER and (drifts or spent > ROUGH * n))


def doubts_about_noise(fit: ColumnFit, column: SortedColumn, x: Array) -> Doubts:
    """Yield a kind and a message for outliers, and for noise of varying size."""
    n = len(column.t)
    if n < FEWEST_SAMPLES:
        return
    residuals = column.residuals(fit.curve, np.ones(n, bool), column.weights)
    marked, sizes = review(column, residuals, gross_outliers(column))  # as `robust=True` would
    # At a sample of high leverage, as at an end, a large residual may be an error of the model.
    excess = abs(residuals.scaled) * np.sqrt(1 - np.minimum(residuals.leverage, MAX_LEVERAGE))
    wild = marked & (excess > WILD * column.local_noise(residuals.scaled))
    if wild.any():
        count, worst = wild.sum(), x[column.order[np.argmax(abs(residuals.scaled) * wild)]]
        which = f"{count} samples look like outliers, the worst" if count > 1 else "an outlier lies"
        place = f"{worst:.15g}" if x.dtype.kind == "f" else worst
        text = f"{which} at x = {place}, and may bend or blur the fit; pass "
        unless = (
            ", unless they are part of the noise: they lie on one side, and this fit estimates the "
            "mean, which a fit without them does not"
        )
        yield "outliers", Message(text, ROBUST, unless * _is_one_sided(wild, residuals.scaled))
    # With more parameters, the residuals measure the error of the fit, and not the noise.
    elif fit.curve.parameters <= ROUGH * n and (ratio := sizes.max() / sizes.min()) > CLEAR_RATIO:
        yield "varying", Message(
            f"the noise is about {ratio:.0f} times as large in one stretch as in another, so the "
            "band is too narrow there; pass ", ROBUST, ", or ", Option("weights"),
        )  # fmt: skip


def doubts_about_mean(fit: ColumnFit, column: SortedColumn, wild: Array) -> Doubts:
    """Yield a kind and a message if leaving out the `wild` samples moves the fit off the mean."""
    misses = column.misses(fit.curve)
    shift, scaled = np.average(misses, weights=column.weights), misses * np.sqrt(column.weights)
    if _is_one_sided(wild, scaled) and abs(shift) > np.std(scaled[~wild]) / math.sqrt(len(wild)):
        yield "mean", Message(
            "the outliers lie on one side, so the fit estimates the mean of the other samples, "
            f"and runs {2 * column.unit * abs(shift):.3g} {'below' if shift > 0 else 'above'} the "
            "mean of all; that is right if they are faults, but if the noise is skewed and you "
            "want the mean, do not pass ", ROBUST,
        )  # fmt: skip


def _is_one_sided(wild: Array, scaled: Array) -> bool:
    """Return whether the outliers lie on one side, beyond chance or as the others are skewed."""
    lean, rest = np.sign(scaled[wild]).sum(), scaled[~wild] - scaled[~wild].mean()
    if abs(lean) <= wild.sum() / 2:
        return False
    # The standard deviation of the sum of cubes, for normal noise.
    chance = math.sqrt(6 * len(rest)) * np.std(rest) ** 3
    leans_too = np.sign(lean) * np.sum(rest**3) > 2 * chance
    return bool(leans_too or abs(lean) > 3 * math.sqrt(wild.sum()))
