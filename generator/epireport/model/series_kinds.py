"""The kinds of series that are analysed, worded and drawn in ways of their own."""

from epireport.model.calendar import Cadence
from epireport.model.measures import EVENTS
from epireport.model.series import Series


def is_monthly(series: Series | None) -> bool:
    return series is not None and series.cadence is Cadence.MONTHLY


def counts_weeks(series: Series | None) -> bool:
    """Whether a series has events by the day or the week, as the 14-day figures and the papers' methods need."""
    return series is not None and series.measure in EVENTS and not is_monthly(series)
