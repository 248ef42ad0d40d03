"""Tables of the papers' models and of variant fits, with a row for each place."""

from collections.abc import Callable
from typing import Any

from epireport.analyses.camaguey.ipc import Projection
from epireport.analyses.variants.fits import VariantFit
from epireport.exports.workbook import INDICATORS
from epireport.report.value import PlaceReport, SectionReport
from epireport.views.blocks import Cell, Heading, Table, dated, number
from epireport.views.section_tables import Column, by_place, figure
from epireport.wording import formats
from epireport.wording.phrases import NOUNS


def projected(total: float | None, start: float, end: float | None) -> Cell:
    """A total, rounded only as far as still shows its growth from `start` to `end`."""
    return Cell() if total is None or end is None else Cell(formats.within(total, start, end), total)


def ubrisk(section: SectionReport) -> Table | None:
    def last(key: str) -> Callable[[PlaceReport], Cell]:
        def cell(place: PlaceReport) -> Cell:
            if not (values := getattr(place.ubrisk, key)):
                return Cell()
            return (
                number(values[-1], formats.about)
                if key == "new_cases"
                else projected(values[-1], values[0], values[-1])
            )

        return cell

    def turn(place: PlaceReport) -> Cell:
        point = place.ubrisk and place.ubrisk.turning_point
        return (
            dated(point.day, formats.day_month)._replace(detail="peak" if point.peak else "trough") if point else Cell()
        )

    columns: list[Column] = [(Heading(label, "on day 7"), last(key)) for key, label in INDICATORS.items()]
    columns += [
        (Heading("Turning point"), turn),
        (
            Heading("Basis", "days"),
            lambda place: number(place.ubrisk.basis.days if place.ubrisk and place.ubrisk.basis else None),
        ),
    ]
    places = [each for each in section.everyone if each.ubrisk and not each.ubrisk.reason]
    terms = {
        "Turning point": "The turning point is the fitted curve's peak or trough.",
        "Basis": "The basis is how long that curve stays above a set daily rate.",
    }
    scaled = any(each.ubrisk and each.ubrisk.reconciled for each in places)
    note = "Places are scaled to add up to the total." if scaled else ""
    return by_place(section, "ubrisk", "UBrisk projections, seven days ahead", columns, places, note, terms=terms)


def _own(place: PlaceReport) -> Projection | None:
    return next((each for each in place.increase if each.measure == place.measure), None)


def increase(section: SectionReport) -> Table | None:
    def total(days: int) -> Callable[[PlaceReport], Cell]:
        def cell(place: PlaceReport) -> Cell:
            own = _own(place)
            step = next((each for each in own.steps if each.days == days), None) if own else None
            return projected(step.total, place.lead.cumulative[-1], step.total) if step and place.lead else Cell()

        return cell

    def control(place: PlaceReport) -> Cell:
        signal = place.situation.controlled
        return Cell() if signal is None else Cell("Yes" if signal else "No", float(signal))

    noun = NOUNS[section.measure]
    columns: list[Column] = [
        (Heading("IPC", f"{noun} a day"), figure(section, "ipc", formats.fine_share)),
        (Heading("IPD", "deaths a day"), figure(section, "ipd", formats.fine_share)),
        (Heading("In 5 days", f"total {noun}"), total(5)),
        (Heading("In 15 days", f"total {noun}"), total(15)),
        (Heading("Lagged", "lethality"), figure(section, "lethality_lagged", formats.percent)),
        (Heading("Error", "of lethality"), figure(section, "lethality_error", formats.share)),
        (Heading("Control", "signal"), control),
    ]
    terms = {
        "IPC": f"IPC is the mean daily growth of total {noun} over ten days.",
        "IPD": "IPD is the same for deaths.",
        "Lagged": "Lagged lethality is all deaths over the cases of 14 days before.",
        "Error": "Its error is how far plain lethality falls short of it.",
        "Control": "The control signal is slow growth with little such error. It does not mean that few are ill.",
    }
    places = [each for each in section.everyone if _own(each)]
    return by_place(section, "increase", "Daily increase and lagged lethality", columns, places, terms=terms)


def variants(section: SectionReport) -> Table | None:
    def fitted(cell: Callable[[VariantFit], Cell]) -> Callable[[PlaceReport], Cell]:
        return lambda place: cell(place.variant) if isinstance(place.variant, VariantFit) else Cell()

    def rising(place: PlaceReport) -> Cell:
        fit: Any = place.variant
        if not isinstance(fit, VariantFit):
            return Cell("Too few sequences" if "few" in fit.reason else "No clear fit", style="quiet")
        return Cell(f"{fit.variant} over {fit.against or 'others'}")

    def advantage(fit: VariantFit) -> Cell:
        ends = f"{formats.change(fit.advantage.low)} to {formats.change(fit.advantage.high)}"
        return number(fit.advantage.value, formats.change)._replace(detail=ends)

    columns: list[Column] = [
        (Heading("Rising variant", words=True), rising),
        (Heading("Share", "in the last sample"), fitted(lambda fit: number(fit.observed.share[-1], formats.share))),
        (Heading("Advantage", "90% interval"), fitted(advantage)),
        (Heading("One half", "by the fit"), fitted(lambda fit: dated(fit.half))),
        (Heading("Samples to"), fitted(lambda fit: dated(fit.end))),
    ]
    places = sorted(
        (each for each in section.places if each.variant), key=lambda each: not isinstance(each.variant, VariantFit)
    )
    note = (
        "Shares are among the samples of the two variants. The advantage, or added transmissibility, is how much more "
        "the rising one spreads in each generation of infections."
    )
    return by_place(section, "variants", "Variant substitution", columns, places, note, own_dates=True)
