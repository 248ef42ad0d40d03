import numpy as np
from scipy import stats

from epireport.analyses.alerts.tails import upper_limit


def test_limits_are_the_quantiles_that_scipy_gives():
    mean = np.array([0.01, 1, 7.5, 300, 2e6])
    assert (upper_limit(0.01, mean, np.ones(5)) == stats.poisson.isf(0.01, mean)).all()
    assert (upper_limit(1e-5, mean, np.full(5, 9.0)) == stats.nbinom.isf(1e-5, mean / 8, 1 / 9)).all()
