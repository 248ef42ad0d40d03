"""The Gompertz model as a member of the registry."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from epireport.analyses.analysis import DAILY, AnalysedPlace, AnalysedSection, Analysis, Applies
from epireport.analyses.biocomsc.gompertz import NAME, Gompertz, analyse, forecast
from epireport.analyses.biocomsc.gompertz_longterm import LongTerm, long_history
from epireport.analyses.exhibits import Chart, Column, Form, Table
from epireport.analyses.topics import PlaceTopics, SectionTopics
from epireport.model.measures import Kind
from epireport.model.phrase import Phrase


def _fits(places: Sequence[AnalysedPlace], section: AnalysedSection) -> list[Gompertz]:
    fits = analyse([place.data for place in places], section.measure, section.settings)
    for row, place in enumerate(places):
        if place.is_total and section.summed:  # a final size builds on every case reported, as the table does
            (reported,) = analyse([section.summed.reported], section.measure, section.settings)
            fits[row] = replace(fits[row], long=reported.long)
    return fits


def _final_sizes(places: Sequence[AnalysedPlace], section: AnalysedSection) -> tuple[LongTerm, ...] | None:
    """The history of the total's long-term fit."""
    if not section.summed or not any(place.is_total for place in places):
        return None
    return tuple(long_history(section.summed.reported, section.measure, section.settings))


GOMPERTZ: Analysis[Gompertz, tuple[LongTerm, ...]] = Analysis(
    NAME,
    Phrase("The Gompertz model"),
    Applies(kind=Kind.EVENTS, pages=True, lead=True, cadences=DAILY, current=True),
    _fits,
    _final_sizes,
    cheap=False,
    columns=(
        Column(
            "final_size",
            Phrase("Final size"),
            Form.CLOSELY,
            Phrase("The total at which the current wave would end, if it kept to its Gompertz curve."),
            read=lambda fit: fit.long.k.value if fit.long and fit.long.k else None,
        ),
    ),
    notes={
        "gompertz_too_early": Phrase("A Gompertz curve needs four days above 100 {measure} in all, and one above 200."),
        "gompertz_silence": Phrase("There has been no report for over a week, so there is no curve to fit."),
        "gompertz_no_events": Phrase("No new {measure} were reported lately, so there is no curve to fit."),
        "gompertz_rare_reports": Phrase("The last two weeks have too few separate reports to fit a curve."),
        "gompertz_runaway": Phrase("The fitted curve runs away to more than the population, so it is not shown."),
        "gompertz_abrupt": Phrase("Not enough data: the curve flattens too abruptly to be believed."),
        "gompertz_size_unknown": Phrase(
            "Not enough data: the final size is too large or too uncertain to be believed."
        ),
        "gompertz_exponential": Phrase(
            "The fitted curve does not clearly level off, as in exponential growth, so it gives no final size."
        ),
        "wave_too_young": Phrase("The current wave is too young or too small for a long-term curve."),
        "wave_off_curve": Phrase(
            "The counts do not follow a single Gompertz wave, so the long-term curve does not apply."
        ),
        "wave_past_size": Phrase(
            "The count has passed the fitted final size, or will within days, so the curve no longer applies."
        ),
        "wave_not_peaked": Phrase(
            "The current wave has not clearly peaked, so its final size cannot be estimated yet."
        ),
        "wave_rising_again": Phrase(
            "Counts are rising while the fitted wave is past its peak, so the long-term curve does not apply."
        ),
    },
    place_charts=(Chart("a", PlaceTopics.GOMPERTZ), Chart("k", PlaceTopics.GOMPERTZ)),
    place_tables=(Table("gompertz", PlaceTopics.GOMPERTZ),),
    section_charts=tuple(
        Chart(name, SectionTopics.LONG_TERM)
        for name in ("final-rate", "final-size", "peak-date", "ninety-date", "final-size-history")
    ),
    models=lambda settings: {NAME: partial(forecast, settings=settings)},
)
