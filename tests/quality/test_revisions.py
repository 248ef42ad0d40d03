from datetime import timedelta

import numpy as np
import pytest

from builders import notes_text
from epireport.forecast import baseline, ensemble
from epireport.forecast.expectation import expectation
from epireport.forecast.model import Task
from epireport.model.calendar import Cadence
from epireport.quality.revisions import completed, with_revisions
from waves import END, WEEK_1, place, saturdays

RELEASES = [day + timedelta(days=4) for day in saturdays(15, before=0)][::-1]


def at(day):
    """1,000 a week, of which the newest week shows 80% and the one before 95%."""
    last = max(release for release in RELEASES if release <= day) - timedelta(days=4)
    return [place([1000] * (28 - (END - last).days // 7) + [950, 800], cadence=Cadence.WEEKLY, end=last)]


def test_the_shortfall_is_learned_from_earlier_releases_and_the_published_counts_stay():
    series = with_revisions(at, RELEASES, RELEASES[-1])[0].series["cases"]
    assert series.values[-2:].tolist() == [950, 800]
    assert completed(series).values == pytest.approx(1000, rel=0.001)


def test_no_later_release_is_read():
    asked = []
    with_revisions(lambda day: asked.append(day) or at(day), RELEASES, RELEASES[6])
    assert max(asked) == RELEASES[6]


def test_an_incomplete_week_is_no_fall_in_the_forecast_nor_a_rise_in_what_it_expects():
    places = with_revisions(at, RELEASES, RELEASES[-1])
    [made] = ensemble.forecast(places, Task())
    assert made.quantile(WEEK_1, 0.5) == pytest.approx(1000, rel=0.03)
    assert "about 80% of the final count" in notes_text(made.notes[0])
    found = expectation(made, places[0].series["cases"])
    assert (found.last_week, found.adjusted) == (1000, True) and max(found.probability, found.falling) < 0.75
    assert baseline.forecast(places, Task())[0].quantile(WEEK_1, 0.5) == 800


def test_the_first_releases_have_nothing_to_learn_from():
    series = with_revisions(at, RELEASES, RELEASES[1])[0].series["cases"]
    assert np.array_equal(completed(series).values, series.values)
