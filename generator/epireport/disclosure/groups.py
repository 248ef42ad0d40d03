"""Published figures as the groups of places."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date

import numpy as np

from epireport.disclosure.figures import GroupFigure
from epireport.model.calendar import Cadence, Calendar
from epireport.model.series import Group, Series, SeriesKey
from epireport.model.strata import Stratum, stratum_order


def groups_of(
    figures: Iterable[GroupFigure], cadence: Cadence, disease: str, place: str, source: str
) -> dict[Stratum, Group]:
    """The groups that the figures of one place make, in order."""
    totals: dict[Stratum, dict[str, float | None]] = defaultdict(dict)
    timed: dict[Stratum, dict[str, dict[date, float | None]]] = defaultdict(lambda: defaultdict(dict))
    for figure in figures:
        if figure.period:
            timed[figure.stratum][figure.measure][figure.period] = figure.count
        else:
            totals[figure.stratum][figure.measure] = figure.count
    groups = {}
    for stratum in sorted({*totals, *timed}, key=stratum_order):
        series, withheld = {}, {}
        for measure, counts in timed[stratum].items():
            if ends := frozenset(end for end, count in counts.items() if count is None):
                withheld[measure] = ends
            if shown := {end: count for end, count in counts.items() if count is not None}:
                calendar = Calendar.ending_on(min(shown), cadence)
                numbers = calendar.numbers(np.array(list(shown), dtype="datetime64[D]"))
                values = np.full(np.ptp(numbers) + 1, np.nan)
                values[numbers - numbers.min()] = list(shown.values())
                key, start = SeriesKey(disease, place, stratum, measure), calendar.end(numbers.min())
                series[measure] = Series(key, start, values, cadence, source=source, true_zeros=True)
        groups[stratum] = Group(series, totals=totals[stratum], withheld=withheld)
    return groups
