"""A reader's method, several values of λ, and bands reach the picture, the table and the CSV."""

import re

import numpy as np
import pandas as pd
import pytest
from numpy.polynomial import chebyshev

import tikhonov_core as tk
from tikhonov_core.paper.experiments import noisy_samples
from tikhonov_core.paper.methods import Method, check_methods

from .cells import FIGURES, ROOT, SET_UP, SMALL, code_cells, run_cells, run_figure, small


def legend(figure):
    return [text.get_text() for text in figure.legends[0].get_texts()]


@pytest.mark.parametrize("figure", FIGURES)
def test_one_line_gives_a_curve_rows_and_a_column(figure, pictures, tmp_path, capsys):
    # It is the classical method, so on the same noise it must give the same numbers. It also
    # spoils its samples, and could not take several draws at once.
    add = (
        "def mine(rule, y, L):\n"
        "    p, y[:] = np.polynomial.Chebyshev.fit(rule.nodes, y, L), 0\n"
        "    assert y.ndim == 1\n"
        "    return p\n"
        "methods.insert(0, Method('=$mine$', mine))"
    )
    run_figure(figure, add=add, until=None, draws=3, out_dir=str(tmp_path), **SMALL)
    assert r"=\$mine\$" in legend(pictures[0])
    printed = capsys.readouterr().out
    assert "methods = =$mine$, classical, regularized" in printed
    assert re.search(r"=\$mine\$ +classical +regularized", printed)
    table = pd.read_csv(tmp_path / f"figure{figure}.csv")
    if figure < 4:
        mine, classical = (table[table.series == name] for name in ("'=$mine$", "classical"))
        assert mine.lam.isna().all()
        mine, classical = (rows.filter(like="error") for rows in (mine, classical))
    else:
        mine, classical = table["'=$mine$_error"], table.classical_error
    np.testing.assert_allclose(mine, classical, rtol=1e-6, atol=1e-10)


@pytest.mark.parametrize("figure", FIGURES)
def test_the_line_in_the_comment_works(figure):
    sources = [s.replace("# methods +=", "methods +=") for s in code_cells(FIGURES[figure])]
    edit = "\n".join(f"{name} = {value}" for name, value in SMALL.items())
    results = run_cells(sources, edit=edit, until="results")["results"]
    assert "ten terms" in {*results.get("series", []), *results}


@pytest.mark.parametrize("figure", [1, 2, 3])
def test_every_row_is_drawn_under_a_true_label(figure, pictures, capsys):
    lams = [0.2, 10**-0.7, 0, 1]
    add = "methods += [Method('_own', lambda rule, y, L: np.cos)]"
    names = run_figure(figure, add=add, until=None, lam=lams, function="f1", **SMALL)
    rows = names["results"].query("series != 'scan' and snr_db == 5")
    (ax,) = [ax for ax in pictures[0].axes[1::2] if "5 dB" in ax.get_title()]
    drawn = {line.get_label(): list(line.get_ydata()) for line in ax.lines}
    expected = {r"classical ($\lambda$ = 0)": rows.series == "classical"}
    for lam, text in zip(lams, ["0.2", "0.1995", "0", "1"], strict=True):
        is_curve = (rows.series == "regularized") & (rows.lam == lam)
        expected[rf"regularized ($\lambda$ = {text})"] = is_curve
    expected[" _own"] = rows.series == "_own"
    assert drawn == {label: list(rows.l2_error[which]) for label, which in expected.items()}
    assert legend(pictures[0]) == list(expected)
    assert len({(line.get_color(), line.get_marker()) for line in ax.lines}) == len(drawn)
    (header,) = re.findall(r"^series +(.*)", capsys.readouterr().out, re.MULTILINE)
    assert re.fullmatch("classical +λ = 0.2 +λ = 0.1995 +λ = 0 +λ = 1 +_own", header)


def test_the_band_holds_the_quantiles_of_the_draws(pictures, tmp_path):
    settings = SMALL | {"function": "exp(x)", "draws": 41, "seed": 7, "out_dir": str(tmp_path)}
    run_figure(2, until="compare_with_printed(2", **settings)
    row = pd.read_csv(tmp_path / "figure2.csv").query("series == 'classical'").iloc[-1]
    nodes, x = tk.gauss_chebyshev(13).nodes, np.linspace(-1, 1, 2001)
    samples = noisy_samples(np.exp(nodes), 5, np.random.default_rng([7, 0, 12]), 41, True)
    e = chebyshev.chebval(x, chebyshev.chebfit(nodes, samples, 6)) - np.exp(x)
    errors = {"uniform_error": abs(e).max(axis=1), "l2_error": np.sqrt(np.pi * (e**2).mean(axis=1))}
    for (name, values), ax in zip(errors.items(), pictures[0].axes, strict=True):
        ends = np.sort(values)[[1, -2]]  # of 41 draws, these lie at 2.5% and 97.5%
        assert [row[f"{name}_low"], row[f"{name}_high"]] == pytest.approx(ends, rel=1e-6)
        corners = ax.collections[0].get_paths()[0].vertices
        assert np.unique(corners[corners[:, 0] == 12, 1]) == pytest.approx(ends, rel=1e-6)


def test_the_manuals_recipe_on_the_authors_samples():
    manual = (ROOT / "docs" / "figures.md").read_text("utf-8")
    (recipe,) = re.findall(r"```python\n(def hard_threshold.*?)```", manual, re.DOTALL)
    results = run_figure(1, add=recipe, L_min=500)["results"].query("series != 'scan'")
    assert set(results.seed) == {"paper"}
    for series, row in results.pivot(index="series", columns="function").l2_error.iterrows():
        assert f"| {series} | {row.f1:.3f} | {row.f2:.3f} |" in manual


@pytest.mark.parametrize(
    ("function", "message"),
    [(lambda rule, y, L: y, "must return a function of x"),
     (lambda rule, y, L: lambda x: x * np.nan, "must be finite"),
     (lambda rule, y, L: lambda x: np.outer(x, x), r"must give values of shape \(3,\)")],
)  # fmt: skip
def test_a_bad_result_names_its_method(function, message):
    with pytest.raises((TypeError, ValueError), match=f"method 'mine' {message}"):
        Method("mine", function)(tk.gauss_chebyshev(4), np.ones((4, 1)), 2)(np.zeros(3))


@pytest.mark.parametrize(
    ("methods", "message"),
    [(lambda: [("mine", 0.5)], r"Method\(name, function\)"),
     (lambda: [Method("mine", 0.5)], "needs a function"),
     (lambda: [Method("data", tk.fit)], "names a CSV column"),
     (lambda: [Method("scan", tk.fit)], "'scan' is taken"),
     (lambda: [Method("a", tk.fit), Method("a", tk.fit)], "'a' is taken"),
     (lambda: [Method("a", tk.fit, lam=1), Method("a", tk.fit, lam=2)], "'a' is taken"),
     (lambda: [Method("a", tk.fit, lam=1), Method("a", tk.fit)], "'a' is taken")],
)  # fmt: skip
def test_methods_that_would_be_confused_are_refused(methods, message):
    with pytest.raises((TypeError, ValueError), match=message):
        check_methods(methods(), lam_may_differ=False)


@pytest.mark.parametrize(
    ("old", "new", "note"),
    [("", "", "This is the printed figure."),
     ("N = 60", "N = 30", "Note: these settings differ from the paper's: N = 30; seed = 0"),
     ("lam=lam, all", "lam=0.205, all", "classical with λ = 0.0, regularized with λ = 0.205"),
     ("1 + a * r", "1 + a * r**2", "Note: a cell seems to have been edited."),
     ("x, lam=lam)", "x, lam=10**-0.7 - lam)", "Note: a cell seems"),  # the two λ are exchanged
     ("x, lam=lam)", "x, lam=1.001 * lam)", "Note: a cell seems"),
     ("tk.barycentric(rule, y, x, lam=lam)", "tk.fit(rule, y, L - 1, lam=lam)(x)", "Note: a cell")],
)  # fmt: skip
@pytest.mark.parametrize("figure", [4, 5])
def test_only_the_printed_figure_is_called_so(figure, old, new, note, pictures, capsys):
    sources = [source.replace(old, new) for source in code_cells(FIGURES[figure])]
    run_cells(sources, until=f"compare_with_printed({figure}")
    assert note in capsys.readouterr().out


@pytest.mark.parametrize(("alpha", "is_said"), [(-0.5, False), (-0.499, True)])
def test_a_change_of_norm_is_pointed_out(alpha, is_said, capsys):
    run_figure(2, until=SET_UP, alpha=alpha)
    assert ("takes the weighted norm" in capsys.readouterr().out) == is_said


# Each of these computes what PLAIN computes, but keeps state or changes what it is given.
PLAIN = "def mine(rule, y, L): return lambda x: np.interp(x, rule.nodes, y)"
HABITS = {
    "one model for all fits": """
class Model:
    def fit(self, x, y):
        self.x, self.y = x, y
        return self
    def predict(self, x):
        return np.interp(x, self.x, self.y)
model = Model()
def mine(rule, y, L): return model.fit(rule.nodes, y).predict
""",
    "one array for all results": """
arrays = {}
def mine(rule, y, L):
    def p(x):
        out = arrays.setdefault(len(x), np.empty(len(x)))
        out[:] = np.interp(x, rule.nodes, y)
        return out
    return p
""",
    "arguments changed in place": """
def mine(rule, y, L):
    y *= 2
    def p(x):
        x += 1
        x /= 2
        return np.interp(x, (rule.nodes + 1) / 2, y / 2)
    return p
""",
}


@pytest.mark.parametrize("habit", HABITS)
@pytest.mark.parametrize(
    ("figure", "settings"), [(1, {}), (2, {"l2_estimate": "fine"}), (3, {}), (4, {})]
)
def test_a_methods_habits_change_no_number(figure, settings, habit):
    def results(definition):
        add = f"{definition}\nmethods.insert(0, Method('mine', mine))"
        return run_figure(figure, add=add, draws=3, **small(figure), **settings)["results"]

    pd.testing.assert_frame_equal(results(HABITS[habit]), results(PLAIN), rtol=0, atol=1e-11)


def test_all_draws_are_of_one_level_of_noise():
    # Its threshold comes from all the columns that it is given.
    add = """
def mine(rule, y, L):
    p = tk.fit(rule, y, L)
    return p.with_coef(np.where(abs(p.coef) > np.median(abs(p.coef)), p.coef, 0))
methods += [Method("one", mine), Method("all", mine, all_draws=True)]
"""
    errors = run_figure(3, add=add, **small(3))["results"].groupby("series").l2_error
    np.testing.assert_allclose(errors.get_group("all"), errors.get_group("one"), rtol=1e-12)


def changes_coef(rule, y, L):
    p = tk.fit(rule, y, L)
    p.coef[1:] = 0
    return p


@pytest.mark.parametrize(
    ("make", "remedy"),
    [(lambda: Method("a", tk.denoise), "lambda rule, samples, L: tk.denoise"),
     (lambda: Method("a", lambda x, y: np.cos), "lambda rule, samples, L: "),
     (lambda: Method("a", lambda rule, y, L: np.cos, lam=1), "lambda rule, samples, L, lam: "),
     (lambda: Method("a", tk.smooth), "lambda rule, samples, L: "),
     (lambda: Method("a", np.polynomial.Chebyshev.fit), "The nodes are rule.nodes"),
     (lambda: Method("a", lambda rule, y, L: tk.fit(rule, y, L).coef), "p.with_coef(coef)"),
     (lambda: Method("a", changes_coef), "in `p.coef[1:] = 0`. Change a copy"),
     (lambda: check_methods([Method("a", tk.fit, lam=0), Method("a", tk.fit)]), "Rename it")],
)  # fmt: skip
def test_a_first_mistake_gets_one_line_with_its_remedy(make, remedy):
    with pytest.raises((TypeError, ValueError)) as caught:
        make()(tk.gauss_chebyshev(9), np.ones((9, 1)), 2)(np.zeros(3))
    (line,) = caught.value._render_traceback_()  # what Jupyter shows
    assert remedy in line


def test_any_other_error_of_a_method_keeps_its_traceback():
    with pytest.raises(ZeroDivisionError) as caught:
        Method("a", lambda *_: 1 / 0)(tk.gauss_chebyshev(4), np.ones((4, 1)), 2)(np.zeros(3))
    assert not hasattr(caught.value, "_render_traceback_")


@pytest.mark.parametrize("figure", [2, 4])
def test_a_name_that_is_repeated_after_the_check_is_refused_too(figure):
    cells = code_cells(FIGURES[figure])
    sources = [s + "\nmethods += methods[:1]" if "\ncheck_methods(" in s else s for s in cells]
    with pytest.raises(ValueError, match="'classical' is taken"):
        run_cells(sources, edit="N_max = 500", until="results")


def test_figure_4_states_each_methods_own_lam(pictures, tmp_path):
    add = "methods[1] = Method('regularized', interpolant, lam=0.5)\n"
    add += "methods += [Method('b', interpolant, lam=2)]"
    run_figure(4, add=add, until="compare_with_printed(4", out_dir=str(tmp_path), N=8)
    assert {r"regularized ($\lambda$ = 0.5)", r"b ($\lambda$ = 2)"} < set(legend(pictures[0]))
    table = pd.read_csv(tmp_path / "figure4.csv").query("points == 'grid'")
    assert list(table)[-2:] == ["r_centred", "b_lam"]
    for name, lam in [("regularized", table.lam), ("b", table.b_lam)]:
        np.testing.assert_allclose(table[name] * (1 + lam), table.classical, atol=1e-7)


def test_a_method_has_one_colour_in_all_figures(pictures):
    add = "methods += [Method(name, lambda *_: np.cos) for name in 'ab']"
    for figure, lam in [(2, 0.2), (3, [0.1, 0.2]), (4, 0.2)]:
        run_figure(figure, add=add, until=f"compare_with_printed({figure}", lam=lam, **SMALL)
    lines = [line for picture in pictures for line in picture.axes[1].lines]
    a, b = ({line.get_color() for line in lines if line.get_label() == name} for name in "ab")
    assert len(a) == len(b) == 1
    assert a != b


@pytest.mark.parametrize(
    ("settings", "is_said"),
    [({"draws": 3}, True), ({"draws": 3, "exact_snr": False}, False), ({}, False)],
)
def test_a_band_of_rescaled_noise_is_pointed_out(settings, is_said, pictures, capsys):
    run_figure(2, until="compare_with_printed(2", **small(2), **settings)
    assert ("set exact_snr = False" in capsys.readouterr().out) == is_said
    assert ("With exact_snr = True" in pictures[0].get_supxlabel()) == is_said
