"""The `[indicators]` table of the config: choices that the papers leave open."""

from pydantic import BaseModel, ConfigDict


class IndicatorSettings(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")
