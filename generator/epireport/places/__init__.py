"""Ids, names, populations and groups of places."""

from epireport.places.groups import GROUPS, is_aggregate
from epireport.places.names import resolve, resolve_all
from epireport.places.registry import contains, known

__all__ = ["GROUPS", "contains", "is_aggregate", "known", "resolve", "resolve_all"]
