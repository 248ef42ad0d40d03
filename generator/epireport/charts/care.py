"""Hospitals, intensive care, vaccination and mobility."""

from typing import Any

import numpy as np

from epireport.charts import curves, theme
from epireport.charts.figure import Figure, Trace, days, trace
from epireport.charts.plot import plot
from epireport.model.series import Series
from epireport.report.value import PlaceReport, SectionReport
from epireport.wording import formats

WARDS = {"hospital": "In hospital", "icu": "Intensive care"}
DOSES = {"vaccinated": ("At least one dose", theme.TEAL), "fully_vaccinated": ("Fully vaccinated", theme.BLUE)}
MOST_SMALL = 36
LONGEST_GAP = 14


def _level(series: Series, name: str, scale: float = 1, **style: Any) -> Trace:
    """A level holds between reports, so its line joins them, and breaks only at a long gap."""
    reported = np.flatnonzero(~np.isnan(series.values))
    kept = reported[curves.thinned(series.values[reported])]
    breaks = reported[:-1][np.diff(reported) > LONGEST_GAP]
    kept = np.union1d(kept, np.concatenate([breaks, breaks + 1]))  # the last report before a gap, and a blank
    return trace("line", name, days(series.dates[kept]), series.values[kept] * scale, **style)


def patients(section: SectionReport, place: PlaceReport) -> Figure | None:
    held = [series for measure in WARDS if (series := place.data.series.get(measure)) and len(series) > 1]
    if not held:
        return None
    both = len(held) > 1
    traces = tuple(
        _level(
            each, WARDS[each.measure], colour=curves.colour(each), size=1.7, label=WARDS[each.measure] if both else ""
        )
        for each in held
    )
    return Figure(
        "patients",
        "Patients in hospital and intensive care" if both else formats.capital(curves.noun(held[0])),
        "Patients on each day",
        " ".join(curves.course(each, each.values, formats.capital(curves.noun(each)), formats.count) for each in held),
        curves.sources(*held),
        max(each.end for each in held),
        plot(traces),
        traces=traces,
        logarithmic=True,
    )


def vaccination(section: SectionReport, place: PlaceReport) -> Figure | None:
    held = [series for measure in DOSES if (series := place.data.series.get(measure)) and len(series) > 1]
    if not held:
        return None
    population = place.place.population
    scale = 100 / population if population else 1
    traces = tuple(
        _level(each, name, scale, colour=hue, label=name) for each in held for name, hue in [DOSES[each.measure]]
    )
    top = curves.highest(*(each.y for each in traces))
    shown = formats.percent if population else formats.count
    return Figure(
        "vaccination",
        "Vaccination",
        "Percent of the whole population" if population else "People",
        " ".join(f"{each.name}: {shown(each.y[-1])}." for each in traces),
        curves.sources(*held),
        max(each.end for each in held),
        plot(traces, y_range=(0, max(top, 100) if population else top), y_unit="%" if population else ""),
        traces=traces,
    )


def mobility(section: SectionReport, place: PlaceReport) -> Figure | None:
    if not (series := place.data.series.get("mobility")) or len(series) < 2:
        return None
    traces = (curves.level(0, "Normal"), _level(series, "Mobility", colour=theme.TEAL, size=1.2))
    return Figure(
        "mobility",
        "Mobility",
        "Percent change from normal",
        f"Mobility was {formats.change(series.values[-1] / 100)} from normal on {formats.day(series.end)}.",
        series.source,
        series.end,
        plot(traces, y_range=(min(np.nanmin(series.values), 0), max(np.nanmax(series.values), 10)), y_unit="%"),
        traces=traces,
    )


def intensive_care(section: SectionReport) -> list[Figure]:
    """A small chart for each place, most patients first."""
    held = [(each, series) for each in section.places if (series := each.data.series.get("icu")) and len(series) > 1]
    held.sort(key=lambda pair: -pair[1].values[-1])
    return [_small(place, series) for place, series in held[:MOST_SMALL]] if len(held) > 1 else []


def _small(place: PlaceReport, series: Series) -> Figure:
    line = _level(series, "Intensive care", colour=theme.PURPLE, size=1.3)
    traces = (trace("band", "", line.x, line.y * 0, line.y, colour=theme.PURPLE, opacity=0.14), line)
    return Figure(
        f"icu-{place.place.id.lower()}",
        place.place.name,
        f"{formats.count(series.values[-1])} on {formats.short_day(series.end)}",
        curves.course(series, series.values, "Patients in intensive care", formats.count),
        series.source,
        series.end,
        plot(traces, theme.SMALL),
        traces=traces,
    )
