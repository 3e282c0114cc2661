"""What the lessons need: feedback on the computer exercises, and excerpts of the library.

`_exercises` holds each lesson's trials, right answers and common mistakes ("slips"). `_feedback`
tests a reader's function on them. `_excerpts` finds the lines that state a formula.
"""

from ._excerpts import show_source
from ._feedback import check

__all__ = ["check", "show_source"]
