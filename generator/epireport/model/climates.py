"""On which side of the tropics a place lies, which sets when its winter comes."""

import tomllib
from enum import StrEnum
from functools import cache
from importlib.resources import files

from epireport.model.place import Place


class Zone(StrEnum):
    NORTHERN = "northern"
    TROPICAL = "tropical"
    SOUTHERN = "southern"


def zone(place: Place) -> Zone | None:
    """The zone of the place's country, where that is known."""
    return _listed().get(country.id, Zone.NORTHERN) if (country := place.country) else None


@cache
def _listed() -> dict[str, Zone]:
    table = tomllib.loads(files(__package__).joinpath("climates.toml").read_text(encoding="utf-8"))
    return {country: Zone(name) for name, countries in table.items() for country in countries.split()}
