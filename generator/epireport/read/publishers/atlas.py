"""ECDC's Surveillance Atlas of Infectious Diseases: a row for each indicator, country and period."""

import re

from epireport.model.diseases import disease_id
from epireport.read.faults import listed, quoted
from epireport.read.publishers.download import Download, mapped

_MEASURES = {
    r"(number of|reported|total) (reported |confirmed )?cases\|N": "cases",
    r"(number of|reported) deaths\|N": "deaths",
    r"notification rate\|N/10+": "rate",
}
"""Each pattern is an indicator and its unit. Age distributions, coverage and the like have no measure here."""
RATE_PER = 100_000


def tidy(download: Download) -> Download:
    """Keep one disease's counts by month or week, or else its rate. The EU's own rows are sums, and are left out."""
    topics = mapped(download.text("HealthTopic"), disease_id)
    disease = download.picked({str(name): f"{size:,} rows" for name, size in topics.value_counts().items() if name})
    download = download.where(topics == disease).with_keys(disease=disease).filtered("Indicator")
    if (countries := ~download.text("RegionCode").str.startswith("EU").astype(bool)).any():
        download = download.where(countries)
    measures = mapped(download.text("Indicator") + "|" + download.text("Unit"), _measure)
    if (measures == "").all():
        found = listed(list(map(quoted, download.text("Indicator").unique())))
        raise download.faults.error(f"has only {found}. Export reported cases, deaths or the notification rate.")
    dated = (measures != "") & ~download.text("Time").str.fullmatch(r"\d{4}(-?Q\d)?").astype(bool)
    if not dated.any():
        raise download.faults.error("has only yearly or quarterly figures. Export months or weeks for a report.")
    counted = dated & ((measures != "rate") | bool((measures[dated] != "cases").all()))
    download = download.with_column("measure", measures).where(counted)
    download = download.only_one("Population", "counts several groups of cases, which overlap.")
    if download.text("Time").str.contains("W").any():
        download = download.with_keys(weeks="iso")
    values = download.numbers("NumValue")
    per = mapped(download.text("Unit"), lambda unit: float(unit.partition("/")[2] or RATE_PER)).astype(float)
    download = download.with_column("figure", values * (RATE_PER / per), "value")
    codes = download.text("RegionCode")
    download = download.with_column("area", codes.where(codes.str.len() == 2, download.text("RegionName")), "place")
    indicators = {measure: measure for measure in download.text("measure").unique()}
    return download.with_keys(columns={"indicator": "measure"}, indicators=indicators)


def _measure(indicator: str) -> str:
    return next((measure for pattern, measure in _MEASURES.items() if re.fullmatch(pattern, indicator, re.I)), "")
