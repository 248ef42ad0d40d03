// Turns one figure's pictures into interactive charts, with a time range and a log scale where they make sense.
"use strict";

(() => {
  const { data, element, gettext } = epireport;

  async function redraw(facts, { svg, layout, binding: published, tooltip }, first, log) {
    let binding = published;
    if (log || first > published.params.x0) {
      binding = epireport.rescaled(published, first, log);
      binding.datasets.label = epireport.relabelled(published, binding);
    }
    const scales = await epireport.draw(svg, layout, binding, facts.axis === "time");
    const stops = epireport.readings(facts, published).filter((stop) => !(stop.x < first));
    tooltip().reset(`${facts.title}. ${facts.summary}`, stops, scales, facts.axis === "time" ? facts.day : null);
  }

  function rangeControl(facts) {
    const span = facts.axis === "time" && !facts.ranking ? facts.day - facts.charts[0].binding.params.x0 : 0;
    const options = epireport.ranges(span).map(([days, words]) => new Option(words, days));
    if (!options.length) return null;
    const attributes = { class: "tool", "aria-label": gettext("Time range: {chart}", { chart: facts.title }) };
    return element("select", attributes, new Option(gettext("All dates"), ""), ...options.reverse());
  }

  /** `click` is the one on the picture that asked for this, if any. */
  epireport.explore = async (figure, tools, click) => {
    const facts = data.figures[figure.dataset.chart];
    const views = [...figure.querySelectorAll(".picture")].map((picture) => {
      let tooltip;
      const chart = picture.classList.contains("wide") ? facts.charts.at(-1) : facts.charts[0];
      return {
        ...chart,
        picture,
        svg: picture.querySelector("svg"),
        tooltip: () => (tooltip ??= new epireport.Tooltip(picture)),
      };
    });
    const range = rangeControl(facts);
    const logLabel = gettext("Log scale: {chart}", { chart: facts.title });
    const log = element("input", { type: "checkbox", "aria-label": logLabel });
    const update = async () => {
      const first = range?.value ? facts.day - Number(range.value) + 1 : -Infinity;
      for (const view of views) await redraw(facts, view, first, log.checked);
    };
    await update();

    let queue = Promise.resolve();
    tools.addEventListener("change", () => (queue = queue.then(update, update)));
    const focused = tools.contains(document.activeElement);
    const scale = facts.logarithmic && element("label", { class: "tool" }, log, gettext("Log scale"));
    const controls = [range, scale].filter(Boolean);
    const hint = element("span", {}, gettext("Point, tap or use the arrow keys."));
    tools.replaceChildren(...(controls.length ? controls : [hint]));

    const shown = views.find((view) => view.picture.offsetParent) ?? views[0];
    if (click) shown.tooltip().point(click);
    else if (focused || document.activeElement === document.body) {
      shown.picture.focus({ preventScroll: true });
      shown.tooltip().show(shown.tooltip().at);
    }
  };
})();
