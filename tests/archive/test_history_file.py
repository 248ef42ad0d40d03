import json
from datetime import date

import numpy as np
import pytest

from epireport.archive.history_file import Slot, decoded, encoded
from epireport.model.calendar import DAYS, MONTHS, Cadence, Calendar
from epireport.model.history import History, Release, Subject, Table

SLOT = Slot("area", 1)


def history_of(subject, *tables):
    releases = (
        Release(date(2024, 1, 1 + at), {subject: Table(newest, np.array(values, dtype=float))})
        for at, (newest, values) in enumerate(tables)
    )
    return History(("a", "b"), tuple(releases))


@pytest.mark.parametrize("calendar", [DAYS, Calendar(Cadence.WEEKLY, 5), MONTHS])
@pytest.mark.parametrize("unit", [1, 0.1, 1e300])
def test_a_history_comes_back_to_the_last_bit(calendar, unit):
    tables = [(600, [[1, 2, 3], [np.nan, 0, 7]]), (601, [[2, np.nan, 1], [0, 3, -4]]), (599, [[1, 1, 2], [5, 5, 0]])]
    history = history_of(Subject("cases", calendar), *((last, np.array(values) * unit) for last, values in tables))
    back = decoded(encoded({SLOT: history}))[SLOT]
    assert (back.places, back.days) == (history.places, history.days)
    assert all(one.repeats(other) for one, other in zip(back.releases, history.releases, strict=True))


def test_only_the_cells_that_changed_are_written():
    history = history_of(Subject("cases", DAYS), (600, [[5, 6, 7], [1, 1, 1]]), (601, [[6, 9, 4], [1, 1, np.nan]]))
    (table,) = json.loads(encoded({SLOT: history}))["sources"][0]["releases"][1]["tables"]
    assert (table["skip"], table["add"]) == ([1, 0], [2, 4])


@pytest.mark.parametrize("data", [b"", b"[]", b'{"format": 2, "sources": []}', b'{"format": 1, "sources": [{}]}'])
def test_other_bytes_are_refused(data):
    with pytest.raises(ValueError):
        decoded(data)
