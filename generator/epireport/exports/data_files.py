"""The report's figures as files to download."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from epireport.analyses.nowcast.analysis import NOWCAST
from epireport.analyses.ubrisk.analysis import UBRISK
from epireport.exports import datapackage
from epireport.exports.alerts_table import alerts_csv
from epireport.exports.figure_tables import figures_csv, indicators_csv
from epireport.exports.forecast_tables import forecasts_csv, hubverse_csv
from epireport.exports.growth_tables import rt_csv
from epireport.exports.series_table import series_csv
from epireport.exports.spreadsheet import inert, table_csv
from epireport.exports.strata_table import strata_csv
from epireport.exports.thresholds_table import thresholds_csv
from epireport.forecast.model import Forecast
from epireport.report.value import Report, SectionReport

if TYPE_CHECKING:  # the tables alone must not wait for the charts to load
    from epireport.publication import Publication

SCORES = (
    *("model", "measure", "horizon", "days", "count", "relative_wis"),
    *("median_error", "cover50", "cover95", "own_level", "own_cover"),
)


def scores_csv(sections: Sequence[SectionReport], note: str = "") -> str:
    """Each section's record of published forecasts, and apart from it that of its backtests."""
    rows = (
        (section.id, kind, *(getattr(summary, figure) for figure in SCORES), note)
        for section in sections
        for kind, record in (("published", section.published), ("backtest", section.backtest))
        for summary in record.summaries
    )
    return table_csv([("section", "kind", *SCORES, "notes"), *rows])


def hubverse_path(report: Report, section: SectionReport) -> str:
    """The format has no room for a note, so a demo says what it is in the file's name."""
    return f"data/hubverse/{section.id}{'-simulated' if report.simulated else ''}.csv"


def data_files(publication: Publication) -> dict[str, bytes]:
    """Every download but the charts' own, by its path in the site."""
    from epireport.publication import simulated_warning

    report = publication.report
    note = simulated_warning(report)
    forecasts = (
        (inert(section.id), _inert(forecast))
        for section in report.sections
        for place in section.everyone
        for forecast in place.forecasts
    )
    texts = {
        "data/indicators.csv": indicators_csv(report.sections, note),
        "data/figures.csv": figures_csv(report.sections),
        "data/forecasts.csv": forecasts_csv(forecasts),
        "data/rt.csv": rt_csv(report.sections),
        "data/nowcasts.csv": forecasts_csv(_nowcasts(report)),
        "data/scores.csv": scores_csv(report.sections, note),
        "data/alerts.csv": alerts_csv(report.sections),
    }
    for section in report.sections:
        leading = (_inert(forecast) for place in section.everyone for forecast in place.outlook.values())
        texts[hubverse_path(report, section)] = hubverse_csv(leading)
    tables = {path: text.encode(errors="replace") for path, text in texts.items()}
    tables["data/series.csv"] = series_csv(report.sections)
    tables["data/strata.csv"] = strata_csv(report.sections)
    tables["data/thresholds.csv"] = thresholds_csv(report.sections).encode(errors="replace")
    package = datapackage.describe(report, publication.built, tables, note)
    return tables | {"data/datapackage.json": package} | dict(_workbooks(publication))


def _nowcasts(report: Report) -> Iterator[tuple[str, Forecast]]:
    for section in report.sections:
        for place in section.everyone:
            if (found := place.result(NOWCAST)) and found.lead and (quantiles := found.lead.quantiles(report.date)):
                yield inert(section.id), _inert(quantiles)


def _inert(forecast: Forecast) -> Forecast:
    return replace(forecast, key=forecast.key._replace(place=inert(forecast.place)))


def _workbooks(publication: Publication) -> Iterator[tuple[str, bytes]]:
    from epireport.exports.workbook import workbook
    from epireport.views.ubrisk import WORKBOOK

    report = publication.report
    for section in (view.section for view in publication.sections if "ubrisk" in view.tables):
        rows = [(place.place, fit) for place in section.everyone if (fit := place.result(UBRISK))]
        yield f"{section.id}/{WORKBOOK}", workbook(section.title, rows, report.date, report.simulated)
