"""One variant replacing another."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from epireport.analyses.variants.fits import JointFit, Simulation, Split, VariantFit
from epireport.charts import curves, theme
from epireport.charts.figure import Figure, Row, Trace, days, trace
from epireport.charts.growth import rho_ceiling
from epireport.charts.plot import nice, plot, rows
from epireport.report.value import PlaceReport, SectionReport
from epireport.wording import formats
from epireport.wording.comparisons import advantage_text

OTHERS = "Other variants"


def share(section: SectionReport, place: PlaceReport) -> Figure | None:
    if isinstance(place.variant, VariantFit) and place.data.sequences:
        return share_figure(place.variant, place.data.sequences.source)
    return None


def cases(section: SectionReport, place: PlaceReport) -> Figure | None:
    return (
        _credited(cases_figure(place.split, place.variant.variant), place)
        if place.split and isinstance(place.variant, VariantFit)
        else None
    )


def rho(section: SectionReport, place: PlaceReport) -> Figure | None:
    return (
        _credited(rho_figure(place.split, place.variant.variant), place)
        if place.split and isinstance(place.variant, VariantFit)
        else None
    )


def _credited(figure: Figure | None, place: PlaceReport) -> Figure | None:
    """Split cases come from the sequences' publisher as well."""
    sequences = place.data.sequences
    if not figure or not sequences or sequences.source in ("", figure.source):
        return figure
    return replace(figure, source=" and ".join(filter(None, (figure.source, sequences.source))))


def share_figure(fit: VariantFit, source: str, simulation: Simulation | None = None) -> Figure:
    """The sequenced samples and the fitted curve, over an earlier simulation if one is given."""
    band, seen = fit.share(), fit.observed
    traces = [
        *(_simulated(simulation) if simulation else ()),
        trace("band", "90% band", days(band.dates), 100 * band.low, 100 * band.high, colour=theme.ORANGE, opacity=0.2),
        trace("line", "Fit", days(band.dates), 100 * band.share, colour=theme.ORANGE, label="Fit"),
        trace("point", "Samples", days(seen.dates), 100 * seen.share, colour=theme.INK, size=26, label="Samples"),
    ]
    among = f"{fit.variant} and {fit.against} samples" if fit.against else "all sequenced samples"
    return Figure(
        "variant-share",
        f"Share of {fit.variant}",
        f"Percent of {among}, with a 90% band",
        f"{fit.variant} had a fitted share of {formats.share(band.share[-1])} on {formats.day(fit.end)}. "
        f"Its added transmissibility is {advantage_text(fit.advantage)}.",
        source,
        fit.end,
        plot(traces, y_range=(0, 100), y_unit="%"),
        traces=tuple(traces),
    )


def simulation_figure(simulation: Simulation, variant: str, low: float, high: float) -> Figure:
    traces = (curves.level(50, "Half"), *_simulated(simulation))
    passing = f"passes one half on {formats.day(simulation.half)}" if simulation.half else "stays under one half"
    return Figure(
        "variant-simulation",
        f"Simulated share of {variant}",
        f"Percent of cases, if it spreads {formats.share(low)} to {formats.share(high)} more easily",
        f"In the middle of that range, the share {passing}.",
        "a simulation from assumed values",
        None,
        plot(traces, y_range=(0, 100), y_unit="%"),
        traces=traces,
    )


def _simulated(simulation: Simulation) -> tuple[Trace, Trace]:
    band, x = simulation.band, days(simulation.band.dates)
    return (
        trace("band", "Assumed range", x, 100 * band.low, 100 * band.high, opacity=0.15),
        trace("dashed", "Simulated", x, 100 * band.share, label="Simulated"),
    )


def cases_figure(split: Split, variant: str) -> Figure | None:
    new, others = curves.smoothed(split.variant), curves.smoothed(split.others)
    if not curves.drawable(new):
        return None
    traces = (
        curves.curve(split.variant, new, variant, colour=theme.ORANGE, label=variant),
        curves.curve(split.others, others, OTHERS, label=OTHERS),
        curves.curve(split.variant, new + others, "All", "dashed", colour=theme.GREY, size=1.2, label="All"),
    )
    return Figure(
        "variant-cases",
        "Cases by variant",
        f"Cases a {curves.per(split.variant)}, shared out by the fitted share",
        curves.course(split.variant, new, f"Estimated cases of {variant}", formats.about),
        split.variant.source,
        split.variant.end,
        plot(traces),
        traces=traces,
        logarithmic=True,
    )


def rho_figure(split: Split, variant: str) -> Figure | None:
    if not curves.drawable(split.rho_variant):
        return None
    traces = (
        curves.level(1),
        curves.curve(split.variant, split.rho_variant, variant, colour=theme.ORANGE, label=variant),
        curves.curve(split.others, split.rho_others, OTHERS, label=OTHERS),
        curves.curve(split.variant, split.rho_total, "All", "dashed", colour=theme.GREY, size=1.2, label="All"),
    )
    return Figure(
        "variant-rho",
        "Speed of spread by variant, ρ₇",
        "Above 1, that variant's cases are rising",
        curves.course(split.variant, split.rho_variant, f"ρ7 of {variant}", formats.decimal),
        split.variant.source,
        split.variant.end,
        plot(traces, y_range=(0, rho_ceiling(split.rho_variant))),
        traces=traces,
    )


def joint(section: SectionReport) -> Figure | None:
    """Each place's own estimate of added transmissibility, under the joint one."""
    if not section.variant:
        return None
    pair = next((fit.variant, fit.against) for fit in section.variant.sites.values())
    own = {
        each.place.name: fit
        for each in section.parts
        if isinstance(fit := each.variant, VariantFit) and (fit.variant, fit.against) == pair
    }
    source = next((each.data.sequences.source for each in section.parts if each.data.sequences), "")
    return advantage_figure(section.variant, own, source)


def advantage_figure(together: JointFit, own: Mapping[str, VariantFit], source: str) -> Figure:
    """`own` holds each site's separate fit, by the site's name."""
    fit = next(iter(together.sites.values()))
    ranked = sorted(((name, each.advantage) for name, each in own.items()), key=lambda each: -each[1].value)
    ranked.insert(0, ("All together", together.advantage))
    value, low, high = (100 * np.array([getattr(each, end) for _, each in ranked]) for end in ("value", "low", "high"))
    y = np.arange(len(ranked), dtype=float)
    traces = [
        trace("span", "", low, y, high, colour=theme.GREY, size=1.3),
        trace("point", "Alone", value[1:], y[1:], size=34),
        trace("point", "Together", value[:1], y[:1], colour=theme.ORANGE, size=80, shape="diamond"),
    ]
    table: list[Row] = [("place", "added_transmissibility", "low", "high")]
    table += [(name, round(each.value, 3), round(each.low, 3), round(each.high, 3)) for name, each in ranked]
    span = nice(min(max(low.min(), -100), 0), max(min(high.max(), 2 * value.max()), 10), 3)
    return Figure(
        "variant-advantage",
        f"How much more easily {fit.variant} spreads than {fit.against or 'other variants'}",
        "Added transmissibility, with 90% intervals",
        f"Fitted over all places together, it is {advantage_text(together.advantage)}.",
        source,
        max(each.end for each in together.sites.values()),
        rows([name for name, _ in ranked], traces, x="linear", x_range=span, x_unit="%"),
        rows=tuple(table),
    )
