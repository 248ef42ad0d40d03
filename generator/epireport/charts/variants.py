"""One variant replacing another."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from epireport.analyses.variants.analysis import JOINT_VARIANT, VARIANT
from epireport.analyses.variants.fits import JointFit, Simulation, VariantFit
from epireport.analyses.variants.split import Split
from epireport.charts import curves, theme
from epireport.charts.figure import Figure, Row, Trace, days, trace
from epireport.charts.growth import rho_ceiling
from epireport.charts.notation import PERCENT
from epireport.charts.plot import nice, plot, rows
from epireport.model.phrase import Phrase
from epireport.report.value import PlaceReport, SectionReport
from epireport.wording import formats
from epireport.wording.messages import gettext, say
from epireport.wording.nouns import place_name
from epireport.wording.variants import advantage_text

OTHERS, ALL = Phrase("Other variants"), Phrase("All", "variants")
ALL_TOGETHER = Phrase("All together")
FIT, SAMPLES, SIMULATED = Phrase("Fit"), Phrase("Samples"), Phrase("Simulated")


def share(section: SectionReport, place: PlaceReport) -> Figure | None:
    rising, sequences = place.result(VARIANT), place.data.sequences
    return share_figure(rising.fit, sequences.source) if rising and rising.fit and sequences else None


def cases(section: SectionReport, place: PlaceReport) -> Figure | None:
    if (rising := place.result(VARIANT)) and rising.fit and rising.split:
        return _credited(cases_figure(rising.split, rising.fit.variant), place)
    return None


def rho(section: SectionReport, place: PlaceReport) -> Figure | None:
    if (rising := place.result(VARIANT)) and rising.fit and rising.split:
        return _credited(rho_figure(rising.split, rising.fit.variant), place)
    return None


def _credited(figure: Figure | None, place: PlaceReport) -> Figure | None:
    """Split cases come from the sequences' publisher as well."""
    sequences = place.data.sequences
    if not figure or not sequences or sequences.source in ("", figure.source):
        return figure
    return replace(figure, source=formats.listed([source for source in (figure.source, sequences.source) if source]))


def share_figure(fit: VariantFit, source: str, simulation: Simulation | None = None) -> Figure:
    """The sequenced samples and the fitted curve, over an earlier simulation if one is given."""
    band, seen = fit.fitted, fit.observed
    traces = [
        *(_simulated(simulation) if simulation else ()),
        trace(
            "band",
            Phrase("90% band"),
            days(band.dates),
            100 * band.low,
            100 * band.high,
            colour=theme.ORANGE,
            opacity=0.2,
        ),
        trace("line", FIT, days(band.dates), 100 * band.share, colour=theme.ORANGE, label=say(FIT), estimate=True),
        trace("point", SAMPLES, days(seen.dates), 100 * seen.share, colour=theme.INK, size=26, label=say(SAMPLES)),
    ]
    if fit.against:
        units = gettext(
            "Percent of {variant} and {rival} samples, with a 90% band", variant=fit.variant, rival=fit.against
        )
    else:
        units = gettext("Percent of all sequenced samples, with a 90% band")
    return Figure(
        "variant-share",
        gettext("Share of {variant}", variant=fit.variant),
        units,
        gettext(
            "{variant} had a fitted share of {share:share} on {day}. Its added transmissibility is {advantage}.",
            variant=fit.variant,
            share=band.share[-1],
            day=fit.end,
            advantage=advantage_text(fit.advantage),
        ),
        source,
        fit.end,
        plot(traces, y_range=(0, 100), y_unit=PERCENT),
        traces=tuple(traces),
    )


def simulation_figure(simulation: Simulation, variant: str, low: float, high: float) -> Figure:
    traces = (curves.level(50, gettext("Half")), *_simulated(simulation))
    if simulation.half:
        summary = gettext("In the middle of that range, the share passes one half on {day}.", day=simulation.half)
    else:
        summary = gettext("In the middle of that range, the share stays under one half.")
    return Figure(
        "variant-simulation",
        gettext("Simulated share of {variant}", variant=variant),
        gettext("Percent of cases, if it spreads {low:share} to {high:share} more easily", low=low, high=high),
        summary,
        gettext("a simulation from assumed values"),
        None,
        plot(traces, y_range=(0, 100), y_unit=PERCENT),
        traces=traces,
    )


def _simulated(simulation: Simulation) -> tuple[Trace, Trace]:
    band, x = simulation.band, days(simulation.band.dates)
    return (
        trace("band", Phrase("Assumed range"), x, 100 * band.low, 100 * band.high, opacity=0.15),
        trace("dashed", SIMULATED, x, 100 * band.share, label=say(SIMULATED), estimate=True),
    )


def cases_figure(split: Split, variant: str) -> Figure | None:
    new, others = split.average_variant, split.average_others
    if not curves.drawable(new):
        return None
    traces = (
        curves.curve(split.variant, new, variant, colour=theme.ORANGE, label=variant),
        curves.curve(split.others, others, OTHERS, label=say(OTHERS)),
        curves.curve(split.variant, split.average_total, ALL, "dashed", colour=theme.GREY, size=1.2, label=say(ALL)),
    )
    return Figure(
        "variant-cases",
        gettext("Cases by variant"),
        gettext("Cases a day, shared out by the fitted share")
        if split.variant.calendar.is_daily
        else gettext("Cases a week, shared out by the fitted share"),
        curves.course(split.variant, new, gettext("Estimated cases of {variant}", variant=variant), formats.about),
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
        curves.curve(split.others, split.rho_others, OTHERS, label=say(OTHERS)),
        curves.curve(split.variant, split.rho_total, ALL, "dashed", colour=theme.GREY, size=1.2, label=say(ALL)),
    )
    return Figure(
        "variant-rho",
        gettext("Speed of spread by variant, ρ₇"),
        gettext("Above 1, that variant's cases are rising"),
        curves.course(split.variant, split.rho_variant, gettext("ρ7 of {variant}", variant=variant), formats.decimal),
        split.variant.source,
        split.variant.end,
        plot(traces, y_range=(0, rho_ceiling(split.rho_variant))),
        traces=traces,
    )


def joint(section: SectionReport) -> Figure | None:
    """Each place's own estimate of added transmissibility, under the joint one."""
    if not (together := section.result(JOINT_VARIANT)):
        return None
    pair = next((fit.variant, fit.against) for fit in together.sites.values())
    own = {
        place_name(place.place): fit
        for place in section.parts
        if (rising := place.result(VARIANT)) and (fit := rising.fit) and (fit.variant, fit.against) == pair
    }
    source = next((place.data.sequences.source for place in section.parts if place.data.sequences), "")
    return advantage_figure(together, own, source)


def advantage_figure(together: JointFit, own: Mapping[str, VariantFit], source: str) -> Figure:
    """`own` holds each site's separate fit, by the site's name."""
    fit = next(iter(together.sites.values()))
    ranked = sorted(((name, alone.advantage) for name, alone in own.items()), key=lambda row: -row[1].value)
    ranked.insert(0, (ALL_TOGETHER.text, together.advantage))
    value, low, high = (
        100 * np.array([getattr(added, end) for _, added in ranked]) for end in ("value", "low", "high")
    )
    y = np.arange(len(ranked), dtype=float)
    traces = [
        trace("span", "", low, y, high, colour=theme.GREY, size=1.3),
        trace("point", Phrase("Alone", "a place's own fit"), value[1:], y[1:], size=34),
        trace(
            "point",
            Phrase("Together", "the fit of all places"),
            value[:1],
            y[:1],
            colour=theme.ORANGE,
            size=80,
            shape="diamond",
        ),
    ]
    table: list[Row] = [("place", "added_transmissibility", "low", "high")]
    table += [(name, round(added.value, 3), round(added.low, 3), round(added.high, 3)) for name, added in ranked]
    span = nice(min(max(low.min(), -100), 0), max(min(high.max(), 2 * value.max()), 10), 3)
    return Figure(
        "variant-advantage",
        gettext("How much more easily {variant} spreads than {rival}", variant=fit.variant, rival=fit.against)
        if fit.against
        else gettext("How much more easily {variant} spreads than other variants", variant=fit.variant),
        gettext("Added transmissibility, with 90% intervals"),
        gettext("Fitted over all places together, it is {advantage}.", advantage=advantage_text(together.advantage)),
        source,
        max(site.end for site in together.sites.values()),
        rows([say(ALL_TOGETHER), *(name for name, _ in ranked[1:])], traces, x="linear", x_range=span, x_unit=PERCENT),
        rows=tuple(table),
    )
