"""One experiment of the explorer: its settings, its numbers, and the code that repeats it."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..._support.checks import Array
from ...fitting import fit
from ...noise import add_noise
from ...rules import gauss_jacobi

GRID_SIZE = 8192
ROUNDING = 1e-12

# Each kind of noise, as the code that makes it.
NOISE_CODE = {
    "Gaussian": "tk.add_noise(clean, {snr_db!r}, rng)",
    "factor 1 + a": "(1 + {amplitude!r}) * clean",
    "factor 1 + a·r": "(1 + {amplitude!r} * rng.uniform(size=len(clean))) * clean",
    "factor 1 + a·(r − ½)": "(1 + {amplitude!r} * (rng.uniform(size=len(clean)) - 0.5)) * clean",
    "none": "clean",
}


@dataclass(frozen=True)
class Settings:
    """All settings except λ, which only rescales the result."""

    function: str
    alpha: float
    beta: float
    N: int
    L: int
    noise: str
    snr_db: float
    amplitude: float
    seed: int

    def code(self, lam: float, definition: str) -> str:
        samples = NOISE_CODE[self.noise].format(snr_db=self.snr_db, amplitude=self.amplitude)
        return (
            "import numpy as np\n"
            "import tikhonov_core as tk\n"
            "from tikhonov_core import paper\n\n"
            f"(f,) = paper.named_functions({definition}).values()\n"
            f"rule = tk.gauss_jacobi({self.N + 1}, {self.alpha!r}, {self.beta!r})\n"
            f"clean, rng = f(rule.nodes), np.random.default_rng({self.seed})\n"
            f"samples = {samples}\n"
            f"p = tk.fit(rule, samples, {self.L}, lam={lam!r})\n"
            "print(tk.l2_error(f, p), tk.uniform_error(f, p))"
        )


class Experiment:
    """The classical fit to one set of samples. Dividing it by 1 + λ regularizes it."""

    def __init__(self, settings: Settings, f: Callable[..., Any]) -> None:
        self.settings = settings
        rule = gauss_jacobi(settings.N + 1, settings.alpha, settings.beta)
        self.nodes = rule.nodes
        self.samples, deviation = _disturb(f(rule.nodes), settings)
        self.coef = fit(rule, self.samples).coef
        # The standard deviation of coefficient ℓ is (Σ_j (ω_j σ_j Φ_ℓ(x_j))²)^½.
        self.noise_floor = np.sqrt((rule.weights * deviation) ** 2 @ rule.basis(settings.N) ** 2)

        p = fit(rule, self.samples, settings.L)
        self.x = np.sin(np.linspace(-np.pi / 2, np.pi / 2, GRID_SIZE + 1))
        self.truth, self.classical = f(self.x), p(self.x)
        fine = gauss_jacobi(GRID_SIZE, settings.alpha, settings.beta)
        self._f, self._p = (np.sqrt(fine.weights) * g(fine.nodes) for g in (f, p))

    def errors(self, lam: float) -> tuple[float, float]:
        """Return the L₂ error and the uniform error."""
        return (
            float(np.linalg.norm(self._p / (1 + lam) - self._f)),
            float(abs(self.classical / (1 + lam) - self.truth).max()),
        )

    @property
    def best_lam(self) -> float:
        """The λ ≥ 0 with the least L₂ error: 1 + λ = ‖p‖² / ⟨p, f⟩ for the classical p."""
        size_p, size_f = np.linalg.norm(self._p), np.linalg.norm(self._f)
        overlap = self._p @ self._f
        # ‖p‖ or ⟨p, f⟩ may be only a rounding error, as for an odd f at degree 0.
        if size_p <= ROUNDING * size_f:
            return 0.0  # no λ changes such a fit
        if overlap <= ROUNDING * size_p * size_f:
            return math.inf
        lam = float(size_p**2 / overlap) - 1
        return lam if lam > ROUNDING else 0.0


def _disturb(clean: Array, settings: Settings) -> tuple[Array, Array | float]:
    """Return the samples and their standard deviations."""
    rng, a = np.random.default_rng(settings.seed), settings.amplitude
    match settings.noise:
        case "none":
            return clean, 0.0
        case "Gaussian":
            sigma = np.sqrt(np.mean(clean**2) / 10 ** (settings.snr_db / 10))
            return add_noise(clean, settings.snr_db, rng), sigma
        case "factor 1 + a":
            return (1 + a) * clean, 0.0
    r = rng.uniform(size=len(clean)) - (0 if settings.noise == "factor 1 + a·r" else 0.5)
    return (1 + a * r) * clean, a * abs(clean) / math.sqrt(12)
