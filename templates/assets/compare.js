// The compare page. Its address holds the whole choice: ?places=section/ID,…&measure=deaths&unit=count&days=91&log=1
"use strict";

(async () => {
  const { data, element, need, number, root, script, shortDate } = epireport;
  const MOST = 10;
  const part = (name) => document.getElementById(`compare-${name}`);
  const form = part("choices").elements;
  const picture = part("drawn").querySelector(".picture");
  const asked = new URLSearchParams(location.search);
  const choice = Object.fromEntries(["measure", "unit", "days", "log"].map((name) => [name, asked.get(name)]));
  let chosen = [];
  let queue = Promise.resolve();
  let tooltip;

  const say = (text) => (part("status").textContent = text);
  const fail = (error) => {
    part("result").hidden = true;
    say(epireport.advice(error));
  };
  const update = (message = "") => (queue = queue.then(() => show(message)).catch(fail));

  function change(message) {
    const rest = Object.entries(choice).flatMap(([name, value]) =>
      value ? `&${name}=${encodeURIComponent(value)}` : [],
    );
    history.replaceState(null, "", `?places=${chosen.map((place) => encodeURI(place.key)).join(",")}${rest.join("")}`);
    update(message);
  }

  function chip(place) {
    const remove = element("button", { type: "button", "aria-label": `Remove ${place.name}, ${place.section}` }, "×");
    remove.addEventListener("click", () => {
      chosen = chosen.filter((other) => other !== place);
      part("places").focus();
      change(`${place.name} is removed.`);
    });
    const mixed = place.name !== place.section && chosen.some((other) => other.section !== place.section);
    return element(
      "li",
      {},
      element("span", {}, place.name, " ", element("small", {}, mixed ? place.section : "")),
      remove,
    );
  }

  function add(place) {
    if (chosen.length >= MOST) return say(`The chart has room for ${MOST} places. Remove one first.`);
    chosen = [...chosen, place];
    change(`${place.name} is added.`);
  }

  async function withSeries(place) {
    const [section, id] = place.key.split("/");
    await script(`${root}compare/${section}.js`);
    const held = data[`series/${section}`];
    return { ...place, ...held.places.find((each) => each.id === id), held };
  }

  /** Fills a select, and gives its value: the first of `wanted` that it offers, or else its first. */
  function offer(select, options, ...wanted) {
    select.replaceChildren(...options.map(([value, text]) => new Option(text, value)));
    return (select.value =
      wanted.find((value) => options.some(([offered]) => String(offered) === value)) ?? options[0][0]);
  }

  async function show(message) {
    part("places").replaceChildren(...chosen.map(chip));
    const [places] = await Promise.all([Promise.all(chosen.map(withSeries)), chosen.length && epireport.needDrawing()]);
    const offered = places.flatMap((place) => place.held.measures.filter((each) => place.series[each.id]));
    const measures = new Map(offered.map((each) => [each.id, each]));
    part("result").hidden = !measures.size;
    say(measures.size ? message : `${message} Add a place to see its figures.`.trim());
    if (!measures.size) return;

    const capital = (text) => text[0].toUpperCase() + text.slice(1);
    const options = [...measures.values()].map((each) => [each.id, capital(each.noun)]);
    const measure = measures.get(offer(form.measure, options, choice.measure, places[0].held.lead));
    const rate = choice.unit ? choice.unit !== "count" : places.every((place) => place.population);
    form.unit.value = rate ? "rate" : "count";
    form.log.checked = choice.log === "1";

    const { drawn, notes } = epireport.comparison.lines(places, measure, rate);
    part("notes").replaceChildren(...notes.map((note) => element("li", {}, note)));
    part("drawn").hidden = part("table").hidden = !drawn.length;
    if (!drawn.length) return;
    const units =
      (measure.events ? `New ${measure.noun} in seven days` : capital(measure.noun)) +
      (rate ? ", per 100,000 people" : "");
    part("title").textContent = capital(measure.noun);
    part("column").textContent = [measure.events && "in seven days", rate && "per 100,000"].filter(Boolean).join(", ");
    describe(drawn, measure.id + (measure.events ? "_7d" : "") + (rate ? "_per_100000" : ""));
    await chart(drawn, units);
  }

  async function chart(drawn, units) {
    const last = Math.max(...drawn.map((line) => line.x.at(-1)));
    const span = last - Math.min(...drawn.map((line) => line.x[0]));
    const days = offer(
      form.days,
      [["all", "All dates"], ...epireport.ranges(span)],
      choice.days,
      span > 730 ? "365" : "all",
    );
    const first = days === "all" ? -Infinity : last - Number(days) + 1;
    const shown = epireport.comparison.binding(drawn, picture.clientWidth, first, form.log.checked);
    part("units").textContent = `${units}, ${shortDate(shown.params.x0)} to ${shortDate(last)}`;
    const svg = picture.querySelector("svg");
    const scales = await epireport.draw(svg, data.drawing.comparison.layout, shown, true);
    svg.setAttribute(
      "viewBox",
      `0 0 ${picture.clientWidth} ${shown.height + shown.padding.top + shown.padding.bottom}`,
    );
    for (const { name } of drawn.filter((line) => line.x.at(-1) < first)) {
      part("notes").prepend(element("li", {}, `${name} has no figures in these dates, and is not drawn.`));
    }
    const stops = epireport.comparison.stops(drawn, first);
    (tooltip ??= new epireport.Tooltip(picture)).reset(`${units}.`, stops, scales);
  }

  function describe(drawn, column) {
    const row = ({ name, path, stale, x, y }) => {
      const heading = element("th", { scope: "row" }, element("a", { href: root + path }, name));
      const cells = [number(y.at(-1)), shortDate(x.at(-1)) + (stale ? " (stale)" : "")];
      return element("tr", {}, heading, ...cells.map((text) => element("td", {}, text)));
    };
    part("table").tBodies[0].replaceChildren(...drawn.map(row));
    const sources = [...new Set(drawn.map((line) => line.source).filter(Boolean))];
    part("source").textContent = sources.length ? `Source: ${sources.join(", ")}.` : "";
    URL.revokeObjectURL(part("download").href);
    part("download").href = URL.createObjectURL(
      new Blob([epireport.comparison.csv(drawn, column)], { type: "text/csv" }),
    );
  }

  document.getElementById("compare").hidden = false;
  say("Loading…");
  try {
    await need("finder", "comparison", "data/places");
  } catch (error) {
    return fail(error);
  }
  const keys = [
    ...new Set((asked.get("places")?.split(",") ?? data.index.suggested).map((key) => key.trim().toLowerCase())),
  ].filter(Boolean);
  const found = keys.map((key) => data.index.places.find((place) => place.key.toLowerCase() === key));
  const unknown = keys.filter((_, at) => !found[at]);
  chosen = found.filter(Boolean).slice(0, MOST);

  epireport.finder(part("add"), "Add a place", add, (place) => !chosen.includes(place));
  part("choices").addEventListener("change", ({ target }) => {
    choice[target.name] = target.type === "checkbox" ? (target.checked ? "1" : null) : target.value;
    change();
  });
  let width = innerWidth;
  addEventListener("resize", () => width !== (width = innerWidth) && update());
  const crowded = found.filter(Boolean).length > MOST ? `Only the first ${MOST} places are shown.` : "";
  update(unknown.length ? `This report has no place ${unknown.join(", ")}. ${crowded}` : crowded);
})();
