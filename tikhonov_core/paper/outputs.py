"""Show and save a figure, and print numbers in a form that is the same on every machine."""

import os
import textwrap
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from IPython.display import Image, display
from matplotlib.figure import Figure

from .._support.files import text_cell, write_files
from .._support.style import FALLBACK_FONT, render
from .experiments import BAND_COLUMNS
from .published import AUTHORS
from .settings import Settings

ROUND_OFF = 1e-12
CAPTION_DENSITY = 110 / 7.5  # characters to an inch, in the lines under a picture
CAPTION_LINE = 0.14  # inches
NARROW_BAND = (
    "With exact_snr = True every draw of noise has the same size, so a band can be much narrower "
    "than for independent noise."
)


def publish(
    figure: Figure, results: pd.DataFrame, name: str, out_dir: str | Path = "",
    *, settings: Settings | None = None,
) -> None:  # fmt: skip
    """Display the figure, and write `name`.png, .pdf and .csv unless `out_dir` is empty.

    Each of the `settings` gets a column, and the picture states those that are not the default.
    """
    if settings:
        has_band = any(ax.collections for ax in figure.axes)
        remark = NARROW_BAND if has_band and settings.columns.get("exact_snr") else ""
        if remark:
            print(f"Note: {remark} For that, set exact_snr = False.")
        if settings.looks.get("stamp", True):
            _state_changes(figure, settings.changed | replaced_seed(results, settings), remark)
        results = _with_settings(results, settings)
    png = render(figure, "png", dpi=200)
    # Colab's IPython has no alt= of its own.
    display(Image(png, width=round(100 * figure.get_figwidth()), metadata={"alt": name}))
    if out_dir:
        figure.set_layout_engine("none")  # keep the layout that the PNG has
        cells = results.map(lambda cell: text_cell(cell) if isinstance(cell, str) else cell)
        cells = cells.rename(columns=lambda name: text_cell(str(name)))
        csv = cells.to_csv(index=False, float_format="%.8g", lineterminator="\n").encode()
        pdf = render(figure, "pdf", metadata={"CreationDate": None})
        folder = Path(out_dir).expanduser().resolve()
        write_files(folder, {f"{name}.png": png, f"{name}.pdf": pdf, f"{name}.csv": csv})
        print(f"Wrote {folder / name}.png, .pdf and .csv")


def replaced_seed(results: pd.DataFrame, settings: Settings) -> dict[str, str]:
    """Return a statement for the picture, if some noise is from seed 0 and not the authors'."""
    if settings.columns.get("seed") != AUTHORS or "seed" not in results:
        return {}
    is_noisy = results.snr_db < np.inf if "snr_db" in results else results.case != "f"
    used = set(results.seed[is_noisy])
    if used <= {AUTHORS}:
        return {}
    if AUTHORS in used:
        return {"seed": "the authors' random numbers where they have some, and 0 elsewhere"}
    return {"seed": "0, because the authors have no random numbers for these settings"}


def _with_settings(results: pd.DataFrame, settings: Settings) -> pd.DataFrame:
    """Return the CSV file's table: the results, then the settings, then the optional columns.

    Programs may rely on the columns' places. So a `seed` in the rows stays among the settings.
    """
    last = [name for name in BAND_COLUMNS if name in results]
    last += [f"{name}_lam" for name in results if f"{name}_lam" in results]
    first = [name for name in results if name not in ("seed", *last)]
    new = {name: value for name, value in settings.columns.items() if name not in results}
    table = results.assign(**{name: _one_cell(value) for name, value in new.items()})
    return table[list(dict.fromkeys([*first, *settings.columns, *last]))]


def settings_text(settings: dict[str, Any], space: str = " ") -> str:
    """Return the settings as "name = value", with `space` on both sides of each equals sign."""
    return "; ".join(f"{name}{space}={space}{_as_text(value)}" for name, value in settings.items())


def _one_cell(value: Any) -> Any:
    return ", ".join(map(_as_text, value)) if isinstance(value, list) else value


def _as_text(value: Any) -> str:
    return f"{value:.8g}" if isinstance(value, float) else str(_one_cell(value))


def _state_changes(figure: Figure, changed: dict[str, Any], remark: str) -> None:
    if changed:
        # A line may break between two settings, or inside a long value.
        stated = "Changed from the default: " + settings_text(changed, "\xa0")
        room = round(CAPTION_DENSITY * figure.get_figwidth())
        lines = textwrap.wrap(stated, room) + textwrap.wrap(remark, room)
        figure.set_figheight(figure.get_figheight() + CAPTION_LINE * (len(lines) + 1))
        text = "\n".join(lines).replace("\xa0", " ")
        # A style's font may lack an underscore.
        figure.supxlabel(text, fontsize=8, family=FALLBACK_FONT, parse_math=False)


def progress(sizes: Sequence[int], label: str) -> Iterator[int]:
    """Yield the sizes of a sweep. In a long sweep, print every ten seconds how far it has come.

    The environment variable TIKHONOV_PROGRESS_SECONDS sets another interval.

    Examples
    --------
    >>> list(progress([20, 30], "N"))
    [20, 30]
    """
    interval = float(os.environ.get("TIKHONOV_PROGRESS_SECONDS", 10))
    last_report = time.monotonic()
    for step, size in enumerate(sizes, 1):
        if time.monotonic() - last_report >= interval:
            print(f"Progress: {label} = {size}, step {step} of {len(sizes)}", flush=True)
            last_report = time.monotonic()
        yield size


def rounded(value: float, digits: int = 3) -> str:
    """Format a number to a few digits, and anything at rounding level as "< 1e-12".

    Examples
    --------
    >>> rounded(0.29561), rounded(1234.5), rounded(3e-16)
    ('0.296', '1.23e+03', '< 1e-12')
    """
    if abs(value) < ROUND_OFF:
        return f"< {ROUND_OFF:g}"
    return f"{value:#.{digits}g}".rstrip(".")


def print_table(rows: Any, digits: int = 3) -> None:
    """Print a DataFrame, or a list of dicts, with `rounded` numbers.

    Examples
    --------
    >>> print_table([{"N": 10, "error": 0.12345}])
     N  error
    10  0.123
    """
    table = pd.DataFrame(rows)
    has_labels = any(table.index.names)
    cells = table.map(lambda cell: rounded(cell, digits) if isinstance(cell, float) else cell)
    # pandas leaves one space between columns, which is too little for headings of several words.
    widths = [
        1 + max(len(str(text)) for text in [*np.atleast_1d(heading), *column])
        for heading, column in cells.items()
    ]
    lines = cells.to_string(index=has_labels, col_space=widths).splitlines()
    print(textwrap.dedent("\n".join(line.rstrip() for line in lines)))
