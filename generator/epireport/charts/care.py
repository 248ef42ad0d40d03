"""Hospitals, intensive care and mobility."""

import numpy as np

from epireport.charts import curves, theme
from epireport.charts.figure import Figure, trace
from epireport.charts.notation import PERCENT
from epireport.charts.plot import plot
from epireport.model.phrase import Phrase
from epireport.model.series import Series
from epireport.model.series_kinds import is_monthly
from epireport.report.value import PlaceReport, SectionReport
from epireport.wording import formats
from epireport.wording.messages import gettext, pgettext, say
from epireport.wording.nouns import measure_noun, place_name

WARDS = {"hospital": Phrase("In hospital"), "icu": Phrase("Intensive care")}
MOST_SMALL = 36


def _noun(series: Series) -> str:
    return formats.capital(measure_noun(series.measure))


def patients(section: SectionReport, place: PlaceReport) -> Figure | None:
    held = [series for measure in WARDS if (series := place.data.series.get(measure)) and len(series) > 1]
    if not held:
        return None
    both = len(held) > 1
    traces = tuple(
        curves.joined(ward, ward.values, name, colour=curves.colour(ward), size=1.7, label=say(name) if both else "")
        for ward in held
        for name in [WARDS[ward.measure]]
    )
    return Figure(
        "patients",
        gettext("Patients in hospital and intensive care") if both else _noun(held[0]),
        gettext("Patients") if all(map(is_monthly, held)) else gettext("Patients on each day"),
        " ".join(curves.course(ward, ward.values, _noun(ward), formats.count) for ward in held),
        curves.sources(*held),
        max(ward.end for ward in held),
        plot(traces),
        traces=traces,
        logarithmic=True,
    )


def mobility(section: SectionReport, place: PlaceReport) -> Figure | None:
    if not (series := place.data.series.get("mobility")) or len(series) < 2:
        return None
    traces = (
        curves.level(0, pgettext("mobility", "Normal")),
        curves.joined(series, series.values, Phrase("Mobility"), colour=theme.TEAL, size=1.2),
    )
    return Figure(
        "mobility",
        gettext("Mobility"),
        gettext("Percent change from normal"),
        gettext("Mobility was {change:change} from normal on {day}.", change=series.values[-1] / 100, day=series.end),
        series.source,
        series.end,
        plot(traces, y_range=(min(np.nanmin(series.values), 0), max(np.nanmax(series.values), 10)), y_unit=PERCENT),
        traces=traces,
    )


def intensive_care(section: SectionReport) -> list[Figure]:
    """A small chart for each place, most patients first."""
    held = [(place, series) for place in section.places if (series := place.data.series.get("icu")) and len(series) > 1]
    held.sort(key=lambda pair: -pair[1].values[-1])
    return [_small(place, series) for place, series in held[:MOST_SMALL]] if len(held) > 1 else []


def _small(place: PlaceReport, series: Series) -> Figure:
    line = curves.joined(series, series.values, WARDS["icu"], colour=theme.PURPLE, size=1.3)
    traces = (trace("band", "", line.x, line.y * 0, line.y, colour=theme.PURPLE, opacity=0.14), line)
    return Figure(
        f"icu-{place.place.id.lower()}",
        place_name(place.place),
        gettext("{patients} on {day:short_day}", patients=series.values[-1], day=series.end),
        curves.course(series, series.values, _noun(series), formats.count),
        series.source,
        series.end,
        plot(traces, theme.SMALL),
        traces=traces,
    )
