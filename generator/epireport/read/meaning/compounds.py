"""A heading or an indicator's text, taken apart into its disease, measure, group and whatever else it says."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from epireport.model.diseases import disease_id, find_disease, type_of, usual_id
from epireport.model.measures import EVENTS, MEASURES, OF_TESTS, OF_VISITS, RATIOS
from epireport.model.strata import AGE, FEMALE, MALE, SEX
from epireport.places import known, resolve
from epireport.read.ages import age_labels
from epireport.read.calendars.spellings import plain
from epireport.read.headings import role_of
from epireport.read.meaning.words import KINDS

CLASSES = ("confirmed", "probable", "suspected")
"""Cases are classed by how sure their diagnosis is, the surest first."""
_LONGEST = 160
_PHRASE_WORDS = 7
_WORD = re.compile(r"[^\W\d_]+|\d+|%")
_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})")
_PER = re.compile(
    r"(?:(?:(?<![a-z])(?:per|por|pour|pro|je|par|x)|/)[ _]?(?:cada )?(?:(1[0 ,._]*0)|1?[ _]?(mill[a-zóãõ]+|milh\w+|1m))"
    r"|(100)(?=k))(k| mil\b)?",
    re.IGNORECASE,
)
_AGE = re.compile(
    r"(?<!\d)(\d{1,2} ?(-|–|_|\.|[ _]?(to|a|à|bis)[ _]?) ?\d{1,3}|\d{1,3}[ _]?(\+|plus|(and|or)[ _](over|older))"
    r"|([<>]=?|[≥≤]|(?<![a-z])(under|over|u|lt|ge|menores de|moins de|unter|ab))[ _]?\d{1,3})(?!\d)"
    r"([ _]?(years?|yrs?|y|años|anos|ans|jahre|months?)(?![a-z]))?",
    re.IGNORECASE,
)
_GLUED_RATE = re.compile(r"(consultation|admission|notification)(rate)", re.IGNORECASE)
_BY = re.compile(r"(.*?)\b(?:by|por|par|nach) ([^:]+): (.+)", re.IGNORECASE)
_WINDOW = re.compile(r"\d[ -]?(d|days?|dias|días|jours|tage?n?|weeks?)\b", re.IGNORECASE)
"""Counts over so many days overlap from row to row."""
_SUBTYPE = re.compile(r"(?:flu|influenza)[ _(]*a?[ _(/]*((?:h\d|uns|not[ _]subtyped)[^\W_]*)\)?", re.IGNORECASE)


@dataclass(frozen=True)
class Meaning:
    """What a text says of the figures under it."""

    measure: str = ""
    """This is a role, such as `total_cases`. It is empty where no word names a measure."""
    disease: str = ""
    age: str = ""
    sex: str = ""
    rest: str = ""
    """These words are not known. They may name a place, a disease or a part of the whole."""
    division: str = ""
    """The text says that `rest` is one of these, as in "cases by borough: Queens"."""
    unit: str = ""
    per: float = 0
    """A rate is for this many people, where the text says so."""
    kinds: frozenset[str] = frozenset()
    """Its words are of these kinds, as `words` has them."""
    spelling: str = ""
    """This is the id of the disease's name as the text has it, where `disease` is the usual id."""

    @property
    def subject(self) -> tuple[str, ...]:
        """Return all that tells these figures from others of their measure and disease."""
        return self.case_class, self.age, self.sex, self.rest

    @property
    def case_class(self) -> str:
        """Return the one class that the figures are limited to, if there is one."""
        named = [name for name in CLASSES if name in self.kinds]
        return named[0] if len(named) == 1 else ""


@lru_cache(maxsize=4096)
def meaning_of(text: str, with_diseases: bool = True) -> Meaning | None:
    """Return what a text says, or None if it is an average, a bound or another figure that is not to be read."""
    if len(text) > _LONGEST:
        return None
    said, division, part = _divided(text)
    said = _GLUED_RATE.sub(r" \1 \2", said)
    said, per = _without_scale(_HUMP.sub("\0", said))
    said, disease = _without_disease(said) if with_diseases else (said, "")
    said, age = _without_age(said)
    kinds, rest = _kinds_and_rest(said)
    rest = part or rest
    sexes = [sex for sex in (FEMALE, MALE) if sex in kinds]
    groups = {AGE: age, SEX: sexes[0] if len(sexes) == 1 else "", "disease": disease}
    if (role := role_of(division)) and role[0] in groups:
        groups[role[0]], rest, division = rest, "", ""
    if "derived" in kinds or "derived" in _kinds_and_rest(part)[0] or not (found := _measure(kinds, per, disease)):
        return None
    if found[0] not in RATIOS and _WINDOW.search(re.sub("[\0_]", " ", said)):
        return None
    name, (measure, unit) = groups["disease"], found
    age, sex = groups[AGE], groups[SEX]
    return Meaning(measure, name and usual_id(name), age, sex, rest, division, unit, per, kinds, disease_id(name))


def _divided(text: str) -> tuple[str, str, str]:
    """Split "cases by borough: Queens" into "cases", "borough" and "Queens"."""
    text = re.sub(r": total$", " overall", text, flags=re.IGNORECASE)
    found = _BY.fullmatch(text)
    return (found[1], found[2].strip(), found[3]) if found else (text, "", "")


def _without_scale(text: str) -> tuple[str, float]:
    if not (found := _PER.search(text.replace("\0", " "))):
        return text, 0
    people = 1e6 if found[2] else float(re.sub(r"\D", "", found[1] or found[3])) * (1000 if found[4] else 1)
    return f"{text[: found.start()]} {text[found.end() :]}", people


def _phrases(text: str) -> Iterator[tuple[int, int]]:
    """Yield where each run of words starts and ends, the longest runs first."""
    spans = [word.span() for word in _WORD.finditer(text)]
    for length in range(min(len(spans), _PHRASE_WORDS), 0, -1):
        yield from ((first[0], last[1]) for first, last in zip(spans, spans[length - 1 :], strict=False))


def _without_disease(text: str) -> tuple[str, str]:
    """Take out the longest name of a disease. A type's letter must not be the start of an age, as in "flu 1-4"."""
    if found := _SUBTYPE.search(text.replace("\0", " ")):
        return f"{text[: found.start()]} {text[found.end() :]}", f"influenza a {found[1].lower()}"
    for start, end in _phrases(text):
        name = text[start:end].replace("\0", " ")
        if "%" in name or (name[-1].isdigit() and _AGE.match(text, end - 1) and not find_disease(name)):
            continue
        if (find_disease(name) or type_of(name)) and KINDS.get(plain(name.split()[-1])) != "cases":
            return f"{text[:start]} {text[end:]}", name
    for word in _WORD.finditer(text):  # as in "ILITOTAL"
        for cut in range(3, len(word[0]) - 2):
            if plain(word[0][cut:]) in KINDS and find_disease(word[0][:cut]):
                return f"{text[: word.start()]} {text[word.start() + cut :]}", word[0][:cut]
    return text, ""


def _without_age(text: str) -> tuple[str, str]:
    spaced = text.replace("\0", " ")
    if found := _AGE.search(spaced):
        band = re.sub(r"(?<=\d)[._](?=\d)", "-", found[0]).replace("_", " ")
        if label := age_labels([band], banded=False).get(band):
            return f"{text[: found.start()]} {text[found.end() :]}", label
    return text, ""


def _kinds_and_rest(text: str) -> tuple[frozenset[str], str]:
    """Return the kinds of the known words, and all from the first unknown word to the last, as it is written."""
    words = list(_WORD.finditer(text))
    found: list[tuple[str, int, int]] = []
    at = 0
    while at < len(words):
        lengths = range(min(_PHRASE_WORDS, len(words) - at), 0, -1)
        phrases = ((length, plain("".join(word[0] for word in words[at : at + length]))) for length in lengths)
        length, kind = next(((length, KINDS[phrase]) for length, phrase in phrases if phrase in KINDS), (1, ""))
        found.append((kind, words[at].start(), words[at + length - 1].end()))
        at += length
    unknown = [at for at, (kind, _, _) in enumerate(found) if not kind]
    if not unknown:
        return frozenset(kind for kind, _, _ in found), ""
    first, last = unknown[0], unknown[-1]
    named = re.sub("[\0_]", " ", text[found[max(first - 1, 0)][1] : found[last][2]])
    if first and found[first - 1][0] == "new" and known(resolve(named).id):  # as in "New York cases"
        first -= 1
    rest = " ".join(re.sub("[\0_]", " ", text[found[first][1] : found[last][2]]).split())
    inner = {kind for kind, _, _ in found[first:last] if kind not in ("", "filler", "new")}
    return frozenset({kind for kind, _, _ in (*found[:first], *found[last + 1 :])} | inner), rest


def _measure(kinds: frozenset[str], per: float, disease: str) -> tuple[str, str] | None:
    """Return the role and the unit that these kinds of word make, or None if they make nothing that is read."""
    named = [name for name in MEASURES if name in kinds and name not in ("percent", "rate", "concentration")]
    named += ["cases"] * ("positive" in kinds and "cases" not in named)
    if "hosp" in kinds and not named:  # it is short for admissions and for patients in hospital alike
        return ("admissions", "") if "new" in kinds and not per and kinds.isdisjoint({"percent", "rate"}) else None
    if "cases" in named and len(named) > 1:  # "positive tests" are cases, but "cases in hospital" are patients
        named.remove("tests" if "tests" in named else "cases")
    counted = named[0] if named else ""
    if len(named) > 1:
        return None
    if kinds & {"concentration", "copies_per_litre"}:
        return "concentration", "copies_per_litre" * ("copies_per_litre" in kinds)
    if kinds & {"percent", "share", "positivity"}:
        syndrome = (found := find_disease(disease)) and found.syndrome
        if "cumulative" in kinds or counted not in ("", "cases", "tests", "visits"):
            return None
        if kinds & {"positivity", "positive"}:
            return "percent", OF_TESTS
        if counted in ("cases", "tests") and not syndrome:
            return None  # a share of all the cases says nothing of how many there are
        return "percent", OF_VISITS if counted or syndrome else ""
    if per or "rate" in kinds:
        if kinds & {"cumulative", "total"} or counted not in ("", "cases", "visits", "deaths", "admissions"):
            return None
        return "rate", f"{MEASURES[counted].noun.text} per 100,000" if counted in ("deaths", "admissions") else ""
    if (counted == "visits" and disease) or (not counted and kinds.intersection(CLASSES)):
        counted = "cases"  # `visits` are those for any reason
    return f"total_{counted or 'cases'}" if "cumulative" in kinds and counted in ("", *EVENTS) else counted, ""
