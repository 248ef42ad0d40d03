import pytest

from grouped import everyone, groups, weeks
from tables import refusal


def test_a_total_row_is_everyone_and_is_not_added_to_its_parts():
    assert everyone(weeks("age,cases", "0-14,10 15+,20 Total,33", "0-14,1 15+,2 ,1 All~ages,4")) == [33, 4]


def test_the_parts_stand_in_on_days_without_a_total():
    assert everyone(weeks("sex,cases", "m,10 f,20 both,30", "m,1 f,2", "m,1 f,2 both,")) == [30, 3, 3]


def test_rows_for_some_of_the_people_do_not_stand_in_for_a_total():
    assert everyone(weeks("age,cases", "65+,10 all,100", "65+,12", "65+,9 all,90")) == [100, None, 90]


@pytest.mark.parametrize(
    "totals",
    [
        "",
        "all,all,15",
        "0-14,all,3 15+,all,12",
        "all,m,5 all,f,10",
        "all,f,10",
        "15+,all,12",
        "0-14,all,3 15+,all,12 all,m,5 all,f,10 all,all,15",
    ],
)
def test_age_crossed_with_sex_counts_each_person_once_whichever_totals_are_given(totals):
    table = weeks("age,sex,cases", f"0-14,m,1 0-14,f,2 15+,m,4 15+,f,8 {totals}")
    assert everyone(table) == [15]
    found = groups(table)
    assert [found[name] for name in ("age=0-14", "age=15+", "sex=female", "age=15+;sex=male")] == [[3], [12], [10], [4]]


def test_of_bands_that_overlap_each_age_counts_once():
    table = weeks("age,cases", "0-14,5 0-4,2 5-14,3 15+,10", "0-14,2 5-14,2 15+,1")
    assert everyone(table) == [15, 3]
    assert groups(table) == {"age=0-4": [2, 0], "age=5-14": [3, 2], "age=15+": [10, 1]}


def test_a_band_that_is_only_part_of_another_is_left_out_of_the_groups():
    table = weeks("age,cases", "0-14,5 <1,2 15+,10")
    assert (everyone(table), groups(table)) == ([15], {"age=0-14": [5], "age=15+": [10]})


def test_bands_that_were_split_later_are_shown_as_the_wide_one():
    table = weeks("age,cases", "0-14,5 15+,10", "0-4,2 5-14,4 15+,1")
    assert (everyone(table), groups(table)) == ([15, 7], {"age=0-14": [5, 6], "age=15+": [10, 1]})


def test_bands_that_share_an_end_or_count_in_months_do_not_overlap():
    assert everyone(weeks("age,cases", "0-5,1 5-10,2 10+,4")) == [7]
    assert everyone(weeks("age,cases", "0-5~months,1 6-23~months,2 2-4~years,4")) == [7]


def test_bands_that_cross_have_no_sum():
    assert "overlap" in refusal(weeks("age,cases", "0-14,1 10-19,2 20+,4"))
    assert everyone(weeks("age,cases", "0-14,1 10-19,2 20+,4 total,6")) == [6]


def test_a_groups_running_total_stands_on_days_without_its_row():
    table = weeks("age,total_cases", "0-14,10 15+,5", "0-14,12", "0-14,13 15+,9 unknown,1")
    assert everyone(table) == [2, 6]
    assert groups(table) == {"age=0-14": [2, 1], "age=15+": [0, 4], "age=unknown": [0, 0, 1]}
