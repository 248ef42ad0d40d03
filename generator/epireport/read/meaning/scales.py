"""The unit and the scale of a percentage, a rate or a concentration, from its heading and its figures."""

from collections.abc import Sequence
from typing import Any

from epireport.model.measures import OF_TESTS, OF_VISITS
from epireport.read.faults import FaultReporter, quoted
from epireport.read.meaning.candidates import Figures
from epireport.read.meaning.compounds import Meaning, meaning_of
from epireport.read.questions import Answer, Keys
from epireport.read.source import USUAL_SCALES, Source


def is_scale_doubtful(meaning: Meaning, figures: Sequence[Figures]) -> bool:
    """Tell whether a percentage may be a proportion from 0 to 1. A share of all visits is often under 1%."""
    small = 0 < max(one.highest for one in figures) <= 1 and not any(one.has_percent_signs for one in figures)
    return small and bool(meaning.unit == OF_TESTS or "share" in meaning.kinds)


def scale_keys(measure: str, text: str, figures: Sequence[Figures], source: Source, faults: FaultReporter) -> Keys:
    """Return `units` and `per` for a measure that has this heading, or ask for what the heading leaves open."""
    meaning = meaning_of(text) or Meaning()
    unit = (
        meaning.unit if meaning.measure == measure else OF_VISITS * (measure == "percent" and "visits" in meaning.kinds)
    )
    keys: dict[str, Any] = {"units": {measure: unit}} if unit and measure not in source.units else {}
    if measure in source.per or measure in source.read_as or meaning.measure != measure:
        return keys
    if measure == "percent" and is_scale_doubtful(meaning, figures):
        options = {1: "proportions: 0.25 is 25%", 100: "percentages: 0.25 is 0.25%"}
        order = sorted(options, reverse="percent" in meaning.kinds)
        answers = [Answer({"per": {measure: per}}, options[per]) for per in order]
        raise faults.ask(f"no figure under {quoted(text)} is above 1.", answers)
    if measure == "rate" and meaning.per not in (0, USUAL_SCALES[measure]):
        faults.infer(f"rates per {meaning.per:,.0f} are turned into rates per 100,000", per={measure: int(meaning.per)})
        return keys | {"per": {measure: meaning.per}}
    if measure == "rate" and not meaning.per and text.lower() != "rate":
        answers = [
            Answer({"per": {measure: per}}, f"a rate per {per:,} people") for per in (10**5, 10**3, 10**4, 10**6)
        ]
        if not any((one.numbers % 1 > 0).any() for one in figures):
            answers.insert(0, Answer({"read_as": {measure: "cases"}}, "a count of new cases"))
        raise faults.ask(f"{quoted(text)} does not say for how many people it is.", answers)
    return keys
