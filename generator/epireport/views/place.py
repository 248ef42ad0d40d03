"""A place's page: how things are, what comes next, and then the depth."""

from collections.abc import Iterator
from dataclasses import dataclass

from epireport.charts.catalogue import PLACE_CHARTS
from epireport.charts.figure import Figure
from epireport.report.value import PlaceReport, SectionReport
from epireport.views import place_tables, place_text
from epireport.views.blocks import Badge, Stat, Table, Topic, place_path, present
from epireport.wording import formats, sentences
from epireport.wording.notes import sentence
from epireport.wording.phrases import NOUNS, counted


@dataclass(frozen=True, eq=False)
class PlaceView:
    section: SectionReport
    place: PlaceReport
    path: str
    subject: str
    facts: tuple[str, ...]
    """Date, population and incidence."""
    alerts: tuple[str, ...]
    """Why the page may not show how things are now."""
    badges: tuple[Badge, ...]
    sentence: str
    context: tuple[str, ...]
    """Last week, the last month, and the chance of a rise."""
    cautions: tuple[str, ...]
    """What is odd in the latest data, and why the forecast knows little."""
    record: str
    stats: tuple[Stat, ...]
    charts: dict[str, Figure]
    """By name in the catalogue, in its order."""
    tables: dict[str, Table]
    topics: tuple[Topic, ...]
    notes: tuple[str, ...]
    """On the data, and on figures that are undefined."""

    @property
    def name(self) -> str:
        return self.place.place.name

    @property
    def figures(self) -> tuple[Figure, ...]:
        return tuple(self.charts.values())


TABLES = {
    "forecast": place_tables.forecast,
    "gompertz": place_tables.gompertz,
    "ubrisk": place_tables.ubrisk,
    "increase": place_tables.increase,
}
"""By the topic that shows them."""


def place_view(section: SectionReport, place: PlaceReport) -> PlaceView:
    charts = {name: figure for name, chart in PLACE_CHARTS.items() if (figure := chart.make(section, place))}
    tables = {name: made for name, make in TABLES.items() if (made := make(place))}
    forecast = place.outlook.get(place.measure)
    return PlaceView(
        section,
        place,
        place_path(section, place),
        formats.capital(sentences.subject(section)),
        facts=tuple(_facts(place)),
        alerts=present(
            sentences.staleness(section, place),
            *(sentence(credit.problem) for credit in section.credits if credit.problem),
        ),
        badges=present(sentences.trend_badge(place), sentences.level_badge(section, place)),
        sentence=sentences.outlook(place),
        context=present(sentences.last_week(place), sentences.last_month(place), sentences.chance(place)),
        cautions=present(
            *(sentence(flag.note) for flag in place.doubts), *map(sentence, forecast.notes if forecast else ())
        ),
        record=sentences.record(place),
        stats=tuple(each for each in stats(section, place) if each.value != formats.MISSING),
        charts=charts,
        tables=tables,
        topics=tuple(_topics(place, charts, tables)),
        notes=present(
            *map(sentence, section.notes if place.is_total else ()),
            *(sentence(each.note) for each in place.flags),
            *(each.replace("ρ7", "ρ₇").replace("A14", "A₁₄") for each in map(sentence, place.situation.notes)),
        ),
    )


def _facts(place: PlaceReport) -> Iterator[str]:
    now = place.situation
    if now.date:
        yield f"Data to {formats.day(now.date)}"
    yield f"Population {formats.about(now.population, 3)}" if now.population else "Population unknown, so no rates"
    if now.attack_rate is not None:
        yield f"{formats.rate(now.attack_rate)} {NOUNS[place.measure]} per 100,000 so far"


def stats(section: SectionReport, place: PlaceReport) -> Iterator[Stat]:
    now, noun = place.situation, NOUNS[place.measure]
    if now.a14 is None:
        yield Stat("Last 14 days", formats.count(now.cases_14d), noun)
    yield Stat("Incidence, A₁₄", formats.rate(now.a14), f"per 100,000 in 14 days: {counted(now.cases_14d or 0, noun)}")
    pace = "above 1 is rising"
    if now.doubling_days and now.rho7 and (now.doubling_days > 0) == (now.rho7 > 1) and not now.stale:
        time = counted(max(formats.significant(abs(now.doubling_days), 2), 1), "days")
        pace += f"; {'doubling' if now.doubling_days > 0 else 'halving'} in about {time}"
    yield Stat(
        "Speed of spread, ρ₇",
        formats.decimal(now.rho7),
        "above 1 is rising; rests on small counts" if now.few else pace,
    )
    estimated = (
        f"; about {formats.rate(formats.significant(now.epg_est, 2))} with undiagnosed cases" if now.epg_est else ""
    )
    yield Stat("Risk index, EPG", formats.rate(now.epg), f"A₁₄ × ρ₇, high from 100{estimated}")
    yield Stat("Biocom-Cov degree", formats.count(now.degree), "last week's rate on a scale from 0 to 9")
    whole = place.lead and not place.lead.prior
    yield Stat(
        f"Total {noun}",
        formats.count(now.cases),
        f"since {place.lead.start:%B %Y}" if place.lead and whole else "so far",
    )
    if place.measure != "deaths":
        details = present(
            now.mortality is not None and f"{formats.rate(now.mortality)} per 100,000",
            now.lethality is not None and f"{formats.percent(now.lethality)} of cases",
            now.deaths_date != now.date and f"to {formats.short_day(now.deaths_date)}",
        )
        yield Stat("Total deaths", formats.count(now.deaths), "; ".join(details))


def _topics(place: PlaceReport, charts: dict[str, Figure], tables: dict[str, Table]) -> Iterator[Topic]:
    renamed = {"gompertz": not place.gompertz and "Running total", "forecast": not place.outlook and "Past forecasts"}
    for id, (title, text, notes) in place_text.TOPICS.items():
        figures = tuple(figure for name, figure in charts.items() if PLACE_CHARTS[name].topic == id)
        said, noted = present(*text(place)), present(*notes(place))
        if figures or id in tables or noted:
            yield Topic(
                id,
                renamed.get(id) or title,
                said,
                figures,
                present(tables.get(id)),
                notes=noted,
            )
