"""What a section's config says of its season and thresholds."""

import re
from collections.abc import Mapping
from contextlib import suppress
from itertools import pairwise
from typing import Any, Literal, Self

from pydantic import Field, model_validator

from epireport.analyses.settings_table import SettingsTable
from epireport.model.measures import Unit
from epireport.model.time_of_year import day_of_year, in_year
from epireport.quality.seasonality import SeasonChoice

ThresholdModel = Literal["peak_log_t", "mem", "who"]
DEFAULT_MODEL: ThresholdModel = "peak_log_t"


class GivenThresholds(SettingsTable):
    """A publisher's thresholds, each for one week, or one month of monthly data."""

    epidemic: float | None = Field(default=None, ge=0)
    medium: float | None = Field(default=None, ge=0)
    high: float | None = Field(default=None, ge=0)
    very_high: float | None = Field(default=None, ge=0)
    publisher: str = ""
    unit: Unit | None = None
    """By default, that of the section's leading measure."""

    @property
    def limits(self) -> tuple[float | None, ...]:
        return self.epidemic, self.medium, self.high, self.very_high

    @model_validator(mode="after")
    def _rising(self) -> Self:
        if any(low >= high for low, high in pairwise(limit for limit in self.limits if limit is not None)):
            raise ValueError("epidemic, medium, high and very_high must each be above the one before")
        return self


class ThresholdSettings(GivenThresholds):
    """A section's `thresholds` table."""

    model: ThresholdModel | Literal["channel"] | None = None
    places: Mapping[str, GivenThresholds] = {}
    """By the place's id or name."""

    @model_validator(mode="after")
    def _credited(self) -> Self:
        tables: list[GivenThresholds] = [self, *self.places.values()]
        for given in tables:
            if any(limit is not None for limit in given.limits) and not (given.publisher or self.publisher):
                raise ValueError('say whose thresholds these are, as in publisher = "Ministry of Health"')
        return self


def season_choice(written: Any) -> SeasonChoice:
    """Read a section's `season`: false, or the month and day on which seasons start."""
    if written is None or written is False:
        return written
    with suppress(ValueError):
        if match := re.fullmatch(r"(\d\d)-(\d\d)", str(written)):
            month, day = int(match[1]), int(match[2])
            if in_year(start := day_of_year(month, day), 1).month == month and day:
                return start
    raise ValueError('give the month and day on which seasons start, as in "10-01", or false for no season')
