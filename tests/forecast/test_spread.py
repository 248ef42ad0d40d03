import numpy as np
import pytest
from scipy.special import ndtri

from epireport.forecast.model import HUB_LEVELS
from epireport.forecast.spread import calibrated

NORMAL = ndtri(HUB_LEVELS)[None]


@pytest.mark.parametrize("size", [0.7, 1, 2])
def test_many_errors_bring_the_intervals_to_their_true_width(size):
    errors = np.random.default_rng(0).normal(0, size, (200_000, 1))
    assert calibrated(NORMAL, errors) == pytest.approx(size * NORMAL, rel=0.05)


def test_a_few_errors_hardly_move_them():
    assert calibrated(NORMAL, np.array([[0.01], [np.nan], [-0.01]])) == pytest.approx(NORMAL, rel=0.02)
