"""What a feed is: the keys of a preset, which are also the keys of a source in the config."""

from __future__ import annotations

import tomllib
from functools import cache
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, field_validator

from epireport.errors import ReportError, suggest
from epireport.series import EVENTS, MEASURES, Cadence

PRESETS = Path(__file__).with_name("presets")
TOTALS = tuple(f"total_{measure}" for measure in EVENTS)
COUNTS = (*MEASURES, *TOTALS, "sequences", "sequences_total")
"""The roles of columns that hold figures over time."""
ROLES = ("place", "part", "date", "vintage", "indicator", "variant", "value", "population", *COUNTS)
"""What a column can be."""


def _listed(value: Any) -> Any:
    return [value] if isinstance(value, str | int) else value


Texts = Annotated[tuple[str, ...], BeforeValidator(_listed)]
"""One text, or a list of them."""


class Source(BaseModel):
    """Where a table is, whom to credit for it, and how to read it. `Source()` is the user's own table."""

    model_config = ConfigDict(extra="forbid", frozen=True, coerce_numbers_to_str=True)

    preset: str | None = None
    path: str | None = None
    url: str | None = None
    local_copy: str | None = None

    name: str = ""
    credit: str = ""
    licence: str = ""
    homepage: str = ""
    redistribute: bool = True

    disease: str | None = None
    measure: str | None = None
    stale_after: int | None = Field(default=None, ge=1)

    encoding: str | None = None
    sheet: str | None = None
    decimal: Literal[".", ","] | None = None
    date_order: Literal["dmy", "mdy", "ymd"] | None = None

    layout: Literal["long", "dates-across", "places-across"] | None = None
    columns: dict[str, Texts] = {}
    optional: Texts = ()
    indicators: dict[str, Texts] = {}
    filters: dict[str, Texts] = {}
    exclude: dict[str, Texts] = {}
    diseases: dict[str, dict[str, Texts]] = {}

    country: str | None = None
    level: str | None = None
    place: str | None = None
    rename: dict[str, str] = {}
    drop: Texts = ()

    cadence: Cadence | None = None
    date_shift: int = Field(default=0, ge=-366, le=366)
    incomplete_days: int = Field(default=0, ge=0, le=366)
    add_rows: bool = False
    omits_zeros: bool = False

    @field_validator("columns", "indicators", "optional")
    @classmethod
    def _known_roles(cls, value: Any) -> Any:
        for role in value:
            if role not in ROLES:
                raise ValueError(f"'{role}' is not something that a column can hold. {suggest(role, ROLES)}")
        return value

    @field_validator("measure")
    @classmethod
    def _known_measure(cls, value: str | None) -> str | None:
        if value is not None and value not in MEASURES:
            raise ValueError(f"'{value}' is not a measure. {suggest(value, MEASURES)}")
        return value

    def resolved(self, disease: str | None = None) -> Source:
        """This source with its preset's keys under its own, and with the filters of `disease` where it has several."""
        keys = _merged(_preset(self.preset) if self.preset else {}, self.model_dump(exclude_unset=True))
        if choices := keys.get("diseases"):
            chosen = (keys.get("disease") or disease or next(iter(choices))).lower()
            if chosen not in choices:
                raise ReportError(f"The source '{self.preset}' has no disease '{chosen}'. {suggest(chosen, choices)}")
            keys |= {"disease": chosen, "filters": choices[chosen] | keys.get("filters", {})}
        return Source(**keys)


def preset_names() -> list[str]:
    return sorted(path.stem for path in PRESETS.glob("*.toml"))


@cache
def _preset(name: str) -> dict[str, Any]:
    """A preset's keys. A preset that names another one builds on it."""
    if name not in preset_names():
        raise ReportError(f"There is no preset '{name}'. {suggest(name, preset_names())}")
    keys = tomllib.loads((PRESETS / f"{name}.toml").read_text(encoding="utf-8"))
    return _merged(_preset(keys["preset"]), keys) if "preset" in keys else keys


def _merged(under: dict[str, Any], over: dict[str, Any]) -> dict[str, Any]:
    """Tables such as `columns` are merged entry by entry; any other key is replaced."""
    tables = {key: under.get(key, {}) | value for key, value in over.items() if isinstance(value, dict)}
    return under | over | tables
