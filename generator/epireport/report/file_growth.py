"""The growth and Rt of a file's whole history, for the command and the Python API."""

from collections.abc import Iterator
from dataclasses import replace

from epireport.analyses.growth.analysis import Growth, growths, why_no_rt
from epireport.analyses.growth.cori import CORI, cori_curve
from epireport.analyses.growth.reproduction import DEFAULT_MODEL
from epireport.analyses.situation.analysis import SITUATION, situations
from epireport.errors import ReportError
from epireport.model.measures import EVENTS
from epireport.model.place import Place
from epireport.model.serial_interval import SerialInterval
from epireport.report.prepare import PreparedSection

RT_MODELS = (DEFAULT_MODEL, CORI)


def file_growths(
    prepared: PreparedSection, model: str, interval: SerialInterval | None, delay: int | None
) -> Iterator[tuple[Place, Growth]]:
    """Each place that has the leading measure, with its growth. `interval` and `delay` replace the usual ones."""
    section = replace(prepared.section, serial_interval=interval or prepared.section.serial_interval, rt_delay=delay)
    if model == CORI:
        yield from _by_cori(prepared, section.serial_interval)
        return
    places = [
        replace(place, results={SITUATION.name: now})
        for place, now in zip(prepared.places, situations(prepared.places, section), strict=True)
        if place.lead
    ]
    yield from zip((place.place for place in places), growths(places, section, weeks=None), strict=True)


def _by_cori(prepared: PreparedSection, interval: SerialInterval | None) -> Iterator[tuple[Place, Growth]]:
    for place in prepared.places:
        if not (series := place.lead):
            continue
        if series.measure not in EVENTS or not series.calendar.is_daily:
            raise ReportError(
                f"The model {CORI} needs daily counts, and {place.place.name} has {series.cadence} figures of "
                f"{series.measure}. Use the default model."
            )
        curve = cori_curve(series, interval) if interval else None
        yield place.place, Growth(curve=curve, interval=interval, no_rt=None if curve else why_no_rt(series, None))
