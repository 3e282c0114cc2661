"""The look of every plot: readable in greyscale, with no need for LaTeX."""

import io
import re
import warnings
from pathlib import Path
from typing import Any

import matplotlib.style
from cycler import cycler

# After Okabe and Ito's palette, with the blue darkened to stand apart from the orange in grey.
BLUE, ORANGE, GREEN, PURPLE, SKY, GREY = (
    "#00508c", "#e07b00", "#009e73", "#cc79a7", "#56b4e9", "#777777",
)  # fmt: skip

CLASSICAL: dict[str, Any] = {"color": ORANGE, "linestyle": "--"}
REGULARIZED: dict[str, Any] = {"color": BLUE, "linestyle": "-"}
TRUTH: dict[str, Any] = {"color": "black", "linestyle": "-", "linewidth": 0.9}
GUIDE: dict[str, Any] = {"color": "black", "linestyle": ":", "linewidth": 1.1}
SAMPLES: dict[str, Any] = {"color": GREY, "linestyle": "", "marker": ".", "markersize": 3}

FALLBACK_FONT = "DejaVu Sans"  # it comes with matplotlib, and has most symbols

RC_PARAMS: dict[str, Any] = {
    "figure.figsize": (7.5, 3.2),
    "figure.dpi": 100,
    "figure.constrained_layout.use": True,
    "font.size": 9,
    "axes.titlesize": 9.5,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "grid.color": "#e8e8e8",
    "lines.linewidth": 1.3,
    "lines.markersize": 4,
    "legend.frameon": False,
    "legend.handlelength": 2.6,
    "pdf.fonttype": 42,
    "axes.prop_cycle": cycler(color=[BLUE, ORANGE, GREEN, PURPLE, SKY, GREY])
    + cycler(linestyle=["-", "--", "-.", ":", (0, (6, 1, 1, 1, 1, 1)), (0, (8, 3))]),
}


def use_style(style: str | Path = "") -> None:
    """Apply the collection's matplotlib style to the plots that follow, and then `style`.

    `style` is the name or the file of a matplotlib style.
    """
    theirs = style_settings(style)
    matplotlib.style.use(["default", RC_PARAMS])
    if not style:
        return
    if theirs.get("text.usetex"):
        warnings.warn(
            "the style's text.usetex is ignored, since LaTeX would not keep a formula as text; "
            "`mathtext.fontset: cm` gives the same letters",
            stacklevel=2,
        )
    if "cmr10" in theirs.get("font.family", []):
        warnings.warn(
            "the font cmr10 prints wrong characters for | < > _ and some others in a name or a "
            "formula; STIXGeneral has them all",
            stacklevel=2,
        )
    # Titles and the numbers on the axes follow the style's fonts, unless it says otherwise.
    following: dict[str, Any] = {"axes.titlesize": "medium", "axes.formatter.use_mathtext": True}
    needed: dict[str, Any] = {"text.usetex": False, "text.parse_math": True}
    # A tight box would change the picture's width, and the layout is computed for this format.
    needed |= {"savefig.bbox": "standard", "savefig.format": "png"}
    matplotlib.style.use([following, theirs, needed])
    matplotlib.rcParams["font.family"] = [*matplotlib.rcParams["font.family"], FALLBACK_FONT]


def style_settings(style: str | Path) -> dict[Any, Any]:
    """Return the settings of a matplotlib style, or raise an error that says what is wrong."""
    if style in ("", "default"):
        return {}
    if style in matplotlib.style.available:
        return dict(matplotlib.style.library[str(style)])
    if not Path(style).is_file():
        raise ValueError(
            f"style must be a file or one of {', '.join(matplotlib.style.available)}; "
            f"got {str(style)!r}, and there is no such file in {Path.cwd()}"
        )
    try:
        # matplotlib would only log a line that it cannot read.
        for line in Path(style).read_text("utf-8").splitlines():
            key, colon, _ = line.partition("#")[0].strip().partition(":")
            if key and not (colon and key.strip() in matplotlib.rcParams):
                raise ValueError(f"{line!r:.80} is no setting such as 'font.size: 8'")
        path = Path(style).resolve()
        return dict(matplotlib.rc_params_from_file(path, True, use_default_template=False))
    except ValueError as error:
        raise ValueError(f"style {str(style)!r} cannot be used: {error}") from None


def legend_above(figure: Any, columns: int = 4) -> None:
    """Gather the labelled lines of all axes into one legend, clear of the data."""
    entries: dict[str, Any] = {}
    for ax in figure.axes:
        handles, labels = ax.get_legend_handles_labels()
        for handle, label in zip(handles, labels, strict=True):
            entries.setdefault(label, handle)
    figure.legend(entries.values(), entries.keys(), loc="outside upper center", ncols=columns)


def pretty(name: str) -> str:
    """Return a name as a label. f and f1 to f3 become mathtext, and all else stays text."""
    text = name.replace("$", r"\$")
    return re.sub(r"(?<![\w\\])f([123]?)\b", lambda f: f"$f_{f[1]}$" if f[1] else "$f$", text)


def render(figure: Any, file_format: str, **options: Any) -> bytes:
    buffer = io.BytesIO()
    figure.savefig(buffer, format=file_format, **options)
    return buffer.getvalue()
