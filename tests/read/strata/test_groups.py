from datetime import date

import numpy as np

from epireport.read.merge import merge
from grouped import groups, only_place, weeks
from tables import feed_of, places_of


def test_ages_are_in_order_with_the_unknown_last():
    table = weeks("age,cases", ",1 65+,2 10-64,3 5-Sep,4 <5,5")
    assert list(groups(table)) == ["age=0-4", "age=5-9", "age=10-64", "age=65+", "age=unknown"]


def test_single_years_are_added_up_in_bands():
    table = weeks("age,cases,population", "1,1,10 2,1,20 7,3,30 70,1,40 90+,1,50")
    assert groups(table) == {"age=0-4": [2], "age=5-14": [3], "age=65+": [2]}
    assert [group.population for group in only_place(table).groups.values()] == [30, 30, 90]


def test_a_missing_row_is_zero_only_where_the_others_add_up_to_everyone():
    table = weeks("sex,cases", "m,1 f,2 all,3", "m,4 all,4", "m,4 all,9", "m,1 f,1 all,2")
    assert groups(table)["sex=female"] == [2, 0, None, 1]


def test_an_edition_sees_no_later_week_of_a_group():
    assert groups(weeks("sex,cases", "m,1 f,2", "m,3 f,4"), day=date(2026, 1, 5))["sex=male"] == [1]


def test_one_group_alone_is_no_division():
    assert groups(weeks("age,cases", "0-14,1 15+,2"), filters={"age": "15+"}) == {}


def test_groups_come_from_the_source_that_gives_everyones_figure():
    plain = only_place(weeks("cases", "9"))
    divided = only_place(weeks("sex,cases,deaths", "m,3,1 f,4,0"))
    assert [list(group.series) for group in merge([[plain], [divided]])[0].groups.values()] == [["deaths"]] * 2


def test_the_rkis_age_groups_add_up_to_its_total_in_every_week(shared):
    data = places_of(feed_of(shared / "data/rki-influenza/IfSG_Influenzafaelle.tsv", preset="rki-flu"))["DE-HB"]
    assert [stratum[0][1] for stratum in data.groups] == ["0-14", "15-59", "60+", "unknown"]
    weekly = np.sum([group.series["cases"].values for group in data.groups.values()], axis=0)
    assert weekly.tolist() == data.series["cases"].values.tolist()


def test_ages_in_steps_of_ten_are_the_first_ages_of_bands():
    table = weeks("age,cases", "0,1 10,2 20,3 30,4 40,5")
    assert list(groups(table)) == ["age=0-9", "age=10-19", "age=20-29", "age=30-39", "age=40+"]


def test_a_missing_row_of_a_large_group_is_not_zero():
    table = weeks("sex,cases", "m,40 f,50", "m,42 f,47", "m,45", "m,41 f,44")
    assert groups(table)["sex=female"] == [50, 47, None, 44]
    assert "may be too low" in feed_of(table).warnings[0]
