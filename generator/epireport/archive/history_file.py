"""The file of an edition's histories: JSON that holds, of each release, only the cells that changed."""

import json
from collections.abc import Iterable, Mapping
from datetime import date
from typing import Any, NamedTuple

import numpy as np

from epireport.model.arrays import Floats
from epireport.model.calendar import Cadence, Calendar
from epireport.model.history import History, Release, Subject, Table

FORMAT = 1


class Slot(NamedTuple):
    """Which source of a config a history belongs to."""

    section: str
    position: int


def encoded(histories: Mapping[Slot, History]) -> bytes:
    """Return the file. The same histories give the same bytes."""
    sources = [
        {**slot._asdict(), "places": history.places, "releases": list(_releases_fields(history.releases))}
        for slot, history in sorted(histories.items())
    ]
    return json.dumps({"format": FORMAT, "sources": sources}, separators=(",", ":")).encode()


def decoded(data: bytes) -> dict[Slot, History]:
    """Return what `encoded` was given. Any other bytes raise ValueError."""
    try:
        fields = json.loads(data)
        if fields["format"] != FORMAT:
            raise ValueError(f"a history in format {fields['format']}")
        return {Slot(source["section"], source["position"]): _history(source) for source in fields["sources"]}
    except (KeyError, TypeError, IndexError) as error:
        raise ValueError("not a history") from error


def _releases_fields(releases: Iterable[Release]) -> Iterable[dict[str, Any]]:
    before: Mapping[Subject, Table] = {}
    for release in releases:
        subjects = sorted(
            release.tables, key=lambda key: (key.measure, key.calendar.cadence, key.calendar.last_weekday)
        )
        tables = [_table_fields(subject, release.tables[subject], before.get(subject)) for subject in subjects]
        yield {"day": str(release.day), "tables": tables}
        before = release.tables


def _table_fields(subject: Subject, table: Table, before: Table | None) -> dict[str, Any]:
    """Cells are numbered place by place. `skip` counts the unchanged ones before each that changed.

    Whole numbers are given as what to `add`, which is smaller, and others as what to `set`. Null is "not reported".
    """
    new, old = table.values.ravel(), _moved(before, table.newest, table.values.shape).ravel()
    cells = np.flatnonzero((new != old) & ~(np.isnan(new) & np.isnan(old)))
    new, old = new[cells], np.nan_to_num(old[cells])
    both = np.concatenate([np.nan_to_num(new), old])
    whole = bool(((both == np.round(both)) & (np.abs(both) < 2**52)).all())
    values: list[Any] = ((np.nan_to_num(new) - old).astype(np.int64) if whole else new).tolist()
    for position in np.flatnonzero(np.isnan(new)).tolist():
        values[position] = None
    return {
        "measure": subject.measure,
        "cadence": subject.calendar.cadence,
        "last": str(subject.calendar.end(table.newest)),
        "periods": table.values.shape[1],
        "skip": (np.diff(cells, prepend=-1) - 1).tolist(),
        "add" if whole else "set": values,
    }


def _history(source: Mapping[str, Any]) -> History:
    releases: list[Release] = []
    for release in source["releases"]:
        before, tables = releases[-1].tables if releases else {}, {}
        for fields in release["tables"]:
            last = date.fromisoformat(fields["last"])
            subject = Subject(fields["measure"], Calendar.ending_on(last, Cadence(fields["cadence"])))
            newest, shape = subject.calendar.number(last), (len(source["places"]), fields["periods"])
            values = _moved(before.get(subject), newest, shape).ravel()
            cells = np.cumsum(np.array(fields["skip"], dtype=np.int64) + 1) - 1
            if "add" in fields:
                values[cells] = np.nan_to_num(values[cells]) + np.array(fields["add"], dtype=float)
            else:
                values[cells] = np.array(fields["set"], dtype=float)
            tables[subject] = Table(newest, values.reshape(shape))
        releases.append(Release(date.fromisoformat(release["day"]), tables))
    return History(tuple(source["places"]), tuple(releases))


def _moved(before: Table | None, newest: int, shape: tuple[int, ...]) -> Floats:
    return before.ending_with(newest) if before and before.values.shape == shape else np.full(shape, np.nan)
