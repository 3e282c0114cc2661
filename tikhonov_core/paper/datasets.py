"""An example of measured data, and functions that find a user's file and report how it was read."""

import ast
import contextlib
import difflib
import warnings
from pathlib import Path
from typing import Any

from ..reading.options import Options
from ..reading.result import FileSamples
from ..reading.steps import read_columns
from .short_errors import without_traceback

CO2_FILE = Path(__file__).parent / "data" / "mauna_loa_co2.csv"


@without_traceback()
def find_file(path: str | Path) -> Path:
    """Return the full path of a reader's file, or raise an error that says where it was sought.

    A relative path starts from the current folder. JupyterLab puts an upload where its file browser
    stands, which is often beside the start page. So from a folder of the collection, the two
    folders above are tried next.

    Examples
    --------
    >>> find_file(CO2_FILE).name
    'mauna_loa_co2.csv'
    """
    given, here = Path(path).expanduser(), Path.cwd()
    above = here.parents[:2] if (here.parent / "start_here.ipynb").exists() else ()
    places = list(dict.fromkeys(folder / given for folder in (here, *above)))
    found = [place for place in places if place.exists() and not place.is_dir()]
    if len(found) > 1:
        warnings.warn(f"took {found[0]}, and not {found[1]} of the same name", stacklevel=3)
    if found:
        return found[0]
    beside = {file.name.lower(): file.name for place in places for file in place.parent.glob("*.*")}
    alike = difflib.get_close_matches(given.name.lower(), beside, n=1, cutoff=0.65)
    raise FileNotFoundError(
        f"there is no file {given.name!r} in\n"
        + "".join(f"  {place.parent}\n" for place in places)
        + "Upload the file there and give its name with the ending, or give its full path."
        + "".join(f" Did you mean {beside[name]!r}?" for name in alike)
    )


@without_traceback()
def read_data(path: str | Path, **options: Any) -> FileSamples:
    """Return the samples of a file, and an account of how they were read.

    The options are those of `read_samples`, and also `errors`, `xmin` and `xmax`.
    The result has `x`, `y`, `errors`, `weights`, `names`, `lines` and a `summary`.

    Examples
    --------
    >>> with warnings.catch_warnings(action="ignore"):  # about the weeks without a value
    ...     read_data(CO2_FILE, xmin="2001-12").y
    array([370.3, 370.8, 371.2, 371.3, 371.5])
    """
    for name in ("x", "missing"):  # papermill's -p delivers a list as text
        with contextlib.suppress(ValueError, SyntaxError):
            if isinstance(options.get(name), str) and options[name].startswith("["):
                options[name] = ast.literal_eval(options[name])
    samples = read_columns(Path(path), Options(**options))
    for note in samples.notes:
        warnings.warn(note, stacklevel=2)
    return samples


def column_names(
    path: str | Path, x: str | int | None, y: str | int | None, **options: Any
) -> tuple[str, str]:
    """Return the names of the columns that `read_samples` reads with the same arguments."""
    return read_columns(Path(path), Options(x, y, **options)).names
