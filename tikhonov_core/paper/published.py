"""What the journal printed: the settings of the five figures, and the values read from them.

The source is C. An and H.-N. Wu, Inverse Problems 37 (2021) 015008, doi:10.1088/1361-6420/abcd44.
The paper's text does not give all these settings; reproduction.ipynb infers the others.
"""

from pathlib import Path
from typing import Any

import pandas as pd

from .example_functions import PAPER_LAM

AUTHORS = "paper"  # the seed that stands for the authors' own random numbers

# These change the picture and no number, so they get no CSV column.
APPEARANCE: dict[str, Any] = {"width": 7.5, "style": "", "stamp": True}
# The settings of each printed figure, in the order of its CSV file's columns. A picture states each
# setting that differs from these. A new parameter needs no entry here.
_SHARED = {"lam": PAPER_LAM, "alpha": -0.5, "beta": -0.5, "seed": AUTHORS}
_MEASURE = {"draws": 1, "l2_estimate": "published"}
_CLOSE_UPS = {
    "N": 60, **_SHARED, "draws": 1, "scale": 1.2, "amplitudes": [0.3, 0.4],
    "r_per_node": True, "r_centred": False, **APPEARANCE,
}  # fmt: skip
SETTINGS: dict[int, dict[str, Any]] = {
    1: {
        "function": "f1, f2", "N": 500, "L_min": 20, "L_max": None, "L_step": 5, **_SHARED,
        "snr_db": 5.0, "exact_snr": True, "fresh_noise": True, **_MEASURE,
        "scan_min": 0.01, "scan_max": 1.0, "scan_count": 21, "grid_points": 2001, **APPEARANCE,
    },
    2: {
        "function": "f1, f2", "L": 500, "N_min": None, "N_max": 2000, "N_step": 15, **_SHARED,
        "snr_db": 5.0, "exact_snr": True, **_MEASURE, "grid_points": 2001, **APPEARANCE,
    },
    3: {
        "function": "f3", "N_min": 20, "N_max": 1000, "N_step": 10, **_SHARED,
        "snr_db": [3.0, 5.0], "exact_snr": True, **_MEASURE, "grid_points": 5000, **APPEARANCE,
    },
    4: {"function": "f1", **_CLOSE_UPS},
    5: {"function": "f1 + sin(10*x)", **_CLOSE_UPS},
}  # fmt: skip
CASES = {1: "1.2 f", 2: "(1 + 0.3r) f", 3: "(1 + 0.4r) f"}  # the rows of Figures 4 and 5
DATA = Path(__file__).parent / "data"


def published_errors() -> pd.DataFrame:
    """Return the errors that the journal's Figures 1 to 3 plot: a row for each pair of markers.

    These are An and Wu's results, as we read them. The figures are vector graphics: a program took
    each marker's centre from the PDF's drawing commands, and scaled it by the frame of its axes.
    `function` is what a panel shows, and `printed_as` is what its title says. The other columns
    are those of our own CSV files.

    Examples
    --------
    >>> published_errors().groupby("figure").size().to_dict()
    {1: 388, 2: 404, 3: 594}
    """
    return pd.read_csv(DATA / "published.csv")


def published_curves() -> pd.DataFrame:
    """Return points (`x`, `error`) on the error curves of the journal's Figures 4 and 5.

    These are An and Wu's results, as we read them. The figures are bitmaps: in each column of
    pixels, a program took the centre of every dark run that is at most three pixels tall. A point
    may belong to either curve. `row` counts the panels from the top, and `case` names their data.

    Examples
    --------
    >>> published_curves().groupby("figure").size().to_dict()
    {4: 295, 5: 356}
    """
    points = pd.read_csv(DATA / "published_curves.csv", comment="#")
    return points.assign(case=points.row.map(CASES))
