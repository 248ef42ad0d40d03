// Sortable tables. Totals stay first, and cells without a value last, in either direction.
"use strict";

(() => {
  const { element } = epireport;
  const alphabet = new Intl.Collator(epireport.locale, { numeric: true, sensitivity: "base" });

  function sort(table, heading) {
    const body = table.tBodies[0];
    const rows = [...body.rows].filter((row) => !row.classList.contains("total"));
    const cell = (row) => row.cells[heading.cellIndex];
    const numeric = rows.some((row) => "sort" in cell(row).dataset);
    const key = (row) => (numeric ? cell(row).dataset.sort : cell(row).textContent.trim().replace(/^–$/, ""));
    const order = numeric ? (a, b) => a - b : alphabet.compare;

    const before = heading.getAttribute("aria-sort");
    const descending = before ? before === "ascending" : numeric;
    for (const other of heading.parentElement.cells) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", descending ? "descending" : "ascending");

    const known = rows.filter(key).sort((a, b) => order(key(a), key(b)) * (descending ? -1 : 1));
    body.append(...known, ...rows.filter((row) => !key(row)));
  }

  for (const table of document.querySelectorAll("table[data-sortable]")) {
    for (const heading of table.tHead.rows[0].cells) {
      const [label, ...rest] = heading.childNodes;
      const arrowed = element("span", { class: "arrow" }, label.textContent.trim());
      const button = element("button", { type: "button", class: "sort" }, arrowed, " ", ...rest);
      button.addEventListener("click", () => sort(table, heading));
      heading.replaceChildren(button);
    }
  }
})();
