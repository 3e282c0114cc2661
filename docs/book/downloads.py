"""Pack what a reader needs to run the notebooks, and list it on the page of downloads."""

import json
import zipfile
from pathlib import Path

from .sources import run

PAGE = "docs/book/downloads.md"
# The values that were read from the journal, and our results beside them.
REPRODUCTION_DATA = (
    "figures/reproduction.csv",
    "tikhonov_core/paper/data/published.csv",
    "tikhonov_core/paper/data/published_curves.csv",
)


def add_downloads(folder: Path, pages: list[str], *, solutions: bool) -> None:
    with zipfile.ZipFile(folder / "notebooks.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for page in pages:
            if page.endswith(".ipynb"):
                archive.write(folder / page, page)
    text = "\n[notebooks.zip](../../notebooks.zip) holds all the notebooks of this book.\n\n"

    if solutions:
        run("hatchling", ["build", "-t", "wheel", "-d", "wheel"], source=folder, cwd=folder)
        (wheel,) = (folder / "wheel").iterdir()
        text += (
            f"To run them, download [{wheel.name}](../../wheel/{wheel.name}). It installs the "
            "library, the notebooks and JupyterLab, on Python 3.11 or later:\n\n"
            f"```sh\npip install {wheel.name}\ntikhonov notebooks course\n"
            "jupyter lab course/start_here.ipynb\n```\n"
        )
    else:
        text += (
            "To run them you need the package `tikhonov_core`. It holds the answers to the "
            "exercises, which this copy of the book leaves out, so ask your lecturer for it.\n"
        )
    with (folder / PAGE).open("a", encoding="utf-8") as page_file:
        page_file.write(text)


def add_notebook_scripts(site: Path) -> None:
    """Copy each notebook into a script, from which book.js saves it when there is no server."""
    for notebook in site.glob("_downloads/*/*.ipynb"):
        arguments = json.dumps([notebook.name, notebook.read_bytes().decode()])
        Path(f"{notebook}.js").write_text(f"saveNotebook(...{arguments});\n", "ascii")
