import numpy as np

from epireport.model.holidays import is_holiday
from epireport.model.place import Place
from epireport.places import resolve

DAYS = np.array(["2024-07-04", "2024-10-03", "2024-12-25", "2025-01-01", "2025-01-02"], dtype="datetime64[D]")


def test_a_region_has_the_holidays_of_its_country():
    assert is_holiday(resolve("US-TX"), DAYS).tolist() == [True, False, True, True, False]
    assert is_holiday(resolve("DE-BY"), DAYS).tolist() == [False, True, True, True, False]


def test_a_place_in_no_known_country_has_no_holidays():
    assert not is_holiday(Place("ward-7", "Ward 7"), DAYS).any()
