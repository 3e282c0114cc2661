"""The numbers behind the live figures, all computed by the library.

The fit is linear in the samples, so the coefficients of f and of a unit of noise give the fit at
every noise level, degree and λ. Each data set is a script, which loads even from a file: address.
"""

import base64
import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

import tikhonov_core as tk
from tikhonov_core import paper
from tikhonov_core.jacobi import Jacobi

FUNCTIONS = {
    "f1": ("f₁ = |x| + x/2 − x²", "f1"),
    "f2": ("f₂ = Ai(40x)", "f2"),
    "f3": ("f₃, fronts and a ripple", "f3"),
    "waves": ("f₁ + sin 10x", "f1 + sin(10*x)"),
    "runge": ("1/(1 + 25x²)", "1/(1 + 25*x**2)"),
    "exp": ("exp x", "exp(x)"),
    "sign": ("sign x", "sign(x)"),
}
FAMILIES = {
    "Chebyshev": ("Chebyshev", -0.5),
    "Legendre": ("Legendre", 0.0),
    "Chebyshev2": ("Chebyshev, second kind", 0.5),
}
SIZES = [10, 20, 40, 60, 100, 200, 300, 500, 1000, 2000]
SWEEP = list(range(50, 1001, 50))  # the sizes for the misconvergence of f₃
SEEDS = range(3)
# Up to this degree tk.l2_error and tk.uniform_error each use one fixed grid, of this size.
MAX_DEGREE, GRID_SIZE = 1000, 8192
GRID = np.sin(np.linspace(-np.pi / 2, np.pi / 2, GRID_SIZE + 1))


def add_live_data(folder: Path) -> None:
    def write(name: str, data: dict[str, Any]) -> None:
        text = json.dumps(data, default=packed, separators=(",", ":"))
        (folder / f"{name}.js").write_text(f'LiveFit.receive("{name}",{text});\n', "ascii")

    folder.mkdir(parents=True)
    menus = {"functions": labels(FUNCTIONS), "families": labels(FAMILIES), "seeds": list(SEEDS)}
    write("menus", menus | {"sizes": SIZES, "sweep": SWEEP, "maxDegree": MAX_DEGREE})
    write("diffusion", backward_diffusion())
    for family, (_, alpha) in FAMILIES.items():
        rules = {N: tk.gauss_jacobi(N + 1, alpha, alpha) for N in sorted({*SIZES, *SWEEP})}
        basis = Jacobi(alpha, alpha)
        a, b = basis.recurrence(max(SIZES) + 1)
        nodes = {N: rules[N].nodes for N in SIZES}
        write(family, {"constant": basis.constant, "a": a, "b": b, "nodes": nodes})

        fine = tk.gauss_jacobi(GRID_SIZE, alpha, alpha)
        # Noise of deviation σ_j gives coefficient ℓ the variance Σ_j σ_j² (ω_j Φ_ℓ(x_j))².
        gains = {N: (rules[N].weights[:, None] * rules[N].basis(N)) ** 2 for N in SIZES}
        for key, (_, formula) in FUNCTIONS.items():
            (f,) = paper.named_functions(formula).values()
            sizes = rules if (family, key) == ("Chebyshev", "f3") else SIZES
            clean = {N: tk.fit(rules[N], f).coef for N in sizes}
            write(f"{family}-{key}", truth(f, fine) | {"clean": clean})
            for kind in ("gaussian", "factor"):
                noise = {N: unit_noise(kind, f, rules[N], gains[N]) for N in SIZES}
                write(f"{family}-{key}-{kind}", noise)


def labels(choices: dict[str, tuple[str, Any]]) -> dict[str, str]:
    return {key: label for key, (label, _) in choices.items()}


def truth(f: Callable[..., Any], fine: tk.GaussRule) -> dict[str, Any]:
    """By Parseval, ‖f - p‖² is Σ (β_ℓ - exact_ℓ)² up to MAX_DEGREE, plus `beyond`²."""
    projection = tk.fit(fine, f, MAX_DEGREE)
    beyond = tk.l2_error(f, projection, rule=fine)
    return {"values": f(GRID), "exact": projection.coef, "beyond": beyond}


def unit_noise(
    kind: str, f: Callable[..., Any], rule: tk.GaussRule, gains: np.ndarray
) -> dict[str, Any]:
    """The coefficients of Gaussian noise at 0 dB, or of r·f, and their standard deviations."""
    clean = f(rule.nodes)
    if kind == "gaussian":
        draws = [tk.add_noise(clean, 0, seed) - clean for seed in SEEDS]
        variance = np.full(len(rule), np.mean(clean**2))
    else:
        draws = [np.random.default_rng(seed).uniform(size=len(rule)) * clean for seed in SEEDS]
        variance = clean**2 / 12
    return {
        "draws": [tk.fit(rule, draw).coef for draw in draws],
        "floor": np.sqrt(variance @ gains),
    }


def backward_diffusion() -> dict[str, Any]:
    """Return Lesson 7's singular values, and the coefficients of its cause and of its data."""
    rule, time, noise_std = tk.gauss_legendre(101), 0.02, 1e-3
    x, degrees = rule.nodes, np.arange(len(rule))
    singular = np.exp(-degrees * (degrees + 1) * time)
    exact = tk.fit(rule, np.exp(-40 * (x + 0.2) ** 2) + 0.7 * np.exp(-40 * (x - 0.25) ** 2)).coef
    noise = noise_std * np.random.default_rng(0).standard_normal(len(rule))
    return {
        "singular": singular,
        "exact": exact,
        "data": singular * exact + tk.fit(rule, noise).coef,
    }


def packed(array: np.ndarray) -> dict[str, str]:
    return {"float64": base64.b64encode(array.astype("<f8").tobytes()).decode()}
