from datetime import timedelta

import numpy as np
import pytest

from builders import notes_text
from epidemic_curves import START, place
from epireport.analyses.settings import ForecastSettings
from epireport.analyses.ubrisk.parabola import STRAIGHTENED, parabolas

T = np.arange(40.0)
COUNTS = np.random.default_rng(1).poisson(np.exp(4 + 0.2 * T - 0.004 * T**2))


def fit(counts, **settings):
    return parabolas([place(counts).series["cases"]], ForecastSettings(**settings))[0]


@pytest.mark.parametrize(
    ("settings", "first"), [({}, 19), ({"ubrisk_days": 10}, 30), ({"ubrisk_start": START + timedelta(days=4)}, 4)]
)
def test_predictions_are_the_papers_regression_over_the_chosen_window(settings, first):
    population = 6.6e6
    beta = np.polyfit(T[first:], np.log((COUNTS[first:] + 1) / population), 2)
    expected = np.exp(np.polyval(beta, np.arange(40, 47))) * population - 1
    assert fit(COUNTS, **settings).ahead[:7] == pytest.approx(expected)


def test_the_first_days_interval_is_the_textbook_one():
    design = np.vander(T[19:], 3)
    _, (residual,), *_ = np.linalg.lstsq(design, np.log1p(COUNTS[19:]))
    new = np.array([1600, 40, 1])
    error = np.sqrt(residual / 18 * (1 + new @ np.linalg.inv(design.T @ design) @ new))
    assert np.log(fit(COUNTS).factors[0]) == pytest.approx(2.1009 * error, rel=1e-4)  # t, 18 df


def test_an_exploding_parabola_gives_way_to_a_line_and_says_so():
    counts = np.exp(3 + 0.02 * (T[:21] - 8) ** 2)
    curve = fit(counts)
    assert curve.notes == (STRAIGHTENED,)
    assert curve.ahead[6] == pytest.approx(np.expm1(np.polyval(np.polyfit(T[:21], np.log1p(counts), 1), 27)))
    assert curve.turning_point() is None


def test_very_irregular_counts_come_with_a_warning():
    assert "factor of ten" in notes_text(*fit([1, 900, 2, 1, 800, 700, 1] * 3).notes)


def test_plain_fast_growth_is_no_explosion():
    curve = fit(100 * 1.3 ** T[:21])
    assert curve.notes == ()
    assert curve.ahead[6] == pytest.approx(100 * 1.3**27, rel=0.02)


@pytest.mark.parametrize("counts", [[5] * 6, [0] * 30 + [1, 2, 4]])
def test_less_than_a_week_since_the_first_event_is_too_little(counts):
    assert "needs a week" in notes_text(fit(counts))


def test_a_start_after_the_data_leaves_nothing_to_fit():
    assert "needs a week" in notes_text(fit(COUNTS, ubrisk_start=START + timedelta(days=99)))
