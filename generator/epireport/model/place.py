"""A country, a region, or any other area that has figures."""

from dataclasses import dataclass
from enum import StrEnum

TOTAL = "total"
"""The place id of a section's sum."""


class Tier(StrEnum):
    COUNTRY = "country"
    REGION = "region"
    PROVINCE = "province"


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

    @property
    def country(self) -> "Place | None":
        """The country that the place is or lies in, where that is known."""
        return self if self.tier is Tier.COUNTRY else self.parent and self.parent.country

    @property
    def outer_ids(self) -> tuple[str, ...]:
        """The places that this one is a part of, from the smallest. A territory is no part of its country."""
        return (self.parent.id, *self.parent.outer_ids) if self.parent else ()

    def __hash__(self) -> int:
        return hash(self.id)
