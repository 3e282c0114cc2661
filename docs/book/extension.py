"""What the book adds to the pages as Sphinx reads them: live figures and links to their files."""

import json
import re
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util import logging

from . import live
from .cells import prepare_for_reading
from .contents import FOLDED
from .downloads import PAGE as DOWNLOADS
from .downloads import REPRODUCTION_DATA


def add_static_folders(app: Sphinx, config: Any) -> None:
    """Take the book's own scripts from the staged copy too, because it holds no private file."""
    config.html_static_path = [str(app.srcdir / name) for name in ("docs/book/static", "_static")]


def prepare_notebook(app: Sphinx, page: str, source: list[str]) -> None:
    if app.env.doc2path(page).suffix == ".ipynb":
        notebook = json.loads(source[0])
        prepare_for_reading(notebook, fold_code=f"{page}.ipynb" in FOLDED)
        source[0] = json.dumps(notebook, ensure_ascii=False)  # links to headings may hold λ


def add_live_figure(app: Sphinx, doctree: nodes.document) -> None:
    if app.env.docname not in live.PLACES:
        return
    name, place = live.PLACES[app.env.docname]
    figure = empty_figure(name)
    top, *sections = doctree.findall(nodes.section)
    if isinstance(place, int):
        top.insert(1 + place, figure)
        # The figure is the main part of this page, so remove the right sidebar to give it room.
        app.env.metadata[app.env.docname]["html_theme.sidebar_secondary.remove"] = "true"
        return
    matching = (each for each in sections if re.search(place, each[0].astext(), re.IGNORECASE))
    section = next(matching, top)
    end = section.first_child_matching_class(nodes.section) or len(section)
    section.insert(end - is_row_of_links(section[end - 1]), figure)


def empty_figure(name: str) -> nodes.container:
    """Return the frame that the scripts fill. Its caption is a paragraph, so it gets its links."""
    caption = nodes.paragraph("", "", nodes.strong("", "Live figure."))
    caption += nodes.Text(f" {live.CAPTIONS[name]}")
    start = f'<figure class="live" id="live-{name}"><noscript>This needs JavaScript.</noscript>'
    return nodes.container(
        "",
        nodes.raw("", f"{start}<figcaption>", format="html"),
        caption,
        nodes.raw("", "</figcaption></figure>", format="html"),
    )


def is_row_of_links(node: nodes.Node) -> bool:
    return isinstance(node, nodes.paragraph) and node.astext().startswith("Start page")


def add_download_links(app: Sphinx, doctree: nodes.document) -> None:
    """Say under a notebook's title that its cells do not run here, and how to run them."""
    page = app.env.docname
    if not page.startswith("notebooks/"):
        return
    top = doctree.next_node(nodes.section)
    if top is None:
        advice = "this page has no title: begin it with a Markdown line such as '# Week 1'"
        logging.getLogger(__name__).warning(advice, location=page)
        return

    def download(text: str, target: str) -> nodes.Element:
        return addnodes.download_reference("", "", nodes.inline("", text), reftarget=target)

    row = nodes.paragraph(classes=["downloads"])
    if any("cell" in box["classes"] for box in doctree.findall(nodes.container)):
        steps = app.builder.get_relative_uri(page, DOWNLOADS.removesuffix(".md"))
        row += nodes.Text("This is a saved notebook. To run its cells, ")
        row += [download("download it", f"/{page}.ipynb"), nodes.Text(" and ")]
        row += [nodes.reference("", "open it in Jupyter", refuri=steps), nodes.Text(".")]
    else:
        row += [nodes.Text("Download "), download("this notebook", f"/{page}.ipynb")]
    if figure := re.match(r"figure\d+", Path(page).name):
        for before, kind in [(" The figure: ", "png"), (" · ", "pdf"), (" · ", "csv")]:
            row += [nodes.Text(before), download(kind.upper(), f"/figures/{figure[0]}.{kind}")]
    if page == "notebooks/paper/reproduction":
        for k, path in enumerate(REPRODUCTION_DATA):
            row += [
                nodes.Text(" · " if k else " The data: "),
                download(Path(path).name, f"/{path}"),
            ]
    top.insert(1, row)


def add_scripts(app: Sphinx, page: str, *_: Any) -> None:
    if page in live.PLACES:
        for script in live.SCRIPTS:
            app.add_js_file(script, loading_method="defer")
        for style in live.STYLES:
            app.add_css_file(style)


def escape_bars(
    app: Sphinx, what: str, name: str, obj: Any, options: Any, lines: list[str]
) -> None:
    """In a docstring |x| is an absolute value, where reStructuredText sees a substitution."""
    in_example = False
    for k, line in enumerate(lines):
        in_example = line.lstrip().startswith(">>>") or (in_example and bool(line.strip()))
        if not in_example:
            lines[k] = re.sub(r"(`+[^`]*`+)|\|", lambda match: match[1] or r"\|", line)


def setup(app: Sphinx) -> None:
    app.add_js_file("book.js")
    app.add_js_file("search.js", priority=100)  # before Sphinx's own script starts the search
    app.connect("config-inited", add_static_folders)
    app.connect("source-read", prepare_notebook)
    # Sphinx collects downloads at priority 500.
    app.connect("doctree-read", add_live_figure, priority=300)
    app.connect("doctree-read", add_download_links, priority=400)
    app.connect("html-page-context", add_scripts)
    app.connect("autodoc-process-docstring", escape_bars, priority=400)
