"""epireport from Python: each command's table as a DataFrame."""

from epireport.api.figures import forecast_table, indicator_table, read_table, strata_table
from epireport.api.questions import alert_table, growth_table, nowcast_table, rt_table, threshold_table
from epireport.errors import ReportError

__all__ = [
    "ReportError",
    "alert_table",
    "forecast_table",
    "growth_table",
    "indicator_table",
    "nowcast_table",
    "read_table",
    "rt_table",
    "strata_table",
    "threshold_table",
]
