from epireport.analyses.growth.doubling import doubling_time


def test_a_rate_of_016_a_day_doubles_in_43_days_as_in_the_report():
    assert round(doubling_time(0.16), 1) == 4.3
