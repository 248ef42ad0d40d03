"""The calls that compare places: the onset of growth, and growth against mobility."""

from dataclasses import replace
from typing import Annotated

from pydantic import Field

from epireport.analyses.biocomsc.mobility import Mobility, mobility_analysis
from epireport.analyses.biocomsc.onset import Onset, compare_onset
from epireport.analyses.unavailable import Unavailable
from epireport.charts import comparisons as charts
from epireport.charts.curves import paragraph
from epireport.charts.figure import Figure
from epireport.model.phrase import Phrase
from epireport.posts.scope import Missing, Scope, chosen
from epireport.posts.variants import Day, Places
from epireport.report.value import SectionReport
from epireport.wording import formats
from epireport.wording.formats import listed
from epireport.wording.messages import gettext
from epireport.wording.nouns import place_name

Threshold = Annotated[float, Field(gt=0, le=1e5)]
Days = Annotated[int, Field(ge=3, le=365)]
ONSET_NUMBERS = ("doubling_days", "rate", "places")
MOBILITY_NUMBERS = ("correlation", "lockdown_correlation", "places")


def onset(
    scope: Scope,
    section: str | None = None,
    places: Places | None = None,
    threshold: Threshold = 5,
    days: Days = 7,
    within: Days = 30,
    title: str | None = None,
) -> Figure:
    among = _among(scope, section, places)
    found = _onset(among, threshold, days, within)
    figure = charts.onset_figure(found, *charts.provenance(among))
    shown = {place.place.id for place in found.places}
    others = [place_name(place.place) for place in among.places if place.place.id not in shown] if places else []
    note = paragraph(
        figure.summary, gettext("No such onset, or one too recent: {places}.", places=others) if others else ""
    )
    return replace(figure, title=title or figure.title, note=note)


def onset_number(
    scope: Scope,
    name: str,
    section: str | None = None,
    places: Places | None = None,
    threshold: Threshold = 5,
    days: Days = 7,
    within: Days = 30,
) -> str:
    name = chosen(name, ONSET_NUMBERS, "number of an onset comparison")
    found = _onset(_among(scope, section, places), threshold, days, within)
    if name == "places":
        return listed([place_name(place.place) for place in found.places])
    if name == "doubling_days" and (found.doubling_days or 0) <= 0:
        raise Missing(Phrase("The mean of these places did not grow."))
    return formats.decimal(found.rate) if name == "rate" else formats.rate(found.doubling_days)


def mobility(
    scope: Scope, section: str | None = None, lockdown: Day | None = None, places: Places | None = None
) -> tuple[Figure | str, ...]:
    """Both charts of the analysis; the second needs a lockdown date, from here or from the section."""
    among = _among(scope, section or _moving(scope, places), places)
    found = _mobility(scope, among, lockdown)
    items = (
        charts.mobility_figure(found, *charts.provenance(among, "mobility")),
        charts.lockdown_figure(found, *charts.provenance(among)),
        found.left_out
        and gettext("Left out, for lack of a month of data after onset: {places}.", places=found.left_out),
    )
    return tuple(item for item in items if item)


def mobility_number(
    scope: Scope, name: str, section: str | None = None, lockdown: Day | None = None, places: Places | None = None
) -> str:
    name = chosen(name, MOBILITY_NUMBERS, "number of a mobility analysis")
    found = _mobility(scope, _among(scope, section or _moving(scope, places), places), lockdown)
    if not (line := found.by_lockdown if name == "lockdown_correlation" else found.by_mobility):
        raise Missing(Phrase("This needs the date of the lockdown, and three places that differ."))
    return formats.count(line.n) if name == "places" else formats.decimal(line.r)


def _among(scope: Scope, section: str | None, names: list[str] | None) -> SectionReport:
    """A section that holds just the places to compare."""
    whole = scope.place(names[0], section)[0] if names else scope.section(section)
    return replace(whole, places=tuple(scope.places(names, section)))


def _moving(scope: Scope, places: list[str] | None) -> str | None:
    """The first section with mobility data, unless places are named."""
    sections = (
        section.id
        for section in scope.report.sections
        if any("mobility" in place.data.series for place in section.places)
    )
    return None if places else next(sections, None)


def _onset(among: SectionReport, threshold: float, days: int, within: int) -> Onset:
    current = [place.data for place in among.places if not place.situation.stale]
    found = compare_onset(current, "cases", threshold, days, within)
    if isinstance(found, Unavailable):
        raise Missing(found.reason)
    return found


def _mobility(scope: Scope, among: SectionReport, lockdown: Day | None) -> Mobility:
    data, config = [place.data for place in among.places], scope.project.config
    if not any("mobility" in place.series for place in data):
        raise Missing(Phrase("{section} has no mobility data as of {day}."), section=among.title, day=scope.day)
    found = mobility_analysis(data, lockdown or among.section.lockdown, config.settings)
    if isinstance(found, Unavailable):
        raise Missing(found.reason)
    return found
