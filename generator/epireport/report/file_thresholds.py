"""The thresholds of one file's places, for the command and the Python API."""

from dataclasses import replace

from epireport.analyses.seasons.settings import ThresholdModel, ThresholdSettings
from epireport.analyses.seasons.standing import standings
from epireport.analyses.seasons.yardsticks import Yardstick
from epireport.model.place import Place
from epireport.report.prepare import PreparedSection


def file_thresholds(prepared: PreparedSection, model: ThresholdModel | None) -> list[tuple[Place, Yardstick]]:
    """A model that is named runs on every place. The default leaves out those that show no season."""
    section = replace(prepared.section, thresholds=ThresholdSettings(model=model))
    places = [place for place in prepared.places if place.lead]
    return [(place.place, found.yardstick) for place, found in zip(places, standings(places, section), strict=True)]
