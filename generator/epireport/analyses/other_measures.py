"""The latest value and a plain chart of each measure that no other analysis shows."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np

from epireport.analyses.analysis import AnalysedPlace, AnalysedSection, Analysis, Applies, one_by_one
from epireport.analyses.course import average
from epireport.analyses.exhibits import Column, Curve, Form, LineChart
from epireport.analyses.situation.latest import Base, base_of, latest
from epireport.analyses.topics import PlaceTopics
from epireport.model.arrays import padded
from epireport.model.calendar import WEEK, Cadence, Period
from epireport.model.measures import MEASURES, Kind, Measure
from epireport.model.notes import Note
from epireport.model.phrase import Phrase
from epireport.model.series import Series
from epireport.quality.counts import tally
from epireport.quality.revisions import unsettled_from
from epireport.quality.verdicts import is_distorted

NAME = "other_measures"
_EVENT_UNITS = {
    Cadence.DAILY: Phrase("New {measure} a day, estimated 7-day average"),
    Cadence.WEEKLY: Phrase("New {measure} a week"),
    Cadence.MONTHLY: Phrase("New {measure} a month"),
}


@dataclass(frozen=True, eq=False)
class LastFigure:
    value: float | None
    """The last level or ratio, or the events reported for the last week or month. It is None where not known."""
    period: Period
    curve: Curve
    distorted: bool = False
    base: Base | None = None


@dataclass(frozen=True, eq=False)
class OtherMeasures:
    latest: Mapping[str, LastFigure]
    """The figures of each measure, by its name."""
    notes: tuple[Note, ...]


def last_figure(held: Mapping[str, Series], measure: str, few: int) -> LastFigure:
    """Ten events a day give 70 for the last week. A level gives its last value."""
    series = held[measure]
    label, last = Phrase("{measure:capital}"), series.period(len(series) - 1)
    if MEASURES[series.measure].kind is not Kind.EVENTS:
        settled = padded(series.values[: unsettled_from(series)], len(series))
        return LastFigure(
            float(series.values[-1]), last, Curve(series, settled, label), base=base_of(held, measure, last, few)
        )
    found, curve = latest(held, measure, few), Curve(series, average(series), label)
    if found.value is None:
        return LastFigure(None, last, curve)
    return LastFigure(float(np.round(found.value)), found.period, curve, is_distorted(tally(series, WEEK)))


def _columns(measure: Measure) -> Iterator[Column[OtherMeasures]]:
    name, events = measure.name, measure.kind is Kind.EVENTS

    def day(found: OtherMeasures) -> date | None:
        return found.latest[name].period.last if name in found.latest else None

    yield Column(
        f"latest_{name}",
        Phrase("{measure:capital}"),
        Form.MEASURED,
        Phrase("The {measure} reported for the last week or month.")
        if events
        else Phrase("The latest value of {measure}."),
        read=lambda found: found.latest[name].value if name in found.latest else None,
        as_of=day,
        period=lambda found: found.latest[name].period if name in found.latest else None,
        measure=name,
        key_figure=True,
    )
    description = Phrase("The day of the latest figure of {measure}.")
    yield Column(f"latest_{name}_date", Phrase("As of"), Form.DAY, description, read=day, measure=name)


def _chart(measure: Measure) -> LineChart:
    name, events = measure.name, measure.kind is Kind.EVENTS
    others = Phrase("{unit:capital}") if measure.kind is Kind.RATIO else Phrase("As reported")
    return LineChart(
        f"latest-{name.replace('_', '-')}",
        PlaceTopics.OTHER_MEASURES,
        priority=2,
        title=Phrase("{measure:capital}"),
        units=(lambda found: _EVENT_UNITS[found.latest[name].curve.series.cadence]) if events else others,
        curves=lambda found: [found.latest[name].curve] if name in found.latest else [],
        form=Form.RATE if events else Form.MEASURED,
    )


def other_measures(members: Iterable[Analysis[Any, Any]]) -> Analysis[OtherMeasures, None]:
    """The analysis of the measures that no chart of `members` shows. A section's leading measure is left out."""
    shown = {measure for member in members for chart in member.place_charts for measure in chart.shows}
    others = {name: measure for name, measure in MEASURES.items() if name not in shown}

    def compute(place: AnalysedPlace, section: AnalysedSection) -> OtherMeasures:
        held = place.data.series
        found = {
            name: last_figure(held, name, section.task.few) for name in others if name in held and name != place.measure
        }
        return OtherMeasures(
            found, tuple(Note("distorted_week", measure=name) for name in found if found[name].distorted)
        )

    return Analysis(
        NAME,
        Phrase("Other measures"),
        Applies(holds_any=tuple(others)),
        one_by_one(compute),
        columns=tuple(column for measure in others.values() for column in _columns(measure)),
        notes={
            "distorted_week": Phrase("A backlog, a correction or missing reports distort the last week of {measure}.")
        },
        place_charts=tuple(map(_chart, others.values())),
    )
