"""The config's `[diseases]` table, which adds to the package's own."""

from collections.abc import Mapping
from typing import Self

from pydantic import Field, model_validator

from epireport.analyses.settings_table import SettingsTable
from epireport.model.diseases import is_same, serial_interval, using_synonyms
from epireport.model.serial_interval import SerialInterval


class DiseaseSettings(SettingsTable):
    """One `[diseases.NAME]`: a new disease, or more about a known one."""

    synonyms: tuple[str, ...] = ()
    serial_interval: tuple[float, float] | None = Field(default=None, description="The mean and the sd, in days.")
    source: str = Field(default="", description="The study that the serial interval comes from.")

    @model_validator(mode="after")
    def _possible_interval(self) -> Self:
        if self.serial_interval:
            SerialInterval(*self.serial_interval)
        return self


def synonyms_in(diseases: Mapping[str, DiseaseSettings]) -> dict[str, str]:
    """The name that each of the config's synonyms stands for."""
    return {synonym: name for name, entry in diseases.items() for synonym in entry.synonyms}


def interval_of(disease: str, diseases: Mapping[str, DiseaseSettings]) -> SerialInterval | None:
    """The config's serial interval for a disease under any of its names, or else the package's."""
    with using_synonyms(synonyms_in(diseases)):
        for name, entry in diseases.items():
            if entry.serial_interval and is_same(name, disease):
                return SerialInterval(*entry.serial_interval, entry.source)
        return serial_interval(disease)
