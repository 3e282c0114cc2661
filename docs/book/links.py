"""Give anchors to theorems, exercises, problems and equations, and turn mentions into links."""

import posixpath
import re
from collections.abc import Callable
from urllib.parse import unquote

from docutils import nodes
from myst_parser.mdit_to_docutils.base import default_slugify
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util.nodes import make_refnode

COURSE, SOLUTIONS = "notebooks/lessons/", "notebooks/lessons/solutions/"

# For each kind of anchor: the pages that have it, and the bold words that begin its paragraph.
LABELS = {
    "theorem": (COURSE, r"Theorem (\d+\.\d+)"),
    "exercise": (COURSE, r"(\d+\.\d+)\b"),
    "problem": (COURSE, r"Problem (\d+)"),
    "equation": ("docs/equations", r"\((\d\.\d)\)"),
}
EQUATION_NUMBER = r"(?<![\w)])\(\d\.\d\)"
# "The paper's Theorem 4.1", "their Theorem 2.2" and "Theorem 2.2 of ..." are not the course's.
COURSE_LABEL = (
    r"(?<!'s\s)(?<!s'\s)(?<![Tt]heir\s)(?<!\b[Ii]ts\s)(?<!\b[Hh]is\s)"
    r"\b(?:Theorem|Exercise|Problem)\s\d+(?:\.\d+)?\b(?!\.\d|\sof\s(?!Lesson))"
)
PATH = r"(?<![\w./-])[\w./-]*\w\.(?:md|ipynb|py|toml|yml|cff|csv|js|json)\b"
# A path in the manual is relative to one of these folders, or to the folder of its page.
PATH_ROOTS = ("", "tikhonov_core", "tikhonov_core/paper/data", "notebooks")


def translate_heading_links(app: Sphinx, page: str, source: list[str]) -> None:
    """Jupyter's anchor for a heading keeps capitals, punctuation and formulae; MyST's does not."""
    source[0] = re.sub(
        r"(\]\([^():\s]*#)((?:[^()\s]|\([^()\s]*\))+)(?=\))",
        lambda link: link[1] + default_slugify(re.sub(r"\$.*?\$", "", unquote(link[2]))),
        source[0],
    )


def anchor_for(label: str) -> str:
    """Return "theorem-4-2" for "Theorem 4.2", and "equation-4-5" for "(4.5)"."""
    return nodes.make_id(f"equation {label}" if label.startswith("(") else label)


def add_anchors(app: Sphinx, doctree: nodes.document) -> None:
    for paragraph in list(doctree.findall(nodes.paragraph)):
        first = next((child for child in paragraph.children if child.astext()), None)
        if not isinstance(first, nodes.strong):
            continue
        for kind, (pages, pattern) in LABELS.items():
            label = app.env.docname.startswith(pages) and re.match(pattern, first.astext())
            if label and anchor_for(f"{kind} {label[1]}") not in doctree.ids:
                add_anchor(app, first, kind, label[1])


def add_anchor(app: Sphinx, bold: nodes.strong, kind: str, number: str) -> None:
    """Make the paragraph of `bold` a target for links and for the search, and link `bold` to it."""
    page, paragraph, label = app.env.docname, bold.parent, f"{kind} {number}"
    anchor = anchor_for(label)
    paragraph["ids"].append(anchor)
    paragraph.document.ids[anchor] = paragraph
    link = nodes.reference(refid=anchor, classes=["own-anchor"])
    paragraph.replace(bold, link)
    link += bold

    # An exercise and its solution have the same anchor, but names must differ across the book.
    name = f"solution-{anchor}" if page.startswith(SOLUTIONS) else anchor
    app.env.domains.standard_domain.note_hyperlink_target(name, page, anchor, label)
    # The search ignores numbers, except in the entries of an index.
    words = [label, f"({number})"] if kind == "equation" else [label]
    paragraph += addnodes.index(entries=[("single", each, anchor, "main", None) for each in words])


def is_linked(node: nodes.Node) -> bool:
    """Return whether a link, or a heading (which the contents link to), holds this node."""
    holders = (nodes.reference, addnodes.pending_xref, nodes.title)
    return node.parent is not None and (isinstance(node.parent, holders) or is_linked(node.parent))


def link_prose(
    doctree: nodes.document, pattern: str, link_to: Callable[[str], nodes.Element | None]
) -> None:
    """Wrap each match in the empty link that `link_to` returns for it, if it returns one."""
    for text in list(doctree.findall(nodes.Text)):
        in_prose = isinstance(text.parent, nodes.paragraph | nodes.strong | nodes.emphasis)
        if in_prose and not is_linked(text):
            parts: list[nodes.Node] = []
            for k, words in enumerate(re.split(f"({pattern})", text.astext())):
                link = link_to(words) if k % 2 else None  # re.split puts the matches at odd places
                if link is not None:
                    link += nodes.Text(words)
                parts.append(nodes.Text(words) if link is None else link)
            text.parent.replace(text, parts)


def link_labels(app: Sphinx, doctree: nodes.document, page: str) -> None:
    def link_to(label: str) -> nodes.Element | None:
        if target := app.env.domains.standard_domain.anonlabels.get(anchor_for(label)):
            return make_refnode(app.builder, page, *target, [])
        return None

    # Outside the course, a theorem is the paper's.
    in_course = page.startswith((COURSE, "docs/teaching"))
    link_prose(doctree, EQUATION_NUMBER + (f"|{COURSE_LABEL}" if in_course else ""), link_to)


def link_counterparts(app: Sphinx, doctree: nodes.document, page: str) -> None:
    """Link each exercise or problem to its solution, if the book has one, and the solution back."""
    prefix, words = ("", "Question") if page.startswith(SOLUTIONS) else ("solution-", "Solution")
    for label in list(doctree.findall(nodes.reference)):
        name = prefix + label["refid"] if "own-anchor" in label["classes"] else ""
        if target := app.env.domains.standard_domain.anonlabels.get(name):
            link = make_refnode(app.builder, page, *target, nodes.Text(words))
            link["classes"].append("counterpart")
            label.parent.insert(label.parent.index(label) + 1, link)


def link_paths(app: Sphinx, doctree: nodes.document) -> None:
    """Link the path of a page to that page, and the path of another of our files to a copy."""
    page = app.env.docname

    def link_to(path: str) -> nodes.Element | None:
        if path == "__init__.py" or path.startswith(
            ("/", "..")
        ):  # these name no particular file of ours
            return None
        for root in (posixpath.dirname(page), *PATH_ROOTS):
            name = posixpath.join(root, path)
            if (app.srcdir / name).is_file():
                if (other := app.env.path2doc(name)) in app.env.found_docs:
                    return nodes.reference(refuri=app.builder.get_relative_uri(page, other))
                return addnodes.download_reference(reftarget=f"/{name}")
        return None

    link_prose(doctree, PATH, link_to)
    for code in list(doctree.findall(nodes.literal)):
        is_path = re.fullmatch(PATH, code.astext()) and not is_linked(code)
        if is_path and (link := link_to(code.astext())) is not None:
            code.parent.replace(code, link)
            link += code


def setup(app: Sphinx) -> None:
    app.connect("source-read", translate_heading_links)
    app.connect("doctree-read", add_anchors, priority=400)
    app.connect("doctree-read", link_paths, priority=400)  # Sphinx collects downloads at 500
    app.connect("doctree-resolved", link_labels)
    app.connect("doctree-resolved", link_counterparts)
