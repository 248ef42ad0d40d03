// A site whose builds have stopped cannot say so itself, so the reader's clock decides.
"use strict";

(() => {
  const { DAY, element, longDate } = epireport;
  const { date, oldAfter, simulated } = document.body.dataset;
  const slot = document.getElementById("age");
  const edition = Date.parse(date) / DAY;

  function check() {
    const now = new Date();
    const age = Date.UTC(now.getFullYear(), now.getMonth(), now.getDate()) / DAY - edition;
    if (!(age > Number(oldAfter))) return slot.replaceChildren();
    const lead = element("strong", {}, `This report is ${age.toLocaleString("en-GB")} days old.`);
    const rest = ` It shows how things stood on ${longDate(edition)}, and they may have changed since.`;
    if (slot.textContent !== lead.textContent + rest) {
      slot.replaceChildren(element("p", { class: "age-warning", role: "status" }, lead, rest));
    }
  }

  if (simulated !== undefined) return;
  check();
  document.addEventListener("visibilitychange", check); // a tab may stay open for weeks
})();
