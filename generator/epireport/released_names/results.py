"""The attributes through which templates reached the results of analyses."""

from collections.abc import Callable, Mapping
from typing import Any

from epireport.analyses.biocomsc.conventions import CONVENTIONS
from epireport.analyses.biocomsc.estimated_cases import ESTIMATED_CASES
from epireport.analyses.biocomsc.gompertz_analysis import GOMPERTZ
from epireport.analyses.biocomsc.mobility import MOBILITY
from epireport.analyses.biocomsc.onset import ONSET
from epireport.analyses.biocomsc.risk import RISK
from epireport.analyses.biocomsc.timing import TIMING
from epireport.analyses.camaguey.analysis import INCREASE_PROJECTIONS
from epireport.analyses.care import CARE
from epireport.analyses.situation.level import Level, level
from epireport.analyses.ubrisk.analysis import UBRISK
from epireport.analyses.unavailable import Unavailable
from epireport.analyses.vaccination import VACCINATION
from epireport.analyses.variants.analysis import JOINT_VARIANT, VARIANT
from epireport.quality.revisions import completed
from epireport.report.value import PlaceReport, SectionReport

_OF_OTHER_ANALYSES = (
    *("rho7", "epg", "epg_est", "risk", "degree", "detection", "cfr", "lethality"),
    *("lethality_lagged", "lethality_error", "ipc", "ipd", "controlled"),
)


class WholeSituation:
    """A place's situation, together with the figures and notes of the other analyses that it used to hold."""

    def __init__(self, place: PlaceReport) -> None:
        self._place = place

    def __getattr__(self, name: str) -> Any:
        place = self.__getattribute__("_place")
        if name in _OF_OTHER_ANALYSES:
            return place.figure(name)
        if name == "doubling_days":
            return place.trend and place.trend.doubling_days
        if name == "level":
            return _level(place)
        if name == "few":
            return place.situation.few and place.figure("rho7") is not None
        return place.notes if name == "notes" else getattr(place.situation, name)


def _level(place: PlaceReport) -> Level | None:
    """A template that asks for the level still gets the released rank where there are too few years for another."""
    if place.lead and place.situation.ratable and not place.figure("level_basis"):
        return place.situation.level or level(completed(place.lead))
    return place.situation.level


def _variant(place: PlaceReport) -> Any:
    rising = place.result(VARIANT)
    return rising and (Unavailable(rising.reason) if rising.reason else rising.fit)


OF_PLACE: Mapping[str, Callable[[PlaceReport], Any]] = {
    "situation": WholeSituation,
    "timing": lambda place: place.result(TIMING),
    "hospital": lambda place: (place.result(CARE) or {}).get("hospital"),
    "icu": lambda place: (place.result(CARE) or {}).get("icu"),
    "vaccination": lambda place: place.result(VACCINATION),
    "variant": _variant,
    "split": lambda place: rising.split if (rising := place.result(VARIANT)) else None,
    "estimated": lambda place: place.result(ESTIMATED_CASES),
    "gompertz": lambda place: place.result(GOMPERTZ),
    "ubrisk": lambda place: place.result(UBRISK),
    "increase": lambda place: place.result(INCREASE_PROJECTIONS) or (),
}
OF_SECTION: Mapping[str, Callable[[SectionReport], Any]] = {
    "method": lambda section: found.method if (found := section.result(CONVENTIONS)) else None,
    "rated": lambda section: section.suits(RISK),
    "final_sizes": lambda section: section.result(GOMPERTZ) or (),
    "onset": lambda section: section.result(ONSET),
    "mobility": lambda section: section.result(MOBILITY),
    "variant": lambda section: section.result(JOINT_VARIANT),
}
