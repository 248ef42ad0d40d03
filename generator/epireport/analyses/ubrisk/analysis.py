"""The UBrisk method as a member of the registry."""

from collections.abc import Sequence
from functools import partial

from epireport.analyses.analysis import DAILY, AnalysedPlace, AnalysedSection, Analysis, Applies
from epireport.analyses.exhibits import Column, Form, Table
from epireport.analyses.topics import PlaceTopics, SectionTopics
from epireport.analyses.ubrisk.model import NAME, forecast
from epireport.analyses.ubrisk.projection import UBrisk, project
from epireport.model.measures import Kind
from epireport.model.phrase import Phrase


def _projections(places: Sequence[AnalysedPlace], section: AnalysedSection) -> list[UBrisk]:
    """The members of a total are scaled to it, and other places stand alone."""
    nation = next((place.data for place in places if place.is_total), None)
    members = set(section.summed.members if nation and section.summed else ())
    regions = [place.data for place in places if place.place.id in members]
    others = [place.data for place in places if not place.is_total and place.place.id not in members]
    measure, settings = section.measure, section.settings.forecast
    projections = project(regions, measure, settings, nation) + project(others, measure, settings)
    by_place = {projection.place: projection for projection in projections}
    return [by_place[place.place.id] for place in places]


UBRISK: Analysis[UBrisk, None] = Analysis(
    NAME,
    Phrase("The UBrisk method"),
    Applies(kind=Kind.EVENTS, pages=True, lead=True, cadences=DAILY, current=True),
    _projections,
    cheap=False,
    columns=(
        Column(
            "peak_day",
            Phrase("Peak"),
            Form.DAY,
            Phrase("The day on which UBrisk's curve turns, if that is a peak."),
            read=lambda fit: fit.turning_point.day if fit.turning_point and fit.turning_point.peak else None,
        ),
        Column(
            "trough_day",
            Phrase("Trough"),
            Form.DAY,
            Phrase("The day on which UBrisk's curve turns, if that is a trough."),
            read=lambda fit: fit.turning_point.day if fit.turning_point and not fit.turning_point.peak else None,
        ),
        Column(
            "basis_days",
            Phrase("Basis"),
            Form.GRADE,
            Phrase("The days for which UBrisk's curve stays above a set daily rate."),
            read=lambda fit: fit.basis.days if fit.basis else None,
        ),
    ),
    notes={
        "ubrisk_too_short": Phrase("UBrisk needs a week of counts with at least four separate reports."),
        "ubrisk_straightened": Phrase(
            "The fitted parabola shoots upwards beyond anything in the data, so a steady growth rate is used instead."
        ),
        "ubrisk_ragged": Phrase(
            "The counts are so irregular that this projection could be wrong by a factor of ten or more."
        ),
        "ubrisk_no_report": Phrase("There is no report for {day} to project from."),
        "ubrisk_runaway": Phrase("The fitted curve runs away to impossible counts, so it is not shown."),
        "ubrisk_scaled": Phrase("Scaled so that the regions add up to the whole."),
        "ubrisk_scaled_to_share": Phrase(
            "Scaled so that the regions with a projection from this day keep their recent share of the whole."
        ),
        "ubrisk_other_measure": Phrase("{measure:capital}: {note}"),
        "ubrisk_straight": Phrase(
            "The curve is too close to steady growth or decline to have a turning point or a basis."
        ),
        "basis_of_trough": Phrase("The curve bends upwards, so it has no basis."),
        "basis_needs_population": Phrase("The basis needs a population."),
        "basis_not_reached": Phrase(
            "The curve never reaches {rate:plain} a day per 100,000 people, so it has no basis."
        ),
        "basis_too_flat": Phrase("The curve is too flat for its basis to be estimated."),
    },
    notes_in_topic=True,
    place_tables=(Table("ubrisk", PlaceTopics.UBRISK),),
    section_tables=(Table("ubrisk", SectionTopics.PAPERS),),
    models=lambda settings: {NAME: partial(forecast, settings=settings.forecast)},
)
