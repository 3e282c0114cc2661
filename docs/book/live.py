"""Where each live figure stands, and its caption. Scripts in static/ draw them by name."""

from .live_data import MAX_DEGREE

WEIGHTED = "The L₂ error is measured in the weighted norm (1.3)"
CAPTIONS = {
    "idea": (
        "The paper's f₁, sampled with noise at 61 Chebyshev points. Raise λ, and the fit shrinks "
        "towards zero: its error falls, then grows. With less noise, the best λ is smaller. "
        f"{WEIGHTED}."
    ),
    "explorer": (
        "This explorer runs in your browser, on coefficients that the library computed. "
        f"{WEIGHTED}. Here L stops at {MAX_DEGREE}, so for a larger N the fit is not an "
        "interpolant. For a higher L, any Jacobi weight, N or seed, or a function of your own, "
        "download the notebook and run it in Jupyter."
    ),
    "runge": (
        "Two interpolants of f(x) = 1/(1 + cx²); Runge's function has c = 25. Raise n: the error "
        "grows at equally spaced points, and falls at Chebyshev points. Then lower c, which moves "
        "the poles ±i/√c away from the interval. For c = 3 or less, both errors fall."
    ),
    "bias": (
        "Three noisy samplings of f₁ at 101 Chebyshev points, and the mean over all such "
        "samplings. If you raise λ or lower L, the fits differ less from each other, but their "
        f"mean moves away from f₁. Here bias² includes the tail. {WEIGHTED}."
    ),
    "misconvergence": (
        "Exact samples of f₃ at Chebyshev points, with L = N. Raise N: the classical error keeps "
        "falling, and the regularized error stops at the floor λ‖f₃‖/(1 + λ). Only a smaller λ "
        f"lowers that floor. {WEIGHTED}, where the paper's λ gives the floor 0.2956. In the "
        "measure of the published figure, which has no weight, it is 0.2917."
    ),
    "diffusion": (
        "The two hot spots, recovered from the same noisy samples as above. Lower λ: the filter "
        "keeps more degrees, noise dominates the solution, and the point moves up the L-curve. "
        "Raise λ: the two spots merge, and the misfit grows. The size and the error are measured "
        "in the L₂ norm with Legendre's weight, which is 1."
    ),
}

# For each page, its figure and where it goes: after that number of paragraphs, or at the end of the
# section whose heading matches a pattern. If none does, it ends the page's introduction.
PLACES: dict[str, tuple[str, int | str]] = {
    "index": ("idea", 1),
    "notebooks/explore/explorer": ("explorer", 0),
    "notebooks/lessons/lesson1_gauss_points": ("runge", "more points"),
    "notebooks/lessons/lesson3_noise": ("bias", "bias.*variance"),
    "notebooks/lessons/lesson5_bounds": ("misconvergence", "misconverge"),
    "notebooks/lessons/lesson7_ill_posed": ("diffusion", "choosing λ"),
    "notebooks/paper/figure3_barycentric": ("misconvergence", "what to see"),
}
SCRIPTS = [
    "uplot/dist/uPlot.iife.min.js",
    *(f"live-{part}.js" for part in ("fit", "view", "style", "figures", "runge", "diffusion")),
]
STYLES = ["uplot/dist/uPlot.min.css", "live.css"]
