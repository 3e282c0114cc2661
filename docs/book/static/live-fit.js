// The arithmetic of the live figures: add the shipped coefficients, apply (2.4), sum the series.
// live_data.py describes the data.
const LiveFit = (() => {
  const folder = new URL("live-data/", document.currentScript.src);
  const received = new Map();
  const requests = new Map();

  function unpack(item) {
    if (typeof item !== "object") return item;
    if (Array.isArray(item)) return item.map(unpack);
    if ("float64" in item) {
      return new Float64Array(Uint8Array.from(atob(item.float64), (c) => c.charCodeAt(0)).buffer);
    }
    return Object.fromEntries(Object.entries(item).map(([key, value]) => [key, unpack(value)]));
  }

  function load(name) {
    if (!requests.has(name)) {
      requests.set(name, new Promise((resolve, reject) => {
        const script = document.createElement("script");
        script.src = new URL(`${name}.js`, folder);
        script.onload = () => resolve(received.get(name));
        script.onerror = () => {
          requests.delete(name);
          reject(new Error(`${name}.js did not load`));
        };
        document.head.append(script);
      }));
    }
    return requests.get(name);
  }

  // Σ coef[ℓ] Φ_ℓ(x) at each x, by the three-term recurrence of the orthonormal polynomials.
  function sumSeries({ constant, a, b }, coef, x) {
    const sum = new Float64Array(x.length);
    let previous = new Float64Array(x.length);
    let current = new Float64Array(x.length).fill(constant);
    for (let l = 0; l < coef.length; l++) {
      const weight = coef[l], centre = a[l], back = b[l], scale = 1 / b[l + 1];
      for (let j = 0; j < x.length; j++) {
        sum[j] += weight * current[j];
        previous[j] = ((x[j] - centre) * current[j] - back * previous[j]) * scale;
      }
      [previous, current] = [current, previous];
    }
    return sum;
  }

  const shrink = (values, lam) => values.map((value) => value / (1 + lam)); // (2.4)
  const dot = (u, v) => u.reduce((sum, value, k) => sum + value * v[k], 0);
  const once = (compute, value) => () => (value ??= compute());

  // The L₂ error is least where 1 + λ = ‖p‖² / ⟨p, f⟩, for the classical p with the coefficients z.
  // ‖p‖ or ⟨p, f⟩ may be only a rounding error, as for an odd f at degree 0.
  function bestLam(z, exact) {
    const ROUNDING = 1e-10, size = Math.hypot(...z), overlap = dot(z, exact);
    if (size < ROUNDING) return 0; // no λ changes such a fit
    if (overlap < ROUNDING * size) return Infinity;
    const lam = size ** 2 / overlap - 1;
    return lam > ROUNDING ? lam : 0;
  }

  // Each kind of noise: its data set, then a and b in sample = a·f + b·draw.
  const NOISES = {
    "Gaussian": ({ snr }) => ["gaussian", 1, 10 ** (-snr / 20)],
    "factor 1 + a": ({ a }) => [null, 1 + a, 0],
    "factor 1 + a·r": ({ a }) => ["factor", 1, a],
    "factor 1 + a·(r − ½)": ({ a }) => ["factor", 1 - a / 2, a],
    "none": () => [null, 1, 0],
  };

  // One set of samples, and its fits of degree L for any λ.
  async function experiment(settings) {
    const { family = "Chebyshev", f, N, L = N, noise = "Gaussian", seed = 0 } = settings;
    const [kind, ofSignal, ofNoise] = NOISES[noise](settings);
    const [basis, truth, noises] = await Promise.all(
      [family, `${family}-${f}`, kind && `${family}-${f}-${kind}`].map((name) => name && load(name)),
    );
    const unit = noises?.[N];
    const coef = truth.clean[N].map((c, l) => ofSignal * c + ofNoise * (unit?.draws[seed][l] ?? 0));
    const z = coef.slice(0, L + 1);
    const last = truth.values.length - 1;
    const grid = once(() => truth.values.map((_, j) => Math.sin(Math.PI * (j / last - 0.5))));
    const classical = once(() => sumSeries(basis, z, grid()));
    const squaredError = (lam) =>
      truth.exact.reduce((sum, c, l) => sum + ((l <= L ? z[l] / (1 + lam) : 0) - c) ** 2, 0);
    return {
      grid,
      coef,
      truth: truth.values,
      nodes: basis.nodes[N],
      floor: unit?.floor.map((deviation) => ofNoise * deviation),
      norm: Math.hypot(...truth.exact, truth.beyond),
      bestLam: bestLam(z, truth.exact),
      samples: once(() => sumSeries(basis, coef, basis.nodes[N])),
      curve: (lam) => shrink(classical(), lam),
      l2Error: (lam) => Math.sqrt(squaredError(lam) + truth.beyond ** 2),
      uniformError: (lam) =>
        classical().reduce((max, p, j) => Math.max(max, Math.abs(p / (1 + lam) - truth.values[j])), 0),
    };
  }

  // An experiment does not depend on λ, so the recent ones are kept while λ moves.
  const recent = new Map();
  async function cachedExperiment({ lam, ...settings }) {
    const key = JSON.stringify(settings);
    const result = recent.get(key) ?? (await experiment(settings));
    if (recent.size > 60) recent.clear();
    recent.set(key, result);
    return result;
  }

  return {
    load,
    dot,
    sumSeries,
    noises: Object.keys(NOISES),
    experiment: cachedExperiment,
    receive: (name, data) => received.set(name, unpack(data)),
  };
})();
