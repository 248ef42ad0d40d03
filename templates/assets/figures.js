// Offers to make each chart interactive. Nothing heavy loads until the reader takes the offer.
"use strict";

(() => {
  const { element, gettext, need, script } = epireport;

  function offer(figure, tools) {
    const title = figure.querySelector(".chart-title")?.textContent.trim();
    const label = title ? gettext("Explore: {chart}", { chart: title }) : gettext("Explore this chart");
    const button = element("button", { type: "button", class: "tool", "aria-label": label }, gettext("Explore"));
    const status = element("span", { role: "status" });
    tools.replaceChildren(button, status);

    async function start(click) {
      if (figure.dataset.state === "loading" || figure.dataset.state === "live") return;
      figure.dataset.state = "loading";
      status.textContent = gettext("Loading…");
      try {
        await Promise.all([script("charts.js"), need("explore"), epireport.needDrawing()]);
        await epireport.explore(figure, tools, click);
        figure.dataset.state = "live";
      } catch (error) {
        figure.dataset.state = "static";
        status.textContent = epireport.advice(error);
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
