from datetime import date

import pytest

from epireport.read.calendars.spellings import days


@pytest.mark.parametrize(
    "text",
    [
        *("2021-03-04", "2021/3/4", "20210304", "2021-03-04T23:30:00-05:00", "2021-03-04 6:00 PM", "2021年3月4日"),
        *("4 March 2021", "March 4th, 2021", "04-Mar-21", "04MAR2021", "Thursday, 4 March 2021", "2021-W09-4"),
        *("4 de marzo de 2021", "4. März 2021", "jeudi 4 mars 2021", "44259", "44259.75"),
    ],
)
def test_a_spelling_that_can_mean_one_day_means_it_in_any_order(text):
    assert set(days(text).values()) == {date(2021, 3, 4)}


def test_numbers_alone_give_a_day_for_each_order():
    assert days("03/04/2021") == {"dmy": date(2021, 4, 3), "mdy": date(2021, 3, 4)}


@pytest.mark.parametrize("text", ["", "Total", "2021-02-30", "Updated 4 March 2021", "March 2021", "20210-03-04", "12"])
def test_other_text_is_no_date(text):
    assert days(text) == {}
