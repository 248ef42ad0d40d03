"""A column that nothing names, and that splits a place's day into several rows."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from epireport.errors import ReportError
from epireport.model.strata import AGE, FEMALE, MALE, SEX, UNKNOWN, age_span
from epireport.places import known, resolve_all
from epireport.read.ages import exact_age
from epireport.read.calendars.spellings import days
from epireport.read.cells import Cells
from epireport.read.faults import FaultReporter, listed, quoted
from epireport.read.header import Header
from epireport.read.numerals import is_number
from epireport.read.questions import Answer, merged_keys
from epireport.read.source import Source
from epireport.read.stratum_labels import TOTAL, labels_of

MOST_KEPT = 12
"""So many texts of a column are offered as the one to keep."""


class SplitDays(ReportError):
    """A place's day has rows with different figures. `rows` has the `line`, `place` and `occasion` of all such rows."""

    def __init__(self, error: ReportError, rows: pd.DataFrame) -> None:
        super().__init__(str(error))
        self.rows = rows


def with_split_explained(split: SplitDays, header: Header, source: Source, faults: FaultReporter) -> Source:
    """Return the source with the column named, if it plainly holds ages or sexes. Otherwise raise the question."""
    columns = _splitting(split.rows, header)
    if not columns or faults.published:
        raise split
    for heading, cells in columns.items():
        if (role := _role_by_texts(heading, cells.texts)) and role not in (*header.roles, *source.columns):
            faults.infer(f"{quoted(heading)} gives the {role}", columns={role: heading})
            return Source(**merged_keys(source.model_dump(exclude_unset=True), {"columns": {role: heading}}))
    heading, cells = next(iter(columns.items()))
    texts = [cells.texts[code] for code in np.argsort(-np.bincount(cells.codes), kind="stable")]
    totals = [text for text, label in zip(texts, labels_of(heading, texts), strict=True) if label == TOTAL]
    answers = [Answer({"strata": [*source.strata, heading]}, "groups of the same people, which add up")]
    nested = split.rows["place"].groupby(cells.codes).nunique()[[text not in totals for text in cells.texts]].max() == 1
    if nested and not header.across:
        as_places = Answer({"columns": {"place": heading}}, "places, each with figures of its own")
        named = sum(bool(known(place.id)) for place in resolve_all(texts[:50], source.country).values())
        likely = 2 * named > len(texts[:50]) or ("place" not in header.roles and len(texts) > MOST_KEPT)
        answers.insert(0 if likely else 1, as_places)
    for text in list(dict.fromkeys([*totals, *texts]))[:MOST_KEPT]:
        answers.append(Answer({"filters": {heading: [text]}}, f"only the rows of {quoted(text)}"))
    problem = f"a place has several rows for one day, which differ in {quoted(heading)}"
    raise faults.ask(f"{problem}: {listed(list(map(quoted, texts)))}.", answers, split.rows["line"].to_numpy()[:1])


def _splitting(rows: pd.DataFrame, header: Header) -> Mapping[str, Cells]:
    """Return the unread columns that between them tell the rows apart, by heading, with their cells on those rows."""
    read = {*header.across, *(at for found in (*header.roles.values(), *header.addends.values()) for at in found)}
    unread = [at for at, name in enumerate(header.names) if name and at not in read and header.position(name) == at]
    lines, loaded = header.grid.load(unread) if unread else (np.empty(0), [])
    positions = np.searchsorted(lines, rows["line"].to_numpy())
    free = {header.names[at]: cells[positions] for at, cells in zip(unread, loaded, strict=True)}
    free = {heading: cells for heading, cells in free.items() if _names_groups(cells, rows["occasion"].nunique())}
    found: dict[str, Cells] = {}
    told = pd.factorize(rows["occasion"])[0]
    while free and told.max() + 1 < len(rows):
        finer = {heading: pd.factorize(told * len(cells.texts) + cells.codes)[0] for heading, cells in free.items()}
        best = max(free, key=lambda heading: (finer[heading].max(), not all(map(is_number, free[heading].texts))))
        if finer[best].max() == told.max():
            break
        told, found[best] = finer[best], free.pop(best)
    return found if told.max() + 1 > 0.9 * len(rows) else {}


def _names_groups(cells: Cells, occasions: int) -> bool:
    """Names come back from day to day, as figures, row numbers and dates of entry do not."""
    if all(days(text) for text in cells.texts[:20]):
        return False
    recurring = 2 * len(cells.texts) <= len(cells.codes)
    return len(cells.texts) > 1 and (recurring or (occasions == 1 and not all(map(is_number, cells.texts))))


def _role_by_texts(heading: str, texts: list[str]) -> str | None:
    """Bands of age begin in childhood and reach old age, as bands of days, doses or income do not."""
    if set(labels_of(SEX, texts, heading)) - {TOTAL, UNKNOWN} == {FEMALE, MALE}:
        return SEX
    labels = set(labels_of(AGE, texts, heading, banded=False)) - {TOTAL, UNKNOWN}
    spans = [span for label in labels if (span := age_span(label))]
    if len(spans) != len(labels) or len(spans) < 3 or any(exact_age(text) for text in texts):
        return None
    return AGE if min(spans)[0] <= 18 and 45 <= max(spans)[0] <= 100 else None
