"""What the tests of a series found."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

import numpy as np
from numpy.typing import NDArray

from epireport.model.alert_rule import Rule
from epireport.model.arrays import Floats, Mask, defined
from epireport.model.calendar import Calendar, Dates, Period
from epireport.model.notes import Note
from epireport.model.place import Place
from epireport.model.series import Series
from epireport.model.strata import Stratum

PAST_YEARS, RECENT_PERIODS = "farrington-guarded", "ears-guarded"
"""The default's two models. Their names differ from the textbook ones, as their results do."""


@dataclass(frozen=True, eq=False)
class Checks:
    """The periods of one series that were tested, oldest first."""

    series: Series
    stratum: Stratum
    calendar: Calendar
    """It has weeks where a daily series was summed."""
    models: NDArray[np.str_]
    ends: Dates
    observed: Floats
    """These are figures as published, and never estimates."""
    expected: Floats
    upper: Floats
    """A higher figure is an alarm. It is NaN where none could be: in too few events, or in a likely backlog."""

    @property
    def alarms(self) -> Mask:
        return self.observed > self.upper

    def rows(self) -> Iterator[tuple[str, date, float, float | None, float | None, int]]:
        """The model, date, observed, expected, upper and alarm of each period."""
        expected, upper = (map(defined, values.tolist()) for values in (self.expected, self.upper))
        alarms = self.alarms.astype(int).tolist()
        return zip(
            self.models.tolist(), self.ends.tolist(), self.observed.tolist(), expected, upper, alarms, strict=True
        )


@dataclass(frozen=True, eq=False)
class Alert:
    """An alarm that stands today."""

    place: Place
    stratum: Stratum
    series: Series
    model: str
    period: Period
    since: date
    """The first day of the unbroken run of alarms that it ends."""
    observed: float
    expected: float | None
    upper: float
    rule: Rule | None = None
    last_event: date | None = None
    """Under a rule, the end of the last period that had any event."""
    provisional: bool = False
    """Whether the figure is past its limit only together with the late reports that are expected."""
    sudden: bool = False
    """Whether the figure leapt in a single report, as a backlog does."""

    @property
    def strength(self) -> float:
        """The excess as a multiple of the least that alarms: 30 against 10 expected and a limit of 20 is 2."""
        if self.expected is None:
            return self.observed / (self.upper + 1)
        return (self.observed - self.expected) / max(self.upper - self.expected, 1e-9)

    @property
    def rank(self) -> tuple[bool, float]:
        """This sorts rules first, as somebody chose them, and then the strongest."""
        return self.rule is None, -self.strength


@dataclass(frozen=True, eq=False)
class PlaceAlerts:
    """All that was tested in a place, for everyone and for its groups."""

    checks: tuple[Checks, ...] = ()
    alerts: tuple[Alert, ...] = ()
    """They are in the order of their rank."""
    unconfirmed: tuple[Alert, ...] = ()
    """These would be alerts, if they did not look like backlogs."""
    model: str | None = None
    """The model that tested the place's own latest figure, if any could."""
    series: int = 0
    """How many of its series had their latest figure tested."""
    notes: tuple[Note, ...] = ()

    @property
    def own(self) -> Checks | None:
        """The statistical tests of everyone in the place."""
        tested = (
            found for found in self.checks if not found.stratum and found.models[0] in (PAST_YEARS, RECENT_PERIODS)
        )
        return next(tested, None)

    @property
    def leading(self) -> tuple[Alert, ...]:
        """The alerts, but for those of groups that only repeat the alert of the whole place."""
        whole = any(not alert.stratum and not alert.rule for alert in self.alerts)
        return tuple(alert for alert in self.alerts if alert.rule or not (whole and alert.stratum))
