"""A slider for N or L, with small steps at the low end and large steps at the high end."""

from bisect import bisect_left
from typing import Any

import ipywidgets as widgets

# The values at which the slider stops. Their spacing is nearly logarithmic, but they include 0.
STOPS = [
    *range(20),
    *range(20, 50, 5),
    *range(50, 100, 10),
    *range(100, 200, 20),
    *range(200, 500, 50),
    *range(500, 1000, 100),
    *range(1000, 2001, 250),
]


class SizeSlider:
    """Put a slider beside `number`, a bounded integer box, and keep their values equal.

    The box holds the value, so a size between two stops can be typed or set from code.
    """

    def __init__(self, number: Any, label: str) -> None:
        self._number = number
        self._following = False
        self.slider = widgets.IntSlider(description=label, readout=False)
        self._follow_number()
        number.observe(self._follow_number, ["value", "max"])
        self.slider.observe(self._set_number, "value")

    def _stops(self) -> list[int]:
        low, high = self._number.min, self._number.max
        return [*(stop for stop in STOPS if low <= stop < high), high]

    def _follow_number(self, _: Any = None) -> None:
        stops = self._stops()
        self._following = True
        try:
            self.slider.max = len(stops) - 1
            self.slider.value = bisect_left(stops, self._number.value)
        finally:
            self._following = False

    def _set_number(self, change: Any) -> None:
        if not self._following:
            self._number.value = self._stops()[change.new]
