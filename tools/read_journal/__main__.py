"""Report how far a new reading of the journal's PDF is from the shipped CSV files."""

import argparse
import sys
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.spatial import KDTree

from .curves import read_curves
from .markers import ERRORS, KEYS, read_markers
from .pages import Article
from .tables import write_tables

SHIPPED = Path(__file__).parents[2] / "tikhonov_core" / "paper" / "data"
ARTICLE = "Inverse Problems 37 (2021) 015008, doi:10.1088/1361-6420/abcd44"


def compare_markers(read: pd.DataFrame, shipped: pd.DataFrame) -> pd.DataFrame:
    """Return for each figure the counts of values, and the largest difference between them."""
    both = shipped.melt(KEYS, ERRORS, "measure", "shipped").merge(read, how="outer")
    both["difference"] = (both.value - both.shipped).abs()
    figures = both.groupby("figure")
    return pd.DataFrame(
        {
            "shipped": figures.shipped.count(),
            "read": figures.value.count(),
            "in both": figures.difference.count(),
            "largest difference": figures.difference.max(),
        }
    )


def compare_curves(read: pd.DataFrame, shipped: pd.DataFrame) -> pd.DataFrame:
    """Return for each panel the counts of points, and how far the shipped ones are from ours.

    A distance is in pixels, from a shipped point to the nearest point that was read.
    """
    summary = {}
    for (figure, row), theirs in shipped.groupby(["figure", "row"]):
        ours = read[(read.figure == figure) & (read.row == row)]
        if ours.empty:
            raise ValueError(f"row {row} of Figure {figure} has no curve")
        pixel = ours[["pixel_width", "pixel_height"]].to_numpy()[0]
        distances, _ = KDTree(ours[["x", "error"]] / pixel).query(theirs[["x", "error"]] / pixel)
        summary[figure, row] = {
            "shipped": len(theirs),
            "read": len(ours),
            "within a pixel": np.sum(distances <= 1),
            "median distance": np.median(distances),
            "largest distance": distances.max(),
        }
    return pd.DataFrame.from_dict(summary, orient="index").rename_axis(["figure", "row"])


def main(words: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser("python -m tools.read_journal", description=__doc__)
    parser.add_argument("path", type=Path, help=f"the PDF file of {ARTICLE}")
    parser.add_argument(
        "--write", type=Path, metavar="DIR", help="write the new reading as two CSV files there"
    )
    options = parser.parse_args(words)
    path = options.path
    shipped_markers = pd.read_csv(SHIPPED / "published.csv", comment="#")
    shipped_curves = pd.read_csv(SHIPPED / "published_curves.csv", comment="#")
    try:
        article = Article(path)
        new_markers, new_curves = read_markers(article), read_curves(article)
        markers = compare_markers(new_markers, shipped_markers)
        curves = compare_curves(new_curves, shipped_curves)
    except OSError as error:
        sys.exit(f"error: cannot read {path}: {error.strerror}")
    except ValueError as error:
        sys.exit(
            f"error: cannot use {path}: {error}.\n"
            f"Give the journal's PDF, with its cover page, and not the preprint: {ARTICLE}"
        )
    print("The markers of Figures 1 to 3, against published.csv:\n")
    print(markers.reset_index().to_string(index=False, float_format="{:.1e}".format))
    print("\nThe curves of Figures 4 and 5, against published_curves.csv. A distance is in pixels,")
    print("from a shipped point to the nearest point that was read now:\n")
    print(curves.reset_index().to_string(index=False, float_format="{:.2f}".format))
    if options.write:
        try:
            write_tables(new_markers, new_curves, options.write)
        except OSError as error:
            sys.exit(f"error: cannot write to {options.write}: {error.strerror}")
        print(f"\nWrote published.csv and published_curves.csv to {options.write}")


if __name__ == "__main__":
    main()
