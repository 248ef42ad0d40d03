// Draws a Vega-Lite spec with its data into an <svg> that is on the page already, so that nothing around it moves.
"use strict";

(() => {
  const runtimes = new Map();

  /** The published spec. With `yValues` it takes its ticks from the binding, and may be logarithmic. */
  function adapted(layout, ticked, log) {
    const spec = structuredClone(epireport.data.drawing.specs[layout]);
    if (!ticked) return spec;
    spec.params.push({ name: "yValues", value: [] });
    for (const { encoding } of spec.layer.filter((layer) => layer.encoding.y)) {
      encoding.y.axis.values = { expr: "yValues" };
      delete encoding.y.axis.tickCount;
      if (!log) continue;
      encoding.y.scale.type = "log";
      delete encoding.y.scale.zero;
      if (encoding.y2?.datum === 0) encoding.y2 = { value: { expr: "height" } };
    }
    return spec;
  }

  function runtime(...choice) {
    const key = choice.join();
    if (!runtimes.has(key)) runtimes.set(key, vega.parse(vegaLite.compile(adapted(...choice)).spec));
    return runtimes.get(key);
  }

  /** Gives the functions from data to the picture's own coordinates. A failure leaves the picture as it was. */
  epireport.draw = async (svg, layout, { width, height, padding, params, datasets, log = false }, timed) => {
    const container = document.createElement("div");
    const view = new vega.View(runtime(layout, "yValues" in params, log), { renderer: "svg", container });
    const errors = [];
    view.error = (error) => errors.push(error);
    view.width(width).height(height).padding(padding);
    for (const [key, value] of Object.entries(params)) view.signal(key, value);
    for (const [key, rows] of Object.entries(datasets)) view.data(key, structuredClone(rows));
    await view.runAsync();
    view.finalize();
    if (errors.length) throw errors[0];

    const drawing = container.querySelector("svg > g");
    drawing.setAttribute("aria-hidden", "true");
    svg.replaceChildren(...svg.querySelectorAll(":scope > title, :scope > desc"), drawing);
    const [x, y] = [view.scale("x"), view.scale("y")];
    return {
      x: (value) => padding.left + x(timed ? value * epireport.DAY : value),
      y: (value) => padding.top + y(value),
      top: padding.top,
      bottom: padding.top + height,
    };
  };
})();
