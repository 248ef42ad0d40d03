"""The choices that the Camagüey paper leaves open."""

from pydantic import Field

from epireport.analyses.settings_table import SettingsTable


class ControlSettings(SettingsTable):
    """These are keys of `[indicators]`."""

    control_ipc: float = Field(
        default=0.005, gt=0, description="The control signal needs a mean daily increase (IPC) under this fraction."
    )
    control_error: float = Field(
        default=0.05, gt=0, description="The control signal needs a lethality error under this fraction."
    )
