// The one script that pages name. It holds what the others share, and loads those that this page needs.
// They are classic scripts, and data come as scripts too: modules and fetch() do not work from disk.
"use strict";

window.epireport = (() => {
  const { root, built } = document.body.dataset;
  const DAY = 864e5;
  const MONTHS = "January February March April May June July August September October November December".split(" ");
  const requests = new Map();

  function script(address) {
    const load = (resolve, reject) => {
      const tag = element("script", { src: `${address}?v=${encodeURIComponent(built)}` });
      tag.onload = resolve;
      tag.onerror = () => {
        requests.delete(address); // so that the reader can try again
        tag.remove();
        reject(Object.assign(new Error(address), { advice: "It did not load. Try again." }));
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
      throw Object.assign(new Error("The site has changed"), { advice: "There is a newer edition. Reload the page." });
    }
  }

  /** Children that are strings become text, never markup. */
  function element(tag, attributes = {}, ...children) {
    const made = document.createElement(tag);
    set(made, attributes).append(...children);
    return made;
  }

  function set(target, attributes) {
    for (const [name, value] of Object.entries(attributes)) target.setAttribute(name, value);
    return target;
  }

  // Dates are days since 1970, and are always read in UTC.
  function longDate(day) {
    const date = new Date(day * DAY);
    return `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()}`;
  }
  const shortDate = (day) => longDate(day).replace(/ (\w{3})\w* /, " $1 ");
  const isoDate = (day) => new Date(day * DAY).toISOString().slice(0, 10);

  /** Whole from 100 up, and three digits below. An estimate never has more than three. */
  function number(value, estimate = false) {
    const digits = estimate || Math.abs(value) < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 };
    return value.toLocaleString("en-GB", digits).replace("-", "−");
  }

  /** What to tell the reader of an error. One that nobody foresaw also goes to the console. */
  function advice(error) {
    if (!error.advice) console.error(error);
    return error.advice ?? "The chart could not be drawn.";
  }

  return { data: {}, root, DAY, script, need, needDrawing, advice, element, set, longDate, shortDate, isoDate, number };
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
