// A site whose builds have stopped cannot say so itself, so the reader's clock decides.
"use strict";

(() => {
  const { DAY, element, gettext, longDate, ngettext } = epireport;
  const { date, oldAfter, simulated } = document.body.dataset;
  const slot = document.getElementById("age");
  const edition = Date.parse(date) / DAY;

  function check() {
    const now = new Date();
    const age = Date.UTC(now.getFullYear(), now.getMonth(), now.getDate()) / DAY - edition;
    if (!(age > Number(oldAfter))) return slot.replaceChildren();
    const lead = element("strong", {}, ngettext("This report is {count} day old.", "This report is {count} days old.", age));
    const day = longDate(edition);
    const rest = gettext("It shows how things stood on {day}, and they may have changed since.", { day });
    if (slot.textContent !== `${lead.textContent} ${rest}`) {
      slot.replaceChildren(element("p", { class: "age-warning", role: "status" }, lead, " ", rest));
    }
  }

  if (simulated !== undefined) return;
  check();
  document.addEventListener("visibilitychange", check); // a tab may stay open for weeks
})();
