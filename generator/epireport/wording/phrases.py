"""TRANSITIONAL: goes once every sentence is a gettext message."""

from epireport.model.measures import MEASURES
from epireport.wording import formats

NOUNS = {name: measure.noun.text for name, measure in MEASURES.items()}


def counted(number: float, noun: str) -> str:
    whole = round(number)
    return f"no {noun}" if whole == 0 else f"{formats.count(whole)} {noun.removesuffix('s') if whole == 1 else noun}"
