import numpy as np
import pytest
from scipy.optimize import curve_fit

from builders import daily, notes_text
from epidemic_curves import WEEKEND, gompertz_totals, wave
from epireport.analyses.biocomsc.gompertz_shortterm import fit_recent
from epireport.analyses.settings import ForecastSettings, Settings

PAPER = Settings(method="2020")


def fits(rows, settings, prior=0):
    return fit_recent([(daily(row, prior=prior), len(row) - 1) for row in rows], settings)


@pytest.mark.parametrize(("days", "horizon"), [(4, 1), (6, 1), (7, 2), (9, 2), (10, 3), (13, 4), (16, 5), (60, 5)])
def test_the_horizon_grows_with_the_days_above_100(days, horizon):
    assert fits([wave(days)], PAPER)[0].horizon == horizon


@pytest.mark.parametrize(("days", "heavy"), [(9, 1), (10, 100), (30, 100)])
def test_the_papers_prediction_and_interval_agree_with_curve_fit(days, heavy):
    counts = np.random.default_rng(days).poisson(wave(days))
    totals = counts.cumsum()[-15:]
    t = np.arange(len(totals))
    weights = np.where(t >= len(t) - 3, heavy, 1.0)

    def model(t, k, a):
        return gompertz_totals(t, k, a, totals[0])

    best, covariance = curve_fit(model, t, totals, (5e4, 0.08), weights**-0.5)
    gradient = np.array([(model(len(t), *(best + step)) - model(len(t), *best)) for step in np.diag(best * 1e-6)])
    gradient /= best * 1e-6
    s2 = (weights * (totals - model(t, *best)) ** 2).sum() / (len(t) - 2)
    margin = {9: 3.4995, 10: 3.3554, 15: 3.0123}[len(t)] * np.sqrt(s2 + gradient @ covariance @ gradient)
    (fit,) = fits([counts], Settings(method="2020", forecast=ForecastSettings(gompertz_interval="totals")))
    middle = model(len(t), *best) - totals[-1]
    assert fit.ahead[0] == pytest.approx([max(middle - margin, 0), middle, middle + margin], rel=1e-3)
    assert fit.fitted == pytest.approx(model(t, *best), rel=1e-5)


def coverage(counts, days, settings):
    ahead = np.array([fit.ahead[:5] for fit in fits(counts[:, :days], settings)])
    outcomes = counts[:, days:].cumsum(axis=1)
    return ((ahead[..., 0] <= outcomes) & (outcomes <= ahead[..., 2])).mean(axis=0)


@pytest.mark.parametrize("method", ["2020", "2021"])
@pytest.mark.parametrize("days", [8, 20, 30, 45])
def test_the_99_percent_interval_holds_about_99_percent_of_poisson_outcomes(days, method):
    counts = np.random.default_rng(days).poisson(wave(days + 5), (2000, days + 5))
    assert coverage(counts, days, Settings(method=method)) == pytest.approx(0.99, abs=0.008)


def test_the_interval_holds_as_well_with_weekend_dips():
    counts = np.random.default_rng(1).poisson(wave(49) * np.tile(WEEKEND, 7), (2000, 49))
    assert coverage(counts, 44, Settings()) == pytest.approx(0.99, abs=0.008)


@pytest.mark.parametrize("pattern", [WEEKEND, np.array([3.0, 1, 1, 1, 1, 0, 0])], ids=["dips", "silent weekends"])
@pytest.mark.parametrize("rate", [-0.04, 0, 0.06])
@pytest.mark.parametrize("days", [96, 98, 99])
def test_a_later_wave_is_followed_with_its_weekday_pattern(pattern, rate, days):
    t = np.arange(days + 5)
    # The trend starts four weeks back: a centred mean cannot give true weights under a trend that never lets up.
    counts = 2000 * np.exp(rate * np.maximum(t - days, -28)) * pattern[t % 7]
    (fit,) = fits([counts[:days]], Settings(), prior=5e6)
    assert fit.ahead[:5, 1] == pytest.approx(counts[days:].cumsum(), rel=0.05, abs=1)


@pytest.mark.parametrize("odd", [-300_000, 80_000])
def test_a_correction_or_backlog_is_set_aside_and_told(odd):
    counts = np.full(100, 1000)
    counts[-2] = odd
    (fit,) = fits([counts], Settings(), prior=1e6)
    assert fit.ahead[4, 1] == pytest.approx(5000, rel=0.02)
    assert "left out" in notes_text(*fit.notes)


def test_a_busy_place_that_fell_silent_is_not_extrapolated():
    assert "no report for over a week" in notes_text(fits([[500] * 40 + [0] * 9], Settings())[0])


@pytest.mark.parametrize(
    ("counts", "words"),
    [([10] * 9, "four days"), ([500] + [0] * 30, "No new cases"), ([700, *[np.nan] * 6] * 5 + [700], "too few")],
)
def test_what_cannot_be_fitted_says_why(counts, words):
    assert words in notes_text(fits([counts], PAPER)[0])


def test_the_interval_for_independent_totals_holds_only_about_two_thirds_on_the_fifth_day():
    counts = np.random.default_rng(20).poisson(wave(25), (2000, 25))
    held = coverage(counts, 20, Settings(method="2020", forecast=ForecastSettings(gompertz_interval="totals")))
    assert held[0] == pytest.approx(0.99, abs=0.008)
    assert held[4] == pytest.approx(2 / 3, abs=0.05)
