"""`tikhonov figures`: check the parameters, run the notebooks, then replace the figures."""

import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from .._support.files import write_files
from ..paper.settings import OWN_PARAMETERS, checked_values, defaults
from .collection import warn_of_another_clone
from .runner import Job, JobFailed, run_jobs
from .saved_parameters import (
    NOTEBOOKS,
    Expression,
    notebook_of,
    parameter_cell,
    saved_parameters,
    typed_parameters,
)

FIGURE_SUFFIXES = ["png", "pdf", "csv"]


def run_figures(
    numbers: Sequence[int], out: Path | None, assignments: Sequence[Sequence[str]], list_only: bool
) -> None:
    for number in numbers:
        if number not in NOTEBOOKS:
            raise ValueError(f"there is no figure {number}; choose from 1 2 3 4 5")
    warn_of_another_clone()
    figures = sorted(set(numbers or NOTEBOOKS))
    if list_only:
        for number in figures:
            print(f"figure {number}", *parameter_cell(number).splitlines(), sep="\n    ")
        return

    texts = {name: text for name, text in assignments}
    if "out_dir" in texts and out is not None:
        raise ValueError("give either --out or -p out_dir, not both")
    out = out or Path(texts.pop("out_dir", "") or "figures")
    chosen = _checked_parameters(figures, texts)
    executed = out / "executed"
    write_files(executed, {".gitignore": b"*\n"})  # also proves early that we can write

    started = time.monotonic()
    # Windows keeps a folder for as long as a dying kernel is in it.
    with tempfile.TemporaryDirectory(prefix="tikhonov-", ignore_cleanup_errors=True) as scratch:
        jobs = [
            Job(f"figure{number}", notebook_of(number), values | {"out_dir": "."}, Path(scratch))
            for number, values in chosen.items()
        ]
        try:
            run_jobs(jobs)
            for job in jobs:
                # papermill takes sys.exit() in a cell for a success.
                if len(_products([job], FIGURE_SUFFIXES)) < len(FIGURE_SUFFIXES):
                    raise JobFailed(job, "its notebook ended without writing the figure")
        except JobFailed as error:
            saved = "".join(
                f"; see {executed / name}" for name in _products([error.job], ["ipynb"])
            )
            raise ChildProcessError(f"{error}\nNo figure was replaced{saved}") from None
        finally:
            write_files(executed, _products(jobs, ["ipynb"]))
        write_files(out, _products(jobs, FIGURE_SUFFIXES))
    names = ", ".join(job.name for job in jobs)
    print(f"Wrote {names} (.png, .pdf, .csv) to {out} in {time.monotonic() - started:.1f} s")


def _products(jobs: Sequence[Job], suffixes: Sequence[str]) -> dict[str, bytes]:
    paths = [job.folder / f"{job.name}.{suffix}" for job in jobs for suffix in suffixes]
    return {path.name: path.read_bytes() for path in paths if path.exists()}


def _checked_parameters(figures: Sequence[int], texts: dict[str, str]) -> dict[int, dict[str, Any]]:
    """Return the values meant for each figure. papermill would only warn of an unknown name."""
    cells = {number: saved_parameters(number) for number in figures}
    valid = list(dict.fromkeys(name for k in figures for name in cells[k] | defaults(k)))
    try:
        for name in texts:
            if name not in valid:
                raise ValueError(f"none of the chosen notebooks has a parameter {name!r}")
        chosen = {number: typed_parameters(number, texts) for number in figures}
        for number in figures:
            # Only the notebook can check what its cell holds as Python.
            saved = {k: v for k, v in cells[number].items() if not isinstance(v, Expression)}
            chosen[number] |= _style_file(number, saved, texts)
            checked_values(number, saved | chosen[number])
            # The notebook records a parameter that the package does not know only if it is listed.
            if added := [name for name in chosen[number] if name not in defaults(number)]:
                chosen[number][OWN_PARAMETERS] = [*saved.get(OWN_PARAMETERS, []), *added]
    except (ValueError, TypeError) as error:
        raise ValueError(f"{error}\nValid parameters: {', '.join(valid)}") from None
    return chosen


def _style_file(figure: int, saved: dict[str, Any], texts: dict[str, str]) -> dict[str, str]:
    """Return `style` as a full path if it names a file, since the notebook runs in another folder.

    A name on the command line starts from here, and a name in the cell from the notebook's folder.
    """
    if "style" in texts:
        path = Path(texts["style"])
    else:
        path = notebook_of(figure).parent / str(saved.get("style", ""))
    return {"style": str(path.resolve())} if path.is_file() else {}
