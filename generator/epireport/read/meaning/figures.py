"""Which headings or indicator texts hold the figures to read, as the keys `columns` and `labels`."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import Any

from epireport.model.measures import LEADS, MEASURES, RATIOS
from epireport.read.faults import FaultReporter, listed, quoted
from epireport.read.meaning.by_disease import of_one_disease
from epireport.read.meaning.candidates import Candidate
from epireport.read.meaning.compounds import CLASSES
from epireport.read.meaning.readings import ONLY, readings_of
from epireport.read.meaning.scales import is_scale_doubtful
from epireport.read.questions import Answer, Dialect, Keys
from epireport.read.source import Source

MOST_LABELS = 2


@dataclass(frozen=True)
class Setting:
    """What else is known of the table in which the candidates stand."""

    source: Source
    faults: FaultReporter
    roles: Collection[str]
    by_indicator: bool = False


def figure_keys(candidates: Sequence[Candidate], setting: Setting) -> Keys:
    """Return the keys that read the right candidates, and say what they do. Usual headings alone need none."""
    source, faults = setting.source, setting.faults
    found = [replace(one, usual=False) if one.meaning.rest else one for one in candidates]
    if faults.dialect is Dialect.CONFIG and any(one.usual and one.meaning.measure == "total_cases" for one in found):
        found = [one for one in found if one.usual or one.meaning.disease]  # a daily report keeps its running totals
    found = [one for one in found if one.usual or _is_numeric(one, found)]
    if "disease" in setting.roles and len({one.meaning.disease for one in found} - {""}) < 2:
        found = [one.saying(disease="") for one in found if one.meaning.measure]
    found = _beside_counts(_with_measures(of_one_disease(found, source, faults), setting), source)
    families = defaultdict(list)
    for one in _with_efforts_settled(found):
        families[one.base].append(one)
    readings = {name: readings_of(family, "place" in setting.roles, source) for name, family in families.items()}
    vague = {name for name in readings if name in RATIOS and any(map(_is_guess, readings[name]))} - {source.measure}
    if set(readings) & set(LEADS) - vague:
        readings = {name: options for name, options in readings.items() if name not in vague}
    lead = next((name for name in (source.measure, *LEADS, *readings) if name in readings), None)
    if lead is None:
        return {}
    chosen = {words: _with_other_measures(words, lead, readings) for words in readings[lead]}
    if source.reading in chosen:
        chosen = {source.reading: chosen[source.reading]}
    elif len(chosen) > 1 or any(map(_is_guess, chosen)):
        may_ask = faults.dialect is not Dialect.CONFIG and set(chosen) <= set(CLASSES)
        if not may_ask and any(one.usual and not one.is_effort and one.base != lead for one in found):
            return figure_keys([one for one in candidates if one.text not in {c.text for c in families[lead]}], setting)
        texts = listed([quoted(one.text) for one in families[lead]])
        answers = [_answer(_keys(reading, candidates, setting), words, faults) for words, reading in chosen.items()]
        raise faults.ask(f"has {texts}, and it is unclear what to read as {lead}.", answers)
    (reading,) = chosen.values()
    keys = _keys(reading, candidates, setting)
    led = [one for one in reading if one.base == lead]
    if not (keys or setting.by_indicator) and any(one.meaning.case_class == "suspected" for one in families[lead]):
        keys = {"columns": {one.meaning.measure: one.text for one in led}}
    if keys:
        told = led if len(families[lead]) > 1 else next(([one] for one in (*led, *reading) if not one.usual), led)
        faults.infer(_clause(told, families[lead], told[0].base), **keys)
    return keys


def _answer(keys: Keys, words: str, faults: FaultReporter) -> Answer:
    """Name a reading by its words where its labels would be too long to type. `describe` gives them in full."""
    if faults.dialect is Dialect.FLAGS and len(labels := keys.get("labels", ())) > MOST_LABELS:
        return Answer({"reading": words}, f"{len(labels)} sets of figures")
    return Answer(keys, words)


def _is_guess(words: str) -> bool:
    """Tell whether a reading takes one column for the whole, though its heading has words that are not known."""
    return ONLY in words


def _is_numeric(one: Candidate, candidates: Sequence[Candidate]) -> bool:
    """Beside a usual heading, a faulty cell in another column must not cost the whole file."""
    optional = not one.meaning.disease and any(other.usual and not other.is_effort for other in candidates)
    if optional and one.figures.faults:
        return False
    return one.figures.count > (0 if one.meaning.measure else one.figures.faults)


def _with_measures(found: Sequence[Candidate], setting: Setting) -> list[Candidate]:
    """Give a measure to the headings that only name a disease, an age or a sex. Fractions of visits are no counts."""
    source = setting.source
    said = [one for one in found if one.meaning.measure]
    bare = [one for one in found if not one.meaning.measure and one.meaning.disease]
    groups = [one for one in found if not (one.meaning.measure or one.meaning.rest or one.meaning.disease)]
    if sum(bool(one.meaning.age or one.meaning.sex) for one in groups) > 1 and all(one.is_effort for one in said):
        bare += [one for one in groups if one.meaning.age or one.meaning.sex or {"total", "whole"} & one.meaning.kinds]
    if any(one.base == "cases" and not (one.meaning.case_class or one.meaning.rest) for one in said):
        bare = []
    bare = [one for one in bare if not one.meaning.rest or all(other.is_effort for other in said)]
    vague = bare + [one for one in said if one.base == "cases" and "visits" in one.meaning.kinds]
    measure = source.values or source.measure or "cases"
    if vague and 2 * sum(one.figures.are_fractions for one in vague) > len(vague) and not source.read_as:
        if not (source.values or source.measure):
            raise _fractions_question(vague, setting.faults)
        if measure in RATIOS:  # the other columns of fractions are shares of something else
            said, bare = (
                [one for one in said if not (one in vague or one.figures.are_fractions or one.base in LEADS)],
                vague,
            )
    return said + [one.saying(measure=measure, kinds=one.meaning.kinds | {"alone"}) for one in bare]


def _fractions_question(vague: Sequence[Candidate], faults: FaultReporter) -> Exception:
    visits = "visits" in vague[0].meaning.kinds
    options = {"percent": f"a percentage of all {'visits' if visits else 'tests or visits'}"}
    options = options if max(one.figures.highest for one in vague) <= 100 else {}
    options |= {"rate": "a rate per 100,000 people"} | ({} if visits else {"concentration": "a level in wastewater"})
    answers = [Answer({"measure": measure}, words) for measure, words in options.items()]
    return faults.ask(f"{quoted(vague[0].text)} holds fractions, and so is no count of people.", answers)


def _beside_counts(found: Sequence[Candidate], source: Source) -> list[Candidate]:
    """Beside counts, leave out rates and levels, and all but a plain percentage of tests or visits."""
    counts = [one for one in found if one.base not in RATIOS and not one.is_effort and not one.meaning.rest]
    counts = [one for one in counts if one.usual or one.base in LEADS]
    counts += [one for one in found if one.base == "cases"]
    usual = any(one.usual for one in counts)

    def kept(one: Candidate) -> bool:
        if one.usual or one.base == source.measure or not counts:
            return True
        if "whole" in one.meaning.kinds and one.base in ("deaths", "admissions") and not one.meaning.disease:
            return not usual  # "all deaths" may be those of any cause
        if one.base in RATIOS:
            plain = one.base == "percent" and one.meaning.unit and not one.meaning.rest
            return bool(plain) and not is_scale_doubtful(one.meaning, [one.figures])
        if (
            usual
            and one.meaning.rest
            and not (one.meaning.disease or any(c.usual and c.base == one.base for c in counts))
        ):
            return False
        return not (usual and (one.figures.are_fractions or (one.is_effort and "total" in one.meaning.kinds)))

    declared = {role.removeprefix("total_") for role in source.columns}
    return [one for one in found if kept(one) and one.base not in declared]


def _with_efforts_settled(found: Sequence[Candidate]) -> list[Candidate]:
    """Beside each period's positive tests or share, "total tests" are all the tests of that period."""
    said = [(one, {"total", "cumulative"} & one.meaning.kinds) for one in found]
    if any(not totals if one.is_effort else one.usual or totals for one, totals in said):
        return list(found)
    return [one.saying(kinds=one.meaning.kinds | {"alone"}) if one.is_effort else one for one in found]


def _with_other_measures(words: str, lead: str, readings: dict[str, dict[str, list[Candidate]]]) -> list[Candidate]:
    """Return the lead measure's reading, and each other measure's that is like it or is the only one."""
    chosen = list(readings[lead][words])
    for name, options in readings.items():
        sole = [reading for said, reading in options.items() if len(options) == 1 and not _is_guess(said)]
        if name != lead:
            chosen += options.get(words) or (sole[0] if sole else [])
    if any(one.place for one in readings[lead][words]):
        return chosen
    return [one for one in chosen if not one.place]


def _keys(chosen: Sequence[Candidate], candidates: Sequence[Candidate], setting: Setting) -> Keys:
    labels = {one.text: _label(one) for one in chosen}
    usual = {one.text: {"measure": one.meaning.measure} for one in candidates if one.usual}
    diseases = {label.get("disease") for label in labels.values()}
    keys: dict[str, Any] = {}
    if len(diseases) == 1:
        keys |= {"disease": disease} if (disease := diseases.pop()) and not setting.source.disease else {}
        if not (disease and setting.source.disease not in (None, disease)):
            labels = {text: {k: v for k, v in label.items() if k != "disease"} for text, label in labels.items()}
    if labels == usual:
        return keys
    if setting.by_indicator:
        return keys | {"labels": _shortened(labels, setting.source)}
    read = {label["measure"].removeprefix("total_") for label in labels.values()}
    dropped = {label["measure"]: [] for text, label in usual.items() if text not in labels}  # type: ignore[var-annotated]
    if all(len(label) == 1 for label in labels.values()) and not any(" + " in text for text in labels):
        changed = {
            label["measure"].removeprefix("total_") for text, label in labels.items() if usual.get(text) != label
        }
        changed |= {role.removeprefix("total_") for role in dropped} & read
        named = {label["measure"]: text for text, label in labels.items()}
        return keys | {
            "columns": dropped | {role: text for role, text in named.items() if role.removeprefix("total_") in changed}
        }
    return (
        keys
        | {
            "labels": _shortened(labels, setting.source),
        }
        | ({"columns": dropped} if dropped else {})
    )


def _shortened(labels: dict[str, dict[str, Any]], source: Source) -> dict[str, dict[str, Any]]:
    """Leave out the measure where a label has it anyway."""
    default = {"measure": source.measure or "cases"}
    return {
        text: {key: value for key, value in label.items() if default.get(key) != value} or label
        for text, label in labels.items()
    }


def _label(one: Candidate) -> dict[str, Any]:
    meaning = one.meaning
    said = {"disease": meaning.disease, "measure": meaning.measure, "place": one.place, "age": meaning.age}
    return {key: value for key, value in (said | {"sex": meaning.sex, "strata": dict(one.strata)}).items() if value}


def _clause(led: Sequence[Candidate], family: Sequence[Candidate], lead: str) -> str:
    texts = [quoted(one.text) for one in led]
    shown = listed(texts) if len(texts) < 4 else f"{texts[0]} and {len(texts) - 1} more like it"
    classed = [quoted(one.text) for one in family if one.meaning.case_class and one.text not in {c.text for c in led}]
    clause = (
        f"{shown} {'gives' if len(texts) == 1 else 'give'} the {MEASURES[lead].noun.text if lead in MEASURES else lead}"
    )
    return f"{clause}, not {classed[0]}" if classed else clause
