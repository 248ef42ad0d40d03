"""What a reader should know about a forecast that rests on little."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from epireport.model.calendar import WEEK
from epireport.model.notes import Note
from epireport.model.series import Series
from epireport.quality.counts import tally
from epireport.quality.revisions import first_report_share, with_late_reports
from epireport.quality.verdicts import is_distorted, is_few

SHORT_WEEKS = 6


def caveats(series: Series, report_days: float, few: int) -> Iterator[Note]:
    """Notes on the forecast of a series whose last week had reports on so many days."""
    if series.extent.days < WEEK * SHORT_WEEKS:
        yield Note("few_days_of_data" if series.calendar.is_daily else "few_weeks_of_data", count=len(series))
    final = with_late_reports(series)
    last, before = (tally(final, WEEK, back) for back in (0, 1))
    if all(is_few(week.estimated, few) for week in (last, before) if week):
        yield Note("few_to_forecast")
    elif report_days <= 2 and series.calendar.is_daily:
        yield Note("rare_reports")
    # Where a report is awaited, the last week as published ends later than the one that the forecast starts from.
    if last and is_distorted(replace(last, reported=float(np.nansum(final.values[final.last_days(WEEK) :])))):
        yield Note("starts_from_estimate", estimate=last.estimated)
    if share := first_report_share(series):
        yield Note("first_reports", share=share)
