"""Reading a rule as the config writes it."""

import re
from typing import Any

from epireport.model.alert_rule import Rule
from epireport.model.measures import EVENTS, MEASURES

GRAMMAR = re.compile(
    r"(?:any|(?P<count>[1-9][0-9]{0,8})(?: or more)?) (?P<noun>.+?)"
    r"(?: (?:in|within) (?:(?:an?|one|(?P<length>[1-9][0-9]{0,2})) )(?P<unit>day|week|month)s?)?"
)
NOUNS = {
    noun: name
    for name in EVENTS
    if (counted := MEASURES[name].counted)
    for noun in (name, name.removesuffix("s"), counted.singular, counted.plural)
}
KEYS = ("rule", "place", "stratum")


def parse_rule(written: Any) -> Rule:
    """Read "3 cases in 4 weeks", or a table that has it under `rule`. Without a span, a rule is for a week."""
    keys = written if isinstance(written, dict) else {"rule": written}
    if set(keys) - set(KEYS) or not all(isinstance(value, str) for value in keys.values()):
        raise ValueError('write a rule as "any case", or as { rule = "any case", place = "…", stratum = "age=0-4" }')
    found = GRAMMAR.fullmatch(" ".join(keys.get("rule", "").lower().split()))
    if not found or found["noun"] not in NOUNS:
        raise ValueError(f'{keys.get("rule", "")!r} is no rule. Write it as in "3 cases in 4 weeks" or "any death"')
    count, length = (int(found[name] or 1) for name in ("count", "length"))
    return Rule(
        count, NOUNS[found["noun"]], length, found["unit"] or "week", keys.get("place"), keys.get("stratum", "")
    )
