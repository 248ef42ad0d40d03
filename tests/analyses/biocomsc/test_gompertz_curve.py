import numpy as np
import pytest
from scipy.optimize import curve_fit

from epidemic_curves import gompertz_totals, wave
from epireport.analyses.biocomsc import gompertz_curve as curve

T = np.arange(15.0)


@pytest.mark.parametrize("heavy", [1, 100])
@pytest.mark.parametrize("first", [0, 10, 40])
def test_a_batch_agrees_with_curve_fit_on_k_a_and_their_errors(first, heavy):
    totals = np.random.default_rng(first).poisson(wave(first + 15), (8, first + 15)).cumsum(axis=1)[:, first:] * 1.0
    weights = np.tile(np.where(T >= 12, heavy, 1.0), (8, 1))
    curves = curve.fit(totals, weights, np.zeros(8))
    found = curve.parameters(curves, curve.total_noise(curves, totals, weights))
    for row, (a, a_margin, k, k_margin) in zip(totals, found, strict=True):
        expected, covariance = curve_fit(
            lambda t, k, a, n0=row[0]: gompertz_totals(t, k, a, n0), T, row, (5e4, 0.08), weights[0] ** -0.5
        )
        assert [k, a] == pytest.approx(expected, rel=1e-4)
        assert [k_margin, a_margin] == pytest.approx(2.1604 * np.sqrt(np.diag(covariance)), rel=1e-3)  # t, 13 df


def test_exponential_growth_is_the_curve_with_a_at_zero():
    curves = curve.fit(np.array([[100.0, 200, 400, 800]]), np.ones((1, 4)), np.zeros(1))
    assert curves.a[0, 0] == pytest.approx(0, abs=1e-6)
    assert curves.at(np.array([4.0]))[0][0, 0] == pytest.approx(1600, rel=1e-5)


def test_no_value_of_a_on_a_grid_beats_the_fit_to_ragged_counts():
    rng = np.random.default_rng(2)
    totals = 10 ** rng.uniform(2, 6, (100, 1)) + rng.gamma(0.5, 100, (100, 15)).cumsum(axis=1)
    weights = np.tile(np.where(T >= 12, 100, 1.0), (100, 1))
    found = (weights * (totals - curve.fit(totals, weights, np.zeros(100)).at(T)[0]) ** 2).sum(axis=1)
    logs = np.log(totals / totals[:, :1])
    for a in np.geomspace(1e-3, 1, 30):
        shape, pull = -np.expm1(-a * T), weights * totals**2
        size = (pull * logs * shape).sum(axis=1, keepdims=True) / (pull * shape**2).sum(axis=1, keepdims=True)
        assert (found <= 1.001 * (weights * (totals - totals[:, :1] * np.exp(size * shape)) ** 2).sum(axis=1)).all()


def test_r_squared_is_the_share_of_spread_explained():
    assert curve.r_squared(np.array([[1.0, 2, 3]]), np.array([[1.0, 2, 4]]), np.ones((1, 3))) == [0.5]


@pytest.mark.parametrize(
    ("totals", "days"),
    [([100, 101, 150, 201], 0), ([101, 120, 150, 200], 0), ([50, 101, 120, 150, 201], 4), ([300, 90, 300, 400], 0)],
)
def test_a_curve_needs_four_days_above_100_and_one_above_200(totals, days):
    assert curve.days_above(np.array(totals)) == days
