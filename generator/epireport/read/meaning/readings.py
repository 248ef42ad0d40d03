"""The sound ways to read the candidates for one measure: which class of case, and what their unknown words are."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from epireport.model.measures import EVENTS, RATIOS
from epireport.model.strata import AGE, SEX, UNKNOWN
from epireport.read.faults import listed, quoted
from epireport.read.headings import role_of
from epireport.read.meaning.candidates import Candidate, are_places
from epireport.read.meaning.compounds import CLASSES
from epireport.read.source import Source
from epireport.read.stratum_labels import labels_of

GROUP = "group"
"""Parts of a whole are groups under this name, where nothing says what divides them."""
ONLY = "only the one with "
NEAR_SUM = 1.5
"""A total within this many times the sum of the columns beside it is their total, and not a running one."""
Readings = Iterator[tuple[str, list[Candidate]]]
"""Each reading comes with a few words that tell it from the others."""


def readings_of(family: Sequence[Candidate], has_places: bool, source: Source) -> dict[str, list[Candidate]]:
    """Return the ways to read one measure's candidates, the likeliest first. Most have just one."""
    return {
        ", ".join(filter(None, (of_class, of_parts, of_twins))): chosen
        for of_class, classed in _by_class(_with_totals_settled(family))
        for of_parts, parted in _by_parts(classed, has_places, source)
        for of_twins, chosen in _by_twins(parted)
    }


def _is_whole(one: Candidate) -> bool:
    return not (one.meaning.rest or one.meaning.age or one.meaning.sex)


def _with_totals_settled(family: Sequence[Candidate]) -> list[Candidate]:
    """Take "total" for a running total, unless it is the total of the classes, places or groups beside it."""
    others = [one for one in family if "total" not in one.meaning.kinds and one.base == one.meaning.measure]

    def settled(one: Candidate) -> Candidate:
        said = one.meaning.kinds
        if "total" not in said or "cumulative" in said or one.base not in EVENTS:
            return one
        if {"new", "alone"} & said or _is_sum(one, others):
            return replace(one.saying(measure=one.base), usual=one.usual and one.base == one.meaning.measure)
        return one.saying(measure=f"total_{one.base}")

    return list(map(settled, family))


def _is_sum(total: Candidate, others: Sequence[Candidate]) -> bool:
    beside = [one for one in others if total.meaning.rest in ("", one.meaning.rest)]
    if any(one.meaning.subject == total.meaning.subject for one in beside):
        return False  # the new events stand beside it
    sums = defaultdict(list)
    for one in beside:
        sums[tuple(map(bool, one.meaning.subject)), one.meaning.division].append(one.figures.mean)
    return any(len(parts) > 1 and 0 < total.figures.mean <= NEAR_SUM * sum(parts) for parts in sums.values())


def _by_class(family: Sequence[Candidate]) -> Readings:
    """A figure for all classes wins. "Confirmed cases" is a usual heading, and so wins over those that are not."""
    classes = {name: [one for one in family if one.meaning.case_class == name] for name in ("", *CLASSES)}
    classes = {name: found for name, found in classes.items() if found}
    usual = [one for one in family if one.usual]
    if any(not one.meaning.rest for one in classes.get("", ())) and not any(map(_is_whole, usual)):
        yield "", classes[""]
    elif usual:
        name = usual[0].meaning.case_class
        yield name, [*usual, *(one for one in classes[name] if not one.usual)]
    elif list(classes) == [""]:
        yield "", classes[""]
    elif any(not one.meaning.rest for one in family) or "" not in classes:
        yield from ((name, found) for name, found in classes.items() if name)
    else:
        yield from ((name or "all classes", found) for name, found in classes.items())


def _by_parts(family: Sequence[Candidate], has_places: bool, source: Source) -> Readings:
    """Settle what the unknown words name: places, more groups, or parts that are left out."""
    family = _with_unknown_group(family)
    parts, wholes = [one for one in family if one.meaning.rest], [one for one in family if not one.meaning.rest]
    if not parts:
        yield "", wholes
        return
    names = list(dict.fromkeys(one.meaning.rest for one in parts))
    divisions = {one.meaning.division for one in parts}
    said_places = all((role := role_of(division)) and role[0] == "place" for division in divisions)
    known = not has_places and (said_places or (max(map(len, names)) > 3 or len(names) > 1) * are_places(names, source))
    as_places = [replace(one, place=one.meaning.rest) for one in parts]
    as_groups = [replace(one, strata=((one.meaning.division or GROUP, one.meaning.rest),)) for one in parts]
    is_ratio = parts[0].base in RATIOS
    if everyone := [one for one in wholes if _is_whole(one)]:
        as_long = max(one.figures.count for one in parts) >= everyone[0].figures.count
        if (
            known
            and as_long
            and len(names) > 1
            and not (everyone[0].usual and "total" not in everyone[0].meaning.kinds)
        ):
            yield "", [*wholes, *as_places]
        else:
            several = is_ratio and len(names) > 2
            yield "", [*wholes, *(one for one in as_groups if one.meaning.division or several)]
    elif wholes:  # there are ages or sexes, and no figure for everyone
        dimension = AGE if any(one.meaning.age for one in wholes) else SEX
        yield f"without {listed(list(map(quoted, names)))}", wholes
        yield (
            f"with them as groups by {dimension}",
            [*wholes, *(one.saying(**{dimension: one.meaning.rest}) for one in parts)],
        )
    elif known:
        yield "", as_places
    else:
        if len(names) > 1 and not has_places:
            yield "each is a place", as_places
        if len(names) > 1 and not is_ratio:
            yield "they are groups, which add up", as_groups
        yield from ((f"{ONLY}{quoted(name)}", [one for one in parts if one.meaning.rest == name]) for name in names)


def _with_unknown_group(family: Sequence[Candidate]) -> list[Candidate]:
    """Put a column such as "cases unknown" among the ages or sexes beside it."""
    used = [name for name in (AGE, SEX) if any(getattr(one.meaning, name) for one in family)]
    unknown = {rest for one in family if (rest := one.meaning.rest) and labels_of(GROUP, [rest]) == [UNKNOWN]}
    return [
        one.saying(rest="", **{used[0]: UNKNOWN}) if len(used) == 1 and one.meaning.rest in unknown else one
        for one in family
    ]


def _by_twins(family: Sequence[Candidate]) -> Readings:
    """Of candidates that mean the same, a usual heading wins, then "new" and then the usual scale."""
    slots = defaultdict(list)
    for one in family:
        meaning = one.meaning
        slots[meaning.disease, meaning.measure, meaning.age, meaning.sex, one.place, one.strata].append(one)
    best = [[one for one in twins if _rank(one) == max(map(_rank, twins))] for twins in slots.values()]
    doubted = next((twins for twins in best if len(twins) > 1 and not twins[0].usual), None)
    if doubted is None:
        yield "", [one for twins in best for one in twins]
    for at, twin in enumerate(doubted or ()):
        yield f"as in {quoted(twin.text)}", [twins[min(at, len(twins) - 1)] for twins in best]


def _rank(one: Candidate) -> tuple[bool, ...]:
    is_rate = one.base == "rate"
    return (
        one.usual,
        "new" in one.meaning.kinds and not one.usual,
        is_rate and not one.meaning.unit,
        one.meaning.per == 1e5,
    )
