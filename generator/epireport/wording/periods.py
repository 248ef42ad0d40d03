"""Weeks and months in words. A sentence has one logic, and a message for each length of period."""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from epireport.model.calendar import MONTHS, Period
from epireport.model.phrase import Phrase, PluralPhrase
from epireport.model.series import Series
from epireport.model.series_kinds import is_monthly
from epireport.report.value import PlaceReport
from epireport.wording import formats
from epireport.wording.messages import gettext, say


class ByPeriod(NamedTuple):
    """One message as it is worded for a week, for a month, and for a table that has both."""

    week: Phrase | PluralPhrase
    month: Phrase | PluralPhrase
    mixed: Phrase | None = None

    def of(self, series: Series | None, /, **values: object) -> str:
        """The message for a series."""
        return say(self.month if is_monthly(series) else self.week, **values)

    def among(self, places: Iterable[PlaceReport], /, **values: object) -> str:
        """The message for the leading series of several places."""
        monthly = {is_monthly(place.lead) for place in places if place.lead}
        return say(
            self.month if monthly == {True} else self.mixed if True in monthly and self.mixed else self.week, **values
        )


def data_to(places: Iterable[PlaceReport], day: date) -> str:
    """The last day with data, or the month if that is how the places' figures end."""
    if any(_ends_month(place.lead, day) for place in places):
        return gettext("Data to {day:month}", day=day)
    return gettext("Data to {day}", day=day)


def _ends_month(series: Series | None, day: date | None) -> bool:
    """A monthly total can have a later day than its series, from places that report by the week."""
    return is_monthly(series) and day is not None and MONTHS.end(MONTHS.number(day)) == day


def are_mixed(places: Iterable[PlaceReport]) -> bool:
    """Whether some of the places report by the month, and others more often."""
    return len({is_monthly(place.lead) for place in places if place.lead}) > 1


def period_name(period: Period) -> str:
    """A period as a label: 3–9 May, or May 2021."""
    return formats.month(period.last) if period.is_month else formats.period(*period)


def briefly(period: Period) -> str:
    """When a key figure is of: "on 9 Jul 2021", "in the week to 9 Jul 2021" or "in July 2021"."""
    if period.is_month:
        return gettext("in {day:month}", day=period.last)
    if period.is_week:
        return gettext("in the week to {day:short_day}", day=period.last)
    return gettext("on {day:short_day}", day=period.last)


def last_date(series: Series | None, day: date | None, with_year: bool = True) -> str:
    """The end of a series in few letters: Jul 2021 for monthly data, and otherwise 9 Jul 2021 or 9 Jul."""
    return (formats.short_month if _ends_month(series, day) else formats.short_day if with_year else formats.day_month)(
        day
    )
