import pytest

from builders import daily, weekly
from epireport.analyses.scales import degree, level, risk


def test_risk_steps_up_at_30_70_and_100():
    assert [risk(epg) for epg in (0, 29.9, 30, 69.9, 70, 99.9, 100)] == [
        *["low"] * 2,
        *["moderate"] * 2,
        *["moderate-high"] * 2,
        "high",
    ]


def test_degrees_follow_the_table_of_the_2021_report():
    assert [degree(rate) for rate in (0, 0.05, 0.3, 1, 1.5, 2.5, 4, 6, 10, 15)] == list(range(10))
    assert (degree(14), degree(14.01)) == (8, 9)


@pytest.mark.parametrize(
    ("now", "word"), [(110, "very low"), (130, "low"), (160, "moderate"), (180, "high"), (195, "very high")]
)
def test_the_level_is_the_rank_among_past_weeks(now, word):
    weeks = [*range(100, 200), now]
    assert level(weekly(weeks)) == word
    assert level(daily([week / 7 for week in weeks for _ in range(7)])) == word


def test_the_level_needs_a_year_and_forgets_after_three():
    assert level(weekly([50] * 52)) is None
    assert level(weekly([9000] * 200 + [50] * 156 + [60])) == "very high"


def test_a_handful_of_events_is_never_a_high_level():
    assert level(weekly([0] * 60 + [2])) == "moderate"
    assert level(weekly([0] * 61)) == "very low"
