"""Find Node.js, or install it from conda-forge. It fetches KaTeX and typesets the formulae."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from . import ROOT, BookError

OLDEST = 18
OWN_COPY = ROOT / "build" / "book-node"
ADVICE = (
    "install it from https://nodejs.org, or with `apt install nodejs npm` or `brew install node`"
)


def path_with_node(own_copy: Path = OWN_COPY) -> str:
    """Return a PATH on which node and npm work: the machine's, or else with `own_copy` in front."""
    path = os.environ.get("PATH", os.defpath)
    extended = os.pathsep.join([str(own_copy if os.name == "nt" else own_copy / "bin"), path])
    for candidate in (path, extended):
        if has_node(candidate):
            return candidate
    problem = f"the book needs Node.js {OLDEST} or later, with npm"
    if conda := find_conda():
        print(f"Installing Node.js from conda-forge in {own_copy}", flush=True)
        shutil.rmtree(own_copy, ignore_errors=True)  # what an interrupted attempt left
        options = ["--yes", "--quiet", "--override-channels", "--channel", "conda-forge"]
        result = subprocess.run([conda, "create", *options, "--prefix", own_copy, "nodejs=24"])
        if result.returncode == 0 and has_node(extended):
            return extended
        problem += f", which {Path(conda).stem} could not install"
    raise BookError(f"{problem}: {ADVICE}")


def has_node(path: str) -> bool:
    node = shutil.which("node", path=path)
    if not node or not shutil.which("npm", path=path):
        return False
    major = re.match(rb"v(\d+)", subprocess.run([node, "--version"], capture_output=True).stdout)
    return major is not None and int(major[1]) >= OLDEST


def find_conda() -> str | None:
    """Return the path of a conda program. For a shell function, only a variable gives it."""
    variables = [os.environ.get(name, "") for name in ("MAMBA_EXE", "CONDA_EXE")]
    return next(filter(None, map(shutil.which, ["micromamba", "mamba", "conda", *variables])), None)
