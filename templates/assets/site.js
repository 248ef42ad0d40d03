// The one script that pages name. It holds what the others share, and loads those that this page needs.
// They are classic scripts, and data come as scripts too: modules and fetch() do not work from disk.
// The build adds the language and wording.js to the end of this file.
"use strict";

window.epireport = (() => {
  const { root, built } = document.body.dataset;
  const DAY = 864e5;
  const requests = new Map();

  function script(address) {
    const load = (resolve, reject) => {
      const tag = element("script", { src: `${address}?v=${encodeURIComponent(built)}` });
      tag.onload = resolve;
      tag.onerror = () => {
        requests.delete(address); // so that the reader can try again
        tag.remove();
        reject(Object.assign(new Error(address), { advice: epireport.gettext("It did not load. Try again.") }));
      };
      document.head.append(tag);
    };
    if (!requests.has(address)) requests.set(address, new Promise(load));
    return requests.get(address);
  }

  /** Loads scripts of assets/ by name, each once. They may arrive in any order. */
  const need = (...names) => Promise.all(names.map((name) => script(`${root}assets/${name}.js`)));

  /** All that draws a chart. It fails on a page that was left open while a newer edition came out. */
  async function needDrawing() {
    await need("data/vega", "data/specs", "draw", "axes", "labels", "readings", "tooltip");
    if (epireport.data.drawing.built !== built) {
      const advice = epireport.gettext("There is a newer edition. Reload the page.");
      throw Object.assign(new Error("The site has changed"), { advice });
    }
  }

  /** Children that are strings become text, never markup. */
  function element(tag, attributes = {}, ...children) {
    const created = document.createElement(tag);
    set(created, attributes).append(...children);
    return created;
  }

  function set(target, attributes) {
    for (const [name, value] of Object.entries(attributes)) target.setAttribute(name, value);
    return target;
  }

  const isoDate = (day) => new Date(day * DAY).toISOString().slice(0, 10);

  /** What to tell the reader of an error. One that nobody foresaw also goes to the console. */
  function advice(error) {
    if (!error.advice) console.error(error);
    return error.advice ?? epireport.gettext("The chart could not be drawn.");
  }

  return { data: {}, root, DAY, script, need, needDrawing, advice, element, set, isoDate };
})();

for (const [selector, name] of [
  ["#age", "age"],
  ["[data-search]", "search"],
  ["table[data-sortable]", "sort"],
  ["figure[data-chart]:not(.map)", "figures"],
  ["#compare", "compare"],
]) {
  if (document.querySelector(selector)) epireport.need(name);
}
