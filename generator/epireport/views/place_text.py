"""What each part of a place's page says in words."""

from collections.abc import Callable, Iterable, Iterator

from epireport.analyses.biocomsc.gompertz_curve import Estimate
from epireport.analyses.care import Occupancy
from epireport.analyses.unavailable import Unavailable
from epireport.analyses.variants.fits import VariantFit
from epireport.report.value import PlaceReport
from epireport.views.blocks import present
from epireport.wording import formats, sentences
from epireport.wording.comparisons import advantage_text
from epireport.wording.notes import sentence
from epireport.wording.phrases import NOUNS, counted

Words = Callable[[PlaceReport], Iterable[str | None]]
BESIDE = "It was made for the first wave; the forecast above is the one to use."


def _nothing(place: PlaceReport) -> Iterable[str]:
    return ()


def _forecast(place: PlaceReport) -> Iterator[str]:
    if place.outlook:
        yield "Half of outcomes should fall in the 50% range, and 19 in 20 in the 95% range."


def _forecast_notes(place: PlaceReport) -> Iterator[str]:
    lead = place.outlook.get(place.measure)
    for measure, forecast in place.outlook.items():
        for note in forecast.notes if not lead or forecast is not lead else ():
            yield f"{formats.capital(NOUNS[measure])}: {sentence(note)}"


def _deaths(place: PlaceReport) -> Iterator[str]:
    now = place.situation
    if now.deaths_14d is not None:
        yield (
            f"There {'was' if now.deaths_14d == 1 else 'were'} {counted(now.deaths_14d, 'deaths')} in the 14 "
            f"days to {formats.day(now.deaths_date)}."
        )
    if now.cfr is not None:
        yield f"That is {formats.percent(now.cfr)} of the cases of three weeks before: the case fatality rate, or CFR."
    if now.lethality is not None:
        yield f"Lethality, all deaths over all reported cases, is {formats.percent(now.lethality)}."


def _ward_change(ward: Occupancy) -> str:
    if (before := sentences.patients_before(ward)) is not None and min(before, ward.patients) < sentences.FEW:
        return f"{formats.count(before)} a week before"
    return "" if ward.weekly_change is None else f"{formats.change(ward.weekly_change)} in a week"


def _care(place: PlaceReport) -> Iterator[str]:
    for name, ward in (("in hospital", place.hospital), ("in intensive care", place.icu)):
        if ward:
            details = present(
                _ward_change(ward),
                ward.share_of_peak is not None and f"{formats.share(ward.share_of_peak)} of the peak",
                ward.share_of_beds is not None and f"{formats.share(ward.share_of_beds)} of beds",
            )
            said = (
                f"On {formats.day(ward.date)} there {'was' if ward.patients == 1 else 'were'} "
                f"{counted(ward.patients, 'patients')} {name}"
            )
            yield f"{said} ({'; '.join(details)})." if details and ward.patients else f"{said}."
    if (doses := place.vaccination) and doses.fully_vaccinated_share is not None:
        yield (
            f"By {formats.day(doses.date)}, {formats.share(doses.fully_vaccinated_share)} of people were fully "
            "vaccinated."
        )


def _variants(place: PlaceReport) -> Iterator[str]:
    if isinstance(fit := place.variant, VariantFit):
        yield (
            f"In samples up to {formats.day(fit.end)}, {fit.variant} was gaining on "
            f"{fit.against or 'other variants'}. Its added transmissibility, or how much more it spreads in each "
            f"generation of infections, is {advantage_text(fit.advantage)}."
        )
        if fit.half:
            yield (
                f"By the fit, it {'passed' if fit.half <= fit.end else 'would pass'} one half around "
                f"{formats.day(fit.half)}."
            )


def _variant_notes(place: PlaceReport) -> Iterable[str]:
    return [place.variant.reason] if isinstance(place.variant, Unavailable) else []


def _estimate(value: Estimate, shown: Callable[[float], str]) -> str:
    return f"{shown(value.value)} (95% interval {shown(value.low)} to {shown(value.high)})"


def gompertz_fit(place: PlaceReport) -> str:
    """The short-term parameters."""
    if not place.gompertz or not (fit := place.gompertz.short):
        return ""
    k = f", K is {_estimate(fit.k, lambda value: formats.about(value, 3))}," if fit.k else ""
    return (
        f"Here a is {_estimate(fit.a, lambda value: formats.decimal(value, 3))}{k} and R² is "
        f"{formats.decimal(fit.r2, 4)}."
    )


def long_term(place: PlaceReport, opening: str = "In a separate fit") -> str:
    if not place.gompertz or not (term := place.gompertz.long) or not term.k:
        return ""
    wave = "all the data" if term.whole_series else f"the wave since {formats.day(term.start)}"
    rate = f" ({formats.rate(term.attack_rate)} per 100,000)" if term.attack_rate else ""
    dates = present(
        term.peak and f"its peak on {formats.day(term.peak)}",
        term.ninety and f"90% of it over on {formats.day(term.ninety)}",
    )
    ending = f", with {' and '.join(dates)}" if dates else ""
    return (
        f"{opening} to {wave}, the curve ends at {formats.about(term.k.value, 3)} "
        f"{NOUNS[place.measure]}{rate}{ending}. That holds only if nothing changes."
    )


def _gompertz(place: PlaceReport) -> Iterator[str]:
    if place.gompertz and place.gompertz.short:
        yield (
            "This model, from the Universitat Politècnica de Catalunya, fits an S-shaped curve to the last 15 daily "
            "totals. Its parameter a is how fast growth slows (below zero, it is speeding up), K is the total at which "
            f"it would end, and R² near 1 is a close fit. {BESIDE}"
        )
    yield gompertz_fit(place)
    yield long_term(place)


def gompertz_notes(place: PlaceReport) -> Iterator[str | None]:
    if fit := place.gompertz:
        yield fit.reason
        yield from (
            (fit.short.k_reason and f"The last 15 days give no K. {fit.short.k_reason}", *fit.short.notes)
            if fit.short
            else ()
        )
        if fit.long and fit.long.reason and not fit.reason:
            yield f"No long-term prediction. {fit.long.reason}"


def _ubrisk(place: PlaceReport) -> Iterator[str]:
    if (fit := place.ubrisk) and not fit.reason:
        yield (
            "This method, from the University of Barcelona, fits a simple curve to the last weeks (a parabola on a log "
            "scale) and carries it on for seven days. It can stray far; the forecast above is the one to use."
        )
        if point := fit.turning_point:
            yield f"The curve turns, at a {'peak' if point.peak else 'trough'}, on {formats.day(point.day)}."
        if basis := fit.basis:
            yield (
                f"Its basis, the time that it stays above {basis.rate:g} a day per 100,000, is "
                f"{counted(basis.days, 'days')}."
            )


def _ubrisk_notes(place: PlaceReport) -> Iterable[str | None]:
    return (place.ubrisk.reason, place.ubrisk.shape_reason, *place.ubrisk.notes) if place.ubrisk else ()


def _increase(place: PlaceReport) -> Iterator[str]:
    now = place.situation
    yield (
        "This method, from the University of Camagüey, lets each total go on growing at its mean rate of the last "
        "ten days."
    )
    for each in place.increase:
        said = (
            f"Total {NOUNS[each.measure]} grow by {formats.fine_share(each.increase.mean)} a day "
            f"({'IPD' if each.measure == 'deaths' else 'IPC'})"
        )
        target = (
            f", and would reach {formats.about(each.target)} in {counted(each.target_days, 'days')}"
            if each.target_days
            else ""
        )
        yield f"{said}{target}."
    if now.lethality_lagged is not None and now.lethality_error is not None:
        yield (
            "Lagged lethality, all deaths over the cases of 14 days before, is "
            f"{formats.percent(now.lethality_lagged)}; "
            f"plain lethality falls short of it by {formats.share(now.lethality_error)}."
        )
    if now.controlled is not None:
        yield (
            f"The method's control signal, slow growth with little such error, is {'on' if now.controlled else 'off'}."
        )


def _increase_notes(place: PlaceReport) -> Iterable[str]:
    return (note for each in place.increase for note in each.notes)


TOPICS: dict[str, tuple[str, Words, Words]] = {
    "forecast": ("The forecast in detail", _forecast, _forecast_notes),
    "course": ("The course so far", _nothing, _nothing),
    "deaths": ("Deaths", _deaths, _nothing),
    "care": ("Hospitals and vaccination", _care, _nothing),
    "variants": ("Variants", _variants, _variant_notes),
    "gompertz": ("Running total and the Gompertz model", _gompertz, gompertz_notes),
    "ubrisk": ("The UBrisk method", _ubrisk, _ubrisk_notes),
    "increase": ("The daily-increase method", _increase, _increase_notes),
}
"""In the order of the page: each topic's heading, text and notes."""
