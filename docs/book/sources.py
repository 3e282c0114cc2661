"""Copy the project's own files to the folder that Sphinx reads, with or without the solutions."""

import json
import os
import posixpath
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from tikhonov_core._support.shipped import own_files
from tikhonov_core.cli.collection import LINK, without_links

from . import BookError
from .contents import ANSWERS, FIRST_PAGE, TITLED, arrange, pages_among


def stage(root: Path, folder: Path, *, solutions: bool) -> list[str]:
    """Fill `folder` from the project at `root`, and return the pages."""
    files = [name for name in own_files(root) if solutions or not name.startswith(ANSWERS)]
    pages = pages_among(files)
    for name in files:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(root / name, folder / name)
        if not solutions and name in [FIRST_PAGE, *pages]:
            drop_links_to_answers(folder, name)
    move_first_page_to_top(folder, pages)
    return pages


def run(module: str, arguments: list[str], *, source: Path, cwd: Path) -> None:
    """Run a tool on the staged copy. If it fails, name the files by their places in the project."""
    command = [sys.executable, "-X", "utf8", "-m", module, *arguments]
    # Use a file. If the tool crashed and left a child process running, a pipe would never close.
    with tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as log:
        if subprocess.run(command, cwd=cwd, stdout=log, stderr=log).returncode:
            log.seek(0)
            report = log.read().replace(f"{source}{os.sep}", "")
            raise BookError(f"{module} failed, so the site is unchanged:\n{report}")


def resolve(page: str, target: str) -> str:
    """Return a link's target as a path from the root."""
    if ":" in target or target.startswith("#"):
        return target
    return posixpath.normpath(posixpath.join(posixpath.dirname(page), target))


def without_answer_links(markdown: str, page: str) -> str:
    """Return the text without its links to the answers."""
    return without_links(markdown, lambda target: f"{resolve(page, target)}/".startswith(ANSWERS))


def drop_links_to_answers(folder: Path, page: str) -> None:
    text = (folder / page).read_text("utf-8")
    if page.endswith(".ipynb"):
        notebook = json.loads(text)
        for cell in notebook["cells"]:
            if cell["cell_type"] == "markdown":
                source = without_answer_links("".join(cell["source"]), page)
                cell["source"] = source.splitlines(keepends=True)
        text = json.dumps(notebook, indent=1, ensure_ascii=False) + "\n"
    else:
        text = without_answer_links(text, page)
    (folder / page).write_text(text, "utf-8")


def move_first_page_to_top(folder: Path, pages: list[str]) -> None:
    """Make FIRST_PAGE the site's index.html, and add the table of contents to it."""
    text = LINK.sub(
        lambda link: f"[{link['text']}]({resolve(FIRST_PAGE, link['target'])})",
        (folder / FIRST_PAGE).read_text("utf-8"),
    )
    for caption, part in arrange(pages).items():
        entries = "\n".join(TITLED.get(page, page) for page in part)
        text += f"\n```{{toctree}}\n:caption: {caption}\n:maxdepth: 1\n\n{entries}\n```\n"
    (folder / "index.md").write_text(text, "utf-8")
    (folder / FIRST_PAGE).unlink()
