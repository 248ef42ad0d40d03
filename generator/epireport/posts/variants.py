"""The calls that fit, simulate and split by a variant."""

from dataclasses import replace
from datetime import date
from typing import Annotated

from pydantic import Field

from epireport.analyses.biocomsc.conventions import CONVENTIONS
from epireport.analyses.unavailable import Unavailable
from epireport.analyses.variants.fits import JointFit, VariantFit, fit_jointly, fit_share, simulate
from epireport.analyses.variants.split import Split, split_cases
from epireport.charts import variants as charts
from epireport.charts.curves import paragraph
from epireport.charts.figure import Figure
from epireport.errors import ReportError, suggest
from epireport.model.phrase import Phrase
from epireport.places.spelling import name_key
from epireport.posts.exhibits import titled
from epireport.posts.scope import Missing, Scope, chosen
from epireport.report.value import PlaceReport
from epireport.wording import formats
from epireport.wording.formats import listed
from epireport.wording.language import translated
from epireport.wording.messages import gettext
from epireport.wording.nouns import place_name

Day = Annotated[date, Field(ge=date(1900, 1, 1), le=date(2200, 1, 1), strict=False)]
Places = Annotated[list[str], Field(min_length=1)]
NUMBERS = ("advantage", "advantage_range", "share", "half", "sequences", "date")


def variant_fit(
    scope: Scope,
    variant: str,
    place: str | Places | None = None,
    against: str | None = None,
    section: str | None = None,
    title: str | None = None,
) -> tuple[Figure | str, ...]:
    """One place's fitted share, or the advantage over several places with one slope."""
    sites = _sites(scope, place, section)
    pair = _pair(scope, variant, against)
    if len(sites) == 1:
        figure = charts.share_figure(_fit(scope, sites[0], *pair), _source(sites))
        return (titled(scope, replace(figure, note=figure.summary), place_name(sites[0].place), title),)
    joint = _joint(scope, sites, *pair)
    own = {place_name(site.place): _fit(scope, site, *pair) for site in sites if place_name(site.place) in joint.sites}
    figure = charts.advantage_figure(joint, own, _source(sites))
    left_out = (
        gettext("Left out, with too few sequences or no clear fit: {places}.", places=list(joint.left_out))
        if joint.left_out
        else ""
    )
    return (replace(figure, title=title or figure.title, note=paragraph(figure.summary, left_out)),)


def variant_simulation(
    scope: Scope,
    variant: str,
    start: Day,
    share: float,
    low: float,
    high: float,
    days: int = 90,
    place: str | None = None,
    against: str | None = None,
    section: str | None = None,
    title: str | None = None,
) -> Figure:
    """The share ahead from assumed values; with a place, under that place's samples and fit."""
    simulation = simulate(start, share, low, high, days, scope.project.config.indicators)
    assumed = gettext(
        "The simulation assumes {share:share} on {day}, and {low:share} to {high:share} more transmission.",
        share=share,
        day=start,
        low=low,
        high=high,
    )
    if place is None and section is None:
        figure = charts.simulation_figure(simulation, variant, low, high)
        return replace(figure, title=title or figure.title, note=f"{assumed} {figure.summary}")
    site = scope.place(place, section)[1]
    figure = charts.share_figure(_fit(scope, site, *_pair(scope, variant, against)), _source([site]), simulation)
    return titled(scope, replace(figure, note=assumed), place_name(site.place), title)


def variant_cases(
    scope: Scope, variant: str, place: str | None = None, section: str | None = None, title: str | None = None
) -> Figure:
    site, split, name = _split(scope, variant, place, section)
    return titled(scope, charts.cases_figure(split, name), site, title)


def variant_rho(
    scope: Scope, variant: str, place: str | None = None, section: str | None = None, title: str | None = None
) -> Figure:
    site, split, name = _split(scope, variant, place, section)
    return titled(scope, charts.rho_figure(split, name), site, title)


def variant_number(
    scope: Scope,
    name: str,
    variant: str,
    place: str | Places | None = None,
    against: str | None = None,
    section: str | None = None,
) -> str:
    name = chosen(name, NUMBERS, "number of a variant fit")
    if name in ("share", "half") and not isinstance(place, str):
        raise ReportError(f"each place has its own '{name}'. Name one place.")
    sites, pair = _sites(scope, place, section), _pair(scope, variant, against)
    fits = [_fit(scope, sites[0], *pair)] if len(sites) == 1 else list(_joint(scope, sites, *pair).sites.values())
    fit = fits[0]
    if name == "half" and not fit.half:
        raise Missing(Phrase("The fitted share of {variant} does not clearly reach one half."), variant=fit.variant)
    return {
        "advantage": formats.share(fit.advantage.value),
        "advantage_range": gettext("{low:share} to {high:share}", low=fit.advantage.low, high=fit.advantage.high),
        "share": formats.share(fit.fitted.share[-1]),
        "half": formats.day(fit.half),
        "sequences": formats.count(sum(site_fit.totals.sum() for site_fit in fits)),
        "date": formats.day(max(site_fit.end for site_fit in fits)),
    }[name]


def _sites(scope: Scope, place: str | list[str] | None, section: str | None) -> list[PlaceReport]:
    return scope.places([place] if isinstance(place, str) else place, section)


def _source(sites: list[PlaceReport]) -> str:
    return listed(list(dict.fromkeys(site.data.sequences.source for site in sites if site.data.sequences)))


def _pair(scope: Scope, variant: str, against: str | None) -> tuple[str, str | None]:
    """The variants as the data spell them. A name that no feed has had is a typing error, unless a feed is down."""
    sections = scope.report.sections
    held = {
        name
        for section in sections
        for site in section.places
        if site.data.sequences
        for name in site.data.sequences.counts
    }

    def spelt(name: str) -> str:
        wanted = translated(name) if scope.project.simulated else name  # the demo's variants are in the catalogue
        alike = (known for known in sorted(held) if name_key(known) == name_key(wanted))
        if found := wanted if wanted in held else next(alike, None):
            return found
        if not held or any(not credit.last_day for section in sections for credit in section.credits):
            raise Missing(Phrase("No source that is available has sequences of {variant}."), variant=name)
        raise ReportError(f"there is no variant '{name}'. {suggest(name, held)}")

    return spelt(variant), against and spelt(against)


def _fit(scope: Scope, site: PlaceReport, variant: str, against: str | None) -> VariantFit:
    fit = fit_share(site.data.sequences, variant, against, scope.project.config.indicators)
    if isinstance(fit, Unavailable):
        raise Missing(Phrase("{place}: {reason}"), place=site.place, reason=fit.reason)
    return fit


def _joint(scope: Scope, sites: list[PlaceReport], variant: str, against: str | None) -> JointFit:
    sequences = {place_name(site.place): site.data.sequences for site in sites}
    joint = fit_jointly(sequences, variant, against, scope.project.config.indicators)
    if isinstance(joint, Unavailable):
        raise Missing(joint.reason)
    return joint


def _split(scope: Scope, variant: str, place: str | None, section: str | None) -> tuple[str, Split, str]:
    among, site = scope.place(place, section)
    fit = _fit(scope, site, *_pair(scope, variant, None))
    if not (cases := site.data.series.get("cases")) or not (conventions := among.result(CONVENTIONS)):
        raise Missing(Phrase("{place} has no cases to share out."), place=site.place)
    split = split_cases(cases, fit, conventions.rho7)
    if isinstance(split, Unavailable):
        raise Missing(split.reason)
    return place_name(site.place), split, fit.variant
