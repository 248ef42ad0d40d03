import numpy as np
import pytest

from builders import holding
from epireport.forecast import ensemble
from epireport.forecast.model import Task
from epireport.model.calendar import Cadence
from epireport.model.place import TOTAL, Place
from epireport.places import known
from waves import series

RISING, FALLING = (500 * factor ** np.arange(10) for factor in (1.15, 0.85))


def medians(whole, values):
    held = {whole: values, known("US-CA"): RISING, known("US-TX"): FALLING}
    places = [holding(place, series(counts.round(), cadence=Cadence.WEEKLY)) for place, counts in held.items()]
    return np.array([made.values[:, 11] for made in ensemble.forecast(places, Task())])


@pytest.mark.parametrize("whole", [known("US"), Place(TOTAL, "All")])
def test_the_median_of_a_sum_is_the_sum_of_its_places_medians(whole):
    total, *parts = medians(whole, RISING.round() + FALLING.round())
    assert total.tolist() == np.sum(parts, axis=0).tolist()


def test_a_nation_beside_a_few_of_its_regions_keeps_its_own_forecast():
    assert medians(known("US"), np.full(10, 50000.0))[0] == pytest.approx(50000, rel=0.3)
