import numpy as np
import pandas as pd
import pytest

from builders import place, weekly
from epireport.analyses.alerts.farrington import anniversaries
from epireport.analyses.alerts.textbook import Request, ears_limits, farrington_limits, textbook_alerts
from epireport.model.calendar import Cadence, Period


@pytest.mark.parametrize("name", ["farrington.csv", "farrington_labelled.csv"])
def test_farrington_gives_every_figure_of_the_r_package(shared, name):
    for _, rows in pd.read_csv(shared / "reference" / name).groupby("series"):
        counts, at, years = rows.cases.to_numpy(float), np.flatnonzero(rows.alarm.notna()), rows.b.iloc[0]
        anchors = np.tile(52 * np.arange(1, years + 1), (len(at), 1))
        if rows.date.notna().all():
            anchors = anniversaries(rows.date.to_numpy().astype("datetime64[D]")[at] + 6, Cadence.WEEKLY, years)
        fit, upper = farrington_limits(counts, counts, at, anchors)
        theirs = rows.iloc[at]
        np.testing.assert_allclose(fit.mean, theirs.expected, rtol=1e-6, atol=1e-8)
        np.testing.assert_allclose(fit.dispersion, theirs.phi, rtol=1e-6)
        np.testing.assert_allclose(fit.slope, theirs.trend, rtol=1e-6, atol=1e-8)
        np.testing.assert_array_equal(upper, theirs.upper)
        np.testing.assert_array_equal(counts[at] > upper, theirs.alarm == 1)


def test_ears_adds_z_standard_deviations_to_the_mean_of_its_seven_periods():
    counts = np.array([1, 2, 3, 4, 5, 6, 7, 50, 50, 0.0])
    for model, position in (("ears-c1", 7), ("ears-c2", 9)):
        mean, upper = ears_limits(counts, np.array([position]), model)
        assert (mean[0], upper[0]) == pytest.approx((4, 4 + 3.090232 * (28 / 6) ** 0.5))


def test_textbook_ears_alarms_on_one_case_after_seven_zeros():
    (checks,) = textbook_alerts(place(weekly([0] * 7 + [1])), "cases", "ears-c1", Request()).checks
    assert checks.alarms.tolist() == [True]


def test_an_atypical_year_leaves_farrington_s_baseline():
    series = weekly([10] * 100 + [500] * 60 + [10] * 60)
    span = Period(series.day(100), series.day(159))
    (checks,) = textbook_alerts(place(series), "cases", "farrington", Request(), [span]).checks
    assert checks.expected == pytest.approx(10)
