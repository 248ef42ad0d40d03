"""The one disease of a section, from all that can name it."""

from collections.abc import Sequence
from typing import NamedTuple

from epireport.config import Section
from epireport.model.diseases import is_same


class SectionDisease(NamedTuple):
    """What a section counts, and which of its sources count something else."""

    disease: str | None
    """This is None where nothing names one."""
    others: dict[int, str]
    """Each source of another disease is here under its position, with that disease."""


def section_disease(section: Section, as_read: Sequence[str | None] = ()) -> SectionDisease:
    """Take the section's own `disease`, else the first that a source, its preset or its column names.

    The section's overrides a preset's, so that a publisher's layout can serve another disease, but it never makes two
    diseases one. `as_read` is the disease that each source's file was read as, which a column may have named.
    """
    given, named = section.disease, {}
    for position, source in enumerate(section.sources):
        disease = source.resolved(given).disease if source.resolved().disease else None
        if not disease and not given and as_read:
            disease = as_read[position]
        if disease:
            named[position] = disease
    by_presets = (disease for position, disease in named.items() if not given or not section.sources[position].disease)
    kept = given if given and any(is_same(given, disease) for disease in named.values()) else next(by_presets, given)
    others = {position: disease for position, disease in named.items() if not (kept and is_same(disease, kept))}
    return SectionDisease(given or kept, others)
