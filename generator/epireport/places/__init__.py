"""Ids, names, populations and groups of places."""

from epireport.places.groups import GROUPS, is_aggregate, sums_among
from epireport.places.names import resolve, resolve_all
from epireport.places.registry import known

__all__ = ["GROUPS", "is_aggregate", "known", "resolve", "resolve_all", "sums_among"]
