"""The choices that the UBrisk paper leaves open."""

from datetime import date

from pydantic import Field

from epireport.analyses.settings_table import SettingsTable


class UBriskSettings(SettingsTable):
    """These are keys of `[forecast]`."""

    ubrisk_days: int = Field(default=21, ge=7, le=365, description="Days to which UBrisk fits its parabola.")
    ubrisk_start: date | None = Field(
        default=None, description="Fit UBrisk from this day on, in place of `ubrisk_days`. The paper has 2020-03-12."
    )
    ubrisk_basis_rate: float = Field(
        default=1, gt=0, description="New events a day per 100,000 people at which UBrisk's basis is measured."
    )
