"""Small changes to a page's text, so that it reads like a book on any screen."""

import re

from docutils import nodes
from sphinx.application import Sphinx

# The docstrings and the manual write ω_j, 10^−0.7 and e^(3x), so that a terminal can show them.
# An underscore between longer words belongs to a name, such as snr_db.
INDEX = re.compile(
    r"(?:(?<=\b[^\W\d_])|(?<=\b[^\W\d_]\u0303)|(?<=[α-ω]{2})|(?<=\bmax))"
    r"_(?P<subscript>[^\W_](?![A-Za-z0-9_]|\.[A-Za-z])|\([^()]+\))"
    r"|(?<=[\w)])\^(?P<superscript>[-−]?\d+(?:\.\d+)?|\w+|\([^()]+\))"
)


def set_indices(app: Sphinx, doctree: nodes.document) -> None:
    for text in list(doctree.findall(nodes.Text)):
        if isinstance(text.parent, nodes.paragraph | nodes.strong | nodes.emphasis):
            text.parent.replace(text, with_indices(text.astext()))


def with_indices(text: str) -> list[nodes.Node]:
    parts: list[nodes.Node] = []
    end = 0
    for index in INDEX.finditer(text):
        kind = nodes.subscript if index["subscript"] else nodes.superscript
        parts += [nodes.Text(text[end : index.start()]), kind("", index[0][1:].strip("()"))]
        end = index.end()
    return [*parts, nodes.Text(text[end:])]


def keep_punctuation_with_formulae(app: Sphinx, doctree: nodes.document) -> None:
    """Move punctuation into the formula before it, so that no line begins with a full stop."""
    for formula in list(doctree.findall(nodes.math)):
        after = formula.next_node(descend=False, siblings=True)
        if isinstance(after, nodes.Text) and (marks := re.match(r"\)?[.,;:?]", after)):
            formula[:] = [nodes.Text(rf"{formula.astext()}\text{{{marks[0]}}}")]
            formula.parent.replace(after, nodes.Text(after[marks.end() :]))


def part_formulae(app: Sphinx, doctree: nodes.document) -> None:
    """Allow a line break between formulae that are side by side. book.css uses it on a phone."""
    for display in doctree.findall(nodes.math_block):
        if r"\begin" not in display.astext():
            display[:] = [nodes.Text(display.astext().replace(r"\qquad", r"\newline"))]


def mark_printed_sentences(app: Sphinx, doctree: nodes.document) -> None:
    """Mark printed sentences, so that their lines can wrap. Columns and code must not wrap."""
    for block in doctree.findall(nodes.literal_block):
        if "output" in block["classes"] and not re.search(r"(?m)^ |[^.]  ", block.astext()):
            block["classes"].append("sentences")


def keep_numbers_whole(app: Sphinx, doctree: nodes.document) -> None:
    """A narrow column would break 3e-15 at its hyphen, and 20 000 at its space."""
    for cell in doctree.findall(nodes.entry):
        if re.fullmatch(r"[-−+\d.e /→]+", cell.astext()):
            cell["classes"].append("text-nowrap")


def setup(app: Sphinx) -> None:
    for step in (
        set_indices,
        keep_punctuation_with_formulae,
        part_formulae,
        mark_printed_sentences,
        keep_numbers_whole,
    ):
        app.connect("doctree-read", step, priority=450)
