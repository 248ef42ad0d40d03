// From the chosen places to what the compare page shows: lines, a chart's binding, and a CSV file.
"use strict";

(() => {
  const { data, gettext, isoDate, number, shortDate } = epireport;
  const PER = 1e5;
  const HOLDS = 14; // a level, such as patients in hospital, is joined across gaps of up to so many days

  function curve({ start, step, days, values }, events, factor) {
    const line = { x: [], y: [] };
    const add = (x, y) => (line.x.push(x), line.y.push(y));
    values.forEach((value, at) => {
      if (value === null) return;
      const [day, last] = [days?.[at] ?? start + at * step, line.x.at(-1)]; // months differ in length
      if (days ? at > 0 && values[at - 1] === null && line.x.length : day - last > (events ? step : HOLDS))
        add(last + step, null);
      add(day, value * factor);
    });
    return line;
  }

  /** A line for each place that has the measure, and a sentence for each that has not. */
  function lines(places, measure, rate) {
    const { colours } = data.drawing.comparison;
    const diseases = [...new Set(places.map((place) => place.held.disease))];
    const [drawn, notes] = [[], []];
    places.forEach((place, id) => {
      const series = place.series[measure.id];
      const twin = places.some((other) => other !== place && other.name === place.name);
      const name = twin || diseases.length > 1 ? `${place.name} (${place.section})` : place.name;
      if (!series)
        return notes.push(gettext("There are no figures of {measure} for {place}.", { measure, place: name }));
      if (rate && !place.population)
        return notes.push(gettext("The population of {place} is unknown. Choose counts to see it.", { place: name }));
      const line = curve(series, measure.events, rate ? PER / place.population : 1);
      if (!line.x.length)
        return notes.push(gettext("{place} has too few reports of {measure} to draw.", { measure, place: name }));
      const style = { colour: colours[id % colours.length], dashed: id >= colours.length };
      drawn.push({
        id,
        name,
        path: place.path,
        stale: series.stale,
        source: series.source,
        step: series.step,
        monthly: measure.monthly,
        ...line,
        ...style,
      });
      const day = (measure.monthly ? epireport.month : shortDate)(line.x.at(-1));
      if (series.stale) notes.push(gettext("{place} is stale: its figures end on {day}.", { place: name, day }));
      if (series.distorted)
        notes.push(
          gettext("{place} is shown as reported: a backlog, a correction or missing reports distort its latest weeks.", {
            place: name,
          }),
        );
    });
    if (diseases.length > 1)
      notes.push(gettext("These places' figures are of different diseases: {names}.", { names: diseases.join(", ") }));
    if (drawn.length > 1)
      notes.push(gettext("Places test and report in different ways, so trends compare better than levels."));
    return { drawn, notes };
  }

  /** At most `most` lines of text. What does not fit ends in an ellipsis. */
  function wrapped(text, room, most) {
    const rows = [];
    for (const word of text.split(" ")) {
      const joined = rows.length && (rows.length === most || epireport.textWidth(`${rows.at(-1)} ${word}`) <= room);
      rows.push(joined ? `${rows.pop()} ${word}` : word);
    }
    return rows.map((row) => {
      if (epireport.textWidth(row) <= room) return row;
      const letters = [...row].slice(0, 60);
      while (letters.length && epireport.textWidth(`${letters.join("")}…`) > room) letters.pop();
      return `${letters.join("").trimEnd()}…`;
    });
  }

  /** The chart at `width` pixels, from day `first`. A stale line ends in a square. */
  function binding(drawn, width, first, log) {
    const x1 = Math.max(...drawn.map((line) => line.x.at(-1)));
    const x0 = Math.min(...drawn.map((line) => line.x[0]), x1 - 1);
    const texts = drawn.map((line) => [
      ...wrapped(line.name, Math.min(width / 4, 170), 3),
      ...(line.stale ? [gettext("(stale)")] : []),
    ]);
    const right = Math.ceil(Math.max(...texts.flat().map(epireport.textWidth))) + 10;
    const height = Math.max(Math.min(Math.round(width * 0.55), 400), 260, texts.flat().length * 16);
    const row = ({ id, name, colour, x, y }) => ({ id, name, colour, x, y, size: 2, opacity: 1 });
    const end = (line) => ({
      ...row(line),
      name: "",
      x: line.x.slice(-1),
      y: line.y.slice(-1),
      size: line.stale ? 70 : 30,
      shape: line.stale ? "square" : "circle",
    });
    const ticks = Math.min(Math.max(Math.floor((width - right) / 80), 2), x1 - Math.max(x0, first));
    const whole = {
      width: width - right,
      height,
      padding: { top: 16, right, bottom: 24, left: 0 },
      params: { x0, x1, xTicks: ticks, yTicks: 5, xUnit: "", yUnit: "" },
      datasets: {
        line: drawn.filter((line) => !line.dashed).map(row),
        dashed: drawn.filter((line) => line.dashed).map(row),
        point: drawn.map(end),
      },
    };
    const shown = epireport.rescaled(whole, first, log);
    const ends = drawn.map((line, at) => ({ lines: texts[at], y: line.y.at(-1), colour: line.colour }));
    const inView = ends.filter((_, at) => drawn[at].x.at(-1) >= first);
    shown.datasets.label = [...epireport.scaleNote(shown), ...epireport.marginLabels(shown, inView)];
    return shown;
  }

  /** The tooltip's stops, highest line first. Between its reports, a weekly line gives the week that holds the day. */
  function stops(drawn, first) {
    const values = drawn.map(({ x, y }) => new Map(x.map((day, at) => [day, y[at]]).filter(([, y]) => y !== null)));
    const days = [...new Set(values.flatMap((known) => [...known.keys()]))].filter((day) => day >= first);
    const entries = (day) =>
      drawn.flatMap(({ name, colour, step, monthly }, line) => {
        const end = Array.from({ length: monthly ? 1 : step }, (_, ahead) => day + ahead).find((later) => values[line].has(later));
        if (end === undefined) return [];
        const value = values[line].get(end);
        return {
          name: end > day ? gettext("{place}, week to {day}", { place: name, day: shortDate(end) }) : name,
          colour,
          text: number(value),
          at: [end, value],
        };
      });
    const dated = drawn[0].monthly ? epireport.month : shortDate;
    return days
      .sort((a, b) => a - b)
      .map((x) => ({ x, heading: dated(x), entries: entries(x).sort((a, b) => b.at[1] - a.at[1]) }));
  }

  /** A leading apostrophe keeps a spreadsheet from running a name as a formula. */
  function csv(drawn, column) {
    const quoted = (text) => `"${text.replace(/^[=+\-@\t\r]/, "'$&").replaceAll('"', '""')}"`;
    const rows = drawn.flatMap(({ name, x, y }) =>
      x.flatMap((day, at) => (y[at] === null ? [] : `${quoted(name)},${isoDate(day)},${Number(y[at].toFixed(4))}`)),
    );
    return [`place,date,${column}`, ...rows, ""].join("\n");
  }

  epireport.comparison = { lines, binding, stops, csv };
})();
