"""A hub's rounds, and the weeks that their horizons stand for."""

import calendar as weekday_names
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, timedelta

from epireport.errors import ReportError
from epireport.exports.hubs.targets import Target
from epireport.forecast.model import PERIODS_AHEAD, Forecast
from epireport.model.calendar import SUNDAY, Cadence, Calendar

DATE_COLUMNS = ("reference_date", "origin_date", "forecast_date")
END_COLUMNS = ("target_end_date", "target_date")
HORIZON = "horizon"
WEDNESDAY, SATURDAY = 2, 5


@dataclass(frozen=True, eq=False)
class Round:
    target: Target
    id: str
    day: date
    date_column: str | None
    weeks: Calendar

    @property
    def due(self) -> date | None:
        if not (deadline := self.target.rounds.submissions_due):
            return None
        return deadline.end if isinstance(deadline.end, date) else self.day + timedelta(days=deadline.end)

    @property
    def week_zero(self) -> int:
        """The calendar's number for the week of horizon 0, which the schema leaves to each hub.

        It is the last week that ends by the round's date. In RespiCast, whose rounds are Wednesdays and whose weeks
        end on Sundays, it is the week before that: the round of 23 October 2024 has 20 October as horizon 1.
        """
        return self.weeks.last_ended(self.day) - ((self.day.weekday(), self.weeks.last_weekday) == (WEDNESDAY, SUNDAY))

    @property
    def data_end(self) -> date:
        """The end of the last week that teams have data for. A round that is dated by a week's end may be due in it."""
        horizons = self.target.task.values(HORIZON).allowed
        due_within = "0" in horizons or (self.due or self.day) < self.day
        return self.weeks.end(self.week_zero - (self.weeks.end(self.week_zero) == self.day and due_within))

    def horizon(self, end: date) -> int:
        return self.weeks.number(end) - self.week_zero


def rounds_of(targets: Iterable[Target], origin: date) -> list[Round]:
    """The rounds in order. `origin` is a last day of data, whose weekday stands in where the hub shows none."""
    found = []
    for target in targets:
        rounds, task = target.rounds, target.task
        varies = rounds.round_id_from_variable
        column = rounds.round_id if varies else task.column(DATE_COLUMNS)
        ends = [_day(text) for text in task.values(task.column(END_COLUMNS)).allowed]
        for text in task.values(column).allowed if column else (rounds.round_id,):
            day = _day(text)
            week_end = ends[-1] if ends else day if day.weekday() >= SATURDAY else origin
            weeks = Calendar.ending_on(week_end, Cadence.WEEKLY)
            found.append(Round(target, text if varies else rounds.round_id, day, column, weeks))
    if not found:
        raise ReportError("The hub lists no round for this target.")
    return sorted(found, key=lambda round: round.day)


def check_weeks(rounds: Sequence[Round], forecast: Forecast) -> None:
    """Refuse a forecast whose weeks are not the hub's."""
    weeks, origin = rounds[-1].weeks, forecast.origin
    if not forecast.weeks:
        raise ReportError("The hub takes weeks, and this forecast has no whole week. Give it weekly or daily data.")
    if any(round.weeks.last_weekday == origin.weekday() for round in rounds):
        return
    theirs = f"The hub's weeks end on a {weekday_names.day_name[weeks.last_weekday]}"
    if len(forecast.weeks) < len(forecast.windows):
        last = weeks.end(weeks.last_ended(origin))
        raise ReportError(f"{theirs}, and the daily data on a {origin:%A}. Forecast from such a day, as {last}.")
    raise ReportError(f"{theirs}, and the data's on a {origin:%A}. Its figures are for other days, so none is written.")


def round_for(rounds: Sequence[Round], origin: date, wanted: str | None = None) -> Round:
    """The first round whose teams have data as far as `origin`. A later one will do while the forecast reaches it."""
    offered = [round for round in rounds if wanted in (None, round.id)]
    span = f"Its rounds run from {rounds[0].id} to {rounds[-1].id}."
    if not offered:
        raise ReportError(f"The hub has no round {wanted} for this target. {span}")
    found = next((round for round in offered if round.data_end >= origin), None)
    if not found:
        last = offered[-1]
        raise ReportError(
            f"The data end on {origin}, and the round of {last.id} goes by data up to {last.data_end}. {span} "
            "Get the hub's newest tasks.json, or give an earlier --date."
        )
    if found.data_end >= origin + timedelta(weeks=PERIODS_AHEAD):
        raise ReportError(
            f"The data end on {origin}, which is too early for any round: the next, {found.id}, goes by data up to "
            f"{found.data_end}. {span}"
        )
    return found


def _day(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise ReportError(f"The hub has '{text}' where a date is needed to tell which weeks it asks for.") from None
