// Direct labels for a chart whose axes have changed. Each stays on its own trace, or goes if that is out of view.
"use strict";

(() => {
  const HEIGHT = 14;
  const HEADROOM = 12;
  const SPOTS = 16;
  const WAYS = [-11, 12].flatMap((dy) => [
    ["right", 1, dy],
    ["center", 0.5, dy],
    ["left", 0, dy],
  ]);
  const LABELLED = ["line", "dashed", "point", "level", "band"];

  function projection({ width, height, params: { x0, x1, y0, y1 }, log }) {
    const up = log ? Math.log : (value) => value;
    const share = (y) => Math.min(Math.max((up(y1) - up(y)) / (up(y1) - up(y0)), 0), 1);
    return (x, y) => [((x - x0) / (x1 - x0)) * width, share(y) * height];
  }

  const traces = (binding, marks) =>
    marks.flatMap((mark) => (binding.datasets[mark] ?? []).map((row) => ({ ...row, mark })));

  function points(trace, { x0, x1 }) {
    if (trace.mark === "level") return [x0, (x0 + x1) / 2, x1].map((x) => [x, trace.y[0]]);
    return trace.x.map((x, at) => [x, (trace.to ?? trace.y)[at]]).filter(([, y]) => y !== null);
  }

  /** The trace that a published label is anchored on. */
  function owner(label, binding) {
    const distance = (trace) =>
      Math.min(
        ...points(trace, binding.params).map(([x, y]) =>
          Math.hypot(trace.mark === "level" ? 0 : x - label.x, y - label.y),
        ),
      );
    const all = traces(binding, LABELLED);
    const alike = all.filter((trace) => trace.colour === label.colour);
    return (
      alike.find((trace) => trace.name === label.text) ??
      (alike.length ? alike : all).sort((a, b) => distance(a) - distance(b))[0]
    );
  }

  /** Pixels along all lines, which a label should not cover. */
  function ink(binding, project) {
    return traces(binding, ["line", "dashed", "point", "level"]).flatMap((trace) => {
      const path = points(trace, binding.params).map((point) => project(...point));
      if (trace.mark === "point") return path;
      return path.flatMap(([x, y], at) => {
        const [toX, toY] = path[at + 1] ?? [x, y];
        const steps = Math.ceil(Math.hypot(toX - x, toY - y) / 3) || 1;
        return Array.from({ length: steps }, (_, step) => [
          x + ((toX - x) * step) / steps,
          y + ((toY - y) * step) / steps,
        ]);
      });
    });
  }

  /** Labels for `binding`, which is `published` with other axes. */
  epireport.relabelled = (published, binding) => {
    const project = projection(binding);
    const inked = ink(binding, project);
    const note = epireport.scaleNote(binding);
    const taken = note.map(({ text }) => ({ left: 0, right: epireport.textWidth(text), middle: -8 }));
    const cost = (box) =>
      inked.filter(([x, y]) => x >= box.left && x <= box.right && Math.abs(y - box.middle) < HEIGHT / 2).length +
      1000 *
        taken.filter(
          (other) => other.left < box.right && box.left < other.right && Math.abs(other.middle - box.middle) < HEIGHT,
        ).length;

    const placed = published.datasets.label.flatMap((label) => {
      const { id } = owner(label, published);
      const path = points(
        traces(binding, LABELLED).find((trace) => trace.id === id),
        binding.params,
      ).reverse();
      const length = epireport.textWidth(label.text);
      const choices = path
        .filter((_, at) => at % Math.ceil(path.length / SPOTS) === 0)
        .flatMap(([x, y]) => {
          const [across, down] = project(x, y);
          return WAYS.map(([align, back, dy]) => {
            const left = across - back * length;
            return { label: { ...label, x, y, align, dx: 0, dy }, left, right: left + length, middle: down + dy };
          });
        })
        .filter((box) => box.left >= 0 && box.right <= binding.width)
        .filter((box) => box.middle - HEIGHT / 2 >= -HEADROOM && box.middle + HEIGHT / 2 <= binding.height)
        .map((box) => ({ ...box, cost: cost(box) }));
      const best = choices.sort((a, b) => a.cost - b.cost)[0];
      if (best) taken.push(best);
      return best ? [best.label] : [];
    });
    return [...note, ...placed];
  };

  /** A log scale says so in the picture, which may be copied without its controls. */
  epireport.scaleNote = ({ log, dropped, params }) => {
    const text = dropped
      ? epireport.gettext("Log scale, without values under {least}", { least: params.y0 })
      : epireport.gettext("Log scale");
    return log
      ? [{ text, x: params.x0, y: params.y1, align: "left", dx: 0, dy: -8, colour: epireport.data.drawing.grey }]
      : [];
  };

  /** Labels in the right margin, level with the ends of their lines as far as they leave each other room. */
  epireport.marginLabels = (binding, ends) => {
    const project = projection(binding);
    const blocks = ends.map((end) => ({ ...end, size: end.lines.length * HEIGHT + 2 }));
    for (const block of blocks) block.top = project(0, Math.max(block.y, binding.params.y0))[1] - HEIGHT / 2;
    blocks.sort((a, b) => a.top - b.top);
    let edge = -HEADROOM;
    for (const block of blocks) edge = (block.top = Math.max(block.top, edge)) + block.size;
    edge = binding.height + HEIGHT / 2;
    for (const block of blocks.reverse()) edge = block.top = Math.min(block.top, edge - block.size);
    const { x1: x, y1: y } = binding.params;
    return blocks.flatMap(({ lines, top, colour }) =>
      lines.map((text, at) => ({ text, x, y, align: "left", dx: 8, dy: top + (at + 0.5) * HEIGHT, colour })),
    );
  };
})();
