"""The indicators of a section's places and of its total."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta

from epireport.analyses.biocomsc.timing import timing
from epireport.analyses.care import occupancy, vaccination
from epireport.analyses.curves import estimated_cases
from epireport.analyses.situation import Situation, situation, total_situation
from epireport.analyses.variants.fits import Split, VariantFit, fit_share, rising_variant, split_cases
from epireport.config import Config
from epireport.model.diseases import COVID
from epireport.model.notes import JUMPS, Flag
from epireport.model.series import PlaceData
from epireport.quality.checks import check
from epireport.quality.totals import Total, total
from epireport.quality.verdicts import is_stale
from epireport.report.inputs import Inputs
from epireport.report.value import PlaceReport

RECENT = timedelta(days=28)
"""Older oddities are marked on charts and listed by `epireport check`, but are not told in words."""
OLD_SEQUENCES = timedelta(days=56)


@dataclass(frozen=True)
class Measurer:
    inputs: Inputs
    config: Config
    day: date
    measure: str

    def place(self, data: PlaceData) -> PlaceReport:
        now = situation(data, **self._choices(data))
        return self._with_details(data, now)

    def sum(self, places: Sequence[PlaceData], day: date) -> Total:
        name = _nation(places) or self.inputs.section.title
        return total(places, name, self.measure, day, self.inputs.stale_after)

    def total(self, summed: Total, places: Sequence[PlaceReport]) -> PlaceReport:
        members = [each.situation for each in places if each.place.id in summed.members]
        now = total_situation(members, summed.complete, **self._choices(summed.reported))
        return self._with_details(_marked(summed.complete), now)

    def _choices(self, data: PlaceData) -> dict:
        lead = data.series.get(self.measure)
        return {
            "measure": self.measure,
            "disease": self.inputs.disease,
            "method": self.config.method,
            "settings": self.config.indicators,
            "stale": lead is not None and is_stale(lead, self.day, self.inputs.stale_after),
        }

    def _with_details(self, data: PlaceData, now: Situation) -> PlaceReport:
        cases, deaths = data.series.get("cases"), data.series.get("deaths")
        covid = self.inputs.disease == COVID
        report = PlaceReport(
            data,
            self.measure,
            now,
            flags=_recent_flags(data),
            few_cases=self.config.indicators.few_cases,
            timing=timing(cases, data.place.population) if cases and covid and self.measure == "cases" else None,
            hospital=occupancy(data, "hospital"),
            icu=occupancy(data, "icu"),
            vaccination=vaccination(data),
            estimated=estimated_cases(cases, deaths, self.config.indicators) if cases and deaths and covid else None,
        )
        return self._with_variant(report)

    def _with_variant(self, report: PlaceReport) -> PlaceReport:
        """The fit of the variant that is rising now, if the place has recent sequences."""
        sequences, settings = report.data.sequences, self.config.indicators
        if not sequences or self.day - sequences.dates[-1] > OLD_SEQUENCES:
            return report
        if not (rising := rising_variant(sequences, settings)):
            return report
        fit = fit_share(sequences, *rising, settings)
        cases = report.data.series.get("cases")
        split = split_cases(cases, fit, self.config.method) if cases and isinstance(fit, VariantFit) else None
        return replace(report, variant=fit, split=split if isinstance(split, Split) else None)


def _marked(data: PlaceData) -> PlaceData:
    """A sum with a flag on each correction or backlog that is large enough to show in it."""
    found = check(data).series
    series = {
        name: replace(each, flags=(*each.flags, *(flag for flag in found[name].flags if flag.kind in JUMPS)))
        for name, each in data.series.items()
        if name in found
    }
    return replace(data, series={**data.series, **series})


def _nation(places: Sequence[PlaceData]) -> str | None:
    """The name of the country that the places make up, if they are its regions and hold nearly all its people."""
    regions = [data.place for data in places if data.place.parent]
    countries = {place.country for place in regions}
    if len(countries) != 1 or not (country := countries.pop()) or not country.population:
        return None
    return country.name if sum(place.population or 0 for place in regions) >= 0.97 * country.population else None


def _recent_flags(data: PlaceData) -> tuple[Flag, ...]:
    flags = (
        flag
        for series in data.series.values()
        for flag in series.flags
        if flag.day is None or flag.day > series.end - RECENT
    )
    return tuple(dict.fromkeys(flags))
