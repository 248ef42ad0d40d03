"""The chance that a seasonal series' peak has passed, as a member of the registry."""

from collections.abc import Sequence
from dataclasses import dataclass

from epireport.analyses.analysis import AnalysedPlace, AnalysedSection, Analysis, Applies
from epireport.analyses.exhibits import Column, Form
from epireport.analyses.outlook import OUTLOOK
from epireport.analyses.seasons.analysis import SEASONS
from epireport.forecast.peak import chance_passed, evidence
from epireport.model.calendar import Period
from epireport.model.phrase import Phrase
from epireport.quality.seasonality import Seasonality


@dataclass(frozen=True)
class Peak:
    peak_passed: float
    """The chance that no later week or month of the season will be higher than `highest`."""
    highest: Period


def _peaks(places: Sequence[AnalysedPlace], section: AnalysedSection) -> list[Peak | None]:
    return [_peak(place, found.timing, section) if (found := place.result(SEASONS)) else None for place in places]


def _peak(place: AnalysedPlace, timing: Seasonality, section: AnalysedSection) -> Peak | None:
    outlook = place.result(OUTLOOK)
    forecast = outlook.leading.get(section.measure) if outlook else None
    if not (place.lead and forecast and timing.seasonal) or timing.start is None:
        return None
    found = evidence(place.lead, forecast, timing.start, section.atypical, section.task.few)
    return Peak(round(chance_passed(found.signs), 2), found.highest) if found else None


PEAK: Analysis[Peak, None] = Analysis(
    "peak",
    Phrase("The season's peak"),
    Applies(lead=True, current=True),
    for_places=_peaks,
    cheap=False,
    columns=(
        Column(
            "peak_passed",
            Phrase("Chance that the peak has passed"),
            Form.SHARE,
            Phrase(
                "The chance, from 0.01 to 0.99, that the season's highest week or month is already in the data. "
                "It is undefined out of season."
            ),
        ),
    ),
)
