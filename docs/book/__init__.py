"""Turn the notebooks, the manual and the docstrings into a static site. See README.md.

`__main__` runs these steps:

1. `node` finds Node.js.
2. `sources` copies the project to a temporary folder, and `contents` orders its pages.
3. `downloads`, `live_data` and `vendor` add files to that folder.
4. Sphinx reads it with the settings in `conf`. Our `extension` prepares the notebooks' `cells` and
   adds the `live` figures. `links`, `search`, `verdicts`, `typography` and `formulae` are Sphinx
   extensions too.
"""

from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]


class BookError(Exception):
    """The book cannot be built, for a reason that the message gives in full."""
