from builders import GAP, daily, day, place, weekly
from epireport.analyses.care import Occupancy, occupancy


def test_occupancy_is_set_against_population_beds_peak_and_last_week():
    data = place(daily([400, 80, *[90] * 6, 100], "hospital"), daily([1000], "beds", day(-900)), population=200_000)
    assert occupancy(data, "hospital") == Occupancy(day(8), 100, 50, 0.1, 0.25, 0.25, 80)


def test_intensive_care_is_set_against_its_own_beds_of_that_day():
    icu, beds = weekly([20, 10], "icu"), daily([1000], "beds")
    assert occupancy(place(icu, beds), "icu").share_of_beds is None
    now = occupancy(place(icu, beds, weekly([20, 40, 80], "icu_beds")), "icu")
    assert (now.share_of_beds, now.weekly_change) == (0.25, -0.5)


def test_what_has_no_base_is_none():
    assert occupancy(place(daily([0, GAP, *[0] * 7], "icu"), population=None), "icu") == Occupancy(
        day(8), 0, *[None] * 4, None
    )
    assert occupancy(place(), "icu") is None
