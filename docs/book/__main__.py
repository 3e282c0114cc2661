"""Build the book: python -m docs.book [--solutions no] [--out FOLDER]."""

import argparse
import os
import shutil
import sys
import tempfile
from pathlib import Path

from . import HERE, ROOT, BookError
from .downloads import add_downloads, add_notebook_scripts
from .live_data import add_live_data
from .node import path_with_node
from .sources import run, stage
from .vendor import add_libraries

MARK = "_static/live-data"  # only a folder that this program wrote has it


def build(out: Path, *, solutions: bool) -> None:
    """Build in an empty folder, so that no old page remains. Replace `out` only on success."""
    if out.exists() and not (out / MARK).is_dir() and (out.is_file() or any(out.iterdir())):
        raise BookError(f"--out {out} holds something other than the book, and would be replaced")
    os.environ["PATH"] = path_with_node()
    with tempfile.TemporaryDirectory() as scratch:
        source, site = Path(scratch, "source").resolve(), Path(scratch, "site")
        pages = stage(ROOT, source, solutions=solutions)
        add_downloads(source, pages, solutions=solutions)
        add_libraries(source / "_static")
        add_live_data(source / MARK)
        options = ["--quiet", "--no-color", "--fail-on-warning", "--conf-dir", str(HERE)]
        options += ["--doctree-dir", str(Path(scratch, "trees"))]
        run("sphinx", [*options, str(source), str(site)], source=source, cwd=ROOT)
        add_notebook_scripts(site)
        (site / ".nojekyll").touch()  # or GitHub Pages hides the folders that begin with _
        publish(site, out)


def publish(site: Path, out: Path) -> None:
    """Replace `out` by `site`. Copy first and rename last, so a full disk spoils nothing."""
    out.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=out.parent) as beside:
        new = shutil.copytree(site, Path(beside, "new"))
        if out.exists():
            out.rename(Path(beside, "old"))
        new.rename(out)


def main() -> None:
    parser = argparse.ArgumentParser("python -m docs.book", description="Build the book.")
    parser.add_argument("--solutions", choices=["yes", "no"], default="yes", help="default: yes")
    parser.add_argument("--out", type=Path, default=ROOT / "build/site", help="default: build/site")
    arguments = parser.parse_args()
    try:
        build(arguments.out.resolve(), solutions=arguments.solutions == "yes")
    except (BookError, OSError) as error:
        sys.exit(f"error: {error}")
    print(f"Open {(arguments.out.resolve() / 'index.html').as_uri()}")


if __name__ == "__main__":
    main()
