from datetime import timedelta

import numpy as np
import pytest

import epireport
from epireport.model.calendar import MONTHS, Cadence
from epireport.quality.revisions import completed, with_revisions
from late import TODAY, filling, increments, learned, releases


def test_of_sixty_daily_releases_only_one_a_week_is_read():
    view, asked = filling([0.5, 0.8]), []
    with_revisions(lambda day: asked.append(day) or view(day), releases(60), TODAY)
    assert sorted(asked, reverse=True) == releases(9, every=7)


@pytest.mark.parametrize(
    ("cadence", "days"),
    [
        (Cadence.DAILY, releases(60)),
        (Cadence.DAILY, releases(10)),
        (Cadence.DAILY, releases(8, every=7)),
        (Cadence.DAILY, [TODAY - timedelta(days=back) for back in (0, 3, 8, 10, 13, 19, 22, 30, 34)]),
        (Cadence.WEEKLY, releases(60)),
        (Cadence.WEEKLY, releases(6, every=14)),
        (Cadence.MONTHLY, [MONTHS.end(MONTHS.number(TODAY) - back) for back in range(6)]),
    ],
)
def test_delays_are_learned_whatever_the_periods_and_however_often_releases_come(cadence, days):
    series = learned(filling([0.5, 0.8], cadence=cadence), days)
    assert series.values[-2:].tolist() == [800, 500]
    assert completed(series).values == pytest.approx(1000, rel=0.02)


def test_earlier_releases_serve_without_the_present_one_among_them():
    [data] = with_revisions(filling([0.5, 0.8]), releases(40)[1:], TODAY)
    assert completed(data.series["cases"]).values == pytest.approx(1000, rel=0.02)


def test_each_weekday_of_release_has_its_own_delays():
    view = filling(lambda day: [0.3, 0.5] if day.weekday() == 6 else [0.9, 1])
    for last in (TODAY, TODAY - timedelta(days=3)):
        assert completed(learned(view, releases(50, last=last))).values == pytest.approx(1000, rel=0.02)


def test_what_is_reported_after_the_date_changes_nothing():
    table = increments([20, 30, 30, 20])
    changed = table.assign(cases=np.where(table["reported"] > TODAY, 77, table["cases"]))
    assert epireport.nowcast_table(table, date=TODAY).equals(epireport.nowcast_table(changed, date=TODAY))
