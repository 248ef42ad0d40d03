"""The choices behind the fits of variants."""

from pydantic import Field

from epireport.analyses.settings_table import SettingsTable


class VariantSettings(SettingsTable):
    """These are keys of `[indicators]`."""

    generation_days: float = Field(
        default=5, ge=1, le=30, description="Generation time in days, for a variant's added transmissibility."
    )
    min_sequences: int = Field(
        default=10, ge=1, description="Sequences needed both of a variant and of its rivals before a share is fitted."
    )
