"""The explorer and "Your own data" in a real JupyterLab, served on loopback to headless Chromium.

Set CHROMIUM to the browser's path if it is not on PATH.
"""

import contextlib
import json
import os
import re
import secrets
import shutil
import subprocess
import sys
import time
from collections import namedtuple
from pathlib import Path

import numpy as np
import pytest

import tikhonov_core as tk
from tikhonov_core import paper
from tikhonov_core.paper.explorer._size_slider import STOPS

pytestmark = pytest.mark.browser
NOTEBOOKS = Path(__file__).parents[2] / "notebooks"
OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
HANDLE = ":is(.noUi-handle, .ui-slider-handle)"  # in ipywidgets 8 and 7
Errors = namedtuple("Errors", "l2 uniform")
Server = namedtuple("Server", "folder url page")


@contextlib.contextmanager
def jupyterlab(folder):
    """Serve a copy of the notebooks as `make lab` does. Yield a template for their URLs."""
    shutil.copytree(NOTEBOOKS, folder / "notebooks")
    token = secrets.token_hex()
    own = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR")
    command = [
        sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root", "--ip=127.0.0.1",
        "--LabApp.expose_app_in_browser=True", "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
    ]  # fmt: skip
    settings = dict.fromkeys(own, str(folder)) | {"JUPYTER_TOKEN": token}
    server = subprocess.Popen(command, cwd=folder, env=os.environ | settings)
    try:
        deadline = time.monotonic() + 120
        while not list(folder.glob("jpserver-*-open.html")):  # written after the JSON file
            assert server.poll() is None, "JupyterLab stopped"
            assert time.monotonic() < deadline, "JupyterLab did not start"
            time.sleep(0.2)
        url = json.loads(next(folder.glob("jpserver-*.json")).read_text())["url"]
        yield f"{url}lab/tree/notebooks/{{}}?reset&token={token}"
    finally:
        server.terminate()
        server.wait(60)


@contextlib.contextmanager
def chromium_page():
    from playwright.sync_api import sync_playwright

    names = (os.environ.get("CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    assert path, "install Chromium, or set CHROMIUM to its path"
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=OFFLINE)
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.set_default_timeout(120_000)
        yield page


def wait_for_kernel(page, notebook):
    page.wait_for_function(
        """name => {
            const session = window.jupyterapp?.shell.currentWidget?.sessionContext;
            return session?.path.endsWith(name) && session.kernelDisplayStatus === 'idle';
        }""",
        arg=notebook,
    )


def run_explorer(page, url):
    page.goto(url.format("explore/explorer.ipynb"))
    wait_for_kernel(page, "explorer.ipynb")
    assert not re.search("VBox|widget", page.locator(".jp-Notebook").inner_text())
    page.locator(".jp-CodeCell .jp-InputPrompt").first.click()
    page.keyboard.press("Control+Enter")
    page.locator(".explorer-numbers").wait_for()


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")
    with jupyterlab(folder) as url, chromium_page() as page:
        yield Server(folder, url, page)


@pytest.fixture(scope="module")
def lab(server):
    run_explorer(server.page, server.url)
    server.page.locator(".explorer").evaluate("element => element.scrollIntoView()")
    return server.page


@pytest.fixture
def tab(server):
    """A second window, in a workspace of its own."""
    page = server.page.context.browser.new_page(viewport=server.page.viewport_size)
    page.set_default_timeout(120_000)
    page.goto(server.url.format("start_here.ipynb").replace("lab/tree", "lab/workspaces/tab/tree"))
    wait_for_kernel(page, "start_here.ipynb")
    yield page
    page.close()


@pytest.fixture
def page(lab):
    load(lab, "Figure 1")
    shows(lab, paper.f1, 500, 500)
    return lab


def load(page, figure):
    page.get_by_role("button", name=figure).click()


def type_into(page, name, text):
    page.locator(f".explorer-{name}").locator("input, .widget-readout:visible").fill(text)
    page.keyboard.press("Enter")


def choose(page, name, option):
    page.locator(f".explorer-{name} select").select_option(label=option)


def gaussian(snr_db):
    return lambda clean, rng: tk.add_noise(clean, snr_db, rng)


def shows(page, f, N, L, *, lam=paper.PAPER_LAM, noise=None, exponent=-0.5):
    """Wait for the library's L₂ error. Return both errors as shown, classical and regularized."""
    from playwright.sync_api import expect

    rule = tk.gauss_jacobi(N + 1, exponent, exponent)
    samples = (noise or gaussian(5))(f(rule.nodes), np.random.default_rng(0))
    error = paper.rounded(tk.l2_error(f, tk.fit(rule, samples, L, lam=lam)), 4)
    numbers = page.locator(".explorer-numbers > div")
    expect(numbers.nth(1)).to_contain_text(f"L₂ error {error},", timeout=60_000)
    found = re.findall(r"L₂ error (\S+),\s+uniform (\S+)", " ".join(numbers.all_inner_texts()))
    return [Errors(*map(float, pair)) for pair in found[:2]]


def test_controls_and_plots_are_seen_together(page):
    whole, picture = (page.locator(name).bounding_box() for name in (".explorer", ".widget-image"))
    assert whole["height"] <= 645  # what JupyterLab leaves of 768 pixels
    assert picture["width"] >= 600
    clipped = "box => box.scrollWidth > box.clientWidth || box.scrollHeight > box.clientHeight"
    assert not any(box.evaluate(clipped) for box in page.locator(".explorer .widget-box").all())


def test_the_controls_change_the_numbers_and_the_picture(page):
    from playwright.sync_api import expect

    picture, lam = page.locator("img.widget-image").get_attribute("src"), 10**-0.6
    page.locator(f".explorer-lam {HANDLE}").press("ArrowRight")
    shows(page, paper.f1, 500, 500, lam=lam)
    expect(page.locator("img.widget-image")).not_to_have_attribute("src", picture)

    page.locator(f".explorer-N {HANDLE}").press("ArrowRight")
    shows(page, paper.f1, 600, 600, lam=lam)
    type_into(page, "N", "101")
    shows(page, paper.f1, 101, 101, lam=lam)
    type_into(page, "L", "23")
    shows(page, paper.f1, 101, 23, lam=lam)
    type_into(page, "L", "900")
    shows(page, paper.f1, 101, 101, lam=lam)

    load(page, "Figure 2")
    shows(page, paper.f2, 2000, 500)
    title = page.get_by_text("These settings as code", exact=True)
    expect(page.locator(".widget-html pre")).to_be_hidden()
    title.click()
    expect(page.locator(".widget-html pre")).to_contain_text("gauss_jacobi(2001, -0.5, -0.5)")
    title.click()
    expect(page.locator(".widget-html pre")).to_be_hidden()


def test_a_typed_exponent_keeps_its_digits(page):
    choose(page, "family", "Jacobi (set α, β)")
    for name in ("alpha", "beta"):
        type_into(page, name, "0.25")
    shows(page, paper.f1, 500, 500, exponent=0.25)
    assert page.locator(".explorer-alpha .widget-readout").inner_text() == "0.25"


# The notebook's "Things to try", in their order.


def test_dragging_the_degree_down_to_eight(page):
    before, _ = shows(page, paper.f1, 500, 500)
    handle = page.locator(f".explorer-L {HANDLE}")
    track = handle.locator("xpath=ancestor::*[contains(@class, 'slider')][1]").bounding_box()
    eight = track["width"] * STOPS.index(8) / STOPS.index(500)
    assert eight > 20  # pixels from the left end
    handle.hover()
    page.mouse.down()
    page.mouse.move(track["x"] + eight + 1, track["y"], steps=10)
    page.mouse.up()
    classical, regularized = shows(page, paper.f1, 500, 8)
    assert (round(before.l2, 2), round(classical.l2, 2)) == (0.39, 0.05)
    assert regularized.l2 > classical.l2
    handle.press("ArrowLeft")
    shows(page, paper.f1, 500, 7)


def test_taking_the_bias_out_of_the_noise(page):
    def factor(shift):
        return lambda clean, rng: (1 + 0.4 * (rng.uniform(size=61) - shift)) * clean

    load(page, "Figure 4")
    classical, regularized = shows(page, paper.f1, 60, 60, noise=factor(0))
    assert np.less(regularized, classical).all()
    choose(page, "noise", "factor 1 + a·(r − ½)")
    classical, regularized = shows(page, paper.f1, 60, 60, noise=factor(0.5))
    assert np.greater(regularized, classical).all()


def test_changing_the_points(page):
    before = shows(page, paper.f1, 500, 500)
    choose(page, "family", "Chebyshev, second kind")
    for old, new in zip(before, shows(page, paper.f1, 500, 500, exponent=0.5), strict=True):
        assert new.uniform / old.uniform == pytest.approx(10, rel=0.2)
        assert new.l2 < old.l2


def test_finding_the_break_even(page):
    for snr_db, wins in [(10, True), (11, False)]:
        type_into(page, "snr_db", str(snr_db))
        classical, regularized = shows(page, paper.f1, 500, 500, noise=gaussian(snr_db))
        assert (regularized.l2 < classical.l2) == wins


def test_regularizing_exact_data(page):
    exact = gaussian(np.inf)
    load(page, "Figure 3")
    classical, regularized = shows(page, paper.f3, 1000, 1000, noise=exact)
    assert round(regularized.l2, 2) == 0.30 > 200 * classical.l2
    type_into(page, "N", "2000")
    assert shows(page, paper.f3, 2000, 2000, noise=exact)[1].l2 == regularized.l2
    type_into(page, "lam", "0.01")
    _, regularized = shows(page, paper.f3, 2000, 2000, lam=0.01, noise=exact)
    assert regularized.l2 == pytest.approx(1.78 * 0.01 / 1.01, rel=0.01)


# A new user's way from the start page.


def scrolled_to(page, selector, text):
    """Return an element of the open notebook. JupyterLab hides the cells that are out of view."""
    notebook = page.locator("#" + page.evaluate("jupyterapp.shell.currentWidget.id"))
    element = notebook.locator(selector, has_text=re.compile(text)).first
    view = notebook.locator(".jp-WindowedPanel-outer")
    for step in range(200):
        view.evaluate("(view, top) => view.scrollTo(0, top % view.scrollHeight)", 400 * step)
        page.wait_for_timeout(200)
        if element.is_visible():
            return element
    pytest.fail(f"the notebook does not show {text!r}")


def set_parameter(page, name, value):
    scrolled_to(page, ".cm-line", f"^{name} = ").click(click_count=3)
    page.keyboard.insert_text(f"{name} = {value!r}\n")


def run_all_until(page, text):
    """Run all cells from the menu. Return the output that holds this text."""
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.locator(".lm-Menu").get_by_text("Run All Cells", exact=True).click()
    page.wait_for_function(
        """text => jupyterapp.shell.currentWidget.model.toJSON().cells.some(
            cell => JSON.stringify(cell.outputs ?? []).includes(text))""",
        arg=text,
        polling=500,
    )
    return scrolled_to(page, ".jp-OutputArea", text)


def test_from_an_upload_to_its_curve(server, tab, tmp_path):
    x = np.linspace(0, 6, 80)
    y = np.sin(x) + 0.05 * np.random.default_rng(0).standard_normal(80)
    np.savetxt(tmp_path / "my data.csv", np.c_[x, y], delimiter=",", header="s,V", comments="")
    with tab.expect_file_chooser() as chooser:
        tab.locator(".jp-FileBrowser-toolbar [title='Upload Files']").click()
    chooser.value.set_files(tmp_path / "my data.csv")
    tab.get_by_role("tab", name="my data.csv").wait_for()  # JupyterLab opens it
    assert (server.folder / "notebooks" / "my data.csv").exists()
    tab.get_by_role("tab", name="start_here.ipynb").click()
    wait_for_kernel(tab, "start_here.ipynb")
    scrolled_to(tab, "a[href*=your_own_data]", ".").click()
    wait_for_kernel(tab, "your_own_data.ipynb")

    set_parameter(tab, "path", "my data")
    error = run_all_until(tab, "FileNotFoundError").inner_text().strip()
    assert error.startswith("FileNotFoundError: there is no file 'my data' in")
    assert "Did you mean 'my data.csv'?" in error

    set_parameter(tab, "path", "my data.csv")
    set_parameter(tab, "out_dir", "results")
    output = run_all_until(tab, "Wrote")
    output.locator("img").wait_for()
    written = server.folder.resolve() / "notebooks" / "explore" / "results" / "my data_smooth.csv"
    assert str(written) in output.inner_text()
    curve = np.genfromtxt(written, delimiter=",", names=True)
    np.testing.assert_allclose(curve["fit"], np.sin(x), atol=0.1)


def test_a_mistake_in_a_formula_is_one_line(tab):
    scrolled_to(tab, "a[href*=figure1_degree]", ".").click()
    wait_for_kernel(tab, "figure1_degree.ipynb")
    set_parameter(tab, "function", "sin(20x)")
    error = run_all_until(tab, "ValueError").text_content().strip()  # it may be out of view
    assert re.fullmatch(r"ValueError: .*Did you mean sin\(20\*x\)\?", error)
