"""The config's alert rules that apply to nothing, as one with a misspelt place does."""

from collections.abc import Iterator, Sequence

from epireport.analyses.alerts.rules import subject
from epireport.analyses.analysis import AnalysedPlace
from epireport.config import Section
from epireport.report.section_warnings import FileFault


def idle_rules(section: Section, places: Sequence[AnalysedPlace]) -> Iterator[FileFault]:
    for number, rule in enumerate(section.alerts if places else (), 1):
        if not any(subject(rule, place.data) for place in places):
            where = "".join(f" for '{name}'" for name in (rule.place, rule.stratum) if name)
            yield FileFault(
                f"Section '{section.id}': alert rule {number} applies to nothing, as the data have no "
                f"{rule.measure}{where}. Name the place and the group as series.csv and strata.csv do."
            )
