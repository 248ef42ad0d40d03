"""The analyses' settings, gathered into the config's `[indicators]` and `[forecast]` tables."""

from dataclasses import dataclass, field

from pydantic import Field

from epireport.analyses.biocomsc.settings import DEFAULT_METHOD, BiocomscSettings, GompertzSettings, Method
from epireport.analyses.camaguey.settings import ControlSettings
from epireport.analyses.settings_table import SettingsTable
from epireport.analyses.ubrisk.settings import UBriskSettings
from epireport.analyses.variants.settings import VariantSettings
from epireport.quality.verdicts import FEW


class GeneralSettings(SettingsTable):
    """These keys of `[indicators]` hold for any disease."""

    few_cases: int = Field(
        default=FEW, ge=0, description="A week with fewer events has few: ratios to it are marked, or given as counts."
    )
    level_weeks: int = Field(
        default=52, ge=4, description="Past weeks needed to rank the last week against a place's own history."
    )
    level_years: int = Field(default=3, ge=1, le=100, description="Years of history that this ranking looks back.")


class IndicatorSettings(VariantSettings, ControlSettings, BiocomscSettings, GeneralSettings):
    """The `[indicators]` table. Its keys come in the reverse order of the bases."""


class ForecastSettings(UBriskSettings, GompertzSettings):
    """The `[forecast]` table."""


@dataclass(frozen=True)
class Settings:
    """All that a config, or the flags, choose for the analyses."""

    indicators: IndicatorSettings = field(default_factory=IndicatorSettings)
    forecast: ForecastSettings = field(default_factory=ForecastSettings)
    method: Method = DEFAULT_METHOD
    """Only `analyses.biocomsc` reads it."""


DEFAULTS = Settings()
