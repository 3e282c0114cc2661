"""The explorer's four panels. A redraw changes only the data of the lines, which is quick."""

import io

import matplotlib
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.ticker import FixedLocator, FormatStrFormatter, LogLocator, MaxNLocator, NullLocator

from ..._support.style import (
    CLASSICAL,
    GREEN,
    GUIDE,
    PURPLE,
    RC_PARAMS,
    REGULARIZED,
    SAMPLES,
    TRUTH,
)
from ._experiment import Experiment

WIDTH, HEIGHT = 640, 440  # pixels
LAMS = np.logspace(-4, 1, 51)
STYLE = RC_PARAMS | {"figure.constrained_layout.use": False}


class Picture:
    @matplotlib.rc_context(STYLE)  # type: ignore[arg-type]
    def __init__(self) -> None:
        self.figure = Figure(figsize=(WIDTH / 100, HEIGHT / 100), dpi=100)
        margins = {"left": 0.12, "right": 0.98, "bottom": 0.1, "top": 0.94}
        margins |= {"hspace": 0.46, "wspace": 0.33}
        self.axes = fits, error, coef, scan = self.figure.subplots(
            2, 2, gridspec_kw=margins
        ).ravel()
        fits.set(xlabel="x")
        error.set(xlabel="x")
        coef.set(xlabel="degree ℓ", ylabel="|coefficient| at λ = 0", yscale="log")
        coef.set_xscale("symlog", linthresh=3, linscale=0.5)  # spread out the low degrees
        coef.xaxis.set(major_locator=FixedLocator([0, 3, 10, 30, 100, 300, 1000]))
        scan.set(xlabel="λ", xscale="log")
        # A common factor such as 1e10 goes into these labels: above the axis it would hit a legend.
        self.labels = {fits: "value", error: "|p(x) − f(x)|", scan: "error"}
        for ax in self.labels:
            ax.ticklabel_format(axis="y", scilimits=(-3, 4), useOffset=False, useMathText=False)
            ax.yaxis.offsetText.set_visible(False)
        # Drawing text takes most of the time, so use few ticks, plain labels and fixed positions.
        for axis in (fits.xaxis, fits.yaxis, error.xaxis, error.yaxis, scan.yaxis):
            axis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
        for axis in (coef.xaxis, coef.yaxis, scan.xaxis):
            axis.set(major_formatter=FormatStrFormatter("%g"), minor_locator=NullLocator())
        coef.yaxis.set_major_locator(LogLocator(numticks=6))
        scan.xaxis.set_major_locator(FixedLocator([0.001, 0.01, 0.1, 1, 10]))
        plan = [
            (fits, "samples", SAMPLES),
            (fits, "classical", CLASSICAL | {"linewidth": 0.8}),
            (fits, "regularized", REGULARIZED | {"linewidth": 0.8}),
            (fits, "f", TRUTH),
            (error, "classical", CLASSICAL | {"linewidth": 0.8}),
            (error, "regularized", REGULARIZED | {"linewidth": 0.8}),
            (coef, "kept", SAMPLES | {"color": REGULARIZED["color"]}),
            (coef, "dropped", SAMPLES | {"color": "#bbbbbb"}),
            (coef, "noise floor", CLASSICAL),
            (scan, "L₂", {"color": GREEN, "linestyle": "-"}),
            (scan, "uniform", {"color": PURPLE, "linestyle": "-."}),
            (scan, "your λ", GUIDE),
            (scan, "best λ", {"color": "black", "marker": "*", "markersize": 9, "linestyle": ""}),
        ]
        self.lines = [ax.plot([1], [1], label=label, **style)[0] for ax, label, style in plan]
        for ax in self.axes:
            ax.xaxis.set_label_coords(0.5, -0.16)
            ax.yaxis.set_label_coords(-0.26 if ax is coef else -0.23, 0.5)
            ax.legend(loc="lower right", bbox_to_anchor=(1.03, 1), ncols=4, columnspacing=0.8,
                      handlelength=1.5, handletextpad=0.4, borderaxespad=0)  # fmt: skip

    @matplotlib.rc_context(STYLE)  # type: ignore[arg-type]
    def png(self, experiment: Experiment, lam: float) -> bytes:
        x, truth, classical = (
            curve[::2] for curve in (experiment.x, experiment.truth, experiment.classical)
        )
        size = np.maximum(abs(experiment.coef), 1e-17)
        degrees, cut = np.arange(len(size)), experiment.settings.L + 1
        floor = np.where(experiment.noise_floor > 0, experiment.noise_floor, np.nan)
        l2, uniform = np.transpose([experiment.errors(candidate) for candidate in LAMS])
        best = float(np.clip(experiment.best_lam, LAMS[0], LAMS[-1]))
        data = [
            (experiment.nodes, experiment.samples),
            (x, classical),
            (x, classical / (1 + lam)),
            (x, truth),
            (x, abs(classical - truth)),
            (x, abs(classical / (1 + lam) - truth)),
            (degrees[:cut], size[:cut]),
            (degrees[cut:], size[cut:]),
            (degrees, floor),
            (LAMS, l2),
            (LAMS, uniform),
            ([lam, lam], [0, max(l2.max(), uniform.max())]),
            ([best], [experiment.errors(best)[0]]),
        ]
        for line, points in zip(self.lines, data, strict=True):
            line.set_data(*points)
        for ax in self.axes:
            ax.relim()
        # The axis spans at least 1% of f. Otherwise a nearly constant f gets very long tick labels.
        self.axes[0].update_datalim([(0, 0.99 * truth[0])])
        for ax in self.axes:
            ax.autoscale_view()
        for ax, label in self.labels.items():
            formatter = ax.yaxis.get_major_formatter()
            formatter.set_locs(ax.get_yticks())
            factor = formatter.get_offset()
            ax.set_ylabel(f"{label} ÷ {factor}" if factor else label)
        buffer = io.BytesIO()
        FigureCanvasAgg(self.figure).print_png(buffer, pil_kwargs={"compress_level": 3})
        return buffer.getvalue()
