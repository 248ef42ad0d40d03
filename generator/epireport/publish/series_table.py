"""`series.csv`: the figures behind a report, one to a row."""

from collections.abc import Iterable, Iterator
from datetime import date, timedelta
from functools import lru_cache

import numpy as np

from epireport.publish.spreadsheet import numeral, table_csv
from epireport.report.value import SectionReport
from epireport.series import Floats, PlaceData, Sequences, Series
from epireport.sources.spec import Source

COLUMNS = ("section", "place", "source", "measure", "variant", "days", "date", "value")
SEQUENCES = "sequences"


def series_csv(sections: Iterable[SectionReport]) -> bytes:
    """What was not reported has no row. Nor has what may not be passed on, or a total that includes it."""
    chunks = [table_csv([COLUMNS]).encode()]
    for section in sections:
        sources = [each.resolved(section.section.disease) for each in section.section.sources]
        closed = {each.place.id: _withheld(each.data, sources) for each in section.places}
        in_total = {measure for measures in closed.values() for measure in measures}
        for each in section.everyone:
            withheld = closed.get(each.place.id, in_total)
            chunks += [text.encode(errors="replace") for text in _place(section.id, each.data, withheld)]
    return b"".join(chunks)


def _withheld(data: PlaceData, sources: list[Source]) -> set[str]:
    names = {measure: series.source for measure, series in data.series.items()}
    names |= {SEQUENCES: data.sequences.source} if data.sequences else {}
    return {measure for measure, name in names.items() if _is_closed(measure, [s for s in sources if s.name == name])}


def _is_closed(measure: str, namesakes: list[Source]) -> bool:
    """A series knows its source by name only. Among sources of one name, any that could have given it counts."""
    possible = [each for each in namesakes if _may_give(each, measure)] or namesakes
    return not all(each.redistribute for each in possible)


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
    step = series.cadence.days
    if series.prior:
        before = series.start - timedelta(days=step)
        yield table_csv([(*keys, f"total_{series.measure}", None, None, before, series.prior)])
    yield _lines((*keys, series.measure, None, step), _days(series.start, len(series), step), series.values)


def _sequences(keys: tuple[str, ...], sequences: Sequences) -> Iterator[str]:
    days = [str(day) for day in sequences.dates]
    yield _lines((*keys, "sequences_total", None, sequences.period), days, sequences.totals)
    for variant, counts in sequences.counts.items():
        yield _lines((*keys, SEQUENCES, variant, sequences.period), days, counts)


@lru_cache(maxsize=64)
def _days(start: date, count: int, step: int) -> list[str]:
    return np.datetime_as_string(np.datetime64(start, "D") + np.arange(count) * step).tolist()


def _lines(keys: tuple[object, ...], days: list[str], values: Floats) -> str:
    """There can be millions of rows, so the cells that they share are written once."""
    head = table_csv([keys]).removesuffix("\n")
    reported = np.isfinite(values)
    if not reported.all():
        days, values = [days[at] for at in np.flatnonzero(reported).tolist()], values[reported]
    whole = (values == np.rint(values)).all() and (np.abs(values) < 2**53).all()
    cells = values.astype(np.int64).tolist() if whole else [numeral(float(each)) for each in values]
    return "".join([f"{head},{day},{cell}\n" for day, cell in zip(days, cells, strict=True)])
