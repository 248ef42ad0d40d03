"""A country, a region, or any other area that has figures."""

from dataclasses import dataclass, field
from enum import StrEnum

TOTAL = "total"
"""The place id of a section's sum."""


class Tier(StrEnum):
    COUNTRY = "country"
    REGION = "region"
    PROVINCE = "province"
    COUNTY = "county"


@dataclass(frozen=True)
class Place:
    id: str
    name: str
    population: float | None = None
    aliases: tuple[str, ...] = ()
    tier: Tier | None = None
    """None for a place that the registry does not know."""
    parent: "Place | None" = None
    """The place that this one is a part of."""
    also_in: tuple[str, ...] = ()
    """The ids of places that it is a part of besides its parents, as a state is of a group of states."""
    place_type: str = field(default="", compare=False)
    """What a file that mixes kinds of place calls this one, such as "lab"."""
    former_ids: tuple[str, ...] = field(default=(), compare=False)
    """The slugs that the file's names for it have as unknown places. Older addresses and archives hold these."""

    @property
    def country(self) -> "Place | None":
        """The country that the place is or lies in, where that is known."""
        return self if self.tier is Tier.COUNTRY else self.parent and self.parent.country

    @property
    def outer_ids(self) -> tuple[str, ...]:
        """The places that this one is a part of, from the smallest. A territory is no part of its country."""
        return (*((self.parent.id, *self.parent.outer_ids) if self.parent else ()), *self.also_in)

    def __hash__(self) -> int:
        return hash(self.id)
