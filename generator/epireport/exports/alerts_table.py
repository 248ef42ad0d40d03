"""`alerts.csv`: a row for each period that was tested."""

from collections.abc import Collection, Iterable, Iterator

from epireport.analyses.alerts.analysis import ALERTS
from epireport.analyses.alerts.results import RECENT_PERIODS, PlaceAlerts
from epireport.exports.series_table import closed_measures
from epireport.exports.spreadsheet import table_csv
from epireport.model.strata import stratum_id
from epireport.report.value import SectionReport

COLUMNS = ("section", "place", "stratum", "model", "date", "observed", "expected", "upper", "alarm")


def alert_rows(
    section: str, place: str, found: PlaceAlerts, closed: Collection[str] = ()
) -> Iterator[tuple[object, ...]]:
    """`observed` is empty for the `closed` measures, whose source forbids passing them on."""
    for checks in found.checks:
        stratum, shown = stratum_id(checks.stratum), checks.series.measure not in closed
        for model, day, observed, *rest in checks.rows():
            name = f"{model}-daily" if model == RECENT_PERIODS and checks.calendar.is_daily else model
            yield section, place, stratum, name, day, observed if shown else None, *rest


def alerts_csv(sections: Iterable[SectionReport]) -> str:
    rows = (
        row
        for section in sections
        for place, closed in closed_measures(section)
        for row in alert_rows(section.id, place.place.id, place.result(ALERTS) or PlaceAlerts(), closed)
    )
    return table_csv([COLUMNS, *rows])
