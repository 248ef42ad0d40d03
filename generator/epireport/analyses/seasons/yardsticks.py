"""What a place's latest figure is held against: a publisher's thresholds, its own seasons', or its channel."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

from epireport.analyses.seasons import mem
from epireport.analyses.seasons.past_seasons import ended_seasons
from epireport.analyses.seasons.settings import DEFAULT_MODEL, GivenThresholds, ThresholdModel, ThresholdSettings
from epireport.analyses.seasons.thresholds import Thresholds, thresholds, without_epidemic
from epireport.model.arrays import PER
from epireport.model.calendar import Period, in_weeks
from epireport.model.measures import MEASURES, Unit
from epireport.model.notes import Note
from epireport.model.place import TOTAL, Place
from epireport.quality.cycles import Cycles
from epireport.quality.seasonality import Seasonality, assumed_seasonal

PUBLISHER = "publisher"
"""The name of the model where thresholds come from the config."""
LEAST_SEASONS = 3
SOUND_SEASONS = 5
MOST_SEASONS = 10
LOOKED_AT = 12
"""So many of the latest seasons are looked at, which leaves room for two without an epidemic."""


@dataclass(frozen=True)
class Yardstick:
    """A row of thresholds.csv, in the unit of the leading measure. Without thresholds, `notes` says why."""

    model: str
    limits: Thresholds | None = None
    seasons: tuple[Period, ...] = ()
    """The years of the seasons behind the thresholds."""
    publisher: str = ""
    notes: tuple[Note, ...] = ()


def from_seasons(
    figures: Cycles, timing: Seasonality, day: date, atypical: Sequence[Period], asked: ThresholdModel | None = None
) -> Yardstick:
    """Thresholds from the seasons that had ended by a day. A model that is asked for runs even without a season."""
    model, weeks = asked or DEFAULT_MODEL, in_weeks(figures.calendar.period_days)
    if timing.seasonal is False and not asked:
        return Yardstick(model, notes=(Note("not_seasonal"),))
    cut = timing if timing.seasonal else assumed_seasonal(figures.without(atypical))
    ended = ended_seasons(figures, cut, day, atypical)[-LOOKED_AT:]
    parts = [mem.parts(season.values, weeks) for season in ended]
    quiet = without_epidemic(parts, weeks)
    kept = [row for row in range(len(ended)) if not quiet[row]][-MOST_SEASONS:]
    years = tuple(ended[row].year for row in kept)
    notes = [Note("quiet_seasons", count=sum(quiet))] if any(quiet) else []
    if len(kept) < LEAST_SEASONS:
        return Yardstick(model, None, years, notes=(Note("too_few_seasons", count=len(kept)), *notes))
    if len(kept) < SOUND_SEASONS:
        notes.append(Note("rough_thresholds"))
    if not timing.seasonal:
        notes.append(Note("season_assumed"))
    return Yardstick(model, thresholds([parts[row] for row in kept], model, weeks), years, notes=tuple(notes))


def from_publisher(settings: ThresholdSettings, place: Place, measure: str) -> Yardstick | None:
    """The config's thresholds for a place: its own, or else the section's. Rates become counts where counts lead."""
    own, wanted = given_for(settings, place), MEASURES[measure].unit
    given = own or settings
    unit = given.unit or settings.unit or wanted
    if all(limit is None for limit in given.limits) or (not own and place.id == TOTAL and unit is Unit.COUNT):
        return None
    found = Yardstick(PUBLISHER, publisher=given.publisher or settings.publisher)
    if unit is wanted:
        scale = 1.0
    elif (unit, wanted) == (Unit.PER_100000, Unit.COUNT) and place.population:
        scale = place.population / PER
        found = replace(found, notes=(Note("thresholds_from_rates"),))
    else:
        return replace(found, notes=(Note("thresholds_in_other_unit", publisher=found.publisher),))
    return replace(found, limits=Thresholds(*(None if limit is None else limit * scale for limit in given.limits)))


def given_for(settings: ThresholdSettings, place: Place) -> GivenThresholds | None:
    return next((given for name, given in settings.places.items() if is_named(place, name)), None)


def is_named(place: Place, name: str) -> bool:
    return name.casefold() in {known.casefold() for known in (place.id, place.name, *place.aliases, *place.former_ids)}
