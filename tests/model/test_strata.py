import pytest

from epireport.model.strata import age_band, stratum_id, stratum_order


@pytest.mark.parametrize(
    ("years", "band"), [(0, "0-4"), (4.99, "0-4"), (5, "5-14"), (65, "65+"), (-1, "unknown"), (float("nan"), "unknown")]
)
def test_an_exact_age_falls_in_the_band_of_its_whole_years(years, band):
    assert age_band(years) == band


def test_ages_sort_by_number_with_the_unknown_last():
    ages = ["0", "1-4", "5-14", "15-44", "100+", "adults", "unknown"]
    shuffled = [ages[at] for at in (4, 6, 2, 0, 5, 3, 1)]
    assert sorted(shuffled, key=lambda age: stratum_order((("age", age),))) == ages


def test_a_stratum_is_written_as_its_pairs():
    assert stratum_id((("age", "65+"), ("sex", "female"))) == "age=65+;sex=female"
