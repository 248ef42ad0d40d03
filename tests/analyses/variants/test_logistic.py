import numpy as np
import pytest
from scipy.optimize import minimize
from scipy.stats import binom, binomtest

from epireport.analyses.variants.logistic import Sample, fit_curves


def sample(hits, total):
    return Sample(7.0 * np.arange(len(hits)), np.array(hits, float), np.full(len(hits), float(total)))


def test_the_fit_is_the_maximum_of_the_binomial_likelihood():
    data = sample([2, 3, 14, 22, 51, 66, 90], 100)
    best = minimize(
        lambda p: -binom.logpmf(data.hits, data.totals, 1 / (1 + np.exp(-p[0] - p[1] * (data.times - 21)))).sum(),
        [0, 0.05],
        method="Nelder-Mead",
        options={"xatol": 1e-8, "fatol": 1e-10},
    )
    (curve,) = fit_curves([data])
    assert (curve.intercept, curve.slope) == pytest.approx(best.x, abs=1e-5)


def test_counts_that_fit_too_well_keep_the_binomial_interval():
    (curve,) = fit_curves([sample([100, 250, 500, 750, 900], 1000)])
    information = 1000 * 2 * (14**2 * 0.09 + 7**2 * 0.1875)
    assert curve.dispersion == pytest.approx(0, abs=1e-9)
    assert curve.slope_margin == pytest.approx(1.64485 / information**0.5, rel=1e-4)


@pytest.mark.parametrize("hits", [[0, 0, 50, 50], [0, 0, 20, 50, 50], [0, 0, 0], [10, 40], []])
def test_separated_or_too_few_periods_have_no_curve(hits):
    assert fit_curves([sample(hits, 50)]) is None


def test_observed_shares_have_wilsons_interval():
    low, high = sample([3], 40).bounds()
    assert (low[0], high[0]) == pytest.approx(binomtest(3, 40).proportion_ci(0.9, "wilson"))
