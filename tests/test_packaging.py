"""What the project says of itself, and what its wheel and its sdist hold."""

import ast
import os
import re
import shutil
import subprocess
import sys
import tarfile
import tomllib
import zipfile
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest
import trove_classifiers
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import tikhonov_core as tk
from tikhonov_core._support.shipped import own_files
from tikhonov_core.cli import main

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
OURS = set(own_files(ROOT))
COLLECTION = {name.removeprefix("notebooks/") for name in OURS if name.startswith("notebooks/")}
# Only git can tell these from our own files.
STRAYS_OF_OUR_KINDS = ["notebooks/lessons/exam.ipynb", "tikhonov_core/scratch.py", "docs/marks.md"]
STRAYS = [
    "notebooks/explore/patients.csv",
    "notebooks/Untitled.ipynb",
    "notebooks/paper/figure3_a-Copy1.ipynb",
    "notebooks/.ipynb_checkpoints/start_here-checkpoint.ipynb",
    "tikhonov_core/paper/data/patients.csv",
    "LICENSE-draft.txt",
    "patients_smooth.csv",
]
needs_git = pytest.mark.skipif(not shutil.which("git"), reason="needs git")


def requirements(name):
    lines = (ROOT / name).read_text("utf-8").splitlines()
    return [Requirement(line) for line in lines if not line.startswith("#")]


def files_in(folder):
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}


def test_conda_environment_matches_pyproject():
    environment = yaml.safe_load((ROOT / "environment.yml").read_text("utf-8"))
    python, *conda, pip = environment["dependencies"]
    assert re.fullmatch(r"python=3\.\d+", python)  # Binder ignores a range of versions
    assert pip == {"pip": ["--editable ."]}
    wanted = PROJECT["dependencies"] + PROJECT["optional-dependencies"]["test"] + ["pip"]
    conda = {line.replace("_", "-") for line in conda}  # conda's name is jupyter_client
    assert conda == {line for line in wanted if not line.startswith("finufft")}


def imported_modules(name):
    for node in ast.walk(ast.parse((ROOT / name).read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module.partition(".")[0]


@pytest.mark.parametrize(("folder", "extra"), [("tikhonov_core", None), ("tools", "pdf")])
def test_every_import_is_declared(folder, extra):
    wanted = PROJECT["dependencies"] + PROJECT["optional-dependencies"].get(extra, [])
    declared = {canonicalize_name(Requirement(line).name) for line in wanted}
    sources = [name for name in OURS if name.startswith(f"{folder}/") and name.endswith(".py")]
    modules = {module for name in sources for module in imported_modules(name)}
    assert "numpy" in modules
    providers = packages_distributions()
    for module in modules - sys.stdlib_module_names - {folder}:
        assert declared & set(map(canonicalize_name, providers.get(module, [module]))), module


def test_the_lock_pins_every_dependency_and_names_no_index():
    assert "://" not in (ROOT / "requirements.lock").read_text("utf-8")
    pins = requirements("requirements.lock")
    for wanted in map(
        Requirement, sum(PROJECT["optional-dependencies"].values(), PROJECT["dependencies"])
    ):
        versions = [next(iter(pin.specifier)).version for pin in pins if pin.name == wanted.name]
        assert versions, wanted
        assert all(version in wanted.specifier for version in versions), wanted


def test_the_ranges_have_lower_bounds_and_admit_colabs_versions():
    colab = {pin.name: next(iter(pin.specifier)).version for pin in requirements("tests/colab.txt")}
    for wanted in map(Requirement, PROJECT["dependencies"]):
        assert ">=" in {bound.operator for bound in wanted.specifier}, wanted
        assert wanted.name not in colab or colab[wanted.name] in wanted.specifier, wanted


@pytest.mark.parametrize(
    ("system", "machine", "release", "has_wheel"),
    [
        ("linux", "x86_64", "5.15.0-122.17.generic", True),
        ("linux", "aarch64", "6.6.105+", True),
        ("linux", "armv7l", "6.1.21-v7+", False),
        ("linux", "ppc64le", "5.14.0-427.el9.ppc64le", False),
        ("win32", "AMD64", "2022Server", True),
        ("win32", "ARM64", "11", False),
        ("darwin", "x86_64", "19.6.0", False),
        ("darwin", "arm64", "21.6.0", False),
        ("darwin", "x86_64", "22.6.0", False),  # macOS 13
        ("darwin", "x86_64", "23.0.0", True),
        ("darwin", "arm64", "25.1.0", True),
        ("freebsd14", "amd64", "14.1-RELEASE", False),
    ],
)
def test_finufft_is_required_only_where_it_has_a_wheel(system, machine, release, has_wheel):
    platform = {"sys_platform": system, "platform_machine": machine, "platform_release": release}
    for listed in (map(Requirement, PROJECT["dependencies"]), requirements("requirements.lock")):
        (finufft,) = (wanted for wanted in listed if wanted.name == "finufft")
        assert finufft.marker.evaluate(platform) == has_wheel


def test_the_classifiers_exist():
    assert set(PROJECT["classifiers"]) <= trove_classifiers.classifiers


def copy_of_the_project(folder, strays):
    for name in [*OURS, *strays]:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes((ROOT / name).read_bytes() if name in OURS else b"private")
    return folder


def git(folder, *words):
    # Under a commit hook, GIT_INDEX_FILE would lead git to the project's own repository.
    environment = {name: text for name, text in os.environ.items() if not name.startswith("GIT_")}
    subprocess.run(["git", *words], cwd=folder, env=environment, check=True, capture_output=True)


@pytest.fixture(scope="module")
def download(tmp_path_factory):
    """The project without git, and with a user's own files in it."""
    return copy_of_the_project(tmp_path_factory.mktemp("download"), STRAYS)


@pytest.fixture
def clone(tmp_path):
    """The project in git, and with a user's own files in it."""
    folder = copy_of_the_project(tmp_path / "clone", [])
    git(folder, "init")
    git(folder, "add", "--all")
    return copy_of_the_project(folder, STRAYS + STRAYS_OF_OUR_KINDS)


@pytest.mark.slow
def test_without_git_the_patterns_find_the_package_and_no_stray(download):
    found = set(own_files(download))
    assert found <= OURS
    folders = ("tikhonov_core/", "tests/", "docs/", "tools/")
    needed = {name for name in OURS if name.startswith(folders)}
    assert not needed - found, "add these kinds of file to PATTERNS in _support/shipped.py"


def build(kind, source, folder):
    command = [sys.executable, "-m", "hatchling", "build", "-t", kind, "-d", folder]
    subprocess.run(command, cwd=source, check=True, stderr=subprocess.PIPE, text=True)
    (archive,) = folder.iterdir()
    return archive


def tikhonov(*words, code, cwd):
    return subprocess.run(
        [sys.executable, "-P", "-m", "tikhonov_core.cli", *words], cwd=cwd, check=True,
        env=os.environ | {"PYTHONPATH": str(code), "PYTHONIOENCODING": "utf-8"},
        capture_output=True, encoding="utf-8",
    )  # fmt: skip


@pytest.mark.slow
@needs_git
def test_the_wheel_holds_our_package_and_notebooks_and_nothing_else(clone, tmp_path):
    site, wheel = tmp_path / "site", build("wheel", clone, tmp_path / "dist")
    assert f"-{tk.__version__}-" in wheel.name
    shutil.unpack_archive(wheel, site, "zip")
    package = {name for name in OURS if name.startswith("tikhonov_core/")}
    assert "tikhonov_core/py.typed" in package
    package |= {f"tikhonov_core/notebooks/{name}" for name in COLLECTION}
    packed = files_in(site)
    assert {name for name in packed if ".dist-info" not in name} == package
    assert b"private" not in [(site / name).read_bytes() for name in packed]

    assert not tikhonov("notebooks", tmp_path / "mine", code=site, cwd=clone).stderr
    assert files_in(tmp_path / "mine") == COLLECTION


@pytest.mark.slow
@needs_git
def test_the_sdist_holds_only_our_files_and_gives_the_same_package(clone, tmp_path):
    with tarfile.open(build("sdist", clone, tmp_path / "sdist")) as sdist:
        sdist.extraction_filter = getattr(tarfile, "data_filter", None)
        sdist.extractall(tmp_path / "unpacked")
    (source,) = (tmp_path / "unpacked").iterdir()
    assert files_in(source) == OURS | {"PKG-INFO"}

    def contents(project):
        with zipfile.ZipFile(build("wheel", project, tmp_path / "of" / project.name)) as wheel:
            return {f.filename: f.CRC for f in wheel.filelist if f.filename.endswith((".py", "nb"))}

    assert contents(source) == contents(clone)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["Ann's clone", "Zoë Álvarez's 课程"])
def test_an_editable_install_finds_its_clone_in_any_locale(download, tmp_path, name):
    clone, site = shutil.copytree(download, tmp_path / name), tmp_path / "site"
    shutil.unpack_archive(build("wheel:editable", clone, tmp_path / "dist"), site, "zip")
    assert all(path.read_bytes().isascii() for path in site.glob("*.pth"))
    program = (
        "import importlib.util, site; site.addsitedir('site');"
        "print(importlib.util.find_spec('tikhonov_core').origin)"
    )
    command = [sys.executable, "-I", "-S", "-X", "utf8", "-c", program]
    found = subprocess.check_output(command, cwd=tmp_path, encoding="utf-8")
    assert (clone / "tikhonov_core/__init__.py").samefile(found.strip())


@pytest.mark.slow
@needs_git
def test_a_lecturer_adds_files_and_holds_back_the_solutions(clone, tmp_path):
    added = {"lessons/semaine 7 é.ipynb", "lessons/rainfall.csv"}
    for name in added:
        (clone / "notebooks" / name).write_text("for the class", "utf-8")
        git(clone, "add", f"notebooks/{name}")
    git(clone, "rm", "-r", "--cached", "notebooks/lessons/solutions")
    (clone / "notebooks/paper/claims.ipynb").unlink()
    shutil.unpack_archive(build("wheel", clone, tmp_path / "dist"), tmp_path / "site", "zip")
    tikhonov("notebooks", "course", code=tmp_path / "site", cwd=tmp_path)
    kept = {name for name in COLLECTION if "/solutions/" not in name} - {"paper/claims.ipynb"}
    assert files_in(tmp_path / "course") == kept | added


@pytest.mark.slow
@needs_git
def test_the_commands_pass_over_a_users_files_in_a_clone(clone, tmp_path):
    run = tikhonov("notebooks", tmp_path / "mine", code=clone, cwd=clone)
    assert not run.stderr
    assert re.search(r"left out .*exam\.ipynb; .*git add", run.stdout)
    assert files_in(tmp_path / "mine") == COLLECTION
    assert "N_max" in tikhonov("figures", "3", "--list", code=clone, cwd=tmp_path).stdout


@pytest.mark.slow
def test_running_one_clone_inside_another_gives_a_warning(download, monkeypatch, capsys):
    monkeypatch.chdir(download / "notebooks")
    assert main(["figures", "--list"]) == 0
    assert f"in {ROOT.resolve()}, not those in {download}" in capsys.readouterr().err


def test_copying_the_notebooks_keeps_edits(tmp_path, capsys):
    assert main(["notebooks", str(tmp_path)]) == 0
    edited, removed = sorted(tmp_path.rglob("*.ipynb"))[:2]
    edited.write_bytes(b"my work")
    removed.unlink()
    assert main(["notebooks", str(tmp_path)]) == 0
    assert edited.read_bytes() == b"my work"
    assert removed.exists()
    assert f"kept your {edited}" in capsys.readouterr().out
