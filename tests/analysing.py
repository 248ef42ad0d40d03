"""Running the registry's analyses on made-up places."""

from datetime import timedelta

from epireport.analyses.analysis import AnalysedSection
from epireport.analyses.registry import models
from epireport.analyses.settings import Settings
from epireport.model.diseases import serial_interval
from epireport.quality.totals import total
from epireport.report.analyse import analysed
from epireport.report.places import unanalysed


def analyse_all(
    places, measure="cases", disease="covid-19", late=0, summed=False, costly=False, stale_after=None, **settings
):
    """The places with their results, and last their total, `late` days after the data end."""
    places = [data.of_disease(disease) for data in places]
    ends = [data.series[measure].end for data in places if measure in data.series]
    day = max(ends or [series.end for data in places for series in data.series.values()]) + timedelta(days=late)
    chosen, whole = Settings(**settings), total(places, "All", measure, day, stale_after) if summed else None
    section = AnalysedSection(
        day,
        measure,
        disease,
        chosen,
        whole,
        stale_after=stale_after,
        models=models(chosen),
        serial_interval=serial_interval(disease),
    )
    section, reports = analysed(section, unanalysed(places, section), cheap=True)
    return analysed(section, reports, cheap=False)[1] if costly else reports


def analyse(data, **choices):
    return analyse_all([data], **choices)[0]


def total_of(*places, **choices):
    return analyse_all(places, summed=True, **choices)[-1]


def figures(report, *keys):
    return tuple(map(report.figure, keys))
