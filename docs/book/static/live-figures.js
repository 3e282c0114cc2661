// The four live figures of the paper's fit: their controls, their panels, and what to draw for a setting.
(() => {
  const { experiment, dot } = LiveFit;
  const { steps, along, span, CLASSICAL, REGULARIZED, TRUTH, SAMPLES, GUIDE, GREEN, PURPLE, CHOSEN, VALUES } =
    LiveStyle;

  const LOG_LAMS = steps(-40, 10).map((k) => 10 ** (k / 10));
  const PAPER_LAM = LOG_LAMS[33]; // 10^−0.7
  const LINEAR_LAM = { label: "Penalty λ", values: steps(0, 1.5, 100), text: (lam) => lam.toFixed(2) };
  const LOG_LAM = { label: "Penalty λ", values: [0, ...LOG_LAMS], text: (lam) => `${+lam.toPrecision(3)}` };
  const SNR = { label: "Signal to noise", values: steps(-5, 40), text: (snr) => `${LiveView.minus(snr)} dB` };

  const errors = (fit, lam) =>
    ({ "λ": lam, "L₂ error": fit.l2Error(lam), "uniform error": fit.uniformError(lam) });
  const comparison = (fit, lam) => ({ classical: errors(fit, 0), regularized: errors(fit, lam) });
  const withBest = (fit, lam) => ({ ...comparison(fit, lam), "best in L₂": errors(fit, fit.bestLam) });

  // A smooth curve gets a thick line. One that oscillates would then fill the panel, so it gets a
  // thin one. A width of 1 or less is drawn faintly when the points are dense.
  const THICK = 2, THIN = 1.1;
  const MAX_SMOOTH_VARIATION = 25; // the total variation, as a multiple of the curve's range
  function line(x, y) {
    const variation = y.reduce((sum, value, j) => sum + Math.abs(value - y[Math.max(j - 1, 0)]), 0);
    return [x, y, variation <= MAX_SMOOTH_VARIATION * (Math.max(...y) - Math.min(...y)) ? THICK : THIN];
  }

  const fitsPanel = (samples) => ({
    ...VALUES,
    alt: "The samples, the true function, the classical fit, and the regularized fit, which is nearer zero",
    lines: { samples, classical: CLASSICAL, regularized: REGULARIZED, f: TRUTH },
  });
  const fits = (fit, lam) => ({
    samples: [fit.nodes, fit.samples()],
    classical: line(fit.grid(), fit.curve(0)),
    regularized: line(fit.grid(), fit.curve(lam)),
    f: [fit.grid(), fit.truth],
    range: span(fit.curve(0), fit.truth, fit.samples()),
  });

  const idea = () => ({
    start: { f: "f1", N: 60, snr: 5, lam: 0.2 },
    height: 260,
    controls: { lam: LINEAR_LAM, snr: SNR },
    panels: [fitsPanel(SAMPLES), {
      alt: "The L₂ error against λ, beside the level of the classical fit",
      xLabel: "λ",
      yLabel: "L₂ error",
      lines: { classical: CLASSICAL, regularized: REGULARIZED, "your λ": CHOSEN },
    }],
    async compute(settings) {
      const fit = await experiment(settings);
      const { lam } = settings;
      return {
        numbers: withBest(fit, lam),
        panels: [fits(fit, lam), {
          classical: along(LINEAR_LAM.values, () => fit.l2Error(0)),
          regularized: along(LINEAR_LAM.values, fit.l2Error),
          "your λ": along([lam], fit.l2Error),
        }],
      };
    },
  });

  function explorer({ functions, families, sizes, seeds, maxDegree }) {
    const preset = (f, N, L, noise) =>
      ({ f, N, L, noise, family: "Chebyshev", lam: PAPER_LAM, snr: 5, a: 0.4, seed: 0 });
    const presets = {
      "Figure 1": preset("f1", 500, 500, "Gaussian"),
      "Figure 2": preset("f2", 2000, 500, "Gaussian"),
      "Figure 3": preset("f3", 1000, 1000, "none"),
      "Figure 4": preset("f1", 60, 60, "factor 1 + a·r"),
      "Figure 5": preset("waves", 60, 60, "factor 1 + a·r"),
    };
    const degrees = [...steps(0, 99), ...steps(10, maxDegree / 10).map((k) => 10 * k)];
    const menu = (label, names) => ({ label, menu: true, values: Object.keys(names), text: (key) => names[key] });
    const top = ({ N }) => Math.min(N, maxDegree);
    return {
      presets,
      start: presets["Figure 1"],
      height: 190,
      controls: {
        f: menu("Function", functions),
        family: menu("Family", families),
        noise: { label: "Noise", menu: true, values: LiveFit.noises },
        seed: { label: "Seed", menu: true, values: seeds, shownIf: ({ noise }) => /Gaussian|·/.test(noise) },
        snr: { ...SNR, shownIf: ({ noise }) => noise === "Gaussian" },
        a: { label: "Size a", values: steps(0, 1, 20), shownIf: ({ noise }) => noise.startsWith("factor") },
        N: { label: "N (N + 1 nodes)", values: sizes },
        L: { label: `Degree L, up to ${maxDegree}`, values: degrees, largest: top },
        lam: LOG_LAM,
      },
      // If L = N, then L follows N. Otherwise L changes only when it would exceed N.
      follow: (old, { N = old.N }) => ({ L: old.L === old.N ? top({ N }) : Math.min(old.L, N) }),
      panels: [fitsPanel({ stroke: "#aaa", marker: 3 }), {
        alt: "The errors of the classical and the regularized fit, point by point",
        xLabel: "x",
        yLabel: "|p(x) − f(x)|",
        lines: { classical: CLASSICAL, regularized: REGULARIZED },
      }, {
        alt: "The sizes of the coefficients before shrinking, and the floor that noise gives them",
        xLabel: "degree ℓ",
        yLabel: "|coefficient| at λ = 0",
        xScale: "stretched",
        yScale: "log",
        lines: {
          kept: { ...REGULARIZED, marker: 3 },
          dropped: { stroke: "#aaa", marker: 3 },
          "noise floor": CLASSICAL,
        },
      }, {
        alt: "The L₂ error and the uniform error against λ",
        xLabel: "λ",
        yLabel: "error",
        xScale: "log",
        lines: { "L₂": GREEN, uniform: PURPLE, "your λ": CHOSEN, "best λ": { stroke: "#000", star: 8 } },
      }],
      async compute(settings) {
        const fit = await experiment(settings);
        const { lam, N, L } = settings;
        const distance = (s) => line(fit.grid(), fit.curve(s).map((p, j) => Math.abs(p - fit.truth[j])));
        const size = (l) => Math.abs(fit.coef[l]);
        const best = Math.min(Math.max(fit.bestLam, LOG_LAMS[0]), LOG_LAMS.at(-1));
        return {
          numbers: withBest(fit, lam),
          panels: [fits(fit, lam), { classical: distance(0), regularized: distance(lam) }, {
            kept: along(steps(0, L), size),
            dropped: along(steps(L + 1, N), size),
            "noise floor": fit.floor?.[0] ? [steps(0, N), fit.floor] : undefined,
          }, {
            "L₂": along(LOG_LAMS, fit.l2Error),
            uniform: along(LOG_LAMS, fit.uniformError),
            "your λ": along(lam ? [lam] : [], fit.l2Error),
            "best λ": along([best], fit.l2Error),
          }],
        };
      },
    };
  }

  const bias = ({ seeds }) => ({
    start: { f: "f1", N: 100, L: 100, snr: 5, lam: 0.2 },
    controls: { lam: LINEAR_LAM, L: { label: "Degree L", values: steps(0, 100) }, snr: SNR },
    panels: [{
      ...VALUES,
      alt: "Three noisy fits scattered about their mean, which lies nearer zero than the true function",
      lines: {
        "fit 1": { stroke: "#56b4e9", width: THIN },
        "fit 2": { stroke: "#aaa", width: THIN },
        "fit 3": { stroke: "#d9b3d0", width: THIN },
        mean: { ...REGULARIZED, width: 2.2 },
        "f₁": TRUTH,
      },
    }, {
      alt: "Against λ, the squared bias rises and the variance falls; their sum has one minimum",
      xLabel: "λ",
      yLabel: "mean squared L₂ error",
      lines: { "bias²": PURPLE, variance: GREEN, sum: { ...REGULARIZED, width: 2 }, "your λ": CHOSEN },
    }],
    async compute(settings) {
      const { lam, L } = settings;
      const mean = await experiment({ ...settings, noise: "none" });
      const draws = await Promise.all(seeds.map((seed) => experiment({ ...settings, seed })));
      const floor = draws[0].floor.slice(0, L + 1);
      const squaredBias = (s) => mean.l2Error(s) ** 2;
      const variance = (s) => dot(floor, floor) / (1 + s) ** 2;
      const sum = (s) => squaredBias(s) + variance(s);
      const row = (s) => ({ "λ": s, "bias²": squaredBias(s), variance: variance(s), sum: sum(s) });
      const x = mean.grid();
      return {
        numbers: { classical: row(0), regularized: row(lam) },
        panels: [{
          ...Object.fromEntries(draws.map((fit, k) => [`fit ${k + 1}`, [x, fit.curve(lam)]])),
          mean: [x, mean.curve(lam)],
          "f₁": [x, mean.truth],
          range: span(mean.truth, ...draws.map((fit) => fit.curve(0))),
        }, {
          "bias²": along(LINEAR_LAM.values, squaredBias),
          variance: along(LINEAR_LAM.values, variance),
          sum: along(LINEAR_LAM.values, sum),
          "your λ": along([lam], sum),
        }],
      };
    },
  });

  const misconvergence = ({ sweep }) => ({
    start: { f: "f3", noise: "none", N: 200, lam: PAPER_LAM },
    controls: { N: { label: "N (N + 1 nodes)", values: sweep }, lam: LOG_LAM },
    panels: [{
      ...VALUES,
      alt: "f₃ and both interpolants on the right half of the interval; the regularized one is too low",
      lines: {
        "f₃": TRUTH,
        classical: { ...CLASSICAL, width: THIN },
        regularized: { ...REGULARIZED, width: THIN },
      },
    }, {
      alt: "Against N, the classical error falls steadily and the regularized error levels off on its floor",
      xLabel: "N",
      yLabel: "L₂ error",
      yScale: "log",
      lines: { classical: CLASSICAL, regularized: REGULARIZED, floor: GUIDE, "your N": CHOSEN },
    }],
    async compute(settings) {
      const { lam, N } = settings;
      const all = await Promise.all(sweep.map((size) => experiment({ ...settings, N: size })));
      const fit = all[sweep.indexOf(N)];
      const right = (y) => [fit.grid(), y].map((values) => values.slice(values.length >> 1));
      const floor = (s) => (s / (1 + s)) * fit.norm;
      const row = (s) => ({ ...errors(fit, s), "L₂ floor": floor(s) });
      return {
        numbers: { classical: row(0), regularized: row(lam) },
        panels: [{
          "f₃": right(fit.truth),
          classical: right(fit.curve(0)),
          regularized: right(fit.curve(lam)),
          range: [-1.7, 1.7],
        }, {
          classical: [sweep, all.map((each) => each.l2Error(0))],
          regularized: [sweep, all.map((each) => each.l2Error(lam))],
          floor: along(lam ? sweep : [], () => floor(lam)),
          "your N": [[N], [fit.l2Error(lam)]],
          range: [1e-4, 3],
        }],
      };
    },
  });

  LiveView.register({ idea, explorer, bias, misconvergence });
})();
