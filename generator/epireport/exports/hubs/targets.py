"""What each of a hub's targets counts, and which one a file's figures are.

The schema has no field for a disease or a measure, so both are read from the target's names and unit.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from epireport.errors import ReportError, suggest
from epireport.exports.hubs.tasks import ModelTask, Rounds, TargetMetadata, question, some
from epireport.model.arrays import PER
from epireport.model.diseases import COVID, find_disease, known_diseases, usual_id
from epireport.model.measures import OF_TESTS, OF_VISITS

_COUNTED = {
    "icu": r"\b(icu|intensive care)\b.*\b(occupan|census|prevalen|beds?\b)",
    "hospital": r"\b(occupan|census|beds?\b)",
    "icu_admissions": r"\b(icu|intensive care)\b",
    "deaths": r"\b(death|mortality)",
    "admissions": r"\b(hosp|admission)",
    "visits": r"\b(visit|consultation)",
    "cases": r"\b(case|infections|detection)",
}
"""Each measure with the words for it. The first that fits counts."""
_SHARES = {OF_TESTS: r"\b(positiv|test|specimen|lab\b)", OF_VISITS: r"\b(visit|consultation|ed\b|w?ili\b)"}
_NOT_ONE_WEEK = r"\b(cum|peak|onset|change|trend)"
_LONGEST_NAME = 5
"""In words."""


@dataclass(frozen=True, eq=False)
class Target:
    """One target in one entry of the hub's rounds."""

    rounds: Rounds
    task: ModelTask
    metadata: TargetMetadata

    @property
    def name(self) -> str:
        return " ".join(self.metadata.cells.values()) or self.metadata.target_id

    @cached_property
    def title(self) -> str:
        """All its names, as plain words in lower case."""
        return _plain(f"{self.name} {self.metadata.target_id} {self.metadata.target_name}")

    @property
    def summary(self) -> str:
        return "; ".join(filter(None, (self.metadata.target_name, self.metadata.target_units))) or self.name

    @cached_property
    def diseases(self) -> frozenset[str]:
        """The ids of the diseases that it names. A target that names two is of neither alone."""
        return frozenset(_diseases_in(self.title)) or frozenset(_diseases_in(_plain(self.metadata.description)))

    @property
    def is_weekly_figure(self) -> bool:
        """Whether it is a coming week's own figure, as a quantile or a median."""
        ahead = self.metadata.is_step_ahead and self.metadata.time_unit in (None, "week")
        return (
            ahead
            and not re.search(_NOT_ONE_WEEK, self.title)
            and bool({"quantile", "median"} & {*self.task.output_type})
        )

    @property
    def counted(self) -> str | None:
        """The events or patients that it is a count or a rate of."""
        return _first(_COUNTED, self.title, _plain(self.metadata.target_units), _plain(self.metadata.description))

    @property
    def share_of(self) -> str | None:
        return _first(_SHARES, self.title, _plain(self.metadata.description))

    @cached_property
    def unit(self) -> tuple[str | None, float]:
        """Our measure for it, and what turns our figures into its own: a proportion is `percent` times 0.01."""
        for text in (self.metadata.target_units.lower(), self.title):
            people = re.search(r"\bper[ _]*(\d[\d, ]*)?(k\b|thousand|million)?", text)
            if people and any(people.groups()):
                number = int(re.sub(r"\D", "", people[1] or "1"))
                return "rate", number * {None: 1, "million": 1_000_000}.get(people[2], 1000) / PER
            if re.search(r"percent|%|\bpct\b", text):
                return "percent", 1
            if re.search(r"\b(prop|proportion|fraction)\b", text):
                return "percent", 0.01
            if re.search(r"\brate\b", text):
                return None, 1
        return self.counted, 1


@dataclass(frozen=True)
class Figures:
    """What a file holds."""

    disease: str | None
    """None where neither the file nor a flag says."""
    units: Mapping[str, str]
    """The unit of each measure that may be forecast, with the likeliest measure first."""


def targets_of(hub: Sequence[Rounds]) -> list[Target]:
    return [
        Target(rounds, task, metadata)
        for rounds in hub
        for task in rounds.model_tasks
        for metadata in task.target_metadata
        or [TargetMetadata(target_id=name, target_keys={"target": name}) for name in task.values("target").allowed]
    ]


def choose(targets: Sequence[Target], figures: Figures, name: str | None) -> tuple[list[Target], str]:
    """One target, in each entry of the rounds that has it, and the measure to forecast for it.

    `name` settles a doubt. It never makes figures pass for those of another disease or unit.
    """
    named = [target for target in targets if name in (None, target.name, target.metadata.target_id)]
    if name and not named:
        raise ReportError(f"The hub has no target '{name}'. {suggest(name, {target.name for target in targets})}")
    weekly = [target for target in named if target.is_weekly_figure]
    if not weekly:
        offered = some(f"'{target.name}'" for target in named) or "no target"
        raise ReportError(f"Only quantiles of a coming week's own figure can be written. The hub asks for {offered}.")
    in_unit = [
        (target, measure) for measure in figures.units for target in weekly if _in_unit(target, measure, figures)
    ]
    if not in_unit:
        raise _other_unit(weekly, figures)
    disease = usual_id(figures.disease or COVID)
    possible = [(target, measure) for target, measure in in_unit if _may_be(target, disease)]
    if not possible:
        raise _other_disease([target for target, _ in in_unit], figures)
    sure = [(target, measure) for target, measure in possible if _is_sure(target, measure, disease, figures)]
    best = possible if name else sure
    first = [target for target, measure in best if measure == best[0][1]]
    if len({target.name for target in first}) != 1:
        answers = [(["--target", target.name], target.summary) for target, _ in best or possible]
        raise question("It is not clear which of the hub's targets these figures are.", answers)
    return first, best[0][1]


def _in_unit(target: Target, measure: str, figures: Figures) -> bool:
    if target.unit[0] is None:
        return False
    shares = {target.share_of, figures.units[measure]}
    return target.unit[0] == measure and not (measure == "percent" and shares == {OF_TESTS, OF_VISITS})


def _may_be(target: Target, disease: str) -> bool:
    """Reports on influenza may lead with influenza-like illness, so the user can say that theirs does."""
    if not target.diseases or (disease not in known_diseases() and _plain(disease) in target.title):
        return True
    return len(target.diseases) == 1 and any(disease in (id, known_diseases()[id].stands_for) for id in target.diseases)


def _is_sure(target: Target, measure: str, disease: str, figures: Figures) -> bool:
    """A bare rate is taken to be of cases. A share must say what it is a share of."""
    if target.diseases != {disease}:
        return False
    if measure == "percent":
        return target.share_of == figures.units[measure]
    return measure != "rate" or target.counted in (None, "cases", "visits")


def _other_unit(targets: Sequence[Target], figures: Figures) -> ReportError:
    held = some(f"{measure} ({unit.replace('_', ' ')})" if unit else measure for measure, unit in figures.units.items())
    lines = dict.fromkeys(f"  {target.name}: {target.summary}" for target in targets)
    rates = any(target.unit[0] == "rate" for target in targets)
    advice = ["If a column holds a rate, read it so: --set columns.rate=HEADING --set per.rate=PEOPLE"] if rates else []
    return ReportError("\n".join([f"The hub has no target for {held}. It takes:", *lines, *advice]))


def _other_disease(targets: Sequence[Target], figures: Figures) -> ReportError:
    single = [(id, target) for target in targets for id in target.diseases if len(target.diseases) == 1]
    if figures.disease is None and single:
        answers = [(["--disease", id], f"for the target {target.name}") for id, target in single]
        return question("The file does not say which disease it counts, and the hub's is not COVID-19.", answers)
    wanted = some(f"'{target.name}' is of {' and '.join(sorted(target.diseases))}" for target in targets)
    return ReportError(f"The figures are of {figures.disease or COVID}, and the hub's {wanted}. Check --hub.")


def _plain(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", text.lower()))


def _first(patterns: Mapping[str, str], *texts: str) -> str | None:
    return next((key for text in texts for key, pattern in patterns.items() if re.search(pattern, text)), None)


def _diseases_in(text: str) -> Iterator[str]:
    """The longest name counts, so that "influenza like illness" is not influenza."""
    words = text.split()
    while words:
        for length in range(min(_LONGEST_NAME, len(words)), 0, -1):
            if found := find_disease(" ".join(words[:length])):
                yield found.id
                break
        del words[:length]
