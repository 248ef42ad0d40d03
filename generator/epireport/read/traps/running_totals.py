"""Running totals that pass for new events, and the reverse."""

import logging
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from epireport.model.arrays import Floats
from epireport.model.measures import EVENTS, MEASURES
from epireport.read.faults import FaultReporter, listed, quoted
from epireport.read.headings import says_cumulative, says_new
from epireport.read.questions import Answer, Dialect
from epireport.read.source import COUNTS, Source

FALLS_TO_RISES = 0.125
"""Corrections make a running total fall, but no more often than this. New events fall about as often as they rise."""
SLIGHT = 0.2
"""A correction takes less than this share off a running total."""
SCATTER_SEEN = 25
"""It takes so many reports to tell how figures scatter."""
SHORT_RUN = 5
LONG_RUN = 12
"""New events may rise for a few reports in a growing outbreak, but seldom so many times."""

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class _Course:
    """How one column moves from report to report, in all its series."""

    rises: int
    falls: int
    corrections: int
    """So many of the falls are slight and not the last report. Others may be an unfinished day, or follow a backlog."""
    longest: Floats
    """The figures of the series that rises most often."""

    @property
    def seldom_falls(self) -> bool:
        return self.falls <= FALLS_TO_RISES * self.rises

    @property
    def wavers(self) -> bool:
        """Whether one series has several falls of over a twentieth, which corrections seldom are."""
        return not self.seldom_falls and (self.longest[1:] < 0.95 * self.longest[:-1]).sum() > 1

    @property
    def run(self) -> int:
        return int((np.diff(self.longest) > 0).sum())

    @property
    def is_smooth(self) -> bool:
        """Whether the figures follow a curve without chance, as a model's do. Such a curve has no cause to fall."""
        steps = np.abs(np.diff(self.longest))
        allowed = np.maximum(np.maximum(steps[1:], steps[:-1]) / 4, max(1.0, steps.max() / 20))
        return bool(np.mean(np.abs(np.diff(np.diff(self.longest))) <= allowed) >= 0.85)

    @property
    def scatters_freely(self) -> bool:
        """Whether the figures stray from a steady curve each on its own. A total carries each day's chance onward."""
        if len(self.longest) < SCATTER_SEEN or self.longest.min() <= 0:
            return False
        days, logs, weights = np.arange(len(self.longest)), np.log(self.longest), np.sqrt(self.longest)
        errors = weights * (logs - np.polyval(np.polyfit(days, logs, 2, w=weights), days))
        return bool(np.mean(errors**2) > 0.4 and errors[1:] @ errors[:-1] < 0.3 * (errors @ errors))

    @property
    def starts_from_nothing(self) -> bool:
        """Whether the first figure is of the size of a step, as that of a total is when counting begins."""
        steps = np.diff(self.longest)
        return bool(self.longest[0] <= 1.5 * np.median(steps[steps > 0][:3]))


def series_numbers(rows: pd.DataFrame) -> pd.Series:
    """Number the rows' series: those of one place, stratum and vintage get the same number."""
    keys = [name for name in rows if name not in (*COUNTS, "line", "day", "population")]
    return rows.groupby(keys, observed=True, dropna=False, sort=False).ngroup()


def _course(rows: pd.DataFrame, role: str) -> _Course | None:
    held = rows[rows[role].notna()]
    if held.empty:
        return None
    figures = held.groupby([series_numbers(held), held["day"]])[role].sum()
    steps = figures.groupby(level=0).diff()
    rises = (steps > 0).groupby(level=0).sum()
    followed = figures.groupby(level=0).shift(-1).notna()
    corrections = int(((steps < 0) & (-steps < SLIGHT * figures) & followed).sum())
    longest = figures[figures.index.get_level_values(0) == rises.idxmax()]
    return _Course(int(rises.sum()), int((steps < 0).sum()), corrections, longest.to_numpy(dtype=float))


def _may_be_totals(course: _Course, presumed_new: bool, own_layout: bool) -> bool:
    """The manual's own layout and a stored config are presumed to hold new events, so they need a longer run."""
    if not course.seldom_falls or course.run < 3 or (own_layout and course.scatters_freely):
        return False
    if own_layout and course.run < LONG_RUN and (course.longest[1:] < course.longest[:-1] / 2).any():
        return False
    if not course.is_smooth:
        return course.rises >= (LONG_RUN if presumed_new else SHORT_RUN)
    if own_layout and not course.corrections:
        return False
    return course.run >= (SHORT_RUN if course.starts_from_nothing and not presumed_new else LONG_RUN)


def _is_called_total(role: str, names: Mapping[str, str], courses: Mapping[str, _Course]) -> bool:
    """A heading such as "measles_total" leaves both readings open, so two rises without a fall are enough to ask."""
    course = courses[role]
    return "total" in names[role].lower() and course.run >= 2 and not course.falls


def ask_about_totals(rows: pd.DataFrame, headings: Mapping[str, str], source: Source, faults: FaultReporter) -> None:
    """Ask whether a column that hardly ever falls holds running totals, unless its heading or `read_as` says."""
    if "reported" in rows:
        return
    names = {role: headings.get(role, role) for role in EVENTS if role in rows and f"total_{role}" not in rows}
    unsettled = [role for role, name in names.items() if role not in source.read_as.values() and not says_new(name)]
    courses = {role: course for role in unsettled if (course := _course(rows, role))}
    own_layout = all(headings.get(role) == role for role in ("place", "date", *courses))
    presumed_new = own_layout or faults.dialect is Dialect.CONFIG
    alike = [role for role, course in courses.items() if course.seldom_falls]
    doubted = next((role for role in alike if _may_be_totals(courses[role], presumed_new, own_layout)), None)
    if doubted is None and not presumed_new:
        doubted = next((role for role in alike if _is_called_total(role, names, courses)), None)
    if doubted is None:
        for role in (role for role in alike if courses[role].run >= LONG_RUN):
            fix = faults.written(read_as={role: f"total_{role}"})
            log.warning(
                "%s: %s is read as new events, but it hardly ever falls. If it holds running totals, add %s",
                *(faults.label, quoted(names[role]), fix),
            )
        return
    figures = courses[doubted].longest
    shown = ", ".join(f"{figure:.12g}" for figure in figures[-4:])
    columns = listed([quoted(names[role]) for role in alike])
    raise faults.ask(
        f"{columns} hardly ever {'falls' if len(alike) == 1 else 'fall'} (… {shown}), as with running totals.",
        [
            Answer({"read_as": {role: f"total_{role}" for role in alike}}, "each row is the total so far"),
            Answer({"read_as": {role: role for role in alike}}, "each row is the new events of its day, week or month"),
        ],
    )


def without_false_totals(
    rows: pd.DataFrame, headings: Mapping[str, str], source: Source, faults: FaultReporter
) -> pd.DataFrame:
    """A column such as "Total cases" that falls about as often as it rises is each period's total, of new events.

    One that falls less often, but too often for corrections, is a question.
    """
    inferred = {role for inference in faults.inferences for role in inference.keys.get("columns", ())}
    for measure in EVENTS:
        role = f"total_{measure}"
        settled = role in source.read_as.values() or role in set(source.columns) - inferred or source.values == role
        if role in rows and measure not in rows and not settled and not says_cumulative(headings.get(role, "")):
            course, heading = _course(rows, role), headings.get(role, role)
            if not course:
                continue
            if course.falls >= max(1 if MEASURES[measure].denominator else 4, course.rises / 2):
                faults.infer(f"{quoted(heading)} holds new events, as it often falls", read_as={role: measure})
                rows = rows.rename(columns={role: measure})
            elif course.wavers and heading != role and faults.dialect is not Dialect.CONFIG:
                answers = [
                    Answer({"read_as": {role: measure}}, "each row is the new events of its day, week or month"),
                    Answer({"read_as": {role: role}}, "each row is the total so far, with corrections"),
                ]
                raise faults.ask(f"{quoted(heading)} falls more often than running totals do.", answers)
    return rows
