"""What the notebooks share; each file is named for what a notebook gets from it.

- `runs` is where a figure notebook starts. It reads the notebook's `settings`, with
  `parameter_text`, `typed_formulae` and `parameter_checks`. `formula_mistakes` explains a refused
  formula, and `short_errors` shows such an error without its traceback.
- `figure_noise` gives a figure its noise: the `authors_draws` from the `matlab_stream`, or a
  seed's. `methods` are what it compares, and `experiments` measures their errors.
- `figure_plots`, with `figure_layout`, draws the results, and `outputs` shows and writes them.
- `published` holds what the journal printed, `agreement` measures our distance from it, and
  `agreement_plots` draws it over our results.
- `verdicts` keeps the claims notebook's record, `course` marks the exercises, `explorer` is the
  widget, and `datasets` finds and reads a reader's file.
- `old_copies` serves the copies of the figure notebooks from earlier versions.
"""

from .._support.style import CLASSICAL, GUIDE, REGULARIZED, SAMPLES, TRUTH, legend_above, use_style
from ..estimate.report import draw_estimate, drawable, label_x_axis, write_estimate
from .datasets import CO2_FILE, column_names, read_data
from .example_functions import PAPER_LAM, f1, f2, f3
from .figure_plots import draw_interpolants, draw_scan, draw_sweep
from .minimax import best_approximation
from .old_copies import figure_settings, read_figure_parameters
from .outputs import print_table, progress, publish, rounded
from .parameter_checks import check_parameters
from .parameter_text import read_parameters
from .runs import CloseUp, Sweep
from .typed_formulae import named_functions

__all__ = [
    "CLASSICAL",
    "CO2_FILE",
    "GUIDE",
    "PAPER_LAM",
    "REGULARIZED",
    "SAMPLES",
    "TRUTH",
    "CloseUp",
    "Sweep",
    "best_approximation",
    "check_parameters",
    "column_names",
    "draw_estimate",
    "draw_interpolants",
    "draw_scan",
    "draw_sweep",
    "drawable",
    "f1",
    "f2",
    "f3",
    "figure_settings",
    "label_x_axis",
    "legend_above",
    "named_functions",
    "print_table",
    "progress",
    "publish",
    "read_data",
    "read_figure_parameters",
    "read_parameters",
    "rounded",
    "use_style",
    "write_estimate",
]
