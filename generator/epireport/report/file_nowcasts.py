"""One model's nowcasts for one file, as the command line and the Python API give them."""

from epireport.analyses.nowcast.chain_ladder import CHAIN_LADDER, chain_ladder_quantiles
from epireport.analyses.nowcast.late_series import MODEL, LateSeries
from epireport.errors import ReportError
from epireport.forecast.model import Forecast, NoForecast
from epireport.model.measures import EVENTS, RATIOS
from epireport.model.notes import Note
from epireport.report.prepare import PreparedSection
from epireport.report.value import PlaceReport

NOWCAST_MODELS = (MODEL, CHAIN_LADDER)
NOWCAST_MEASURES = (*EVENTS, *RATIOS)


def file_nowcasts(prepared: PreparedSection, model: str, measure: str | None) -> list[Forecast | NoForecast]:
    """A result for each place that has the measure, which by default is the leading one."""
    measure = measure or prepared.section.measure
    places = [place for place in prepared.places if measure in place.data.series]
    if not places or measure not in NOWCAST_MEASURES:
        held = [name for name in NOWCAST_MEASURES if any(name in place.data.series for place in prepared.places)]
        advice = f"Set the measure to {' or '.join(held)}." if held else "It needs new events, a share or a rate."
        raise ReportError(f"There is no nowcast of {measure} in this table. {advice}")
    if model == CHAIN_LADDER and not any(place.data.series[measure].arrivals for place in places):
        raise ReportError(
            f"The model {model} needs the day on which each event was reported: a column `reported`, or a line list's "
            "report dates. The default model also learns from vintages."
        )
    return [_answer(place, prepared, model, measure) for place in places]


def _answer(place: PlaceReport, prepared: PreparedSection, model: str, measure: str) -> Forecast | NoForecast:
    series, day = place.data.series[measure], prepared.section.date
    if place.stale:
        return NoForecast(place.place.id, model, measure, Note("stale", day=series.end))
    if model == CHAIN_LADDER:
        found = series.arrivals and chain_ladder_quantiles(series, series.arrivals, day)
    else:
        found = LateSeries(series).quantiles(day)
    return found or NoForecast(place.place.id, model, measure, Note("no_delays_learned"))
