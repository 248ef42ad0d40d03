"""The tables of patients in hospital and in intensive care."""

from epireport.analyses.care import BEDS, CARE, Occupancy
from epireport.charts import scales
from epireport.quality.verdicts import is_old
from epireport.report.value import PlaceReport, SectionReport
from epireport.views.blocks import Cell, Column, Heading, Table, number, present
from epireport.views.place_rows import as_of, by_place, indicator
from epireport.wording import formats
from epireport.wording.care import PEAK_TERM, few_patients_before
from epireport.wording.messages import gettext, say
from epireport.wording.notes import sentences
from epireport.wording.nouns import measure_noun

MOST_NOTES = 2


def hospital_table(section: SectionReport) -> Table | None:
    return _ward_table(section, "hospital")


def icu_table(section: SectionReport) -> Table | None:
    return _ward_table(section, "icu")


def _ward_table(section: SectionReport, measure: str) -> Table | None:
    wards: dict[PlaceReport, Occupancy] = {
        place: ward for place in section.everyone if (ward := (place.result(CARE) or {}).get(measure))
    }
    current = [place for place, ward in wards.items() if not is_old(ward.date, section.date)]
    places = sorted(wards, key=lambda place: (not place.is_total, place not in current, -(wards[place].rate or 0)))
    scale = scales.relative(wards[place].rate for place in current)

    def rate(place: PlaceReport) -> Cell:
        return number(wards[place].rate, formats.rate, scale if place in current else None)

    of_beds, of_peak = (indicator(f"{measure}_{key}") for key in ("share_of_beds", "share_of_peak"))
    columns = [
        Column(Heading(gettext("Patients")), indicator(measure)),
        Column(Heading(gettext("Rate"), gettext("per 100,000")), rate),
        Column(
            Heading(gettext("Change"), gettext("over a week")), lambda place: _change(wards[place], place.few_cases)
        ),
        Column(Heading(gettext("Share"), gettext("of beds")), of_beds),
        Column(Heading(gettext("Share"), gettext("of the peak")), of_peak),
        Column(Heading(gettext("As of")), lambda place: as_of(section, wards[place].date)),
    ]
    beds = present(*(place.data.series.get(BEDS[measure]) for place in places))
    notes = (say(PEAK_TERM), *sentences(flag.note for series in beds for flag in series.flags)[:MOST_NOTES])
    title = formats.capital(measure_noun(measure))
    return by_place(section, measure, title, columns, places, " ".join(notes), own_dates=True)


def _change(ward: Occupancy, few: int) -> Cell:
    if ward.weekly_change == -1:
        return Cell(gettext("to none"))
    if (before := few_patients_before(ward, few)) is not None:
        return Cell(gettext("from {count}", count=before))
    return number(ward.weekly_change, formats.change)
