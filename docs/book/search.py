"""Index a term such as "L-curve" as one word. static/search.js reads a query in the same way."""

import re

from sphinx.application import Sphinx
from sphinx.search.en import SearchEnglish

LETTER_AND_WORD = re.compile(r"\b[^\W\d_]-[^\W\d_]{2,}")


class EnglishWithCompounds(SearchEnglish):
    def split(self, input: str) -> list[str]:
        return [*super().split(input), *LETTER_AND_WORD.findall(input)]


def setup(app: Sphinx) -> None:
    app.add_search_language(EnglishWithCompounds)
