"""A link, a search or a download takes the reader to the right place, on a laptop and a phone."""

import re

import pytest

from docs.book import ROOT

from .test_pages import CLAIMS, NOTEBOOKS, html_name, parsed

pytestmark = pytest.mark.browser
both_screens = pytest.mark.parametrize("width", [1366, 390])
LESSON7 = "notebooks/lessons/lesson7_ill_posed.html"  # a live figure appears above its exercises

# Whether a line near the top of the element is on the screen, with nothing over it.
IN_SIGHT = """(element) => {
    const { left, top } = element.getClientRects()[0];
    return element.contains(document.elementFromPoint(left + 4, top + 8));
}"""
UNTIL_STILL = """async () => {
    for (let still = 0, last; still < 15; last = scrollY) {
        await new Promise(requestAnimationFrame);
        still = scrollY === last ? still + 1 : 0;
    }
}"""


def landed_on(page, selector):
    """Return the element, once the page has stopped moving with that element in sight."""
    element = page.locator(selector).first
    element.wait_for()
    page.wait_for_load_state()
    for figure in page.locator("figure.live").all():
        figure.locator("td").last.wait_for()
    page.evaluate(UNTIL_STILL)
    assert element.evaluate(IN_SIGHT), element.bounding_box()
    return element


@pytest.mark.parametrize("notebook", [name for name in NOTEBOOKS if "/lessons/" in name])
def test_each_question_and_its_solution_link_to_each_other(site, notebook):
    here = site / html_name(notebook)
    paragraphs = parsed(here).select("p[id^=exercise-], p[id^=problem-]")
    assert paragraphs
    for paragraph in paragraphs:
        path, anchor = paragraph.select_one("a.counterpart")["href"].split("#")
        there = (here.parent / path).resolve()
        back = parsed(there).find(id=anchor).select_one("a.counterpart")["href"]
        assert anchor == paragraph["id"]
        assert ("solutions" in there.parent.name) != ("solutions" in here.parent.name)
        assert (there.parent / back).resolve() == here.resolve().with_name(f"{here.name}#{anchor}")


@both_screens
def test_an_exercise_leads_to_its_solution_and_back(open_page, width):
    page = open_page(LESSON7, width)
    for words, arrival in [("Solution", "solutions7"), ("Question", "lesson7_ill_posed")]:
        page.locator("#exercise-7-6").get_by_role("link", name=words).click()
        page.wait_for_url(f"**/{arrival}.html#exercise-7-6")
        landed_on(page, "#exercise-7-6")


def test_each_verdict_and_remark_links_to_the_place_where_it_is_printed(site):
    page = parsed(site / CLAIMS)
    entries = page.select(".cell_output :is(table.verdicts tbody tr, li):has(a)")
    assert len(entries) == len(page.select(".verdict")) > 20
    for entry in entries:
        printed = page.select_one(entry.select_one("a[href^='#']")["href"])
        assert entry.get_text().strip().startswith(printed.p.get_text())


@both_screens
def test_a_verdict_is_read_whole_below_its_evidence(open_page, width):
    page = open_page(CLAIMS, width)
    page.locator("table.verdicts a[href^='#']").nth(12).click()
    assert landed_on(page, ".verdict:target").bounding_box()["y"] > 300
    assert not page.locator("pre", has_text="    → ").locator("visible=true").count()
    assert page.locator(".verdict p").evaluate_all(
        """(lines) => lines.every((line) => line.scrollWidth <= line.clientWidth
            && line.getBoundingClientRect().right <= innerWidth)"""
    )


@both_screens
@pytest.mark.parametrize(
    ("words", "result", "marked"),
    [
        ("Morozov", "lesson7", "Morozov"),  # below a live figure
        ("reorthogonalizing", "solutions9", "reorthogonalization"),
        ("l-curves", "lesson7", "L-curve"),
        ("the Krylov spaces", "lesson9", "Krylov|space"),
    ],
)
def test_a_search_lands_on_its_words(open_page, site, words, result, marked, width):
    search = "search.html" if width > 1000 else (site / "search.html").as_uri()
    page = open_page(f"{search}?q={words}", width)
    page.locator(f"#search-results a[href*={result}]").first.click()
    assert re.fullmatch(marked, landed_on(page, "article mark").inner_text())


def test_a_search_opens_folded_code(open_page):
    landed_on(open_page(f"{CLAIMS}?find=cannot_test"), "article details mark")


def test_the_drawer_of_contents_closes_on_the_chosen_section(open_page):
    page = open_page(LESSON7, 390, has_touch=True, is_mobile=True)
    for section in ("Exercises", "Summary"):
        page.locator("button.secondary-toggle:visible").tap()
        page.locator("dialog[open]").get_by_role("link", name=section).tap()
        landed_on(page, f"#{section.lower()} > h2")


@both_screens
@pytest.mark.parametrize("from_disk", [True, False])
def test_a_click_saves_the_notebook(open_page, site, from_disk, width):
    page = open_page((site / LESSON7).as_uri() if from_disk else LESSON7, width)
    with page.expect_download() as download:
        page.get_by_role("link", name="download it").click()
    notebook = (ROOT / LESSON7).with_suffix(".ipynb")
    assert download.value.suggested_filename == notebook.name
    assert download.value.path().read_bytes() == notebook.read_bytes()
    assert page.url.endswith(LESSON7)


@both_screens
@pytest.mark.parametrize("mode", ["dark", "auto"])
def test_another_sites_dark_theme_is_neither_used_nor_changed(open_page, mode, width):
    def colours(**options):
        page = open_page(f"{LESSON7}#exercise-7-1", width, **options)
        found = page.locator("body, p:target, p:target a, article pre").evaluate_all(
            "(all) => all.map((e) => getComputedStyle(e)).map((s) => [s.color, s.backgroundColor])"
        )
        return found, page.evaluate("[localStorage.mode, localStorage.theme]")

    stored = f"Object.assign(localStorage, {{ mode: '{mode}', theme: 'dark' }})"
    assert colours(script=stored, color_scheme="dark") == (colours()[0], [mode, "dark"])
