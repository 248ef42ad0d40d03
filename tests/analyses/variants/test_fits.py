from datetime import date

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from builders import daily, day, notes_text, sequences, weekly
from epireport.analyses.biocomsc.spread import rho7
from epireport.analyses.settings import IndicatorSettings
from epireport.analyses.unavailable import Unavailable
from epireport.analyses.variants.fits import fit_jointly, fit_share, rising_variant, simulate
from epireport.analyses.variants.split import split_cases
from epireport.errors import ReportError

pytestmark = pytest.mark.filterwarnings("error")

SLOPE = np.log(1.62) / 5


def true_share(days, half=70):
    return 1 / (1 + np.exp(-SLOPE * (days - half)))


def weekly_shares(weeks=20, half=70):
    """The share in the middle of each week that ends on day 0, 7, 14 and so on."""
    return true_share(7 * np.arange(weeks) - 3, half)


def exact(weeks=20, half=70, size=1000):
    delta = size * weekly_shares(weeks, half)
    return sequences([size] * weeks, Delta=delta, Alpha=size - delta)


def test_exact_counts_give_back_the_advantage_the_day_of_one_half_and_any_days_share():
    fit = fit_share(exact(), "Delta")
    assert (fit.advantage.value, fit.half) == (pytest.approx(0.62), day(70))
    band = fit.share([day(60), day(200)])
    assert_allclose(band.share, true_share(np.array([60, 200])))
    assert (band.low < band.share).all() and (band.share < band.high).all()
    assert fit.share().dates[[0, -1]].tolist() == [fit.start, fit.end]


def test_the_generation_time_is_a_setting():
    fit = fit_share(exact(), "Delta", settings=IndicatorSettings(generation_days=10))
    assert fit.advantage.value == pytest.approx(1.62**2 - 1)


@pytest.mark.parametrize(("size", "scatter"), [(100, 0), (2000, 0), (2000, 0.01)], ids=["small", "large", "clustered"])
def test_the_90_percent_intervals_hold_the_truth_about_that_often(size, scatter):
    random, shares, held = np.random.default_rng(3), weekly_shares(), []
    for _ in range(400):
        drawn = random.beta(shares / scatter, (1 - shares) / scatter) if scatter else shares
        fit = fit_share(sequences([size] * 20, Delta=random.binomial(size, drawn)), "Delta")
        band = fit.share(day(80))
        held.append([fit.advantage.low < 0.62 < fit.advantage.high, band.low[0] < true_share(80) < band.high[0]])
    coverage = np.mean(held, axis=0)
    assert (coverage > 0.87).all() and (coverage < 0.97).all()  # 400 draws leave ±0.03; widening adds a little


def test_a_third_variant_does_not_bias_the_fit_against_one_rival():
    pair = np.linspace(1000, 600, 20)
    data = sequences([1000] * 20, Delta=pair * weekly_shares(), Alpha=pair * (1 - weekly_shares()), Mu=1000 - pair)
    fit = fit_share(data, "Delta", "Alpha")
    assert fit.advantage.value == pytest.approx(0.62)
    assert fit.overall.advantage.value < 0.5


def test_early_strays_and_the_later_decline_are_not_fitted():
    delta = 1000 * np.concatenate([weekly_shares(50, half=210), [0.9, 0.5, 0.1, 0.01, 0]])
    delta[2] = 8
    fit = fit_share(sequences([1000] * 55, Delta=delta), "Delta")
    assert fit.advantage.value == pytest.approx(0.62)
    assert day(150) < fit.start < fit.end < day(265) and fit.until <= day(49 * 7)


def test_a_share_that_drifts_for_years_is_no_substitution():
    drifting = sequences([100] * 120, Delta=np.linspace(10, 50, 120).round())
    assert "no single rise" in notes_text(fit_share(drifting, "Delta").reason)


def test_sites_share_a_slope_and_keep_their_own_timing():
    joint = fit_jointly({"north": exact(half=60), "city": exact(half=80), "tiny": exact(size=0)}, "Delta", "Alpha")
    assert {name: fit.half for name, fit in joint.sites.items()} == {"north": day(60), "city": day(80)}
    assert joint.advantage.value == pytest.approx(0.62)
    assert joint.advantage.high < fit_share(exact(half=60), "Delta").advantage.high
    assert list(joint.left_out) == ["tiny"]


@pytest.mark.parametrize(
    "data",
    [
        None,
        sequences([], Delta=[]),
        sequences([0] * 5, Delta=[0] * 5),
        sequences([4] * 5, Delta=[0, 1, 1, 2, 3]),
        sequences([500] * 4, Delta=[0, 0, 500, 500]),
        sequences([500] * 4, Alpha=[9, 50, 200, 400]),
    ],
    ids=["none", "no periods", "empty", "small", "separated", "never seen"],
)
def test_small_or_empty_samples_have_too_few_sequences(data):
    assert "too few sequences" in notes_text(fit_share(data, "Delta").reason)


def test_the_reports_simulation_reaches_one_half_in_weeks_24_25_and_27():
    run = simulate(date.fromisocalendar(2021, 17, 4), 0.01, 0.4, 0.6, 90)
    earliest, latest = (run.band.dates[np.abs(end - 0.5).argmin()].item() for end in (run.band.high, run.band.low))
    assert [half.isocalendar().week for half in (earliest, run.half, latest)] == [24, 25, 27]
    assert run.band.share[0] == pytest.approx(0.01)
    assert run.band.high[5] / (1 - run.band.high[5]) == pytest.approx(1.6 / 99)


@pytest.mark.parametrize("given", [(0, 0.4, 0.6, 90), (1, 40, 60, 90), (0.01, 0.6, 0.4, 90), (0.01, 0.4, 0.6, 10**9)])
def test_an_impossible_simulation_says_what_to_give(given):
    with pytest.raises(ReportError, match="Give fractions"):
        simulate(day(0), *given)


def test_two_epidemics_are_told_apart_each_with_its_own_rho():
    days = np.arange(130)
    others = 5000 * np.exp(-0.03 * days)
    split = split_cases(daily(others * (1 + np.exp(SLOPE * (days - 70)))), fit_share(exact(), "Delta", "Alpha"), rho7)
    assert_allclose(split.others.values, others[-len(split.others) :], rtol=1e-6)
    assert_allclose(split.rho_others, np.exp(-0.15), rtol=1e-6)
    assert_allclose(split.rho_variant, np.exp(-0.15) * 1.62, rtol=1e-6)
    assert (split.rho_others < split.rho_total).all() and (split.rho_total < split.rho_variant).all()


def test_weekly_cases_are_split_by_the_share_in_mid_week():
    split = split_cases(weekly([1000] * 12), fit_share(exact(), "Delta"), rho7)
    assert split.variant.values[-1] == pytest.approx(1000 * true_share(74))


def test_cases_are_not_split_long_after_the_last_sample():
    fit = fit_share(exact(weeks=10), "Delta")
    assert split_cases(daily([100] * 400), fit, rho7).variant.end == day(63 + 28)
    assert isinstance(split_cases(daily([100] * 20, start=day(300)), fit, rho7), Unavailable)


def test_the_rising_variant_is_found_only_while_it_rises():
    assert rising_variant(exact(weeks=11)) == ("Delta", "Alpha")
    assert rising_variant(exact(weeks=40)) is None
    assert rising_variant(sequences([20] * 8, Delta=[8, 12, 7, 9, 13, 8, 12, 11])) is None
    assert rising_variant(sequences([100] * 4, Other=[10, 30, 50, 70])) is None


@given(st.lists(st.tuples(*[st.sampled_from([0, 1, 7, 60, 100_000])] * 2), max_size=12))
def test_odd_counts_give_a_finite_fit_or_a_reason(pairs):
    data = sequences([a + b for a, b in pairs], Delta=[a for a, _ in pairs], Alpha=[b for _, b in pairs])
    fit = fit_share(data, "Delta", "Alpha")
    assert isinstance(fit, Unavailable) or np.isfinite([fit.advantage.high, *fit.share().low]).all()
    assert rising_variant(data) is None or len(pairs) > 2
