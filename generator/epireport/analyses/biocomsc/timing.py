"""How long an epidemic took to pass its first milestones."""

from dataclasses import dataclass
from datetime import date

import numpy as np

from epireport.analyses.analysis import DAILY_OR_WEEKLY, Analysis, Applies, one_by_one
from epireport.analyses.exhibits import Column, ColumnTable, Form
from epireport.analyses.topics import SectionTopics
from epireport.model.arrays import PER
from epireport.model.diseases import COVID
from epireport.model.phrase import Phrase
from epireport.model.series import Series

FIRST_CASES = 50


@dataclass(frozen=True)
class Timing:
    """Spans in days, counting both end days. None where a milestone is not reached, or lies before the data."""

    days_since_50: int | None
    days_1_to_10: int | None
    days_10_to_100: int | None


def reached(series: Series, total: float) -> date | None:
    """The first day with a running total of at least `total`; None if never, or if the data may begin after it."""
    passed = np.flatnonzero(series.cumulative >= total)
    if not passed.size or (passed[0] == 0 and series.cumulative[0] >= FIRST_CASES) or series.prior >= total:
        return None
    return series.day(passed[0])


def timing(series: Series, population: float | None) -> Timing:
    """Days since passing 50 cases, and from 1 to 10 and 10 to 100 cases per 100,000: 1 to 10 March is 10 days."""
    one, ten, hundred = (reached(series, rate * population / PER) if population else None for rate in (1, 10, 100))
    return Timing(_days(reached(series, FIRST_CASES + 1), series.end), _days(one, ten), _days(ten, hundred))


def _days(first: date | None, last: date | None) -> int | None:
    return (last - first).days + 1 if first and last else None


TIMING: Analysis[Timing, None] = Analysis(
    "timing",
    Phrase("Time indicators"),
    Applies(COVID, "cases", lead=True, cadences=DAILY_OR_WEEKLY),
    one_by_one(lambda place, section: timing(place.data.series["cases"], place.place.population)),
    columns=(
        Column(
            "days_since_50",
            Phrase("Days since"),
            Form.GRADE,
            Phrase("The days since the total passed 50 cases."),
            Phrase("the 50th case"),
        ),
        Column(
            "days_1_to_10",
            Phrase("Days from 1 to 10"),
            Form.GRADE,
            Phrase("The days in which the total went from 1 to 10 cases per 100,000 people."),
            Phrase("cases per 100,000"),
        ),
        Column(
            "days_10_to_100",
            Phrase("Days from 10 to 100"),
            Form.GRADE,
            Phrase("The days in which the total went from 10 to 100 cases per 100,000 people."),
            Phrase("cases per 100,000"),
        ),
    ),
    section_tables=(
        ColumnTable(
            "timing",
            SectionTopics.TIMING,
            title=Phrase("How fast the first wave came"),
            columns=("days_since_50", "days_1_to_10", "days_10_to_100"),
            note=Phrase(
                "Both end days count. A dash is a milestone that is not reached, or that lies before the data."
            ),
            with_total=False,
        ),
    ),
)
