"""The choices that the BIOCOMSC reports leave open."""

from typing import Literal

from pydantic import Field

from epireport.analyses.settings_table import SettingsTable

Method = Literal["2020", "2021"]
"""The year of the report whose definitions are followed."""
DEFAULT_METHOD: Method = "2021"


class BiocomscSettings(SettingsTable):
    """These are keys of `[indicators]`."""

    assumed_lethality: float = Field(
        default=0.01, gt=0, le=1, description="Share of COVID-19 infections taken to be fatal, for estimated cases."
    )
    detection_lag: int = Field(
        default=8, ge=0, le=60, description="Days from diagnosis to death in the detection rate behind estimated EPG."
    )
    detection_deaths: int = Field(default=100, ge=1, description="Deaths needed before estimated EPG is given.")
    mobility_onset: float = Field(
        default=20, gt=0, description="Cumulative cases per 100,000 that mark the onset in the mobility analysis."
    )
    mobility_lag: int = Field(
        default=14, ge=0, le=60, description="Days from a change in mobility to its effect on reported cases."
    )


class GompertzSettings(SettingsTable):
    """These are keys of `[forecast]`."""

    gompertz_weight: float = Field(
        default=100, ge=1, le=1e4, description="Weight of each of the last three points in a fit to more than nine."
    )
    gompertz_interval: Literal["daily", "totals"] = Field(
        default="daily",
        description="What short-term intervals take as independent: daily counts, or totals as in the papers.",
    )
    gompertz_max_growth: float = Field(
        default=0.15,
        ge=0,
        le=0.5,
        description="Under method 2021, a may be negative until daily counts grow at this daily rate.",
    )
    gompertz_history_days: int = Field(
        default=30, ge=1, le=365, description="Days for which the history of a and K is refitted."
    )
    gompertz_a_limit: float = Field(default=0.2, gt=0, description="A short-term fit with a larger a gives no K.")
    gompertz_k_limit: float | None = Field(
        default=None,
        gt=0,
        description="A short-term K, or margin of K, above this is discarded. If unset: the papers' million under "
        "method 2020 for places with fewer events than that, and otherwise `gompertz_k_ratio` times the total.",
    )
    gompertz_k_ratio: float = Field(
        default=5, gt=1, description="A final size of more than this many times the count so far is not shown."
    )
    weekday_days: int = Field(
        default=91, ge=28, le=728, description="Days from which the weekday weights of method 2021 are estimated."
    )
