from builders import daily, weekly
from epireport.analyses.biocomsc.timing import Timing, timing


def test_both_end_days_count():
    assert timing(daily([0, 1] + [1] * 9 + [45, 45, 0]), 100_000) == Timing(3, 10, 3)


def test_a_milestone_not_reached_or_without_population_has_no_span():
    assert timing(daily([1] * 20), 100_000) == Timing(None, 10, None)
    assert timing(daily([10] * 20), None) == Timing(15, None, None)


def test_a_milestone_passed_before_the_data_is_unknown():
    assert timing(daily([10] * 20, prior=60), 100_000) == Timing(None, None, None)
    assert timing(daily([5000] * 20), 100_000) == Timing(None, None, None)


def test_weekly_data_count_days():
    assert timing(weekly([1, 9, 90, 1]), 100_000) == Timing(8, 8, 8)
