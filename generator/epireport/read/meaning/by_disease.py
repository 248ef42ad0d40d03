"""Which of the figures are those of the disease at hand, where headings or indicators name diseases."""

from collections.abc import Sequence

from epireport.model.diseases import COVID, disease_id, find_disease, is_same, type_of
from epireport.model.measures import LEADS
from epireport.read.faults import FaultReporter, listed, quoted
from epireport.read.meaning.candidates import Candidate
from epireport.read.questions import Answer, Dialect, SeveralDiseases
from epireport.read.source import Source


def of_one_disease(found: Sequence[Candidate], source: Source, faults: FaultReporter) -> list[Candidate]:
    """Keep the candidates of the given disease, or of the only one, with those that name none and can be its."""
    found = _with_unlisted_diseases(found, source.disease)
    named, unnamed = [one for one in found if one.meaning.disease], [one for one in found if not one.meaning.disease]
    if not named:
        return unnamed
    shown = [one for one in named if not one.is_effort] or named
    diseases = list(dict.fromkeys(_whole(one.meaning.disease) for one in shown))
    usual = [one for one in unnamed if one.usual]
    stands_alone = bool(usual) and _best_rank(usual) <= _best_rank(named)
    given = source.disease
    own = _own(named, given, diseases) if given else []
    if stands_alone and not any(one.meaning.measure or len(diseases) > 1 for one in own):
        spare = [one for one in named if one.usual and (given in (None, COVID) or not find_disease(given))]
        read = _joined(usual, [one.saying(disease="") for one in spare])
        return [*read, *(one for one in unnamed if not one.usual)]
    if not given and len(diseases) == 1:
        names = {one.meaning.disease for one in named}
        own = _own(named, names.pop() if len(names) == 1 else diseases[0], diseases)
    elif not given and faults.dialect is Dialect.CONFIG and any(one.usual for one in named):
        faults.infer("the disease is COVID-19, as the config names none", disease=COVID)
        own = _own(named, COVID, diseases)
    if not own:
        raise _question(shown, diseases, given, faults)
    shared = [one for one in unnamed if one.is_effort or len(diseases) == 1]
    disease = (
        _whole(own[0].meaning.disease) if len({one.meaning.disease for one in own}) > 1 else own[0].meaning.disease
    )
    whole = next((one.meaning.disease for one in own if not type_of(one.meaning.disease)), disease)
    return _joined(own, [one.saying(disease=given or whole) for one in shared if not one.meaning.rest])


def _with_unlisted_diseases(found: Sequence[Candidate], given: str | None) -> list[Candidate]:
    """Unknown words name a disease if they stand where other headings have one, or are the given one's name."""
    listed_ones = {one.meaning.disease for one in found} - {""}
    measures = {one.base for one in found if one.meaning.disease and not one.meaning.rest}
    rests = {one.meaning.rest for one in found if one.meaning.measure} - {""}

    def names_disease(one: Candidate) -> bool:
        if one.meaning.disease or not one.meaning.rest:
            return False
        if given and is_same(one.meaning.rest, given):
            return bool(listed_ones) or len(rests) <= 1
        return len(listed_ones) > 1 and bool(one.base) and one.base in measures

    return [one.saying(disease=disease_id(one.meaning.rest), rest="") if names_disease(one) else one for one in found]


def _whole(disease: str) -> str:
    """Return the disease that an id is a type or a subtype of, or else the id."""
    found = type_of(disease) or type_of(" ".join(disease.split()[:2]))
    return found[0] if found else disease


def _best_rank(found: Sequence[Candidate]) -> int:
    return min(LEADS.index(one.base or "cases") if one.base in ("", *LEADS) else len(LEADS) for one in found)


def _own(named: Sequence[Candidate], given: str, diseases: Sequence[str]) -> list[Candidate]:
    """Return the disease's own candidates, under the given name. Its types stand in where they have more figures."""
    own = [one.saying(disease=given) for one in named if is_same(one.meaning.disease, given)]
    exact = {one.base for one in own if one.meaning.spelling == given}
    own = [one for one in own if one.meaning.spelling == given or one.base not in exact]
    types = [one for one in named if (found := type_of(one.meaning.disease)) and is_same(found[0], given)]
    for measure in {one.base for one in types}:
        most = max((one.figures.count for one in own if one.base == measure), default=0)
        if most >= max(one.figures.count for one in types if one.base == measure):
            types = [one for one in types if one.base != measure]
        else:
            own = [one for one in own if one.base != measure]
    if typed := type_of(given):  # a type is found by the tests for the whole
        own += [one.saying(disease=given) for one in named if own and one.is_effort and one.meaning.disease == typed[0]]
    if any(not one.is_effort for one in (*own, *types)):
        return own + types
    syndromes = [(one, find_disease(one.meaning.disease)) for one in named]
    if standing := [one for one, found in syndromes if found and found.stands_for and is_same(found.stands_for, given)]:
        return [one.saying(disease=given) for one in standing]
    unlisted = not (find_disease(given) or typed)  # it may be a synonym that the table lacks
    if unlisted and len({one.meaning.disease for one in named}) == len(diseases) == 1:
        return [one.saying(disease=given) for one in named]
    return own if all(one.is_effort for one in named) else []


def _joined(first: Sequence[Candidate], others: Sequence[Candidate]) -> list[Candidate]:
    """Return the first candidates, and those of the others that are for another measure or group."""

    def slot(one: Candidate) -> tuple[str, ...]:
        return one.base or "cases", one.meaning.age, one.meaning.sex

    taken = set(map(slot, first))
    return [*first, *(one for one in others if slot(one) not in taken)]


def _question(
    named: Sequence[Candidate], diseases: Sequence[str], given: str | None, faults: FaultReporter
) -> Exception:
    texts = {name: [quoted(one.text) for one in named if _whole(one.meaning.disease) == name] for name in diseases}
    readable = [name for name in diseases if _own(named, name, [])]
    offered = {name: texts[name] for name in readable}
    offered |= {one.meaning.disease: [quoted(one.text)] for one in named if _whole(one.meaning.disease) not in readable}
    answers = [Answer({"disease": name}, f"as in {found[0]}") for name, found in offered.items()]
    if given:
        return faults.ask(
            f"has figures of {listed(list(offered))}, but the disease is given as {quoted(given)}.", answers
        )
    return faults.ask(
        f"has figures of {len(offered)} diseases, and a section counts one.", answers, (), SeveralDiseases
    )
