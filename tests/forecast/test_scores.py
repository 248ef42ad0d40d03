from datetime import timedelta

import numpy as np
import pytest
import scoringrules
from scipy.special import ndtri

from epireport.forecast import baseline
from epireport.forecast.model import HUB_LEVELS, Task
from epireport.forecast.scores import score, summarise, wis
from epireport.model.calendar import Cadence
from epireport.quality.counts import outcome
from waves import END, WEEK_1, next_week, noisy, place, series

LATER = END + timedelta(days=7)


def truth(total, id="a"):
    return place([total], id, Cadence.WEEKLY, LATER)


def test_the_wis_agrees_with_scoringrules():
    random = np.random.default_rng(0)
    quantiles, observed = np.sort(random.gamma(2, 50, (200, 23))), random.gamma(2, 70, 200)
    ours = wis(quantiles, HUB_LEVELS, observed)
    assert ours == pytest.approx(scoringrules.crps_quantile(observed, quantiles, np.array(HUB_LEVELS)))
    # Bracher et al. (2021), equation 1, from the library's interval scores.
    alphas = 2 * np.array(HUB_LEVELS[:11])
    intervals = scoringrules.interval_score(observed, quantiles[:, :11], quantiles[:, :11:-1], alphas)
    assert ours == pytest.approx((np.abs(observed - quantiles[:, 11]) / 2 + intervals @ alphas / 2) / 11.5)


def test_a_score_holds_the_outcome_the_ends_that_exist_and_the_wis():
    [scored] = score([next_week([8, 10, 14])], [truth(12)])
    assert (scored.observed, scored.median, scored.at(0.25), scored.at(0.75), scored.low95) == (12, 10, 8, 14, None)
    assert scored.wis == pytest.approx(5 / 3)


def test_only_windows_that_have_ended_are_scored():
    data = place(noisy(9), end=END + timedelta(days=3))
    scores = score(baseline.forecast([data.until(END)], Task()), [data])
    assert [scored.span for scored in scores] == [(1, 1), (1, 2), (1, 3)]
    assert [(summary.horizon, summary.weeks, summary.days) for summary in summarise(scores)[::2]] == [
        ("day 1", None, 1),
        ("days 1 to 3", None, 3),
    ]
    assert score([next_week([1, 2, 3], id="elsewhere")], [data]) == []


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ([1] * 14, 7),
        ([1] * 10 + [np.nan, 1, 1, 1], None),
        ([1] * 13 + [-50], None),
        ([70] + ([np.nan] * 6 + [70]) * 2, 70),
    ],
    ids=["complete", "a lost day", "a correction", "weekly reports"],
)
def test_an_outcome_must_be_complete(values, expected):
    assert outcome(series(values, end=LATER), WEEK_1) == expected


def test_weekly_data_cannot_score_other_days():
    assert outcome(series([5, 6, 7], cadence=Cadence.WEEKLY, end=LATER + timedelta(days=1)), WEEK_1) is None


def test_the_summary_takes_the_median_place_on_shared_targets():
    medians = {"a": (110, 120), "b": (140, 150), "c": (150, 140)}
    forecasts = [next_week([ours] * 3, id=id) for id, (ours, _) in medians.items()]
    forecasts += [next_week([theirs] * 3, model="baseline", id=id) for id, (_, theirs) in medians.items()]
    forecasts.append(next_week([90, 100, 900], id="no baseline"))
    ours, theirs = summarise(score(forecasts, [truth(100, id) for id in [*medians, "no baseline"]]))
    assert (ours.horizon, ours.weeks, ours.count, ours.cover50, ours.cover95) == ("week 1", 1, 4, 0.25, None)
    assert (ours.relative_wis, ours.median_error, theirs.relative_wis) == pytest.approx((0.8, 0.25, 1))


@pytest.mark.parametrize("observed", [1000, 1100, 2000])
def test_three_quantiles_of_the_baselines_own_distribution_score_as_the_baseline(observed):
    levels = (0.005, 0.5, 0.995)
    forecasts = [
        next_week(1000 + 100 * ndtri(levels), levels, "gompertz"),
        next_week(1000 + 100 * ndtri(HUB_LEVELS), HUB_LEVELS, "baseline"),
    ]
    paper, _ = summarise(score(forecasts, [truth(observed)]))
    assert paper.relative_wis == pytest.approx(1)
    assert (paper.own_level, paper.own_cover, paper.cover95) == (0.99, observed < 1258, None)


def test_zeros_leave_ratios_undefined():
    [summary] = summarise(score([next_week([0, 0, 0], model="baseline")], [truth(0)]))
    assert (summary.relative_wis, summary.median_error, summary.cover50) == (None, None, 1)


def test_a_forecast_is_scored_against_its_own_disease_and_not_against_a_hole():
    forecast, steady = next_week([600, 700, 800], origin=END - timedelta(days=7)), place([100] * 42)
    assert [scored.observed for scored in score([forecast], [steady])] == [700]
    assert score([forecast], [steady.of_disease("influenza")]) == []
    assert score([forecast], [place([100] * 37 + [0, 0, 0, 100, 100])]) == []
