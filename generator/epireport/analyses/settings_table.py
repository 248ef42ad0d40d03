"""The base of each analysis' part of the config."""

from pydantic import BaseModel, ConfigDict


class SettingsTable(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)
