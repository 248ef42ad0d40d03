// The search boxes, which go to a place's page.
"use strict";

epireport.need("finder").then(() => {
  for (const slot of document.querySelectorAll("[data-search]")) {
    epireport.finder(slot, epireport.gettext("Find a place"), (place) => location.assign(epireport.root + place.path));
  }
});
