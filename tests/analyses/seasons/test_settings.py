import pytest

from analysing import analyse
from builders import place, weekly
from epireport.config import validated
from epireport.errors import ReportError
from epireport.report.unused_thresholds import unused_thresholds


def section(**keys):
    return validated({"section": [{"id": "flu", "sources": [], **keys}]}, "epireport.toml").sections[0]


def test_a_season_is_a_month_and_day_or_false():
    assert section(season="10-01").season == 273
    assert section(season="01-01").season is not False
    assert section(season=False).season is False


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        *(({"season": wrong}, 'as in "10-01"') for wrong in (40, True, "02-30", "13-01", "03-00")),
        ({"thresholds": {"high": 5}}, "say whose thresholds"),
        ({"thresholds": {"publisher": "X", "places": {"FR": {"medium": 9, "high": 5}}}}, "above the one before"),
        ({"thresholds": {"hihg": 5}}, "high"),
        ({"thresholds": {"places": {"FR": {"hihg": 5}}}}, "no key 'hihg'"),
    ],
)
def test_a_wrong_key_is_explained(keys, message):
    with pytest.raises(ReportError, match=message):
        section(**keys)


def test_thresholds_that_no_place_gets_are_warned_of():
    keys = {"publisher": "X", "unit": "percent", "high": 5, "places": {"Hree": {"high": 6}}}
    misspelt, unfit = unused_thresholds(section(thresholds=keys), [analyse(place(weekly([5, 6])))])
    assert "'Hree'" in str(misspelt) and "such as Here" in str(unfit)
