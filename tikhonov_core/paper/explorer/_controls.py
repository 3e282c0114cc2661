"""The explorer's controls, and how they act on each other."""

import html
from collections.abc import Callable
from dataclasses import fields
from typing import Any

import ipywidgets as widgets
from IPython.display import Image, display

from ..example_functions import PAPER_LAM
from ..outputs import rounded
from ..typed_formulae import named_functions
from ._experiment import NOISE_CODE, Experiment, Settings
from ._picture import WIDTH, Picture
from ._size_slider import SizeSlider

FUNCTIONS = "f1, f2, f3, f1 + sin(10*x), 1/(1 + 25*x**2), exp(x), sign(x)"
FAMILIES = {
    "Chebyshev": (-0.5, -0.5),
    "Legendre": (0.0, 0.0),
    "Chebyshev, second kind": (0.5, 0.5),
    "Jacobi (set α, β)": None,
}
PAPER = {"family": "Chebyshev", "lam": PAPER_LAM, "snr_db": 5.0, "amplitude": 0.4, "seed": 0}
PRESETS: dict[str, dict[str, Any]] = {
    "Figure 1": {"function": "f1", "N": 500, "L": 500, "noise": "Gaussian"},
    "Figure 2": {"function": "f2", "N": 2000, "L": 500, "noise": "Gaussian"},
    "Figure 3": {"function": "f3", "N": 1000, "L": 1000, "noise": "none"},
    "Figure 4": {"function": "f1", "N": 60, "L": 60, "noise": "factor 1 + a·r"},
    "Figure 5": {"function": "f1 + sin(10*x)", "N": 60, "L": 60, "noise": "factor 1 + a·r"},
}


class Explorer:
    """Controls, four plots and the errors of one fit. Display it in a notebook.

    Parameters
    ----------
    function : callable or str, optional
        Your own real function on [-1, 1], or formulae in x. It comes first in the menu.

    Attributes
    ----------
    controls : dict
        The widgets by name; setting a `value` redraws.
    code : str
        A few lines that repeat the current experiment.

    Examples
    --------
    >>> explorer = Explorer("cos(5*x)")
    >>> explorer.controls["N"].value = 20
    >>> explorer.controls["L"].max
    20
    """

    def __init__(self, function: Callable[..., Any] | str | None = None) -> None:
        own = {} if function is None else named_functions(function)
        self._definitions = {name: repr(name) for name in [*own, *named_functions(FUNCTIONS)]}
        if callable(function):  # it must not replace a built-in function of the same name
            ((name, f),) = own.items()
            own = {f"your {name}": f}
            self._definitions[f"your {name}"] = name
        self._functions = own | named_functions(FUNCTIONS)

        self.controls = _make_controls(list(self._functions))
        self._rows = [_row(name, control) for name, control in self.controls.items()]
        self._picture = Picture()
        self._image = widgets.Image(format="png", layout={"width": "100%", "margin": "0"})
        self._numbers, self._listing = widgets.HTML(), widgets.HTML()
        self._experiment: Experiment | None = None
        self.code = ""
        self._settling = False
        for control in self.controls.values():
            control.observe(self._on_change, "value")
        self._apply(PAPER | PRESETS["Figure 1"] | {"function": next(iter(self._functions))})

    def snapshot(self) -> Image:
        """Return the current plots as a plain image, which shows without a kernel."""
        return Image(bytes(self._image.value), metadata={"alt": "The explorer's four plots"})

    def _ipython_display_(self) -> None:
        presets = [widgets.Button(description=name, layout={"width": "88px"}) for name in PRESETS]
        for button in presets:
            button.on_click(lambda button: self._apply(PAPER | PRESETS[button.description]))
        wrapping = {"flex_flow": "row wrap"}
        heading = widgets.Label("Settings of", layout={"width": "88px"})
        controls = widgets.VBox(
            [widgets.HBox([heading, *presets], layout=wrapping), *self._rows],
            layout={"flex": "0 0 290px"},
        )
        # On a laptop the plots are beside the controls. On a narrow screen they move below.
        results = widgets.VBox(
            [self._numbers, self._image], layout={"flex": "1 1 440px", "max_width": f"{WIDTH}px"}
        )
        listing = widgets.Accordion([self._listing])
        listing.set_title(0, "These settings as code")  # ipywidgets 7 has no `titles`,
        listing.selected_index = None  # and starts with the section open
        whole = widgets.VBox([widgets.HBox([controls, results], layout=wrapping), listing])
        display(whole.add_class("explorer"))

    def _on_change(self, change: Any) -> None:
        if self._settling:
            return
        degree = self.controls["L"]
        interpolating = change.owner is self.controls["N"] and degree.value == change.old
        self._apply({"L": change.new} if interpolating else {})

    def _apply(self, values: dict[str, Any]) -> None:
        """Set several controls, update those that depend on them, and redraw once."""
        controls = self.controls
        self._settling = True
        try:
            controls["L"].max = values.get("N", controls["N"].value)
            for name, value in values.items():
                controls[name].value = value
            exponents = FAMILIES[controls["family"].value]
            for index, name in enumerate(("alpha", "beta")):
                controls[name].disabled = exponents is not None
                if exponents:
                    controls[name].value = exponents[index]
            controls["snr_db"].disabled = controls["noise"].value != "Gaussian"
            controls["amplitude"].disabled = not controls["noise"].value.startswith("factor")
        finally:
            self._settling = False
        self._redraw()

    def _redraw(self) -> None:
        settings = Settings(**{f.name: self.controls[f.name].value for f in fields(Settings)})
        lam = self.controls["lam"].value
        try:
            if self._experiment is None or self._experiment.settings != settings:
                self._experiment = Experiment(settings, self._functions[settings.function])
        except Exception as error:  # Jupyter would hide an error from the user's function
            self._numbers.value = f"<b>These settings failed:</b> {html.escape(str(error))}"
            self._image.layout.visibility = "hidden"  # it shows the previous settings
            return
        self._image.layout.visibility = "visible"
        self._image.value = self._picture.png(self._experiment, lam)
        self._numbers.value = _summary(self._experiment, lam)
        self.code = settings.code(lam, self._definitions[settings.function])
        self._listing.value = (
            f'<pre style="user-select: all; line-height: 1.4">{html.escape(self.code)}</pre>'
        )


def _make_controls(functions: list[str]) -> dict[str, Any]:
    # The format keeps the digits of a typed value, and adds no zeros.
    sliding = {"continuous_update": False, "readout_format": ".4"}
    exponent = {"min": -0.9, "max": 5, "step": 0.1, **sliding}
    return {
        "function": widgets.Dropdown(description="function", options=functions),
        "family": widgets.Dropdown(description="family", options=list(FAMILIES)),
        "alpha": widgets.FloatSlider(description="α", **exponent),
        "beta": widgets.FloatSlider(description="β", **exponent),
        "N": widgets.BoundedIntText(min=1, max=2000),
        "L": widgets.BoundedIntText(),
        "lam": widgets.FloatLogSlider(description="λ", min=-4, max=1, step=0.1, **sliding),
        "noise": widgets.Dropdown(description="noise", options=list(NOISE_CODE)),
        "snr_db": widgets.FloatSlider(description="SNR, dB", min=-10, max=60, step=1, **sliding),
        "amplitude": widgets.FloatSlider(description="a", max=1, step=0.05, **sliding),
        "seed": widgets.BoundedIntText(description="seed", max=10**9),
    }


def _row(name: str, control: Any) -> Any:
    """Return the row that shows this control in the panel."""
    if name in ("N", "L"):
        labelled = SizeSlider(control, name).slider
        labelled.layout.width, control.layout.width = "215px", "65px"
        row = widgets.HBox([labelled, control])
    else:
        row = labelled = control
        row.layout.width = "284px"
    labelled.style.description_width = "55px"
    return row.add_class(f"explorer-{name}")


def _summary(experiment: Experiment, lam: float) -> str:
    cells = []
    for label, value in (
        ("classical", 0),
        ("regularized", lam),
        ("best in L₂", experiment.best_lam),
    ):
        l2, uniform = (html.escape(rounded(error, 4)) for error in experiment.errors(value))
        cells.append(
            f'<div style="flex: 1; line-height: 1.4"><b>{label}</b>, λ = {value:.3g}<br>'
            f"L₂ error {l2},<br>uniform {uniform}</div>"
        )
    style = "display: flex; gap: 8px; margin-left: 24px"
    return f'<div class="explorer-numbers" style="{style}">{"".join(cells)}</div>'
