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
        default=52,
        ge=4,
        description="Past weeks needed for a rank, where there are too few years for a level.",
    )
    level_years: int = Field(default=3, ge=1, le=100, description="Years of history that this ranking looks back.")

    @property
    def ranks_weeks(self) -> bool:
        """Whether the config asks for the rank among past weeks, which calls the top of any season very high."""
        return bool({"level_weeks", "level_years"} & self.model_fields_set)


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
