from datetime import timedelta

import numpy as np
import pytest

from builders import notes_text
from epidemic_curves import START, gompertz_totals, place, wave
from epireport.analyses.biocomsc.gompertz_longterm import long_history, long_terms, wave_onset
from epireport.analyses.settings import ForecastSettings, Settings


def long(counts, population=None, **options):
    return long_terms([(place(counts, **options).series["cases"], population)])[0]


def test_one_wave_gives_its_size_rate_peak_and_90_percent_day():
    result = long(wave(50), population=1e7)
    t = np.arange(200)
    assert result.k.value == pytest.approx(50_000, rel=1e-5)
    assert result.attack_rate == pytest.approx(500, rel=1e-5)
    assert (result.peak - START).days == np.gradient(gompertz_totals(t)).argmax()
    assert (result.ninety - START).days == np.abs(gompertz_totals(t) - 45_000).argmin()
    assert (result.start, result.whole_series, result.reason) == (START, True, None)


def test_the_95_percent_interval_of_k_holds_the_true_size():
    rows = np.random.default_rng(1).poisson(wave(45), (400, 45))
    rows[:, 0] = 150
    results = long_terms([(place(row).series["cases"], None) for row in rows])
    assert np.mean([term.k.low <= 50_000 <= term.k.high for term in results]) == pytest.approx(0.95, abs=0.035)


def test_a_second_wave_is_fitted_by_itself_on_top_of_the_first():
    result = long(np.concatenate([wave(120), wave(60, k=200_000, first=20)]))
    assert result.k.value == pytest.approx(250_000, rel=0.01)
    assert not result.whole_series
    assert abs((result.start - START).days - 120) <= 10
    assert abs((result.peak - START).days - 120 - np.log(np.log(1e4)) / 0.08) <= 1


def test_a_file_that_starts_midway_is_not_taken_for_the_whole_epidemic():
    result = long(wave(60), prior=1e6)
    assert result.k.value == pytest.approx(1_050_000)
    assert not result.whole_series


@pytest.mark.parametrize(
    "counts",
    [
        wave(8),
        100 * 1.2 ** np.arange(25),
        np.full(300, 1000),
        np.concatenate([wave(120), 50 * 1.1 ** np.arange(40)]),
        np.concatenate([wave(70), wave(70)[-1] * 1.07 ** np.arange(12)]),
        np.concatenate([wave(60), np.full(100, 200)]),
        np.concatenate([wave(120), wave(30, k=200_000, first=20)]),
        np.concatenate([wave(40), np.zeros(10)]),
    ],
    ids=["young", "exponential", "plateau", "second wave rising", "turning up", "long tail", "at its peak", "silent"],
)
def test_no_final_size_is_given_where_one_wave_does_not_describe_the_counts(counts):
    result = long(counts)
    assert (result.k, result.attack_rate, result.peak, result.ninety) == (None,) * 4
    assert notes_text(result.reason).endswith(".")


def test_a_final_size_above_the_population_is_not_given():
    assert long(wave(30), population=40_000).k is None


def test_chance_in_small_counts_starts_no_wave():
    assert wave_onset(np.random.default_rng(1).poisson(3, 1000) * 1.0) == 0


def test_the_history_is_the_fit_as_it_stood_on_each_day():
    counts = np.random.default_rng(1).poisson(wave(50))
    history = long_history(place(counts), "cases", Settings(forecast=ForecastSettings(gompertz_history_days=10)))
    assert [term.day for term in history] == [START + timedelta(days=day) for day in range(40, 50)]
    assert history[2].k.value == pytest.approx(long(counts[:43]).k.value)
