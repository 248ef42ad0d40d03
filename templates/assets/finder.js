// A combobox that finds a place by any of its names. The list of places loads when it first has the focus.
"use strict";

(() => {
  const { data, element, gettext, locale, need, ngettext, set } = epireport;
  const MOST = 8;
  const LETTERS = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ð: "d", þ: "th", ı: "i", ħ: "h", ς: "σ" };
  let boxes = 0;

  /** Without case, accents or punctuation: "Côte d’Ivoire" is "cote divoire". */
  function plain(text) {
    const bare = text
      .normalize("NFKD")
      .toLowerCase()
      .replace(/[\p{M}'’.]/gu, "");
    const words = bare.replace(/./gu, (letter) => LETTERS[letter] ?? letter).replace(/[^\p{L}\p{N}]+/gu, " ");
    return words.trim() || text.trim();
  }

  /** Lower is better: the whole name, its start, the starts of its words, or any part. */
  function fit(name, query) {
    if (name === query) return 0;
    if (name.startsWith(query)) return 2;
    if (query.split(" ").every((word) => ` ${name}`.includes(` ${word}`))) return 4;
    return name.includes(query) ? 6 : Infinity;
  }

  function matches(places, text) {
    const query = plain(text);
    if (!query) return [];
    const found = places.map((place) => {
      place.plain ??= [place.name, ...place.names].map(plain);
      const fits = place.plain.map((name, at) => fit(name, query) + (at ? 3 : 0));
      const best = Math.min(...fits);
      if (best > 2.5 && place.codes.some((code) => plain(code) === query))
        return { place, rank: query.length > 2 ? 2.5 : 1 };
      return { place, rank: best, alias: place.names[fits.indexOf(best) - 1] };
    });
    return found
      .filter((match) => match.rank < Infinity)
      .sort((a, b) => a.rank - b.rank || a.place.name.localeCompare(b.place.name, locale));
  }

  /** Fills `slot` with a box that calls `choose` with a place of the index. */
  epireport.finder = (slot, label, choose, offered = () => true) => {
    const id = `finder-${++boxes}`;
    const input = element("input", {
      type: "text",
      role: "combobox",
      placeholder: label,
      autocomplete: "off",
      autocapitalize: "off",
      spellcheck: "false",
      enterkeyhint: "go",
      "aria-label": label,
      "aria-autocomplete": "list",
      "aria-expanded": "false",
      "aria-controls": id,
    });
    const list = element("ul", { id, role: "listbox", "aria-label": gettext("Places"), hidden: "" });
    const status = element("p", { role: "status" });
    let found = [];
    let active = 0;

    function show(results, message = "") {
      found = results;
      list.replaceChildren(...found.map(option));
      list.hidden = !found.length;
      input.setAttribute("aria-expanded", found.length > 0);
      status.textContent = message;
      status.className = found.length || !message ? "unseen" : "finder-note";
      found.length ? highlight(0) : input.removeAttribute("aria-activedescendant");
    }

    function option({ place, alias }, at) {
      const name = element("span", {}, alias ? `${place.name} (${alias})` : place.name);
      const item = element("li", { id: `${id}-${at}`, role: "option" }, name, " ", element("small", {}, place.section));
      item.addEventListener("click", () => pick(place));
      return item;
    }

    function highlight(at) {
      active = (at + found.length) % found.length;
      [...list.children].forEach((item, index) => set(item, { "aria-selected": index === active }));
      input.setAttribute("aria-activedescendant", `${id}-${active}`);
    }

    function pick(place) {
      input.value = "";
      show([]);
      choose(place);
    }

    async function search() {
      try {
        await need("data/places");
      } catch {
        return show([], gettext("The list of places could not be loaded."));
      }
      if (document.activeElement !== input || !input.value.trim()) return show([]);
      const all = matches(data.index.places.filter(offered), input.value);
      const count = ngettext("{count} place found.", "{count} places found.", all.length);
      show(all.slice(0, MOST), all.length ? count : gettext("No place in this report has that name."));
    }

    input.addEventListener("focus", search);
    input.addEventListener("input", search);
    input.addEventListener("blur", () => show([]));
    list.addEventListener("mousedown", (event) => event.preventDefault()); // keeps the focus in the box
    input.addEventListener("keydown", async (event) => {
      if (event.isComposing) return;
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (step) {
        event.preventDefault();
        found.length ? highlight(active + step) : search();
        list.children[active]?.scrollIntoView({ block: "nearest" });
      } else if (event.key === "Enter") {
        event.preventDefault();
        if (!found.length) await search();
        if (found.length) pick(found[active].place);
      } else if (event.key === "Escape") {
        if (!found.length) input.value = "";
        show([]);
      }
    });
    show([]);
    slot.replaceChildren(element("div", { class: "finder" }, input, list, status));
    return input;
  };
})();
