"""Pieces of the sentences that tell readers about the data."""

from collections.abc import Sequence

NOUNS = {
    "cases": "cases",
    "deaths": "deaths",
    "admissions": "hospital admissions",
    "icu_admissions": "intensive care admissions",
    "hospital": "patients in hospital",
    "icu": "patients in intensive care",
    "beds": "hospital beds",
    "icu_beds": "intensive care beds",
    "vaccinated": "people vaccinated",
    "fully_vaccinated": "people fully vaccinated",
}


def listed(names: Sequence[str], most: int = 6) -> str:
    """Names in a sentence: "A", "A and B", or "A, B and 7 others"."""
    shown = list(names) if len(names) <= most else [*names[: most - 1], f"{len(names) - most + 1} others"]
    return f"{', '.join(shown[:-1])} and {shown[-1]}" if len(shown) > 1 else "".join(shown)
