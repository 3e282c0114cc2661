"""The function `read_samples`."""

import os
import warnings
from collections.abc import Sequence
from pathlib import Path

from .._support.checks import Array
from .options import Options
from .result import FileSamples


def read_samples(
    path: str | os.PathLike[str],
    x: str | int | Sequence[str | int] | None = None,
    y: str | int | None = None,
    *,
    decimal: str | None = None,
    dayfirst: bool | None = None,
    encoding: str | None = None,
    missing: float | str | Sequence[float | str] | None = None,
    date_format: str | None = None,
    sheet: str | int | None = None,
    block: str | int | None = None,
    delimiter: str | None = None,
) -> tuple[Array, Array]:
    """Return two columns of a text table or an .xlsx workbook, in the file's order.

    x holds floats, dates (datetime64) or clock and elapsed times (timedelta64). The delimiter, the
    encoding, the header and the decimal mark are detected. A UserWarning reports what is left out,
    such as rows with a missing value, and what is in doubt. What is ambiguous or unreadable raises
    a ValueError that names the line, and the option to give.

    Parameters
    ----------
    path : str or path
        A file of at most 100 MB and 10⁷ rows. A workbook counts at its unpacked size.
    x, y : str or int, optional
        A column's name, or its number counted from 0. Needed if more than two hold values.
        A list for `x` joins columns, as ``["year", "month"]`` does, and ``"row"`` counts the rows.
    decimal : "." or ",", optional
        Needed if every number is ambiguous, as 1,234 is.
    dayfirst : bool, optional
        Needed if every date is ambiguous, as 01/02/2024 is.
    encoding : str, optional
        Needed if a column's name comes out garbled.
    missing : float or str, or a list of them, optional
        Codes for a missing value, such as -99.99 or ``"MM"``.
    date_format : str, optional
        The form of x in the codes of `strptime`, such as ``"%y.%m.%d %H:%M"``.
    sheet : str or int, optional
        A sheet's name, or its number counted from 0. By default, the first that holds a table.
    block : str or int, optional
        Where the file holds several series: the number of one, counted from 0, or its label.
        ``"all"`` pools them.
    delimiter : str, optional
        Needed if the lines are cut at the wrong character. ``" "`` stands for any run of blanks.

    Examples
    --------
    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = Path(folder, "cooling.csv")
    ...     _ = path.write_text("minutes;degrees\\n0;80,5\\n2,5;71\\n")
    ...     read_samples(path)
    (array([0. , 2.5]), array([80.5, 71. ]))
    """
    from .steps import read_columns  # it loads pandas

    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"path must be a file's name, got {path!r:.60}")
    options = Options(
        x, y, decimal, dayfirst, encoding, missing, date_format, sheet, block, delimiter=delimiter
    )
    samples: FileSamples = read_columns(Path(path), options)
    for note in samples.notes:
        warnings.warn(note, stacklevel=2)
    return samples.x, samples.y
