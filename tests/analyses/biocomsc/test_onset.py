import numpy as np
import pytest

from builders import daily, day, place, weekly
from epireport.analyses.biocomsc.onset import compare_onset
from epireport.analyses.unavailable import Unavailable


def rising(name, crosses, rate=0.16, population=100_000, days=60):
    """A place whose centred 7-day mean is 5.1 per 100,000 on the day `crosses`."""
    shape = np.exp(rate * (np.arange(days) - crosses)) / np.exp(rate * np.arange(-3, 4)).mean()
    return place(daily(5.1 * shape * population / 100_000), population=population, name=name)


def test_places_are_aligned_on_their_onset_and_give_back_their_rate():
    onset = compare_onset([rising("B", 45), rising("A", 35)])
    assert [(crossing.place.name, crossing.onset) for crossing in onset.places] == [("A", day(35)), ("B", day(45))]
    assert (onset.rate, onset.r2, onset.fitted[0]) == pytest.approx((0.16, 1, 5.1))
    assert round(onset.doubling_days, 1) == 4.3


def test_the_mean_is_weighted_by_population():
    onset = compare_onset([rising("A", 40, 0.1, 300_000), rising("B", 40, 0.2)])
    assert onset.mean[6] == pytest.approx(5.1 * (0.75 * np.exp(0.6) + 0.25 * np.exp(1.2)))


def test_old_crossings_are_left_out_and_very_new_ones_listed_apart():
    onset = compare_onset([rising("Old", 15), rising("Now", 40), rising("New", 54)])
    assert [crossing.place.name for crossing in onset.places] == ["Now"]
    assert [(crossing.place.name, crossing.rates.size) for crossing in onset.too_recent] == [("New", 3)]


def test_weekly_data_are_interpolated():
    onset = compare_onset([place(weekly([7, 7, 28, 77, 126]))])
    assert onset.mean == pytest.approx([5, 6, 7, 8, 9, 10, 11])


@pytest.mark.parametrize(
    "places",
    [[], [place(daily([1] * 60))], [place(daily([50] * 60))], [place(daily([1] * 60), population=None)]],
    ids=["none", "never crosses", "always above", "no population"],
)
def test_without_a_crossing_there_is_a_reason(places):
    assert isinstance(compare_onset(places), Unavailable)


def test_a_passing_bump_is_no_onset():
    assert isinstance(compare_onset([place(daily([4] * 40 + [8, 8, 0, 0] + [3] * 16))]), Unavailable)
