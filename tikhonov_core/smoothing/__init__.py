"""`smooth`: penalized least squares at arbitrary points.

`arguments` checks the samples and maps x to [-1, 1]. `entry` then drops repeated rows (`copies`),
and hands the columns, a batch at a time, to one of three methods:

- `scattered.automatic_fits`: `evidence` picks one of the bases in `modes` and a penalty, and
  `resolution` looks for detail that was left out, and for x that needs a log scale;
- `scattered.prescribed_fits`, for a given `lam`;
- `spline.spline_fits`, for a given `df`, with the band of `drift`.

Each reduces the data with `condense`, and solves with `least_squares`. `robust` calls a method
repeatedly, without the samples that `outliers` finds and with the weights of `noise_size`.
`diagnosis` writes the warnings. These four share the tools in `residuals`.
"""

from .entry import smooth

__all__ = ["smooth"]
