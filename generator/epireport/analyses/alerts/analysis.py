"""The alerts as the registry knows them."""

from collections.abc import Callable, Sequence

from epireport.analyses.alerts.results import Checks, PlaceAlerts
from epireport.analyses.alerts.section import SectionAlerts, gathered, place_alerts
from epireport.analyses.analysis import AnalysedPlace, AnalysedSection, Analysis
from epireport.analyses.exhibits import Chart, Column, Form, Table
from epireport.analyses.topics import PlaceTopics, SectionTopics
from epireport.model.arrays import Floats, defined
from epireport.model.phrase import Phrase

NOTES = {
    "alerts_no_baseline": Phrase("There are too few usable earlier figures to tell whether the latest is unusual."),
    "alerts_stale": Phrase("Reports have stopped, so nothing is tested for alerts."),
    "alerts_other_measure": Phrase("Figures of this kind are not tested for alerts."),
    "alerts_need_weekly_counts": Phrase("Farrington's model needs counts by the day or the week."),
    "alerts_withheld": Phrase("Withheld figures do not count towards a rule for a group."),
}


def _latest(curve: Callable[[Checks], Floats]) -> Callable[[PlaceAlerts], float | None]:
    return lambda found: defined(curve(found.own)[-1]) if found.model and found.own else None


def _for_section(places: Sequence[AnalysedPlace], section: AnalysedSection) -> SectionAlerts:
    return gathered(places, [place.result(ALERTS) or PlaceAlerts() for place in places])


ALERTS: Analysis[PlaceAlerts, SectionAlerts] = Analysis(
    "alerts",
    Phrase("Alerts"),
    for_places=place_alerts,
    for_section=_for_section,
    cheap=False,
    columns=(
        Column(
            "alert",
            Phrase("Alert"),
            Form.YES_NO,
            Phrase("Whether the place or one of its groups has an alert. It is empty where nothing was tested."),
            read=lambda found: bool(found.alerts) if found.alerts or found.model else None,
        ),
        Column(
            "alert_expected",
            Phrase("Expected"),
            Form.EXPECTED,
            Phrase("The figure that was expected in the last day, week or month that was tested for an alert."),
            read=_latest(lambda checks: checks.expected),
        ),
        Column(
            "alert_limit",
            Phrase("Alert limit"),
            Form.MEASURED,
            Phrase("The figure above which that period raises an alert."),
            read=_latest(lambda checks: checks.upper),
        ),
    ),
    notes=NOTES,
    notes_in_topic=True,
    place_charts=(Chart("alerts", PlaceTopics.ALERTS),),
    section_tables=(Table("alerts", SectionTopics.ALERTS),),
)
