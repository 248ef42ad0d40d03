import numpy as np
import pytest

from builders import daily, day, place
from epireport.analyses.biocomsc.mobility import mobility_analysis
from epireport.analyses.settings import Settings
from epireport.analyses.unavailable import Unavailable


def region(name, onset, rho, mobility):
    """Cases with a constant ρ that pass 20 per 100,000 on the day `onset`; mobility falls a point a day through it."""
    counts = rho ** (np.arange(90) / 5)
    series = [daily(counts * 20.01 / counts[: onset + 1].sum())]
    if mobility is not None:
        series.append(daily(mobility + onset - np.arange(90.0), "mobility"))
    return place(*series, name=name)


REGIONS = [region("A", 26, 1.5, -10), region("B", 30, 1.3, -30), region("C", 34, 1.1, -50)]


@pytest.mark.parametrize("method", ["2020", "2021"])
def test_both_relations_are_recovered(method):
    result = mobility_analysis(REGIONS, day(30), Settings(method=method))
    assert [(point.onset, point.days_from_lockdown) for point in result.points] == [
        (day(26), -4),
        (day(30), 0),
        (day(34), 4),
    ]
    assert [point.mobility for point in result.points] == pytest.approx([-10, -30, -50])
    assert (result.by_mobility.slope, result.by_mobility.at(0), result.by_mobility.r) == pytest.approx((0.01, 1.6, 1))
    assert (result.by_lockdown.slope, result.by_lockdown.r) == pytest.approx((-0.05, -1))


def test_each_relation_stands_without_the_other():
    assert mobility_analysis(REGIONS, None).by_lockdown is None
    unmoving = [region(name, 26 + step, 1.5 - step / 10, None) for step, name in enumerate("ABC")]
    result = mobility_analysis(unmoving, day(30))
    assert result.by_mobility is None and result.by_lockdown.n == 3


def test_places_without_a_month_after_an_onset_are_named():
    result = mobility_analysis([*REGIONS, region("Late", 80, 1.2, -5), place(name="Empty")], day(30))
    assert [left.name for left in result.left_out] == ["Late", "Empty"]


def test_two_places_make_no_relation():
    assert isinstance(mobility_analysis(REGIONS[:2], day(30)), Unavailable)
