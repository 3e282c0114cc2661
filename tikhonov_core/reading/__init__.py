"""`read_samples`: two columns of a table, as people save them.

Everything that affects x and y is used or reported. Where the file can be read in two ways,
the message names the option that chooses. `steps` runs these steps:

1. `text` and `splitting`, or `workbook`, give rows of cells. `cells` says what a cell looks like.
   `bulk` sets aside most rows of a long table, so that the next two steps see only a sample.
2. `layout` finds the tables among the rows, `headers` their names, and `ragged` evens the rows.
3. `choice` picks the columns.
4. `parsing` turns them into arrays, with `values`, `dates`, `zones`, `clock` and `joining`.
5. `blocks` and `x_range` pick rows, and `doubts` reports what looks misread.
"""

from .entry import read_samples

__all__ = ["read_samples"]
