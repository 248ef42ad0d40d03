"""The `[forecast]` table of the config: choices that the papers leave open."""

from datetime import date
from typing import Literal

from pydantic import BaseModel, ConfigDict, Field


class ForecastSettings(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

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
    ubrisk_days: int = Field(default=21, ge=7, le=365, description="Days to which UBrisk fits its parabola.")
    ubrisk_start: date | None = Field(
        default=None, description="Fit UBrisk from this day on, in place of `ubrisk_days`. The paper has 2020-03-12."
    )
    ubrisk_basis_rate: float = Field(
        default=1, gt=0, description="New events a day per 100,000 people at which UBrisk's basis is measured."
    )
