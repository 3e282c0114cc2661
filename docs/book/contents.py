"""The book's pages in reading order. Each takes its title from its own first heading."""

from fnmatch import fnmatchcase

FIRST_PAGE = "docs/index.md"
# A page goes to the place of the longest pattern that matches it, so a new page needs no entry.
PARTS = {
    "Begin": [
        "README.md",
        "docs/installing.md",
        "notebooks/start_here.ipynb",
        "docs/book/downloads.md",
    ],
    "The course": ["notebooks/lessons/lesson*", "notebooks/lessons/*", "docs/notation.md"],
    "The paper": [
        "notebooks/paper/figure*",
        "notebooks/paper/reproduction.ipynb",
        "notebooks/paper/*",
        "docs/equations.md",
    ],
    "Explore": [
        "notebooks/explore/explorer.ipynb",
        "notebooks/explore/your_own_data.ipynb",
        "notebooks/explore/your_own_experiment.ipynb",
        "notebooks/*",
    ],
    "The manual": [
        "docs/figures.md",
        "docs/library.md",
        "docs/choosing.md",
        "docs/data-files.md",
        "docs/api.md",
        "docs/teaching.md",
        "docs/performance.md",
        "docs/*",
        "CONTRIBUTING.md",
        "docs/development.md",
        "docs/book/README.md",
    ],
    "Solutions": ["notebooks/lessons/solutions/solutions*", "notebooks/lessons/solutions/*"],
}
TITLED = {"README.md": "Overview <README.md>"}  # its own title is the package's name
# Pages that are read for their results. Each cell's code is folded until the reader opens it.
FOLDED = ("notebooks/paper/claims.ipynb", "notebooks/paper/reproduction.ipynb")

# These give away answers: the worked solutions, the exercises' checker, and its tests.
ANSWERS = (
    "notebooks/lessons/solutions/",
    "tikhonov_core/paper/course/",
    "tests/paper/test_course",
)


def arrange(files: list[str]) -> dict[str, list[str]]:
    """Pick the pages from `files`, and return them by part. FIRST_PAGE is in no part."""
    found: dict[str, list[str]] = {pattern: [] for part in PARTS.values() for pattern in part}
    for name in sorted(files):
        patterns = [pattern for pattern in found if fnmatchcase(name, pattern)]
        if patterns and name.endswith((".md", ".ipynb")) and name != FIRST_PAGE:
            found[max(patterns, key=len)].append(name)
    parts = {
        caption: [page for pattern in part for page in found[pattern]]
        for caption, part in PARTS.items()
    }
    return {caption: pages for caption, pages in parts.items() if pages}


def pages_among(files: list[str]) -> list[str]:
    return [page for part in arrange(files).values() for page in part]
