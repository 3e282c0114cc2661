"""`tikhonov notebooks`: copy the notebook collection for a reader."""

import json
import os
import re
import sys
from collections.abc import Callable
from pathlib import Path
from urllib.parse import unquote

from .._support.files import write_files
from .._support.shipped import collection_root, left_out, own_files

LINK = re.compile(r"\[(?P<text>(?:[^\[\]]|\[[^\[\]]*\])*)\]\((?P<target>[^()\s]+)\)")
GONE = "\0"


def warn_of_another_clone() -> None:
    """Warn if a copied .venv runs the original clone, so that edits here would do nothing."""
    running = collection_root().parent
    clones = [folder for folder in [Path.cwd(), *Path.cwd().parents] if _is_clone(folder)]
    if clones and _is_clone(running) and not running.samefile(clones[0]):
        print(
            f"tikhonov: warning: this runs the code and notebooks in {running}, not those in "
            f"{clones[0]}. For those, run make figures there, or make a new environment.",
            file=sys.stderr,
        )


def _is_clone(folder: Path) -> bool:
    return os.path.isfile(folder / "tikhonov_core" / "cli" / "collection.py")


def copy_notebooks(folder: Path) -> None:
    warn_of_another_clone()
    root, copied = collection_root(), 0
    sources = [
        path
        for path in sorted(root.rglob("*"))
        if path.is_file() and ".ipynb_checkpoints" not in path.parts
    ]
    if _is_clone(root.parent):  # a wheel holds only our files, but a clone may hold the user's
        ours = {root.parent / name for name in own_files(root.parent)}
        sources = [path for path in sources if path in ours]
        for name in left_out(root.parent):
            if name.startswith("notebooks/"):
                print(f"left out {root.parent / name}; to copy it too, run `git add` on it")
    for source in sources:
        target, content = folder / source.relative_to(root), _for_reader(source, sources)
        if not (target.exists() or target.is_symlink()):
            write_files(target.parent, {target.name: content})
            copied += source.suffix == ".ipynb"
        elif not target.is_file() or target.read_bytes() != content:
            print(f"kept your {target}; remove it to get a fresh copy")
    print(f"Copied {copied} notebooks. Open {folder / 'start_here.ipynb'} in JupyterLab.")
    if (solutions := folder / "lessons" / "solutions").is_dir():
        print(
            f"{solutions} holds the solutions and the marking sheet. For a copy without them, see "
            "'Handing it out' in the manual's page on teaching."
        )


def _for_reader(source: Path, copied: list[Path]) -> bytes:
    """Return the file's bytes, without links to pages that stay behind, such as the solutions."""

    def is_dead(target: str) -> bool:
        name = unquote(target.partition("#")[0])
        is_page = ":" not in name and name.endswith((".ipynb", ".md"))
        return is_page and Path(os.path.normpath(source.parent / name)) not in copied

    content, changed = source.read_bytes(), False
    if source.suffix != ".ipynb":
        return content
    try:
        notebook = json.loads(content)
        for cell in notebook["cells"]:
            text = "".join(cell["source"])
            if cell["cell_type"] == "markdown" and (kept := without_links(text, is_dead)) != text:
                cell["source"], changed = kept.splitlines(keepends=True), True
    except (ValueError, KeyError, TypeError):  # a lecturer's file that is not a valid notebook
        return content
    if not changed:
        return content
    return (json.dumps(notebook, indent=1, ensure_ascii=False) + "\n").encode()


def without_links(markdown: str, is_dead: Callable[[str], bool]) -> str:
    """Return the text with each link to a dead target replaced by its words.

    A link that stands alone, in a table or in a row of links, is removed with its words.
    """

    def unlink(link: re.Match[str]) -> str:
        if not is_dead(link["target"]):
            return link[0]
        before = markdown[: link.start()].rstrip(" ")[-1:]
        after = markdown[link.end() :].lstrip(" ")[:1]
        return GONE if before in "·|\n" and after in "·|\n" else link["text"]

    return re.sub(f" *· *{GONE}|{GONE} *· *|{GONE}", "", LINK.sub(unlink, markdown))
