import pytest

from builders import daily, place
from epireport.quality.checks import check
from epireport.quality.counts import tally
from epireport.quality.verdicts import has_distorted_week


@pytest.mark.parametrize(("report", "backlogs"), [(300, []), (500, []), (3000, [3000])])
def test_a_report_far_larger_than_the_silence_before_it_is_a_backlog(report, backlogs):
    cases = check(place(daily([100] * 60 + [0, 0, report, 100, 100]))).series["cases"]
    assert [flag.note.value("count") for flag in cases.flags if flag.note.code == "backlog"] == backlogs
    assert (tally(cases).reported, has_distorted_week(cases)) == (400 + report, bool(backlogs))
    assert 700 <= round(tally(cases).estimated) <= 900


@pytest.mark.parametrize(("next_day", "reported", "distorted"), [(220, 700, False), (100, 580, True)])
def test_a_correction_that_the_next_day_makes_up_for_is_not_counted_twice(next_day, reported, distorted):
    cases = daily([100] * 60 + [-20, next_day, 100])
    assert (tally(cases).reported, tally(cases).estimated) == pytest.approx((reported, 700))
    assert has_distorted_week(cases) == distorted
