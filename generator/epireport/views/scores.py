"""The public record of forecast errors."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from epireport.analyses.models import DEFAULT, MODELS
from epireport.charts import outlook
from epireport.charts.figure import Figure
from epireport.forecast.scores import Summary
from epireport.report.record import BACKTEST_WEEKS
from epireport.report.value import Record, Report, SectionReport
from epireport.views.blocks import Cell, Heading, Table, Topic, number, present, table
from epireport.wording import formats
from epireport.wording.phrases import NOUNS, counted

NAMES = {"gompertz": "Gompertz", "ubrisk": "UBrisk", "ipc": "Daily increase"}
CHARTS = 3


@dataclass(frozen=True)
class ScoresView:
    published_text: tuple[str, ...]
    published: tuple[Topic, ...]
    backtest_text: tuple[str, ...]
    backtests: tuple[Topic, ...]

    @property
    def figures(self) -> tuple[Figure, ...]:
        return tuple(each for topic in (*self.published, *self.backtests) for each in topic.figures)


def scores_view(report: Report) -> ScoresView:
    published, backtests = (tuple(_topics(report, kind)) for kind in ("published", "backtest"))
    past = report.past
    said = present(
        (f"These forecasts come from the archive, as they stood in the last {counted(past.editions, 'editions')}.")
        if published
        else (
            "No forecast from an earlier edition can be checked yet. Each one is archived, and is scored here once "
            "its outcome is known."
        ),
        published
        and past.backdated
        and f"{past.backdated} of those editions were built well after their date, so they may have seen revised data.",
    )
    tested = (
        f"Each model was run again as of each of the last {BACKTEST_WEEKS} weeks, with nothing after that day. "
        "These forecasts "
        "were never published. Unless a source keeps its old releases they saw revised data, which flatters them. "
        "So may the ensemble's starting values, which were learned from public COVID-19 and influenza data."
        if backtests
        else "The data are too short or too old for a backtest."
    )
    return ScoresView(said, published, (tested,), backtests)


def _topics(report: Report, kind: str) -> Iterator[Topic]:
    for section in report.sections:
        if made := _table(section, kind, getattr(section, kind)):
            yield Topic(f"{kind}-{section.id}", section.title, figures=tuple(_figures(section, kind)), tables=(made,))


def _figures(section: SectionReport, kind: str) -> Iterator[Figure]:
    """The largest places, so that the choice cannot favour good forecasts."""
    make = outlook.published if kind == "published" else outlook.backtested
    places = [each for each in section.everyone if getattr(each, kind).scores]
    for place in sorted(places, key=lambda each: -(each.situation.population or each.situation.cases or 0))[:CHARTS]:
        if figure := make(section, place):
            yield replace(figure, id=f"{kind}-{section.id}-{place.place.id.lower()}", title=place.place.name)


def _table(section: SectionReport, kind: str, record: Record) -> Table | None:
    def model(each: Summary) -> Cell:
        name = NAMES.get(each.model, formats.capital(each.model))
        return Cell(name, style="total" if each.model == DEFAULT else "")

    def own(each: Summary) -> Cell:
        return Cell(
            formats.share(each.own_cover), each.own_cover, detail=f"of {each.own_level:.0%}" if each.own_level else ""
        )

    measures = {each.measure for each in record.summaries}
    columns: list[tuple[Heading, Callable[[Summary], Cell]]] = [
        (Heading("Model", words=True), model),
        (
            Heading("Horizon", words=True),
            lambda each: Cell(formats.capital(each.horizon), detail=NOUNS[each.measure] if len(measures) > 1 else ""),
        ),
        (Heading("Score", "under 1 beats the baseline"), lambda each: number(each.relative_wis, formats.decimal)),
        (Heading("Typical miss", "median error"), lambda each: number(each.median_error, formats.share)),
        (Heading("Held", "by the 50% range"), lambda each: number(each.cover50, formats.share)),
        (Heading("Held", "by the 95% range"), lambda each: number(each.cover95, formats.share)),
        (Heading("Held", "by its own interval"), own),
        (Heading("Forecasts", "scored"), lambda each: number(each.count)),
    ]
    order = {name: rank for rank, name in enumerate(MODELS)}
    rows = sorted(
        record.summaries,
        key=lambda each: (each.measure != section.measure, each.measure, each.days, order.get(each.model, len(order))),
    )
    title = (
        f"{'Published forecasts' if kind == 'published' else f'Backtests of {NOUNS[section.measure]}'}: {section.title}"
    )
    return table(f"{kind}-{section.id}", title, columns, rows)
