"""Daily epidemic situation reports as a static site and a PDF."""

from importlib import import_module
from typing import Any

from epireport.errors import ReportError

__version__ = "0.1.0"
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


def __getattr__(name: str) -> Any:
    """Load the API, and pandas with it, only when it is used."""
    if name not in __all__:
        raise AttributeError(f"module 'epireport' has no attribute {name!r}")
    return getattr(import_module("epireport.api"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
