"""The table and the key figure of growth and Rt."""

from datetime import date

from epireport.analyses.growth.analysis import GROWTH
from epireport.model.phrase import Phrase
from epireport.report.value import PlaceReport, SectionReport
from epireport.views.blocks import Cell, Column, Heading, Stat, Table, present
from epireport.views.place_rows import by_place, indicator
from epireport.wording import formats
from epireport.wording import growth as words
from epireport.wording.messages import gettext
from epireport.wording.periods import ByPeriod

PER_STEP = ByPeriod(Phrase("a week"), Phrase("a month"), Phrase("a week or month"))


def section_table(section: SectionReport) -> Table | None:
    """The places whose counts are large enough to tell, with the surest growth first."""
    places = [place for place in section.everyone if place.trend and not place.trend.too_few]
    places.sort(key=lambda place: (not place.is_total, *(-(place.number(key) or 0) for key in ("p_growing", "growth"))))
    columns = [
        Column(Heading(gettext("Growth"), PER_STEP.among(places)), indicator("growth")),
        Column(Heading(gettext("Chance of growth")), indicator("p_growing")),
        Column(Heading(gettext("Rt"), gettext("95% range")), _rt),
        Column(Heading(gettext("Rt as of")), lambda place: _day(place, "rt_date")),
        Column(Heading(gettext("Doubling time"), gettext("days")), indicator("doubling_days")),
        Column(Heading(gettext("Halving time"), gettext("days")), indicator("halving_days")),
        Column(Heading(gettext("Trend since")), lambda place: _day(place, "trend_from")),
    ]
    has_rt = any(place.number("rt") is not None for place in places)
    notes = present(
        gettext("Smaller or noisier figures are judged over a longer time."),
        len(places) < len(section.everyone) and gettext("Places with too few recent data for a trend are left out."),
        gettext("Rt is how many people each case infects.") if has_rt else places and words.why_no_rt(places[0]),
    )
    return by_place(section, "growth", gettext("Trends in detail"), columns, places, " ".join(notes))


def _rt(place: PlaceReport) -> Cell:
    rt = place.number("rt")
    return Cell() if rt is None else Cell(formats.decimal(rt), rt, detail=_range(place))


def _range(place: PlaceReport) -> str:
    return gettext("{low:decimal} to {high:decimal}", low=place.number("rt_low"), high=place.number("rt_high"))


def _day(place: PlaceReport, key: str) -> Cell:
    day = place.figure(key)
    return Cell(formats.short_day(day), day.toordinal()) if isinstance(day, date) else Cell()


def key_figure(place: PlaceReport) -> Stat:
    """Its value is missing without a current Rt."""
    if not (growth := place.result(GROWTH)) or not growth.current:
        return Stat("", formats.MISSING, "")
    detail = gettext("{range}, for infections on {day}", range=_range(place), day=place.figure("rt_date"))
    return Stat(gettext("Reproduction number, Rt"), formats.decimal(place.number("rt")), detail)
