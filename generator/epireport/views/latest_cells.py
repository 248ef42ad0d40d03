"""The columns that give each place's latest week or month, whatever the measure."""

from collections.abc import Iterator, Sequence

from epireport.charts import scales
from epireport.model.measures import EVENTS
from epireport.model.phrase import Phrase
from epireport.quality.verdicts import is_few
from epireport.report.value import PlaceReport, SectionReport
from epireport.views.blocks import Cell, Column, Heading, number, present
from epireport.views.latest_figures import ON_BEFORE, POINTS, written_change
from epireport.views.place_rows import DISTORTED_MARK, FEW_MARK, distortion_note, indicator
from epireport.wording import amounts, formats, tables
from epireport.wording.latest import first_reports
from epireport.wording.messages import gettext, pgettext, say
from epireport.wording.nouns import measure_noun
from epireport.wording.periods import ByPeriod, are_mixed, last_date

LAST = ByPeriod(Phrase("Last 7 days"), Phrase("Last month"), Phrase("Last period"))
COVERS = ByPeriod(Phrase("in a week"), Phrase("in a month"))


def latest_column(section: SectionReport, detail: str = "") -> Column:
    """The figure as reported, with any estimate beside it, and with its period or unit where places differ in those."""
    places, counts = section.everyone, section.measure in EVENTS
    mixed, unit = are_mixed(places), amounts.shared_unit(places)
    values = [place.number("last_period") for place in section.parts if not place.stale]
    shaded = not (counts or detail or mixed) and unit and len(values) > 2
    scale = scales.relative(values) if shaded else None

    def cell(place: PlaceReport) -> Cell:
        if not (series := place.lead) or not (latest := place.latest):
            return Cell()
        weak = latest.few and not counts
        mark = FEW_MARK if weak else DISTORTED_MARK if place.distorted and latest.value is not None else ""
        details = present(
            _shows_estimate(place)
            and gettext("estimated {count}", count=amounts.figure(place.measure, latest.estimated)),
            unit is None and amounts.unit_name(series),
            mixed and COVERS.of(series),
        )
        shown = number(latest.value, scale=None if weak or place.stale else scale)
        return shown._replace(text=amounts.figure(place.measure, latest.value) + mark, detail=", ".join(details))

    averaged = not counts and any(place.lead and place.lead.calendar.is_daily for place in places)
    heading = Heading(LAST.among(places), detail or unit or measure_noun(section.measure))
    return Column(heading, cell, say(tables.MEAN) if averaged else "")


def _shows_estimate(place: PlaceReport) -> bool:
    return place.latest is not None and place.latest.estimated not in (None, place.latest.value)


def latest_notes(places: Sequence[PlaceReport]) -> tuple[str, ...]:
    """The sentences that explain the marks and estimates of `latest_column`."""
    weak = any(place.situation.few and place.measure not in EVENTS for place in places)
    return present(
        weak and f"{FEW_MARK}\u00a0{say(tables.FEW)}",
        distortion_note(places),
        any(map(_shows_estimate, places)) and say(tables.ESTIMATES),
    )


def change_column(section: SectionReport) -> Column:
    detail = (POINTS if amounts.in_percent(section.measure) else ON_BEFORE).among(section.everyone)
    return Column(Heading(gettext("Change"), detail), change_cell, first_reports(section))


def change_cell(place: PlaceReport) -> Cell:
    """The change, which says so if it is between estimates. Among few, "from 1" says more than "+400%"."""
    if not (latest := place.latest):
        return Cell()
    estimated, mark = latest.estimated is not None, FEW_MARK if latest.few else ""
    last, before = (latest.estimated, latest.before_estimated) if estimated else (latest.value, latest.before)
    if last is not None and before is not None:
        few = is_few(min(last, before), place.few_cases) if place.measure in EVENTS else latest.few
        if few or (latest.change is None and place.measure not in EVENTS):
            detail = "" if before == latest.before else pgettext("figure", "estimated")
            return Cell(gettext("from {count}", count=amounts.figure(place.measure, before)), detail=detail)
    if latest.change is None:
        return Cell()
    detail = pgettext("figure", "estimated") if estimated else ""
    return Cell(written_change(place.measure, latest) + mark, latest.change, detail=detail)


def context_columns(section: SectionReport) -> Iterator[Column]:
    """The same month a year before, the share of tests behind the cases, and what a percentage is out of."""
    yield Column(Heading(gettext("A year before"), gettext("same month")), indicator("year_before"))
    shares = [place.data.series["percent"] for place in section.everyone if "percent" in place.data.series]
    terms = {amounts.term(share) for share in shares}
    if section.measure != "percent" and len(terms) == 1:
        heading = Heading(formats.capital(measure_noun(terms.pop())), gettext("latest figure"))
        weak = any(_share(place).text.endswith(FEW_MARK) for place in section.everyone)
        yield Column(heading, _share, f"{FEW_MARK}\u00a0{say(tables.FEW)}" if weak else "")
    nouns = {
        measure_noun(place.latest.base.measure) for place in section.everyone if place.latest and place.latest.base
    }
    yield Column(Heading(gettext("Out of"), formats.listed(sorted(nouns))), indicator("denominator"))


def _share(place: PlaceReport) -> Cell:
    """The latest percentage of a place that leads with something else, with its own date where that differs."""
    if not (share := place.last_figure("percent")):
        return Cell()
    mark, day = FEW_MARK if share.base and share.base.few else "", share.period.last
    detail = "" if day == place.situation.date else last_date(share.curve.series, day)
    return Cell(amounts.figure("percent", share.value) + mark, share.value, detail=detail)
