"""`series.csv`: the figures behind a report, one to a row."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

import numpy as np

from epireport.exports.spreadsheet import numeral, table_csv
from epireport.model.arrays import Floats
from epireport.model.calendar import Calendar
from epireport.model.series import PlaceData, Sequences, Series
from epireport.read.source import Source
from epireport.report.value import PlaceReport, SectionReport

COLUMNS = ("section", "place", "source", "measure", "variant", "days", "date", "value")
SEQUENCES = "sequences"


def series_csv(sections: Iterable[SectionReport]) -> bytes:
    """What was not reported has no row. Nor has what may not be passed on, or a total that includes it."""
    chunks = [table_csv([COLUMNS]).encode()]
    for section in sections:
        for report, withheld in closed_measures(section):
            chunks += [text.encode(errors="replace") for text in _place(section.id, report.data, withheld)]
    return b"".join(chunks)


def closed_measures(section: SectionReport) -> Iterator[tuple[PlaceReport, set[str]]]:
    """Each place and the total, with the measures whose source forbids passing them on."""
    sources = [source.resolved(section.section.disease) for source in section.section.sources]
    closed = {report.place.id: _withheld(report.data, sources) for report in section.places}
    in_total = {measure for measures in closed.values() for measure in measures}
    return ((report, closed.get(report.place.id, in_total)) for report in section.everyone)


def _withheld(data: PlaceData, sources: list[Source]) -> set[str]:
    names = {measure: series.source for group in data.groups.values() for measure, series in group.series.items()}
    names |= {measure: series.source for measure, series in data.series.items()}
    names |= {SEQUENCES: data.sequences.source} if data.sequences else {}
    return {measure for measure, name in names.items() if _is_closed(measure, [s for s in sources if s.name == name])}


def _is_closed(measure: str, namesakes: list[Source]) -> bool:
    """A series knows its source by name only. Among sources of one name, any that could have given it counts."""
    possible = [source for source in namesakes if _may_give(source, measure)] or namesakes
    return not all(source.redistribute for source in possible)


def _may_give(source: Source, measure: str) -> bool:
    roles = {*source.columns, *source.indicators, source.values}
    return not source.preset or bool(source.more_sheets) or bool(roles & {measure, f"total_{measure}"})


def _place(section: str, data: PlaceData, withheld: set[str]) -> Iterator[str]:
    for measure, series in data.series.items():
        if measure not in withheld:
            yield from _series((section, data.place.id, series.source), series)
    if data.sequences and SEQUENCES not in withheld:
        yield from _sequences((section, data.place.id, data.sequences.source), data.sequences)


def _series(keys: tuple[str, ...], series: Series) -> Iterator[str]:
    if series.prior:
        before = series.day(-1)
        yield table_csv([(*keys, f"total_{series.measure}", None, None, before, series.prior)])
    periods = period_cells(series.calendar, series.first_number, len(series))
    yield rows_text((*keys, series.measure, None), periods, series.values)


def _sequences(keys: tuple[str, ...], sequences: Sequences) -> Iterator[str]:
    days = [f"{sequences.period},{day}" for day in sequences.dates]
    yield rows_text((*keys, "sequences_total", None), days, sequences.totals)
    for variant, counts in sequences.counts.items():
        yield rows_text((*keys, SEQUENCES, variant), days, counts)


@lru_cache(maxsize=64)
def period_cells(calendar: Calendar, first: int, count: int) -> list[str]:
    """Return the cells `days` and `date` of each period."""
    ends = calendar.ends(np.arange(first - 1, first + count))
    return [f"{days},{end}" for days, end in zip(np.diff(ends).astype(int).tolist(), ends[1:].tolist(), strict=True)]


def rows_text(keys: tuple[object, ...], days: list[str], values: Floats) -> str:
    """There can be millions of rows, so the cells that they share are written once."""
    head = table_csv([keys]).removesuffix("\n")
    reported = np.isfinite(values)
    if not reported.all():
        days, values = [days[at] for at in np.flatnonzero(reported).tolist()], values[reported]
    whole = (values == np.rint(values)).all() and (np.abs(values) < 2**53).all()
    cells = values.astype(np.int64).tolist() if whole else [numeral(float(value)) for value in values]
    return "".join([f"{head},{day},{cell}\n" for day, cell in zip(days, cells, strict=True)])
