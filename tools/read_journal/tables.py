"""Write a reading of the journal's PDF as the two CSV files that the package ships."""

from pathlib import Path

import pandas as pd

from .markers import ERRORS, KEYS

CREDIT = (
    "# Points on the error curves of Figures 4 and 5 in C. An and H.-N. Wu, "
    "Inverse Problems 37 (2021) 015008.\n"
    "# They are the authors' results, as a program read them from the journal's bitmaps.\n"
)
# The journal exchanges the titles f1 and f2. The reproduction notebook shows how we know.
FUNCTION_BY_TITLE = {"f1": "f2", "f2": "f1", "f3": "f3"}


def write_tables(markers: pd.DataFrame, curves: pd.DataFrame, folder: Path) -> None:
    """Write published.csv and published_curves.csv, from `read_markers` and `read_curves`."""
    pairs = markers.pivot(index=KEYS, columns="measure", values="value")[ERRORS].reset_index()
    pairs.insert(1, "function", pairs.printed_as.map(FUNCTION_BY_TITLE))
    points = curves[["figure", "row", "x", "error"]]
    options = {"index": False, "float_format": "%g", "lineterminator": "\n"}
    texts = {
        "published.csv": pairs.round(5).to_csv(**options),
        "published_curves.csv": CREDIT + points.round(4).to_csv(**options),
    }
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in texts.items():
        # A failed write must not leave half of a file under the real name.
        (partial := folder / f"{name}.partial").write_bytes(text.encode())
        partial.replace(folder / name)
