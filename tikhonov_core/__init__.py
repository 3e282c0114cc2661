"""Tikhonov-regularized polynomial approximation at Gauss points.

The eight files beside this one are the core. They state the formulae of C. An and H.-N. Wu,
"Tikhonov regularization for polynomial approximation problems in Gauss quadrature points", Inverse
Problems 37 (2021) 015008, doi:10.1088/1361-6420/abcd44, and hand large or delicate cases to
`_fast`. Read them in the order jacobi, rules, fitting, polynomial, interpolation, lebesgue, norms,
noise. The other folders hold the supporting code and what goes beyond the paper. The names in
`__all__` are the public interface.
"""

from ._support.moved import keep_old_names
from .denoising import denoise
from .estimate import Estimate
from .fitting import fit
from .interpolation import barycentric, modified_lagrange
from .lebesgue import lebesgue_constant
from .noise import add_noise
from .norms import l2_error, uniform_error
from .polynomial import Polynomial
from .reading import read_samples
from .rules import GaussRule, gauss_chebyshev, gauss_jacobi, gauss_legendre
from .smoothing import smooth

__version__ = "0.4.0"
__all__ = [
    "Estimate",
    "GaussRule",
    "Polynomial",
    "add_noise",
    "barycentric",
    "denoise",
    "fit",
    "gauss_chebyshev",
    "gauss_jacobi",
    "gauss_legendre",
    "l2_error",
    "lebesgue_constant",
    "modified_lagrange",
    "read_samples",
    "smooth",
    "uniform_error",
]

keep_old_names()
