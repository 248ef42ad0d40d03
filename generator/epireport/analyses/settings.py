"""The `[indicators]` table of the config: choices that the papers leave open."""

from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

from epireport.quality.verdicts import FEW

Method = Literal["2020", "2021"]


class IndicatorSettings(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    assumed_lethality: float = Field(
        default=0.01, gt=0, le=1, description="Share of COVID-19 infections taken to be fatal, for estimated cases."
    )
    detection_lag: int = Field(
        default=8, ge=0, le=60, description="Days from diagnosis to death in the detection rate behind estimated EPG."
    )
    detection_deaths: int = Field(default=100, ge=1, description="Deaths needed before estimated EPG is given.")
    few_cases: int = Field(
        default=FEW, ge=0, description="A week with fewer events has few: ratios to it are marked, or given as counts."
    )
    level_weeks: int = Field(
        default=52, ge=4, description="Past weeks needed to rank the last week against a place's own history."
    )
    level_years: int = Field(default=3, ge=1, le=100, description="Years of history that this ranking looks back.")
    control_ipc: float = Field(
        default=0.005, gt=0, description="The control signal needs a mean daily increase (IPC) under this fraction."
    )
    control_error: float = Field(
        default=0.05, gt=0, description="The control signal needs a lethality error under this fraction."
    )
    mobility_onset: float = Field(
        default=20, gt=0, description="Cumulative cases per 100,000 that mark the onset in the mobility analysis."
    )
    mobility_lag: int = Field(
        default=14, ge=0, le=60, description="Days from a change in mobility to its effect on reported cases."
    )
    generation_days: float = Field(
        default=5, ge=1, le=30, description="Generation time in days, for a variant's added transmissibility."
    )
    min_sequences: int = Field(
        default=10, ge=1, description="Sequences needed both of a variant and of its rivals before a share is fitted."
    )


DEFAULTS = IndicatorSettings()
