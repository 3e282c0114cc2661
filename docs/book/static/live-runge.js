// Lesson 1's live figure: Runge's phenomenon, beside interpolation at Chebyshev points.
(() => {
  const { steps, along, CLASSICAL, REGULARIZED, TRUTH, CHOSEN, VALUES } = LiveStyle;
  const GRID = steps(-1, 1, 1000); // the lesson's 2001 points
  // With more than 31 equally spaced points, or c below 2, rounding errors would change the digits shown.
  const COUNTS = steps(1, 15).map((k) => 2 * k + 1);
  const NODES = {
    "equally spaced": (n) => steps(0, n - 1).map((j) => (2 * j) / (n - 1) - 1),
    "Chebyshev": (n) => steps(0, n - 1).map((j) => -Math.cos(((j + 0.5) * Math.PI) / n)),
  };
  const LINES = { "equally spaced": CLASSICAL, "Chebyshev": REGULARIZED };

  // The values on GRID of the polynomial through f at the nodes: the paper's (3.2) and (3.3).
  function interpolate(f, nodes) {
    const product = (x) => nodes.reduce((all, node) => (node === x ? all : all * (x - node)), 1);
    const terms = nodes.map((node) => f(node) / product(node));
    return GRID.map((x) =>
      nodes.includes(x) ? f(x) : product(x) * nodes.reduce((sum, node, j) => sum + terms[j] / (x - node), 0));
  }

  const runge = () => ({
    start: { n: 11, c: 25 },
    controls: {
      n: { label: "Points n", values: COUNTS },
      c: { label: "Steepness c", values: [2, 3, 5, 7, 10, 15, 25, 50, 100] },
    },
    panels: [{
      ...VALUES,
      alt: "The function and its two interpolants; for Runge's function, the equally spaced one swings wide near the ends",
      lines: {
        f: TRUTH,
        ...LINES,
        "equal nodes": { ...CLASSICAL, marker: 6, unlisted: true },
        "Chebyshev nodes": { ...REGULARIZED, marker: 6, unlisted: true },
      },
    }, {
      alt: "The largest error of each interpolant against the number of points",
      xLabel: "n",
      yLabel: "largest error",
      yScale: "log",
      lines: { ...LINES, "your n": CHOSEN, "your n, equal": { ...CLASSICAL, marker: 10, unlisted: true } },
    }],
    compute({ n, c }) {
      const f = (x) => 1 / (1 + c * x * x);
      const curve = (name, count) => interpolate(f, NODES[name](count));
      const error = (name) => (count) => Math.max(...curve(name, count).map((p, j) => Math.abs(p - f(GRID[j]))));
      const each = (make) => Object.fromEntries(Object.keys(NODES).map((name) => [name, make(name)]));
      return {
        numbers: each((name) => ({ "largest error": error(name)(n) })),
        panels: [{
          f: along(GRID, f),
          ...each((name) => [GRID, curve(name, n)]),
          "equal nodes": along(NODES["equally spaced"](n), f),
          "Chebyshev nodes": along(NODES.Chebyshev(n), f),
          range: [-0.6, 2.1],
        }, {
          ...each((name) => along(COUNTS, error(name))),
          "your n": along([n], error("Chebyshev")),
          "your n, equal": along([n], error("equally spaced")),
        }],
      };
    },
  });

  LiveView.register({ runge });
})();
