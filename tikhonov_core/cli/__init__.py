"""The `tikhonov` command.

This file parses the arguments, and hands them to `figures`, `smooth` or `collection`. `figures`
checks them against the `saved_parameters`, and has `runner` start a `worker` for each notebook.
`relay` shows what those print.
"""

import argparse
import re
import sys
from collections.abc import Sequence
from pathlib import Path

from .. import __version__
from .streams import tolerate_any_text, tolerate_closed_pipes


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line and return its exit status."""
    with tolerate_any_text(), tolerate_closed_pipes():
        return _run(sys.argv[1:] if argv is None else argv)


def _run(argv: Sequence[str]) -> int:
    words, assignments = _take_assignments(argv)
    options = _parser().parse_args(_attach_values(words))
    # Each command imports only what it needs.
    try:
        if options.command == "figures":
            from .figures import run_figures

            run_figures(options.numbers, options.out, assignments + options.p, options.list)
        elif options.command == "smooth":
            from .smooth import run_smooth

            run_smooth(options)
        else:
            from .collection import copy_notebooks

            copy_notebooks(options.folder)
    except (ValueError, TypeError, OSError, OverflowError) as error:
        message = str(error)
        if isinstance(error, OSError) and error.filename:
            message = f"{error.filename}: {error.strerror}"
        print(f"tikhonov: {message}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("tikhonov: interrupted", file=sys.stderr)
        return 130
    return 0


def _take_assignments(argv: Sequence[str]) -> tuple[list[str], list[list[str]]]:
    """Remove each `-p NAME VALUE`: argparse would take a value such as -1e-2 for an option."""
    words, assignments = list(argv), []
    while words[:1] == ["figures"] and "-p" in words[:-2]:
        at = words.index("-p")
        assignments.append(words[at + 1 : at + 3])
        del words[at : at + 3]
    return words, assignments


def _attach_values(words: list[str]) -> list[str]:
    """Write `--missing=-1e30` for `--missing -1e30`, for the same reason."""
    attached: list[str] = []
    for word in words:
        takes_it = attached[-1:] in (["--missing"], ["--xmin"], ["--xmax"])
        attached.append(
            f"{attached.pop()}={word}" if takes_it and re.match("-[^-]", word) else word
        )
    return attached


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="tikhonov", description="Regularized polynomial approximation at Gauss points."
    )
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(dest="command", required=True)

    figures = commands.add_parser("figures", help="regenerate the paper's figures")
    figures.add_argument("numbers", nargs="*", type=int, metavar="N", help="1 to 5 (default: all)")
    figures.add_argument(
        "--out", type=Path, metavar="DIR", help="where to write (default: figures)"
    )
    figures.add_argument(
        "-p", nargs=2, action="append", default=[], metavar=("NAME", "VALUE"),
        help="set a parameter in each chosen notebook that has it; may be repeated",
    )  # fmt: skip
    figures.add_argument("--list", action="store_true", help="show the parameters and stop")

    smooth = commands.add_parser("smooth", help="fit a curve and its band to a table of data")
    _add_smooth_arguments(smooth)

    notebooks = commands.add_parser(
        "notebooks",
        help="copy the notebook collection to a folder",
        description="Copy all notebooks to a folder, where you can edit them. The copy includes "
        "the solutions and the marking sheet. To leave those out, see 'Handing it out' in the "
        "manual's page on teaching.",
    )
    notebooks.add_argument("folder", type=Path, metavar="DIR", help="existing files are kept")
    return parser


def _add_smooth_arguments(smooth: argparse.ArgumentParser) -> None:
    smooth.add_argument("file", type=Path, help="a text table, such as a CSV file, or an .xlsx")
    smooth.add_argument(
        "--out", type=Path, default=Path(), metavar="DIR",
        help="where to write NAME_smooth.png and NAME_smooth.csv (default: here)",
    )  # fmt: skip

    add = smooth.add_argument_group("what to take").add_argument
    add(
        "--x", action="append", metavar="COL",
        help="a column's name, or its number from 0; year,month joins two; row counts the rows",
    )  # fmt: skip
    add("--y", metavar="COL", help="a column's name, or its number from 0")
    add("--errors", metavar="COL", help="the column of error bars: each y's standard deviation")
    add("--xmin", metavar="X", help="leave out the rows before this number, date or time")
    add("--xmax", metavar="X", help="and those after this one")
    add("--sheet", help="a sheet's name, or its number from 0")
    add("--block", help="one of several series in the file, by label or number from 0; or all")

    add = smooth.add_argument_group("how to read it").add_argument
    add("--missing", action="append", metavar="CODE", help="such as -99.99; may be repeated")
    add("--date-format", metavar="FORM", help="such as '%%y.%%m.%%d %%H:%%M'")
    add(
        "--dayfirst", action=argparse.BooleanOptionalAction,
        help="whether 01/02/2024 is the first of February",
    )  # fmt: skip
    add(
        "--delimiter", type=lambda mark: "\t" if mark in ("tab", r"\t") else mark, metavar="MARK",
        help="such as ';' or tab, if the lines are cut at the wrong character; ' ' means blanks",
    )  # fmt: skip
    add("--decimal", choices=[".", ","], metavar="MARK", help="'.' or ','")
    add("--encoding", help="such as cp1250, if a name comes out garbled")

    add = smooth.add_argument_group("how to fit it").add_argument
    add("--robust", action="store_true", help="leave out outliers, and let the noise's size vary")
    add("--df", type=float, help="the number of effective parameters, for noise that drifts")
    add("--degree", type=int, help="the degree (default: chosen from the data)")
