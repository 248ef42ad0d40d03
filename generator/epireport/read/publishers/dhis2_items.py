"""What the data items of a DHIS2 instance count, from names such as "IDS - Dengue Fever (Suspected cases)"."""

import re

from epireport.model.diseases import find_disease, is_same
from epireport.read.calendars.spellings import plain
from epireport.read.faults import listed, quoted
from epireport.read.headings import key
from epireport.read.publishers.download import Download
from epireport.read.questions import Answer

_MEASURES = {
    r"report(ing|s)|complet|on time|timel|coverage|couverture|cobertura|fatality|letali|cfr|stock|dose|vaccin": None,
    r"100[ ,.]?000(?![ ,.]?\d)|100k": "rate",
    r"positivi(ty|te|dad)": "percent",
    r"%|percent|proportion|\b(rate|ratio|taux|tasa|taxa|per)\b|inciden": None,
    r"death|\bdied\b|deces|obito|muert|defunci": "deaths",
    r"admission|admitted|inpatient|hospitali[sz]": "admissions",
    r"\b(cases?|cas|casos?)\b|positi[fv]|confirm|suspect": "cases",
    r"\btest(s|ed)\b": "tests",
}
"""The first pattern that an item's name holds gives its measure. None is a figure that no measure here stands for."""
_UNTOLD = ("cases", "deaths", "admissions")
LONGEST_NAME = 5
"""A disease's name has at most this many words."""


def with_meanings(download: Download, heading: str) -> Download:
    """Give each data item under `heading` its measure, whatever codes and prefixes its name has.

    Items that are unclear or share a measure, as age groups do, are left to the reading of any table's indicators.
    """
    source = download.source
    if source.labels or source.indicators:
        return download.with_keys(columns={"indicator": heading})
    download = download.filtered(heading)
    if source.values:
        return download.only_one(heading, "has several data items.")
    if not download.heading(heading):
        answers = [Answer({"values": measure}, f"the figures are {measure}") for measure in _UNTOLD]
        raise download.faults.ask("does not name its data item.", answers)
    download, items = _of_one_disease(download, list(download.text(heading).unique()))
    measures = {item: found for item in items if (found := _measures(item))}
    if not measures:
        problem = f"has no count among its data items, {listed(list(map(quoted, items)))}."
        raise download.faults.error(f"{problem} Download cases, deaths, admissions, positivity or a rate per 100,000.")
    sure = {found[0]: item for item, found in measures.items() if len(found) == 1}
    if len(sure) < len(measures):
        return download.where(download.text(heading).isin(list(measures))).with_keys(columns={"indicator": heading})
    download.faults.infer(listed([f"{measure} are {quoted(item)}" for measure, item in sure.items()]), indicators=sure)
    return download.with_keys(columns={"indicator": heading}, indicators=sure)


def _of_one_disease(download: Download, items: list[str]) -> tuple[Download, list[str]]:
    """Keep the items that name the disease. Those that name none are its own only where no item names any."""
    given = download.source.disease
    named = {item: found for item in items if (found := _disease_in(item, given))}
    if not named:
        return download, items
    disease = download.picked({found: item for item, found in reversed(named.items())})
    return download.with_keys(disease=disease), [item for item, found in named.items() if found == disease]


def _disease_in(item: str, given: str | None) -> str | None:
    """Return the disease that the longest run of an item's words names."""
    words = re.findall(r"\w+", item.replace("_", " "))
    for length in range(LONGEST_NAME, 0, -1):
        for name in (" ".join(words[at : at + length]) for at in range(len(words) - length + 1)):
            if given and (key(name) == key(given) or is_same(name, given)):
                return given
            if found := find_disease(name):
                return found.id
    return None


def _measures(item: str) -> tuple[str, ...]:
    """Return what an item may count. One that is just a disease's name counts its cases."""
    for pattern, measure in _MEASURES.items():
        if re.search(pattern, plain(item)):
            return (measure,) if measure else ()
    return ("cases",) if find_disease(item) else _UNTOLD
