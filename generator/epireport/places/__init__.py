"""Ids, names, populations and groups of places."""

from epireport.places.groups import GROUPS, is_aggregate, sums_among
from epireport.places.lookup import known
from epireport.places.names import resolve, resolve_all

__all__ = ["GROUPS", "is_aggregate", "known", "resolve", "resolve_all", "sums_among"]
