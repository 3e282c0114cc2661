"""Which noise a figure gets: the authors' where they have some, and otherwise what seed 0 gives."""

import numpy as np
import pandas as pd
import pytest

from tikhonov_core.paper.published import published_errors

from .cells import FIGURES, code_cells, run_cells, run_figure

KEYS, ERRORS = ["function", "snr_db", "N", "L", "series"], ["uniform_error", "l2_error"]
SHORT = {
    1: {"L_min": 100, "L_max": 110},
    2: {"N_min": 515, "N_max": 530},
    3: {"N_min": 40, "N_max": 50},
    4: {},
}


def results(figure, **settings):
    return run_figure(figure, **SHORT[figure] | settings)["results"]


@pytest.mark.parametrize(
    ("figure", "settings"),
    [(1, {"L_step": 1, "function": "f2"}), (2, {"N_step": 5, "function": "exp(x), f1"}),
     (3, {"N_step": 2, "snr_db": [12, 5]})],
)  # fmt: skip
def test_another_lam_step_or_range_keeps_the_authors_samples(figure, settings):
    ours = results(figure, lam=[0.5, 0.01], **settings).query("series == 'classical'")
    both = published_errors().query("figure == @figure").merge(ours, on=KEYS)
    assert len(both) >= 2
    assert set(both.seed) == {"paper"}
    for error in ERRORS:
        np.testing.assert_allclose(both[f"{error}_y"], both[f"{error}_x"], rtol=0, atol=1e-4)


@pytest.mark.parametrize(
    ("figure", "settings"),
    [(1, {"function": "exp(x)"}), (1, {"N": 499}), (1, {"alpha": -0.499}), (1, {"draws": 2}),
     (1, {"fresh_noise": False}), (1, {"snr_db": 6}), (2, {"L": 400}), (2, {"exact_snr": False}),
     (3, {"function": "f1"}), (3, {"beta": 0}), (4, {"N": 59}), (4, {"r_centred": True}),
     (4, {"r_per_node": False}), (4, {"draws": 2}), (4, {"amplitudes": [0.5]}),
     (4, {"function": "f1 + sin(10*x)"})],
)  # fmt: skip
def test_seed_0_is_used_where_the_authors_have_no_numbers(figure, settings):
    ours = results(figure, **settings)
    assert set(ours.seed) == {0}
    pd.testing.assert_frame_equal(ours, results(figure, seed=0, **settings))


def test_each_point_has_its_own_source_and_the_files_say_so(pictures, tmp_path, capsys):
    settings = {"N_min": 10, "N_max": 30, "snr_db": [5, 12]}
    names = run_figure(3, until="compare_with_printed(3", out_dir=str(tmp_path), **settings)
    statement = "seed = the authors' random numbers where they have some, and 0 elsewhere"
    assert statement in capsys.readouterr().out
    assert statement in names["figure"].get_supxlabel().replace("\n", " ")
    table = pd.read_csv(tmp_path / "figure3.csv").query("snr_db < inf")
    assert ((table.seed == "paper") == ((table.snr_db == 5) & (table.N >= 20))).all()
    alone = results(3, seed=0, **settings).query("snr_db < inf")
    np.testing.assert_allclose(table.l2_error[table.seed == "0"], alone.l2_error[table.seed == "0"])


@pytest.mark.parametrize(
    ("settings", "stated"), [({"snr_db": 12}, "seed = 0, because"), ({"snr_db": 5}, None)]
)
def test_rows_without_noise_do_not_count_as_the_authors_draws(settings, stated, pictures):
    run_figure(3, until="compare_with_printed(3", **SHORT[3], **settings)
    stamp = pictures[0].get_supxlabel()
    assert stated in stamp if stated else "seed" not in stamp


def test_an_amplitude_keeps_its_draws_beside_another():
    def data(**settings):
        return results(4, **settings).query("points == 'nodes'").groupby("case").data

    case = "(1 + 0.4r) f"
    assert list(data(amplitudes=[0.4, 1]).get_group(case)) == list(data().get_group(case))


def test_a_function_is_known_by_its_values_and_not_by_its_name():
    assert set(results(1, function="abs(x) + x/2 - x**2").seed) == {"paper"}
    edit = "L_max = 20\ndef f1(x): return x\nfunction = f1"
    assert set(run_cells(code_cells(FIGURES[1]), edit=edit, until="results")["results"].seed) == {0}
