"""The core's mathematics for large or delicate problems: arrays in, arrays out.

- `gauss` serves rules.py, through `phase` and `taylor`. `newton` polishes the nodes of small rules.
- `transforms` serves fitting.py and polynomial.py. It picks `recurrence`, or `connection` (with
  `multipole` and `gamma`) followed by `chebyshev` (with `cosines`). `calculus` differentiates and
  integrates.
- `barycentric` serves interpolation.py, and `kernel` serves lebesgue.py.
- `heavy` avoids a loss of accuracy when an exponent is near -1.
- `error_series` estimates rounding errors, and `rounding` warns where they spoil a result.
"""
