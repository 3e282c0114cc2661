// The parts of a live figure: native controls, uPlot panels and a table of numbers.
const LiveView = (() => {
  function element(tag, properties = {}, ...children) {
    const node = Object.assign(document.createElement(tag), properties);
    node.append(...children);
    return node;
  }

  const minus = (text) => String(text).replace(/^-/, "−");
  const power = (k) => `10${[...String(k)].map((c) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[c] ?? "⁻").join("")}`;

  // Four digits. Below 1e-10 they would be rounding errors, which differ from Python's.
  function number(value, exact) {
    if (value === Infinity) return "∞";
    if (value === 0) return "0";
    if (value < 1e-10 && !exact) return "< 1e-10";
    return value < 1e-3 || value >= 1e4 ? value.toExponential(3) : value.toPrecision(4);
  }

  // A slider steps through `values`; with `menu` they make a menu. `text` formats a value.
  function control(figure, name, { label, values, text = minus, menu = false }) {
    const id = `${figure.id}-${name}`;
    const options = menu ? values.map((value, k) => new Option(text(value), k)) : [];
    const input = menu
      ? element("select", { id, name }, ...options)
      : element("input", { id, name, type: "range", min: 0, max: values.length - 1 });
    // After Back, a browser would restore this control but send no event, so the plots would be wrong.
    input.autocomplete = "off";
    const shown = element("span", { className: "live-value" });
    const node = element("div", { className: "live-control" },
      element("label", { htmlFor: id }, label), shown, input);
    return {
      node,
      input,
      read: () => values[input.value],
      show(value, largest) {
        if (largest !== undefined) input.max = values.indexOf(largest);
        input.value = values.indexOf(value);
        if (menu) return;
        input.defaultValue = input.value; // in case a browser resets the slider on coming back
        shown.textContent = text(value);
        input.setAttribute("aria-valuetext", text(value));
      },
    };
  }

  function legendEntry(label, { stroke, dash, marker, star }) {
    const sample = star
      ? element("b", {}, "★ ")
      : element("i", { className: marker ? "live-dot" : dash ? "live-dashed" : "" });
    sample.style.color = stroke;
    return element("span", {}, sample, label);
  }

  // uPlot sees only linear axes. Each scale says where a value goes, and how the ticks read.
  const stretch = (degree) => Math.asinh(degree / 3); // spreads out the low degrees, which matter most
  const DEGREES = [0, 3, 10, 30, 100, 300, 1000];
  const plain = (tick) =>
    minus(tick && Math.abs(tick) < 1e-3 ? (+tick.toPrecision(3)).toExponential() : +tick.toPrecision(6));
  const SCALES = {
    linear: { place: (value) => value, ticks: { values: (_, ticks) => ticks.map(plain) } },
    log: {
      place: (value) => Math.log10(Math.max(value, 1e-17)),
      ticks: { incrs: [1, 2, 4, 5, 10], values: (_, ticks) => ticks.map(power) },
    },
    stretched: {
      place: stretch,
      ticks: {
        splits: (_, __, low, high) => DEGREES.map(stretch).filter((tick) => tick <= high),
        values: (_, ticks) => DEGREES.slice(0, ticks.length),
      },
    },
  };

  const axis = (label, scale, size) => ({
    label, size, labelSize: 20, font: "12px sans-serif", labelFont: "13px sans-serif", stroke: "#222",
    grid: { stroke: "#e8e8e8", width: 1 }, ticks: { show: false }, ...SCALES[scale].ticks,
  });

  const pixels = (plot, series) => plot.data[series].flatMap((y, j) =>
    y == null ? [] : [[plot.valToPos(plot.data[0][j], "x", true), plot.valToPos(y, "y", true)]]);

  // uPlot's own path snaps a dense curve to whole pixels, which makes a smooth one look jagged.
  function polyline(plot, series) {
    const stroke = new Path2D();
    for (const [x, y] of pixels(plot, series)) stroke.lineTo(x, y);
    return { stroke };
  }

  const starAtPoint = (radius) => (plot, series) => {
    const fill = new Path2D();
    for (const [x, y] of pixels(plot, series)) {
      for (let k = 0; k < 5; k++) {
        const reach = radius * devicePixelRatio, angle = 0.8 * Math.PI * k;
        fill.lineTo(x + reach * Math.sin(angle), y - reach * Math.cos(angle));
      }
    }
    return { fill, flags: 0 }; // not clipped at the end of the axis
  };

  function series({ marker, star, ...style }) {
    if (star) return { fill: style.stroke, paths: starAtPoint(star), points: { show: false } };
    if (marker) {
      return { ...style, paths: () => null, points: { show: true, size: marker, width: 0, fill: style.stroke } };
    }
    const dash = style.dash?.map((length) => length * devicePixelRatio);
    return { width: 1.5, ...style, dash, paths: polyline, pxAlign: 0, points: { show: false } };
  }

  // `lines` maps each label to its style; the legend omits an `unlisted` one.
  // `draw` takes [x, y] or [x, y, width] for each label, and optionally a y range.
  function panel({ alt, xLabel, yLabel, xRange, xScale = "linear", yScale = "linear", lines }, height) {
    const holder = element("div", { className: "live-plot" });
    holder.setAttribute("role", "img");
    holder.setAttribute("aria-label", alt);
    const entries = Object.entries(lines);
    const legend = entries.map(([label, style]) => legendEntry(label, style));
    const scaled = (values, scale) => Array.from(values, SCALES[scale].place);
    let yRange;
    const plot = new uPlot({
      width: 300,
      height,
      legend: { show: false },
      cursor: { show: false },
      padding: [8, 18, 0, 0],
      scales: {
        x: { time: false, ...(xRange && { range: scaled(xRange, xScale) }) },
        y: { range: (_, low, high) => yRange ?? uPlot.rangeNum(low, high, 0.05, true) },
      },
      axes: [axis(xLabel, xScale, 22), { ...axis(yLabel, yScale, 52), space: 28 }],
      series: [{}, ...Object.values(lines).map(series)],
    }, undefined, holder);
    new ResizeObserver(() => plot.setSize({ width: holder.clientWidth, height })).observe(holder);
    return {
      node: element("div", {}, element("div", { className: "live-legend" }, ...legend), holder),
      draw({ range, ...curves }) {
        yRange = range && scaled(range, yScale);
        const tables = entries.map(([label], k) => {
          const [x, y, width] = curves[label] ?? [[], []];
          if (width) plot.series[k + 1].width = width;
          legend[k].hidden = !x.length || Boolean(lines[label].unlisted);
          return [scaled(x, xScale), scaled(y, yScale)];
        });
        plot.setData(uPlot.join(tables));
      },
    };
  }

  // `rows` maps each row's label to its numbers by column.
  function fillTable(table, rows) {
    const columns = Object.keys(Object.values(rows)[0]);
    table.replaceChildren(
      element("tr", {}, element("td"), ...columns.map((name) => element("th", { scope: "col" }, name))),
      ...Object.entries(rows).map(([label, row]) => element("tr", {},
        element("th", { scope: "row" }, label),
        ...columns.map((name) => element("td", {}, number(row[name], name === "λ"))))),
    );
  }

  // Return the settings with which the reader left this figure, if Back or Forward led here.
  // They are stored on leaving, and used only if the controls still offer them all.
  function remembered(figure, controls, settings) {
    const key = `${location.pathname}#${figure.id}`;
    if (!navigator.cookieEnabled) return {}; // the storage is then blocked too
    addEventListener("pagehide", () => sessionStorage.setItem(key, JSON.stringify(settings)));
    const cameBack = performance.getEntriesByType("navigation")[0].type === "back_forward";
    const stored = cameBack && JSON.parse(sessionStorage.getItem(key));
    return stored && controls.every(({ name, values }) => values.includes(stored[name])) ? stored : {};
  }

  // Build a figure from its description, and redraw it as the controls move.
  async function mount(figure, describe) {
    const problem = element("p", { className: "live-problem", hidden: true });
    problem.setAttribute("role", "alert");
    figure.prepend(problem);
    function report(error) {
      problem.textContent = error ? `This figure could not be drawn: ${error.message}.` : "";
      problem.hidden = !error;
      figure.classList.toggle("live-stale", Boolean(error));
      figure.setAttribute("aria-busy", false);
    }
    let spec;
    try {
      spec = describe(await LiveFit.load("menus"));
    } catch (error) {
      return report(error);
    }

    const settings = { ...spec.start };
    const controls = Object.entries(spec.controls).map(([name, options]) =>
      ({ name, ...options, ...control(figure, name, options) }));
    const panels = spec.panels.map((options) => panel(options, spec.height ?? 230));
    const table = element("table", { className: "live-numbers" });
    const presets = Object.entries(spec.presets ?? {}).map(([label, preset]) =>
      element("button", { type: "button", onclick: () => change(preset) }, label));

    let latest = 0;
    async function change(changes) {
      Object.assign(settings, spec.follow?.(settings, changes), changes);
      for (const { name, node, show, largest, shownIf } of controls) {
        show(settings[name], largest?.(settings));
        node.hidden = shownIf ? !shownIf(settings) : false;
      }
      const turn = ++latest;
      figure.setAttribute("aria-busy", true);
      await new Promise(requestAnimationFrame); // a drag sends more events than there are frames
      try {
        const result = turn === latest && (await spec.compute({ ...settings }));
        if (turn !== latest) return;
        panels.forEach(({ draw }, k) => draw(result.panels[k]));
        fillTable(table, result.numbers);
        report();
      } catch (error) {
        if (turn === latest) report(error);
      }
    }
    for (const { name, input, read } of controls) input.oninput = () => change({ [name]: read() });

    const group = (className, parts) => element("div", { className }, ...parts.map(({ node }) => node));
    table.setAttribute("aria-live", "polite");
    figure.prepend(
      element("div", { className: "live-presets" }, ...presets),
      group("live-menus", controls.filter(({ menu }) => menu)),
      // The sliders stay on the screen while any part of this element is visible.
      element("div", { className: "live-stage" },
        group("live-sliders", controls.filter(({ menu }) => !menu)), group("live-panels", panels), table),
    );
    await change(remembered(figure, controls, settings));
  }

  // `descriptions` maps names of figures to their descriptions. Mount those that this page has.
  function register(descriptions) {
    for (const [name, describe] of Object.entries(descriptions)) {
      const figure = document.getElementById(`live-${name}`);
      if (figure) mount(figure, describe);
    }
  }

  return { register, minus };
})();
