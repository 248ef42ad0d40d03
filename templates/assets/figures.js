// Offers to make each chart interactive. Nothing heavy loads until the reader takes the offer.
"use strict";

(() => {
  const { data, element, need, script } = epireport;

  /** All that draws a chart. It fails on a page that was left open while a newer edition came out. */
  epireport.needDrawing = async () => {
    await need("data/vega", "data/specs", "draw", "axes", "labels", "readings", "tooltip");
    if (Math.abs(Date.parse(data.drawing.built) - Date.parse(document.body.dataset.built)) >= 1000) {
      throw Object.assign(new Error("The site has changed"), { advice: "There is a newer edition. Reload the page." });
    }
  };

  function offer(figure, tools) {
    const title = figure.querySelector(".chart-title")?.textContent.trim() ?? "this chart";
    const button = element("button", { type: "button", class: "tool", "aria-label": `Explore: ${title}` }, "Explore");
    const status = element("span", { role: "status" });
    tools.replaceChildren(button, status);

    async function start(click) {
      if (figure.dataset.state === "loading" || figure.dataset.state === "live") return;
      figure.dataset.state = "loading";
      status.textContent = "Loading…";
      try {
        await Promise.all([script("charts.js"), need("explore"), epireport.needDrawing()]);
        await epireport.explore(figure, tools, click);
        figure.dataset.state = "live";
      } catch (error) {
        figure.dataset.state = "static";
        status.textContent = error.advice ?? "It did not load. Try again.";
      }
    }

    figure.dataset.state = "static";
    button.addEventListener("click", () => start());
    for (const picture of figure.querySelectorAll(".picture")) picture.addEventListener("click", start);
  }

  for (const figure of document.querySelectorAll("figure[data-chart]:not(.map)")) {
    const tools = figure.querySelector("[data-tools]");
    if (tools) offer(figure, tools);
  }
})();
