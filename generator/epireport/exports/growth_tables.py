"""`rt.csv`, and the table of growth rates that stands in for it where there is no Rt."""

from collections.abc import Iterator, Sequence

from epireport.analyses.growth.analysis import GROWTH
from epireport.analyses.growth.reproduction import RtCurve
from epireport.analyses.growth.trend import Trend
from epireport.exports.spreadsheet import table_csv
from epireport.report.value import SectionReport

RT_COLUMNS = ("section", "place", "model", "date", "mean", "q025", "median", "q975", "p_above_1")
GROWTH_COLUMNS = {
    **{"section": "string", "place": "string", "start": "date", "date": "date", "trend": "string"},
    **dict.fromkeys(("p_growing", "growth_rate", "doubling_days", "halving_days"), "number"),
}
"""Each column has its Table Schema type."""


def rt_rows(section: str, place: str, curve: RtCurve) -> Iterator[tuple[object, ...]]:
    columns = (curve.dates, curve.mean, curve.low, curve.median, curve.high, curve.above_1.round(4))
    return ((section, place, curve.model, *row) for row in zip(*(column.tolist() for column in columns), strict=True))


def growth_row(section: str, place: str, trend: Trend) -> tuple[object, ...]:
    days = trend.doubling_days or 0
    doubling, halving = days if days > 0 else None, -days if days < 0 else None
    return section, place, *trend.window, trend.key, trend.probability, trend.rate, doubling, halving


def rt_csv(sections: Sequence[SectionReport]) -> str:
    rows = (
        row
        for section in sections
        for place in section.everyone
        if (growth := place.result(GROWTH)) and growth.curve
        for row in rt_rows(section.id, place.place.id, growth.curve)
    )
    return table_csv([RT_COLUMNS, *rows])
