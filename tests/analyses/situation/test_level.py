import pytest

from builders import daily, weekly
from epireport.analyses.situation.level import level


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
