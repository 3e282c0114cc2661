"""Every page of the built book, as a reader meets it."""

import functools
import re
import zipfile
from pathlib import PurePosixPath
from urllib.parse import unquote, urlsplit

import pytest
from bs4 import BeautifulSoup

import tikhonov_core as tk
from docs.book import ROOT
from docs.book.contents import pages_among
from tikhonov_core._support.shipped import own_files

pytestmark = pytest.mark.browser
SOURCES = pages_among(own_files(ROOT))
NOTEBOOKS = [page for page in SOURCES if page.endswith(".ipynb")]


def html_name(source):
    return str(PurePosixPath(source).with_suffix(".html"))


PAGES = ["index.html", "search.html", *map(html_name, SOURCES)]
CLAIMS = "notebooks/paper/claims.html"
RAW_MARKUP = r"\$|\\[A-Za-z(\[|]|[_^]\{|\*\*\w|\]\(|`|\|\s*:?--"

CUT_FORMULAE = """() => [...document.querySelectorAll('.math')].filter((formula) => {
    const room = formula.closest('div.math, td, th, article').getBoundingClientRect();
    return [...formula.querySelectorAll('.base')].map((part) => part.getBoundingClientRect())
        .some(({ left, right }) => left < room.left - 1 || right > room.right + 1);
}).map((formula) => formula.querySelector('annotation').textContent)"""


@functools.cache
def parsed(path):
    return BeautifulSoup(path.read_text("utf-8"), "html.parser")


def broken_links(site, name):
    page = site / name
    for tag in parsed(page).select("[href], [src]"):
        link = urlsplit(tag.get("href", tag.get("src")))
        if link.scheme in ("http", "https", "mailto") and tag.name == "a":
            continue
        target = (page.parent / unquote(link.path)).resolve() if link.path else page.resolve()
        found = not link.scheme and target.is_relative_to(site.resolve()) and target.is_file()
        if not found or (link.fragment and not parsed(target).find(id=unquote(link.fragment))):
            yield link.geturl()


@pytest.mark.parametrize("name", PAGES)
def test_no_link_is_broken(site, name):
    assert not list(broken_links(site, name))


@pytest.mark.parametrize("name", PAGES)
def test_each_picture_has_a_sentence_of_alt_text(site, name):
    texts = [image.get("alt", "") for image in parsed(site / name).select("article img")]
    assert not [text for text in texts if len(text.split()) < 6 or re.search(r"\.png|\$", text)]
    assert len(set(texts)) == len(texts)


@pytest.mark.parametrize("name", PAGES)
def test_a_page_is_typeset_and_fits_both_screens(open_page, name):
    page = open_page(name)
    for figure in page.locator("figure.live").all():
        figure.locator("td").last.wait_for()
    page.evaluate("document.fonts.ready")
    for width in (1366, 390):
        page.set_viewport_size({"width": width, "height": 768})
        page.wait_for_function("document.getAnimations().length === 0")
        # The theme hides what overflows the article, so that would be lost with no scroll bar.
        assert not page.evaluate(
            """() => [document.documentElement, ...document.querySelectorAll(
                '.bd-article-container, article, figure.live')]
                .filter((box) => box.scrollWidth > box.clientWidth + 1)
                .map((box) => `${box.tagName} is ${box.scrollWidth} px wide`)"""
        ), width
        assert not page.evaluate(CUT_FORMULAE), width
    assert page.evaluate("[...document.images].every((image) => image.naturalWidth)")
    assert not page.locator(".katex-error, .problematic, .math:not(:has(.katex))").count()
    prose = page.locator(".bd-article-container").evaluate(
        """(article) => {
            article.querySelectorAll('pre, code, .katex, script, .sig').forEach((e) => e.remove());
            return article.textContent;
        }"""
    )
    assert not re.findall(f".{{0,30}}(?:{RAW_MARKUP}).{{0,30}}", prose)


@pytest.mark.parametrize("notebook", NOTEBOOKS)
def test_a_notebook_downloads_from_its_page(site, notebook):
    page = site / html_name(notebook)
    links = [page.parent / link["href"] for link in parsed(page).select(".downloads a[download]")]
    assert links[0].read_bytes() == (ROOT / notebook).read_bytes()
    assert len(links) == (4 if re.search("paper/(figure|reproduction)", notebook) else 1)


@pytest.mark.parametrize("name", ["notebooks/paper/reproduction.html", "docs/book/downloads.html"])
def test_the_data_of_the_reproduction_download(open_page, name):
    page = open_page(name)
    for path in [ROOT / "figures/reproduction.csv", *ROOT.glob("tikhonov_core/**/published*.csv")]:
        with page.expect_download() as download:
            page.get_by_role("link", name=path.name).first.click()
        assert download.value.suggested_filename == path.name
        assert download.value.path().read_bytes() == path.read_bytes()


def test_the_collection_and_the_package_download(site):
    (collection,), (wheel,) = site.glob("_downloads/*/*.zip"), site.glob("_downloads/*/*.whl")
    assert zipfile.ZipFile(collection).namelist() == NOTEBOOKS
    expected = {"tikhonov_core/fitting.py", *(f"tikhonov_core/{name}" for name in NOTEBOOKS)}
    assert expected <= set(zipfile.ZipFile(wheel).namelist())


def test_the_reference_covers_the_public_names(site):
    reference = parsed(site / "docs/api.html")
    assert not [name for name in tk.__all__ if not reference.find(id=f"tikhonov_core.{name}")]
    assert "|p(x<sub>j</sub>) - f<sub>j</sub>|²" in str(reference)
    assert not re.search(r"Exercise \d\.\d: correct", reference.get_text())


@pytest.mark.parametrize(
    ("plain", "typeset"),
    [
        ("λμ_ℓ² Φ̃_N(x_j).", "λμ[ℓ]² Φ̃[N](x[j])."),
        ("max_x Σ_(ℓ ≤ L) U_0", "max[x] Σ[ℓ ≤ L] U[0]"),
        ("10^−0.7. V^½, 10^(snr_db/10)", "10{−0.7}. V{½}, 10{snr_db/10}"),
        ("N_max, r_per_node, column_2, a_b.csv, ^C", "N_max, r_per_node, column_2, a_b.csv, ^C"),
    ],
)
def test_indices_are_set_and_names_are_left(plain, typeset):
    from docs.book.typography import with_indices  # needs Sphinx, which `make test` lacks

    forms = {"#text": "%s", "subscript": "[%s]", "superscript": "{%s}"}
    assert "".join(forms[part.tagname] % part.astext() for part in with_indices(plain)) == typeset


@pytest.mark.parametrize("notebook", NOTEBOOKS)
def test_a_page_shows_nothing_that_is_meant_for_jupyter_or_nbval(site, notebook):
    page = parsed(site / html_name(notebook))
    assert not page.select("script[type*=widget]")
    text = page.find("article").get_text()
    assert not re.findall(r"children=|NBVAL_|: not attempted yet|running kernel", text)


def test_the_explorers_page_names_only_controls_that_it_has(open_page):
    page = open_page("notebooks/explore/explorer.html")
    page.locator("figure.live td").last.wait_for()
    prose = " ".join(page.locator("article p").all_inner_texts())
    controls = page.locator("figure.live :is(option, button, label)").all_text_contents()
    quoted = re.findall(r'"([^"]+)"', prose)
    assert quoted
    assert set(quoted) <= set(controls)
    assert not page.locator("article .cell").count()


def test_the_start_page_offers_a_function_of_ones_own_only_in_jupyter(site):
    start = parsed(site / "notebooks/start_here.html")
    row = start.select_one("td a[href$='explorer.html']").find_parent("tr").get_text()
    assert all("Jupyter" in sentence for sentence in row.split(". ") if "your" in sentence)


def test_the_claims_code_is_folded_and_opens(open_page):
    page = open_page(CLAIMS)
    code = page.locator(".cell_input")
    assert not page.locator(".cell_input:visible").count()
    assert page.locator(".cell_output:visible").count() > 10
    page.get_by_text("Show the code").first.click()
    assert code.first.is_visible()


def test_a_phone_shows_the_verdicts_without_scrolling_sideways(open_page):
    page = open_page(CLAIMS, 390)
    cells = page.locator("table.verdicts td:visible").evaluate_all(
        "(cells) => cells.map((cell) => cell.getBoundingClientRect().toJSON())"
    )
    assert len(cells) > 40
    assert all(cell["width"] > 300 and cell["right"] <= 390 for cell in cells)


@pytest.mark.parametrize(
    ("words", "target"),
    [
        ("bias variance", "lesson3_noise.html"),
        ("gauss_jacobi", "api.html"),
        ("4.5", "equations.html#equation-4-5"),
        ("(2.4)", "equations.html#equation-2-4"),
        ("Theorem 4.2", "lesson4_barycentric.html#theorem-4-2"),
    ],
)
def test_search_finds_a_page_and_quotes_no_tex(open_page, words, target):
    page = open_page("index.html")
    page.locator(".search-button-field:visible").click()
    page.keyboard.type(words)
    page.keyboard.press("Enter")
    page.locator(f"#search-results a[href*='{target}']").first.wait_for()
    page.get_by_text("Search finished").wait_for()
    page.wait_for_load_state("networkidle")
    excerpts = page.locator("#search-results .context").all_inner_texts()
    assert excerpts
    assert not re.search(r"\\(lambda|frac|sum|ell|rho)", " ".join(excerpts))


def search(open_page, words):
    """Return the pages that are found, and the words that are marked in their excerpts."""
    page = open_page(f"search.html?q={words}")
    page.get_by_text("Search finished").wait_for()
    page.wait_for_load_state("networkidle")
    links = page.locator("#search-results li > a").evaluate_all(
        "(links) => links.map((link) => link.pathname)"
    )
    marks = page.locator("#search-results .highlighted").all_inner_texts()
    return {link.partition("/book/")[2] for link in links}, {mark.lower() for mark in marks}


def test_search_takes_l_curve_as_one_term(open_page, site):
    having_it = {name for name in map(html_name, SOURCES) if "L-curve" in parsed(site / name).text}
    assert search(open_page, "L-curve") == (having_it, {"l-curve"})
    found, marks = search(open_page, "L curve")
    assert found >= having_it
    assert marks == {"curve"}


def test_search_needs_no_server(open_page, site):
    page = open_page(f"{(site / 'search.html').as_uri()}?q=Lebesgue")
    page.get_by_text("Search finished").wait_for()
    assert page.locator("#search-results a[href*=lesson5_bounds]").count()


@pytest.mark.parametrize("name", ["index.html", "notebooks/lessons/lesson3_noise.html"])
def test_the_menu_opens_on_a_phone(open_page, name):
    page = open_page(name, 390, has_touch=True)
    page.locator("button.primary-toggle:visible").tap()
    page.locator("dialog[open]").get_by_role("link", name="API reference").tap()
    page.wait_for_url("**/docs/api.html")


def test_the_licences_come_with_the_libraries(site):
    text = (site / "_static/licences.txt").read_text("utf-8-sig")
    for holder in ("Khan Academy", "Leon Sorokin", "Bootstrap Authors", "SIL OPEN FONT", "Sphinx"):
        assert holder in text
