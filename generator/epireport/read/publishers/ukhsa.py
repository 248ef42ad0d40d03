"""The UKHSA data dashboard: a row for each metric, place, group and date."""

import re
from collections import defaultdict

import pandas as pd

from epireport.model.diseases import disease_id
from epireport.model.measures import OF_TESTS
from epireport.read.faults import listed, quoted
from epireport.read.publishers.download import Download, mapped
from epireport.read.questions import Answer

_MEASURES = {
    r"_testing_positivity(by|7day)": "percent",
    r"rolling|average|change|total|cumul|percent|uptake|_headline_": "",
    r"rates?by": "rate",
    r"_deaths_": "deaths",
    r"icu\w*admissions?by": "icu_admissions",
    r"admissions?by": "admissions",
    r"occupiedbedsby": "hospital",
    r"_testing_\w*countby": "tests",
    r"_cases_\w*(cases|counts?)\w*by": "cases",
}
"""The first pattern that a metric's name holds gives its measure. Rolling means and headlines repeat other rows."""


def tidy(download: Download) -> Download:
    """Tell each metric's measure and period from its name, such as COVID-19_cases_casesByDay."""
    topics = mapped(download.text("topic"), disease_id)
    disease = download.picked({str(name): f"{size:,} rows" for name, size in topics.value_counts().items() if name})
    download = download.where(topics == disease).with_keys(disease=disease)
    download = _with_measures(download.filtered("metric"))
    download = download.only_one("geography_type", "has several kinds of place, which overlap.")
    if "default" in set(download.text("stratum")) and "stratum" not in download.source.filters:
        download = download.where(download.text("stratum") == "default")
    download = download.only_one("stratum", "has several strata, and no rows for all of them together.")
    return _dated(download, _period(download.text("metric").iloc[0]))


def _measure(metric: str) -> str:
    return next((measure for pattern, measure in _MEASURES.items() if re.search(pattern, metric.lower())), "")


def _period(metric: str) -> str:
    found = re.search(r"by\w*?(week|month)", metric.lower())
    return found[1] if found else "day"


def _with_measures(download: Download) -> Download:
    metrics = list(download.text("metric").unique())
    declared = {metric: measure for measure, texts in download.source.indicators.items() for metric in texts}
    measures = {
        metric: found for metric in metrics if (found := declared.get(metric) if declared else _measure(metric))
    }
    if not measures:
        fix = download.faults.written(indicators={"cases": metrics[0]})
        raise download.faults.error(
            f"has only {listed(list(map(quoted, metrics)))}, and no count, rate or share of a day, week or month. "
            f"Download one of those, or name the measure, as in {fix}"
        )
    indicators = defaultdict(list)
    for metric, measure in measures.items():
        indicators[measure].append(metric)
    if len(indicators) < len(measures) or len(set(map(_period, measures))) > 1:
        answers = [Answer({"filters": {"metric": metric}}, measure) for metric, measure in measures.items()]
        raise download.faults.ask("has metrics that cannot share a section.", answers)
    units = {"percent": OF_TESTS} if "percent" in indicators else {}
    if admitted := re.search(r"(icu)?\w*?admission", "".join(indicators.get("rate", ())).lower().rpartition("_")[2]):
        units["rate"] = f"{'ICU and HDU' if admitted[1] else 'hospital'} admissions per 100,000"
    return download.where(download.text("metric").isin(list(measures))).with_keys(indicators=indicators, units=units)


def _dated(download: Download, period: str) -> Download:
    """A month is dated by its first day, and a week by its Monday; but registered deaths are dated by its last day."""
    days = pd.to_datetime(download.text("date"), format="ISO8601", errors="coerce")
    if days.isna().any():  # a spreadsheet has spelt them anew
        days = pd.to_datetime(download.text("date"), format="%d/%m/%Y", errors="coerce")
    by_start = period == "month" or (period == "week" and not (days.dt.day_of_week > 0).any())
    cadence = {"day": "daily", "week": "weekly", "month": "monthly"}[period]
    return download.with_keys(columns={"start" if by_start else "date": "date"}, cadence=cadence)
