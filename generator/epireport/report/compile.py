"""From a section's inputs to its part of the report: check, measure, forecast, score."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from epireport.analyses.biocomsc.gompertz_longterm import long_history
from epireport.analyses.biocomsc.mobility import mobility_analysis
from epireport.analyses.biocomsc.onset import Onset, compare_onset
from epireport.analyses.variants.fits import JointFit, VariantFit, fit_jointly
from epireport.config import Config
from epireport.forecast.model import Task
from epireport.model.calendar import Cadence
from epireport.places import sums_among
from epireport.progress import Advance, ignore_progress
from epireport.quality.totals import Total
from epireport.report import trust
from epireport.report.gather import Project
from epireport.report.inputs import Inputs
from epireport.report.measures import Measurer
from epireport.report.outlook import with_forecasts, with_projections
from epireport.report.record import backtested, records
from epireport.report.value import Past, PlaceReport, Record, Report, SectionReport


def compile_report(project: Project, past: Past, advance: Advance = ignore_progress) -> Report:
    """The whole report. A section without data says why it is unavailable."""
    sections = []
    for inputs in project.sections:
        sections.append(compiled(inputs, project.config, project.day, past))
        advance(len(sections), len(project.sections))
    return Report(project.config, project.day, tuple(sections), past, project.simulated)


def measured(inputs: Inputs, config: Config, day: date) -> SectionReport:
    """The section's indicators, without forecasts."""
    return _measured(inputs, config, day)[0]


def compiled(inputs: Inputs, config: Config, day: date, past: Past | None = None) -> SectionReport:
    """The whole section. Without `past`, the record of forecast errors is left out."""
    section, measurer, summed = _measured(inputs, config, day)
    if section.unavailable:
        return section
    task = Task(section.measure, config.method, config.forecast, config.indicators.few_cases)
    places = with_forecasts(section.everyone, task, day, inputs.stale_after)
    if inputs.section.pages:
        places = with_projections(places, task, summed.reported if summed else None, summed.members if summed else ())
    if past:
        truth = [each.data for each in places]
        backtest, tested = records(backtested(measurer, task, truth), truth, task.measure)
        published, proven = records(past.forecasts.get(section.id, ()), truth, task.measure)
        section = replace(section, backtest=backtest, published=published)
        places = [
            replace(
                each,
                backtest=tested.get(each.place.id, Record()),
                published=proven.get(each.place.id, Record()),
                previous_risk=past.risks.get((section.id, each.place.id)),
            )
            for each in places
        ]
    section = _holding(section, places)
    if summed and section.total and section.total.gompertz:
        history = long_history(summed.reported, task, config.forecast.gompertz_history_days)
        section = replace(section, final_sizes=tuple(history))
    return _with_comparisons(section, config)


def _measured(inputs: Inputs, config: Config, day: date) -> tuple[SectionReport, Measurer, Total | None]:
    seen = inputs.at(day)
    measurer = Measurer(inputs, config, day, inputs.measure(seen))
    places = [measurer.place(data) for data in seen]
    ids = {data.place.id for data in seen}
    credits = tuple(trust.credit(loaded, ids, day, inputs.section.stale_after) for loaded in inputs.sources)
    notes = list(trust.absences(inputs, seen)) if seen else []
    warnings = trust.warnings(inputs, credits, places, notes)
    section = SectionReport(
        inputs.section, day, measurer.measure, inputs.disease, config.method, credits, warnings=tuple(warnings)
    )
    if reason := trust.unavailability(inputs, places, measurer.measure, day):
        return replace(section, unavailable=reason), measurer, None
    summed = measurer.sum(seen, day) if inputs.section.total else None
    if summed and summed.members:
        places.append(measurer.total(summed, places))
        notes += summed.notes
    return _holding(replace(section, notes=tuple(notes)), places), measurer, summed


def _holding(section: SectionReport, everyone: Sequence[PlaceReport]) -> SectionReport:
    places = tuple(sorted((each for each in everyone if not each.is_total), key=_rank))
    sums = sums_among([report.place for report in places])
    parts = tuple(report for report in places if report.place not in sums)
    total = next((each for each in everyone if each.is_total), None)
    return replace(section, places=places, parts=parts or places, total=total)


def _rank(place: PlaceReport) -> tuple[bool, int, float, float, str]:
    now = place.situation
    age = -now.date.toordinal() if now.stale and now.date else 0
    return now.stale or not place.lead, age, -(now.a14 or 0), -(now.cases_14d or 0), place.place.name


def _with_comparisons(section: SectionReport, config: Config) -> SectionReport:
    """The analyses that take several places together."""
    data = [each.data for each in section.parts]
    daily = [
        each.data
        for each in section.parts
        if each.lead and each.lead.cadence is Cadence.DAILY and not each.situation.stale
    ]
    onset = compare_onset(daily) if section.rated else None
    moving = any("mobility" in each.series for each in data)
    return replace(
        section,
        onset=onset if isinstance(onset, Onset) and len(onset.places) > 1 else None,
        mobility=mobility_analysis(data, section.section.lockdown, config.method, config.indicators)
        if moving
        else None,
        variant=_joint_fit(section.parts, config),
    )


def _joint_fit(places: Sequence[PlaceReport], config: Config) -> JointFit | None:
    """One slope over all places, for the substitution that most of them show."""
    pairs = [(each.variant.variant, each.variant.against) for each in places if isinstance(each.variant, VariantFit)]
    if len(pairs) < 2:
        return None
    sites = {each.place.id: each.data.sequences for each in places if each.variant}
    fit = fit_jointly(sites, *max(pairs, key=pairs.count), config.indicators)
    return fit if isinstance(fit, JointFit) else None
