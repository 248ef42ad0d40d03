"""A section's page: its places side by side."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from epireport.analyses.unavailable import Unavailable
from epireport.charts import care, outlook
from epireport.charts.catalogue import SECTION_CHARTS
from epireport.charts.figure import Figure
from epireport.charts.gompertz import fitted
from epireport.report.value import Past, SectionReport
from epireport.views import model_tables, place_text, section_tables
from epireport.views.blocks import Link, Table, Topic, present, section_path
from epireport.views.place import PlaceView, place_view
from epireport.views.summary import Summary, summarise
from epireport.wording import formats, sentences
from epireport.wording.comparisons import onset_text
from epireport.wording.formats import listed
from epireport.wording.notes import sentence

TABLES = {
    "situation": ("situation", section_tables.situation),
    "forecasts": ("forecast", section_tables.forecasts),
    "hospital": ("care", section_tables.hospital),
    "icu": ("care", section_tables.icu),
    "vaccination": ("vaccination", section_tables.vaccination),
    "variants": ("variants", model_tables.variants),
    "totals": ("totals", section_tables.totals),
    "timing": ("timing", section_tables.timing),
    "ubrisk": ("papers", model_tables.ubrisk),
    "increase": ("papers", model_tables.increase),
}
"""Every table by the name that posts call it, with the topic that shows it."""
TOPICS = {
    "situation": "Place by place",
    "maps": "Maps",
    "risk": "Risk",
    "forecast": "Forecasts",
    "care": "Hospitals",
    "vaccination": "Vaccination",
    "variants": "Variants",
    "onset": "Onset of growth",
    "mobility": "Mobility",
    "totals": "Totals",
    "long-term": "Long-term predictions",
    "timing": "Time indicators",
    "papers": "Other projections",
}
WORKBOOK = "ubrisk.xlsx"
Made = Callable[[Iterable[Figure]], object]


@dataclass(frozen=True, eq=False)
class SectionView:
    section: SectionReport
    path: str
    dateline: str
    summary: Summary
    lead: Figure | None
    """The fan chart of the place that stands for the section."""
    charts: dict[str, Figure]
    tables: dict[str, Table]
    topics: tuple[Topic, ...]
    places: tuple[PlaceView, ...]
    """The total first. Empty where the section has no pages."""
    whole: PlaceView | None

    @property
    def title(self) -> str:
        return self.section.title

    @property
    def figures(self) -> tuple[Figure, ...]:
        return present(self.lead, *(each for topic in self.topics for each in (*topic.figures, *topic.small)))


def section_view(section: SectionReport, past: Past, made: Made = list) -> SectionView:
    charts = {name: figure for name, chart in SECTION_CHARTS.items() if (figure := chart.make(section))}
    tables = {name: table for name, (_, make) in TABLES.items() if (table := make(section))}
    places = []
    for each in section.everyone if section.section.pages else ():
        places.append(place_view(section, each))
        made(places[-1].figures)
    last = max((each.situation.date for each in section.places if each.situation.date), default=None)
    dateline = present(formats.capital(sentences.subject(section)), last and f"Data to {formats.day(last)}")
    whole = section.whole
    return SectionView(
        section,
        section_path(section),
        " · ".join(dateline),
        summarise(section, past),
        outlook.forecast(section, whole) if whole else None,
        charts,
        tables,
        tuple(_topics(section, charts, tables)),
        tuple(places),
        next((each for each in places if each.place is whole), None),
    )


def _topics(section: SectionReport, charts: dict[str, Figure], tables: dict[str, Table]) -> Iterator[Topic]:
    for id, title in TOPICS.items():
        figures = tuple(figure for name, figure in charts.items() if SECTION_CHARTS[name].topic == id)
        shown = tuple(made for name, made in tables.items() if TABLES[name][0] == id)
        text, notes = present(*_text(section, id)), present(*_notes(section, id))
        if figures or shown or notes:
            small = tuple(care.intensive_care(section)) if id == "care" else ()
            workbook = Link("UBrisk workbook (.xlsx)", f"{section.id}/{WORKBOOK}")
            links = (workbook,) if id == "papers" and "ubrisk" in tables else ()
            small_title = "Patients in intensive care over time, each chart on its own scale"
            heading = "In figures" if id == "situation" and len(section.places) == 1 else title
            yield Topic(id, heading, text, figures, shown, small, small_title, notes, links)


def _text(section: SectionReport, topic: str) -> Iterator[str]:
    if topic == "risk":
        yield "A place is at risk where there are many cases (to the right) and they are rising fast (at the top)."
    elif topic == "onset" and section.onset:
        yield onset_text(section.onset)
    elif topic == "mobility":
        yield (
            "Did the epidemic grow more slowly where people moved less? Onset is when a place's total first passed a "
            "set rate. A correlation does not prove a cause."
        )
    elif topic == "long-term" and (len(fitted(section)) > 1 or section.final_sizes):
        yield (
            "Where each wave would end if it kept to its Gompertz curve, an S-shape that levels off at a total called "
            "K. New measures, variants or habits would change that."
        )
        if section.total:
            yield place_text.long_term(section.total, f"For {sentences.named(section.total)}, fitted")
    elif topic == "papers":
        yield (
            "Two simple methods from 2020: UBrisk, from the University of Barcelona, and the daily increase, from the "
            "University of Camagüey. For decisions, use the forecast above."
        )


def _notes(section: SectionReport, topic: str) -> Iterator[str]:
    if topic == "situation":
        yield from map(sentence, section.notes)
        left_out = (sentence(flag.note) for each in section.places for flag in each.doubts if flag.kind == "incomplete")
        yield from present(*left_out)[:2]
    elif topic == "onset" and section.onset and section.onset.too_recent:
        yield f"Too recent to compare: {listed([each.place.name for each in section.onset.too_recent])}."
    elif topic == "mobility" and isinstance(section.mobility, Unavailable):
        yield section.mobility.reason
    elif topic == "long-term" and len(section.parts) > 1:
        names = [
            each.place.name
            for each in section.parts
            if each.gompertz and not (each.gompertz.long and each.gompertz.long.k)
        ]
        if names:
            yield f"No single curve describes the current wave in {listed(names)}. Each place's page says why."
