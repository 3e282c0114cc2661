"""The live figures show the library's numbers and curves, by keyboard and by touch."""

import re

import numpy as np
import pytest
from scipy.optimize import minimize_scalar

import tikhonov_core as tk
from docs.book.live import PLACES
from docs.book.live_data import FAMILIES, FUNCTIONS, SIZES
from tikhonov_core import paper

pytestmark = pytest.mark.browser
EXPLORER = "notebooks/explore/explorer.html"
NOISES = {
    "Gaussian": lambda y, size, rng: tk.add_noise(y, size, rng),
    "factor 1 + a": lambda y, a, rng: (1 + a) * y,
    "factor 1 + a·r": lambda y, a, rng: (1 + a * rng.uniform(size=len(y))) * y,
    "factor 1 + a·(r − ½)": lambda y, a, rng: (1 + a * (rng.uniform(size=len(y)) - 0.5)) * y,
    "none": lambda y, size, rng: y,
}
RULES = {
    "Chebyshev": tk.gauss_chebyshev,
    "Legendre": tk.gauss_legendre,
    "Chebyshev2": lambda n: tk.gauss_jacobi(n, 0.5, 0.5),
}


def fitted(f, N, L, lam, noise="Gaussian", size=5, seed=0, family="Chebyshev"):
    rule = RULES[family](N + 1)
    return tk.fit(rule, NOISES[noise](f(rule.nodes), size, np.random.default_rng(seed)), L, lam=lam)


def shown(page):
    """Return the table by row and column, once the figure has caught up with its controls."""
    page.locator("figure.live[aria-busy=false] td").last.wait_for()
    (_, *columns), *rows = page.locator(".live-numbers").evaluate(
        "(table) => [...table.rows].map((row) => [...row.cells].map((cell) => cell.textContent))"
    )
    return {label: dict(zip(columns, cells, strict=True)) for label, *cells in rows}


def assert_reads(text, value):
    """The text is the value rounded to four digits, give or take the two rounding errors."""
    if text == "< 1e-10":
        assert value < 1.1e-10
    else:
        half_a_digit = 0.5 * 10 ** (np.floor(np.log10(value)) - 3) if value else 0
        assert abs(float(text) - value) <= half_a_digit + 1e-11, (text, value)


def assert_shows(page, f, N, L, lam, **noise):
    table = shown(page)
    for row, strength in [("classical", 0), ("regularized", lam)]:
        p = fitted(f, N, L, strength, **noise)
        assert_reads(table[row]["λ"], strength)
        assert_reads(table[row]["L₂ error"], tk.l2_error(f, p))
        assert_reads(table[row]["uniform error"], tk.uniform_error(f, p))


def press(page, name, key, times=1):
    for _ in range(times):
        page.locator(f"figure.live [name={name}]").press(key)


def pictures(page):
    shown(page)
    return page.locator("figure.live canvas").evaluate_all("(all) => all.map((c) => c.toDataURL())")


def test_the_first_page_by_keyboard(open_page):
    page = open_page("index.html")
    assert_shows(page, paper.f1, 60, 60, 0.2)
    before = pictures(page)
    press(page, "lam", "ArrowRight", 7)
    assert_shows(page, paper.f1, 60, 60, 0.27)
    assert all(old != new for old, new in zip(before, pictures(page), strict=True))
    page.keyboard.press("Tab")
    page.keyboard.press("ArrowLeft")
    assert_shows(page, paper.f1, 60, 60, 0.27, size=4)

    best = minimize_scalar(
        lambda lam: tk.l2_error(paper.f1, fitted(paper.f1, 60, 60, lam, size=4)),
        bounds=(0, 2),
        options={"xatol": 1e-8},
    )
    assert_reads(shown(page)["best in L₂"]["λ"], best.x)
    assert_reads(shown(page)["best in L₂"]["L₂ error"], best.fun)


def test_the_first_page_by_touch(open_page):
    page = open_page("index.html", 390, has_touch=True, is_mobile=True)
    slider = page.get_by_role("slider", name="Penalty λ")
    box = slider.bounding_box()
    slider.tap(position={"x": 0.7 * box["width"], "y": box["height"] / 2})
    lam = float(slider.get_attribute("aria-valuetext"))
    assert 0.9 < lam < 1.2
    assert_shows(page, paper.f1, 60, 60, lam)


def test_it_needs_no_server(open_page, site):
    assert_shows(open_page((site / "index.html").as_uri()), paper.f1, 60, 60, 0.2)


def test_the_explorers_presets_and_its_degree(open_page):
    page, lam = open_page(EXPLORER), paper.PAPER_LAM
    assert_shows(page, paper.f1, 500, 500, lam)
    press(page, "N", "ArrowRight")
    assert_shows(page, paper.f1, 1000, 1000, lam)
    press(page, "N", "End")
    assert_shows(page, paper.f1, 2000, 1000, lam)
    press(page, "N", "Home")
    assert_shows(page, paper.f1, 10, 10, lam)
    press(page, "L", "Home")
    press(page, "N", "ArrowRight")
    assert_shows(page, paper.f1, 20, 0, lam)

    (waves,) = paper.named_functions("f1 + sin(10*x)").values()
    for figure, f, N, L, noise in [
        (2, paper.f2, 2000, 500, {}),
        (3, paper.f3, 1000, 1000, {"noise": "none"}),
        (4, paper.f1, 60, 60, {"noise": "factor 1 + a·r", "size": 0.4}),
        (5, waves, 60, 60, {"noise": "factor 1 + a·r", "size": 0.4}),
        (1, paper.f1, 500, 500, {}),
    ]:
        page.get_by_role("button", name=f"Figure {figure}").press("Enter")
        assert_shows(page, f, N, L, lam, **noise)


def test_a_smooth_regularized_fit_is_drawn_in_its_full_colour(open_page):
    page = open_page(EXPLORER)
    page.get_by_label("Function", exact=True).select_option(label=FUNCTIONS["runge"][0])
    page.locator("figure.live [name=L]").fill("39")
    shown(page)
    blue_pixels, width = page.locator("figure.live canvas").first.evaluate(
        """(canvas) => {
            const { width, height } = canvas;
            const { data } = canvas.getContext("2d").getImageData(0, 0, width, height);
            const isBlue = (k) => [0, 80, 140, 255].every((c, j) => Math.abs(data[k + j] - c) < 30);
            return [data.filter((_, k) => k % 4 === 0 && isBlue(k)).length, width];
        }"""
    )
    assert blue_pixels > width / 2


def test_the_explorer_says_where_the_degree_stops(open_page):
    page = open_page(EXPLORER)
    press(page, "N", "End")
    press(page, "L", "End")
    largest = page.locator("figure.live [name=L]").get_attribute("aria-valuetext")
    assert page.get_by_label(f"Degree L, up to {largest}").is_visible()
    assert f"L stops at {largest}," in page.locator("figure.live figcaption").inner_text()


@pytest.mark.parametrize("family", RULES)
def test_the_explorer_for_every_function_and_noise(open_page, family):
    def slide(name, position=None):
        slider = page.locator(f"figure.live [name={name}]")
        if position is None:
            position = rng.integers(int(slider.get_attribute("max")) + 1)
        slider.fill(str(position))
        return float(slider.get_attribute("aria-valuetext").replace("−", "-").removesuffix(" dB"))

    page, rng = open_page(EXPLORER), np.random.default_rng(0)
    page.get_by_label("Family").select_option(label=FAMILIES[family][0])
    for label, formula in FUNCTIONS.values():
        (f,) = paper.named_functions(formula).values()
        page.get_by_label("Function", exact=True).select_option(label=label)
        for noise in NOISES:
            page.get_by_label("Noise", exact=True).select_option(label=noise)
            size = 0 if noise == "none" else slide("snr" if noise == "Gaussian" else "a")
            seed = 0 if noise in ("none", "factor 1 + a") else int(rng.integers(3))
            if page.get_by_label("Seed").is_visible():
                page.get_by_label("Seed").select_option(label=str(seed))
            N, L, step = int(slide("N")), int(slide("L")), rng.integers(1, 52)
            slide("lam", step)
            lam = 10 ** ((step - 41) / 10)
            assert N in SIZES
            assert_shows(page, f, N, L, lam, noise=noise, size=size, seed=seed, family=family)


@pytest.mark.parametrize("family", RULES)
def test_the_curves_and_the_noise_floor_are_the_librarys(open_page, family):
    page = open_page(EXPLORER)
    x, curve, samples, floor = page.evaluate(
        """async (family) => {
            const fit = await LiveFit.experiment({ family, f: "f2", N: 200, L: 90, snr: 10 });
            return [fit.grid(), fit.curve(0.3), fit.samples(), fit.floor].map((a) => [...a]);
        }""",
        family,
    )
    rule = RULES[family](201)
    clean = paper.f2(rule.nodes)
    p = fitted(paper.f2, 200, 90, 0.3, size=10, family=family)
    np.testing.assert_allclose(curve, p(x), atol=1e-11)
    np.testing.assert_allclose(samples, tk.add_noise(clean, 10, 0), atol=1e-10)
    draws = tk.fit(rule, tk.add_noise(np.outer(clean, np.ones(4000)), 10, 1)).coef
    np.testing.assert_allclose(floor, draws.std(axis=1), rtol=0.05)


def test_bias_and_variance_add_up_to_the_mean_squared_error(open_page):
    page = open_page("notebooks/lessons/lesson3_noise.html")
    press(page, "lam", "ArrowRight", 10)
    press(page, "L", "ArrowLeft", 20)
    row = shown(page)["regularized"]
    mean = fitted(paper.f1, 100, 80, 0.3, "none")
    assert_reads(row["bias²"], tk.l2_error(paper.f1, mean) ** 2)
    rule = tk.gauss_chebyshev(101)
    clean = paper.f1(rule.nodes)
    assert_reads(row["variance"], 81 * np.pi * np.mean(clean**2) / 10**0.5 / 101 / 1.3**2)
    fits = tk.fit(rule, tk.add_noise(np.outer(clean, np.ones(1000)), 5, 0), 80, lam=0.3)
    assert float(row["sum"]) == pytest.approx(np.mean(tk.l2_error(paper.f1, fits) ** 2), rel=0.02)


@pytest.mark.parametrize("name", ["lessons/lesson5_bounds", "paper/figure3_barycentric"])
def test_f3_misconverges_to_its_floor(open_page, name):
    page = open_page(f"notebooks/{name}.html")
    press(page, "N", "ArrowRight")
    assert_shows(page, paper.f3, 250, 250, paper.PAPER_LAM, noise="none")
    press(page, "N", "End")
    row = shown(page)["regularized"]
    assert row["L₂ error"] == row["L₂ floor"] == "0.2956"

    x = np.linspace(-1, 1, 5000)  # the published measure
    error = fitted(paper.f3, 1000, 1000, paper.PAPER_LAM, "none")(x) - paper.f3(x)
    floors = re.findall(r"0\.\d{4}", page.locator("figure.live figcaption").inner_text())
    assert floors == [row["L₂ floor"], f"{np.sqrt(np.pi * np.mean(error**2)):.4f}"]


def runge_error(nodes, c):
    """Return the largest error on the lesson's grid, by a formula that needs no interpolant.

    With the pole a = i/√c and the node polynomial Ψ, it is f(x) x Ψ(x) / (a Ψ(a)) for an odd
    number of symmetric nodes.
    """
    x, pole = np.linspace(-1, 1, 2001), 1j / np.sqrt(c)
    ratio = np.prod((x[:, None] - nodes) / (pole - nodes), axis=1)
    return abs(ratio * x / pole / (1 + c * x**2)).max()


def test_runges_phenomenon_appears_only_for_a_steep_function(open_page):
    page = open_page("notebooks/lessons/lesson1_gauss_points.html")
    steepness = page.get_by_role("slider", name="Steepness c")
    for position in range(int(steepness.get_attribute("max")) + 1):
        steepness.fill(str(position))
        c, errors = float(steepness.get_attribute("aria-valuetext")), {}
        for n in (3, 21, 31):
            page.get_by_role("slider", name="Points n").fill(str((n - 3) // 2))
            table = shown(page)
            placements = {
                "equally spaced": np.linspace(-1, 1, n),
                "Chebyshev": tk.gauss_chebyshev(n).nodes,
            }
            for name, nodes in placements.items():
                errors[name, n] = runge_error(nodes, c)
                assert_reads(table[name]["largest error"], errors[name, n])
        assert errors["Chebyshev", 31] < errors["Chebyshev", 21]
        assert (errors["equally spaced", 31] < errors["equally spaced", 21]) == (c <= 3)


def test_backward_diffusion_agrees_with_a_dense_solve(open_page):
    rule = tk.gauss_legendre(101)
    x, root_weights, degrees = rule.nodes, np.sqrt(rule.weights), np.arange(101)
    exact = tk.fit(rule, np.exp(-40 * (x + 0.2) ** 2) + 0.7 * np.exp(-40 * (x - 0.25) ** 2)).coef
    blur = rule.basis(100) * np.exp(-degrees * (degrees + 1) * 0.02)
    y = blur @ exact + 1e-3 * np.random.default_rng(0).standard_normal(101)

    def solved(lam):
        stacked = np.vstack([root_weights[:, None] * blur, np.sqrt(lam) * np.eye(101)])
        beta = np.linalg.lstsq(stacked, np.append(root_weights * y, np.zeros(101)))[0]
        return {
            "λ": lam,
            "√misfit": np.linalg.norm(root_weights * (blur @ beta - y)),
            "size ‖p‖": np.linalg.norm(beta),
            "relative error": np.linalg.norm(beta - exact) / np.linalg.norm(exact),
        }

    rows = [solved(lam) for lam in np.logspace(-12, 0, 121)]
    best = min(rows, key=lambda row: row["relative error"])
    page = open_page("notebooks/lessons/lesson7_ill_posed.html")
    as_in_the_lesson = f"best: λ = {best['λ']:.0e}, relative error {best['relative error']:.4f}"
    assert page.get_by_text(as_in_the_lesson).count(), "update docs/book/live_data.py"
    for position in (0, 35, 82, 120):
        before = pictures(page)
        page.get_by_role("slider", name="Penalty λ").fill(str(position))
        assert all(old != new for old, new in zip(before, pictures(page), strict=True))
        table = shown(page)
        for label, row in [("your λ", rows[position]), ("best λ", best)]:
            for column, value in row.items():
                assert_reads(table[label][column], value)


@pytest.mark.parametrize("name", PLACES)
def test_a_figure_is_in_its_section_and_a_phone_shows_its_sliders_with_each_plot(open_page, name):
    page = open_page(f"{name}.html", 390, has_touch=True, is_mobile=True)
    shown(page)
    if isinstance(pattern := PLACES[name][1], str):
        heading = page.locator("figure.live").evaluate(
            "(figure) => figure.closest('section').querySelector('h1, h2, h3').textContent"
        )
        assert re.search(pattern, heading, re.IGNORECASE), "update PLACES in docs/book/live.py"
    for plot in page.locator(".live-plot").all():
        plot.evaluate("(plot) => plot.scrollIntoView({ block: 'end', behavior: 'instant' })")
        for part in [plot, *page.locator("figure.live input:visible").all()]:
            assert part.evaluate(
                """(part) => {
                    const { left, top, width, height } = part.getBoundingClientRect();
                    return [top + 2, top + height - 2].every((y) =>
                        part.contains(document.elementFromPoint(left + width / 2, y)));
                }"""
            )


def controls(page):
    return page.locator("figure.live :is(input, select)").evaluate_all(
        "(all) => all.map((control) => [control.value, control.ariaValueText])"
    )


def with_http_cache(page):
    """A browser restores only controls that appear quickly, and routing turns its cache off."""
    page.unroute_all()
    page.reload()
    return page


def leave_and_come_back(page):
    """Playwright turns the back/forward cache off, so the page is loaded again."""
    page.evaluate("window.neverLeft = true")
    page.locator(".prev-next-area a").last.click()
    page.wait_for_function("!window.neverLeft && document.readyState === 'complete'")
    page.go_back()
    assert page.evaluate("!window.neverLeft")


@pytest.mark.parametrize("width", [1366, 390])
@pytest.mark.parametrize("name", PLACES)
def test_back_returns_to_the_same_controls_numbers_and_plots(open_page, name, width):
    page = with_http_cache(open_page(f"{name}.html", width))
    at_first = shown(page)
    for control in page.locator("figure.live :is(input, select):visible").all()[::-1]:
        control.press("ArrowDown")
    chosen = shown(page), controls(page), pictures(page)
    assert chosen[0] != at_first
    leave_and_come_back(page)
    assert (shown(page), controls(page), pictures(page)) == chosen


def test_back_without_stored_settings_resets_the_menus_with_the_numbers(open_page):
    page = with_http_cache(open_page(EXPLORER, script="sessionStorage.clear()"))
    at_first = shown(page), controls(page)
    for name in ("f", "family", "lam"):
        press(page, name, "ArrowDown")
    leave_and_come_back(page)
    assert (shown(page), controls(page)) == at_first


@pytest.mark.parametrize("family", RULES)
def test_the_best_lambda_of_an_odd_function_at_degree_0_is_not_rounding_noise(open_page, family):
    """The best constant is 0. Any other fit should shrink all the way to it."""
    page = open_page(EXPLORER)
    page.get_by_label("Function", exact=True).select_option(label="sign x")
    page.get_by_label("Family").select_option(label=FAMILIES[family][0])
    press(page, "L", "Home")
    for noise in ("Gaussian", "none"):
        page.get_by_label("Noise", exact=True).select_option(label=noise)
        for position, N in enumerate(SIZES):
            (constant,) = fitted(np.sign, N, 0, 0, noise, family=family).coef
            page.locator("figure.live [name=N]").fill(str(position))
            assert shown(page)["best in L₂"]["λ"] == ("∞" if abs(constant) > 1e-10 else "0")


def test_data_that_fail_to_load_leave_a_message_and_no_old_picture(open_page):
    page = open_page(EXPLORER)
    shown(page)
    page.route("**/Chebyshev-f2.js", lambda route: route.abort(), times=1)
    page.get_by_role("button", name="Figure 2").click()
    page.get_by_text("Chebyshev-f2.js did not load").wait_for()
    assert not page.locator(".live-numbers").is_visible()
    assert not page.locator(".live-panels").is_visible()
    open_page.faults.clear()
    page.get_by_role("button", name="Figure 2").click()
    assert_shows(page, paper.f2, 2000, 500, paper.PAPER_LAM)
