from builders import daily, day
from epireport.model.notes import Note
from epireport.quality.caveats import caveats


def test_zeros_that_outlast_the_wait_for_a_report_are_dated_from_the_last_one():
    assert Note("abrupt_zeros", measure="cases", day=day(29)) in caveats(daily([90] * 30 + [0] * 12))
