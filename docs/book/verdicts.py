"""Show the claims notebook's verdicts as paragraphs, and link its summary to each of them."""

import re

from docutils import nodes
from sphinx.application import Sphinx

# What `paper.verdicts.Verdicts` prints: a statement, its verdict, and perhaps a choice of ours.
PRINTED_VERDICT = re.compile(r"(?m)^(\S.*\n {4}→ .*(?:\n {6}our choice: .*)?)\n?")


def lift_verdicts(doctree: nodes.document) -> dict[str, str]:
    """Move each verdict out of its block of printed text. Return the anchor of each statement."""
    anchors: dict[str, str] = {}
    for block in list(doctree.findall(nodes.literal_block)):
        if "stream" not in block["classes"] or not PRINTED_VERDICT.search(block.astext()):
            continue
        parts: list[nodes.Element] = []
        for k, text in enumerate(PRINTED_VERDICT.split(block.astext())):
            if k % 2:  # re.split puts the matches at odd places
                lines = [line.strip() for line in text.splitlines()]
                anchor = anchors[lines[0]] = f"verdict-{len(anchors) + 1}"
                paragraphs = [nodes.paragraph("", line) for line in lines]
                parts.append(nodes.container("", *paragraphs, ids=[anchor], classes=["verdict"]))
            elif columns := text.strip("\n"):
                parts.append(nodes.literal_block(columns, columns, **block.attributes))
        block.parent.replace(block, parts)
    return anchors


def link_verdicts(app: Sphinx, doctree: nodes.document) -> None:
    """Link the summary to each verdict. In Jupyter it can link only to a heading far above."""
    anchors = lift_verdicts(doctree)
    for entry in doctree.findall(lambda node: isinstance(node, nodes.row | nodes.list_item)):
        statements = [text for text in anchors if entry.astext().startswith(text)]
        if statements and (link := entry.next_node(nodes.reference)):
            link["refid"] = anchors[max(statements, key=len)]


def label_verdicts(app: Sphinx, doctree: nodes.document) -> None:
    """On a phone each row of verdicts becomes a card, whose lines need their columns' names."""
    for table in doctree.findall(nodes.table):
        head, *rows = table.findall(nodes.row)
        names = [cell.astext() for cell in head.children]
        if "Verdict" in names:
            table["classes"].append("verdicts")
            for row in rows:
                for name, cell in zip(names[1:], row.children[1:], strict=True):
                    if cell.astext():
                        cell[0].insert(0, nodes.inline("", f"{name}: ", classes=["column-name"]))


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", link_verdicts, priority=350)  # before other steps edit the text
    app.connect("doctree-read", label_verdicts, priority=460)
