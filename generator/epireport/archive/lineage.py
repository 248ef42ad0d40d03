"""Which sections of an earlier edition are forerunners of today's, so that their forecasts and risk levels count.

Several reports can be built in one folder, and every report on one file has the same section id. A forerunner has
the section's id and its disease, and either a source in common with it or the same figures under another file name.
"""

import csv
import io
import math
import tomllib
from collections.abc import Mapping
from datetime import date
from functools import cached_property

import numpy as np

from epireport.archive.edition import Edition
from epireport.archive.manifest import CONFIG, INDICATORS
from epireport.config import Section
from epireport.errors import ReportError
from epireport.model.calendar import FORTNIGHT, Period
from epireport.model.diseases import COVID
from epireport.model.measures import EVENTS
from epireport.model.place import TOTAL
from epireport.model.series import PlaceData, Series
from epireport.places.former import current_ids
from epireport.report.inputs import Inputs
from epireport.report.section_disease import section_disease

SAME_FIGURES = 0.02
"""Two sums that differ by no more than this share are one figure, a little revised."""


def stored_diseases(edition: Edition) -> Mapping[str, str]:
    """Give each section's disease by section id. A section whose disease cannot be told is left out.

    Where the manifest does not record them, they are worked out from the stored config and its presets.
    """
    if edition.manifest.diseases or not edition.has(CONFIG):
        return edition.manifest.diseases
    diseases = {}
    for keys in tomllib.loads(edition.read(CONFIG)).get("section", ()):
        try:
            section = Section.model_validate(keys)
            disease, others = section_disease(section)
        except (ReportError, ValueError):  # its keys or presets are no longer known
            continue
        if not others:  # version 0.1 merged sources of different diseases
            diseases[section.id] = disease or COVID
    return diseases


def indicator_rows(edition: Edition) -> list[dict[str, str]]:
    return list(csv.DictReader(io.StringIO(edition.read(INDICATORS)))) if edition.has(INDICATORS) else []


class Lineage:
    """Tells whether earlier editions hold a forerunner of one of today's sections."""

    def __init__(self, inputs: Inputs, day: date) -> None:
        self.inputs, self.day = inputs, day

    def has_forerunner(self, edition: Edition, diseases: Mapping[str, str]) -> bool:
        if diseases.get(self.inputs.section.id) != self.inputs.disease:
            return False
        return self._shares_a_source(edition) or self._has_the_same_figures(edition)

    def current_id(self, id: str) -> str:
        """Give today's id of a place that an earlier edition may have known by a slug."""
        return self._current_ids.get(id, id) if id == id.lower() and id != TOTAL else id

    @cached_property
    def _current_ids(self) -> dict[str, str]:
        return current_ids(data.place for data in self._places.values())

    def _shares_a_source(self, edition: Edition) -> bool:
        """An edition that stored no input for the section gives no sign of being another report's."""
        before = {
            record.url or record.name for record in edition.manifest.inputs if record.section == self.inputs.section.id
        }
        files = (loaded.file for loaded in self.inputs.sources)
        return not before or not before.isdisjoint(file.url or (file.path and file.path.name) for file in files)

    def _has_the_same_figures(self, edition: Edition) -> bool:
        """Tell whether today's data repeat what the edition published, for most of the places that both have."""
        rows = (row for row in indicator_rows(edition) if row["section"] == self.inputs.section.id)
        verdicts = [
            any(_repeats(row, series) for series in data.series.values() if series.measure in EVENTS)
            for row in rows
            if row["date"] and float(row["cases"] or 0) and (data := self._places.get(self.current_id(row["place"])))
        ]
        return 2 * sum(verdicts) > len(verdicts)

    @cached_property
    def _places(self) -> dict[str, PlaceData]:
        return {data.place.id: data for data in self.inputs.published_by(self.day)}


def _repeats(row: Mapping[str, str], series: Series) -> bool:
    """Tell whether a series has a row's last fortnight, or all that came before, which late reports hardly change."""
    fortnight = Period.ending(date.fromisoformat(row["date"]), FORTNIGHT)
    recent = float(np.nansum(series.between(*fortnight)))
    earlier = float(series.on_days(series.cumulative, fortnight.last)) - recent
    published = float(row["cases_14d"] or row["cases"])
    pairs = ((recent, published), (earlier, float(row["cases"]) - published))
    return any(then > 0 and math.isclose(now, then, rel_tol=SAME_FIGURES) for now, then in pairs)
