"""Sphinx's settings. Its source folder is the copy of the project that `sources.stage` makes."""

project = "tikhonov_core"
extensions = [
    "myst_nb",
    "numpydoc",
    "sphinx.ext.autodoc",
    "docs.book.extension",
    "docs.book.links",
    "docs.book.search",
    "docs.book.verdicts",
    "docs.book.typography",
    "docs.book.formulae",
]
include_patterns = ["index.md", "README.md", "CONTRIBUTING.md", "docs/**", "notebooks/**"]

nb_execution_mode = "off"
nb_render_markdown_format = "myst"  # the table of verdicts is an output
nb_merge_streams = True
nb_code_prompt_show, nb_code_prompt_hide = "Show the code", "Hide the code"
# A stored widget needs a kernel, and would fetch its scripts from another host.
nb_ipywidgets_js: dict[str, dict[str, str]] = {}
myst_enable_extensions = ["dollarmath", "amsmath", "html_image"]
myst_dmath_double_inline = True
myst_heading_anchors = 4
smartquotes = False  # they would make a dash of the -- in a flag

default_role = "literal"
autodoc_typehints = "none"
autodoc_member_order = "bysource"
add_module_names = False
toc_object_entries_show_parents = "hide"
numpydoc_show_class_members = False

html_theme = "sphinx_book_theme"
html_title = "Tikhonov regularization at Gauss points"
html_favicon = "static/icon.svg"
html_copy_source = html_use_index = html_domain_indices = False
html_css_files = ["book.css", "print.css"]
templates_path = ["templates"]
html_context = {"default_mode": "light"}  # the stored figures are drawn on white
html_theme_options = {
    "navbar_persistent": [],
    "use_download_button": False,
    "use_fullscreen_button": False,
    "footer_content_items": ["credits.html"],
    "search_bar_text": "Search the book",
    "show_toc_level": 2,
    "pygments_light_style": "a11y-high-contrast-light",
}
