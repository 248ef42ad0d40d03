import random
from collections import Counter
from datetime import date, timedelta

import pytest

from grouped import everyone, groups, only_place, weeks
from tables import answered, as_csv, feed_of, figures_of, places_of, refusal

REVISED = "sex,vintage,cases"


def test_the_shared_table_with_a_total_row_holds_186_cases(shared):
    assert sum(figures_of(shared / "inputs/ages_with_total.csv")["hill"].values()) == 186


@pytest.mark.parametrize("seed", range(8))
def test_everyones_count_survives_splitting_adding_totals_and_shuffling(seed):
    chance = random.Random(seed)
    choices = [["A00-A04", "5 to 14", "15-64", "65 and over", "unk"], ["H", "M", ""], ["town", "farm"]]
    with_totals = [chance.random() < 0.6 for _ in choices]
    rows, expected, by_age = [], {}, Counter()
    for place, week in ((place, week) for place in ("hill", "lake") for week in range(4)):
        day = (date(2026, 1, 4) + timedelta(weeks=week)).isoformat()
        people = [tuple(map(chance.choice, choices)) for _ in range(chance.randint(1, 60))]
        expected.setdefault(place, {})[day] = len(people)
        by_age[place] += sum(age == "15-64" for age, *_ in people)
        cells = Counter(people)
        for at in (at for at, wanted in enumerate(with_totals) if wanted and chance.random() < 0.7):
            for cell, count in list(cells.items()):
                cells[(*cell[:at], "Total", *cell[at + 1 :])] += count
        rows += [[place, day, *cell, count] for cell, count in cells.items()]
    chance.shuffle(rows)
    feed = feed_of(as_csv([["place", "date", "edad", "sexo", "home", "cases"], *rows]), strata="home")
    for place, data in places_of(feed).items():
        assert data.series["cases"].values.tolist() == list(expected[place].values())
        assert data.groups[(("age", "15-64"),)].total("cases") == by_age[place]


def test_a_revision_of_one_group_leaves_the_others_as_they_were():
    table = weeks(REVISED, "m,2026-01-05,10 f,2026-01-05,20 m,2026-01-12,14")
    assert (everyone(table, day=date(2026, 1, 5)), everyone(table)) == ([30], [34])
    assert groups(table, day=date(2026, 1, 5)) == {"sex=female": [20], "sex=male": [10]}
    assert groups(table) == {"sex=female": [20], "sex=male": [14]}


def test_a_group_that_a_whole_new_version_lacks_has_nobody_left():
    table = weeks(REVISED, "m,2026-01-05,10 f,2026-01-05,20 u,2026-01-05,3 m,2026-01-12,13 f,2026-01-12,20")
    assert everyone(table) == [33]


def test_groups_hold_only_what_had_been_reported_by_the_editions_day():
    table = weeks("sex,reported,cases", "m,2026-01-05,1 f,2026-01-05,2 m,2026-01-20,4", "f,2026-01-12,8")
    assert groups(table, day=date(2026, 1, 12)) == {"sex=female": [2, 8], "sex=male": [1, 0]}
    assert groups(table)["sex=male"][:2] == [5, 0]


def test_a_figure_of_the_place_on_every_groups_row_counts_once():
    assert everyone(weeks("sex,cases,beds", "m,1,50 f,2,50", "m,3,60 f,1,60"), "beds") == [50, 60]
    table = weeks("sex,cases,tests", "m,1,50 f,2,50", "m,3,60 f,1,60", "m,3,70 f,1,70")
    left_out, added = answered(table)
    assert "tests" not in only_place(table, **left_out).series
    assert everyone(table, "tests", **added) == [100, 120, 140]


def test_a_percentage_is_pooled_by_its_tests_and_a_rate_by_its_people():
    assert everyone(weeks("sex,percent,tests", "m,10,100 f,20,300"), "percent") == [17.5]
    table = weeks("age,rate,population", "0-14,40,1000 15+,10,4000", "0-14,40,1000", "0-14,0,1000 15+,5,4000")
    assert everyone(table, "rate") == [16, None, 4]


@pytest.mark.parametrize("measure", ["percent", "rate", "concentration"])
@pytest.mark.parametrize("add_rows", [False, True])
def test_a_ratio_without_weights_is_never_summed(measure, add_rows):
    table = weeks(f"age,{measure}", "0-14,10 15+,20")
    assert [everyone(table, measure, **keys) for keys in answered(table, add_rows=add_rows)] == [[10], [20]]
    assert everyone(table + "2026-01-04,all,18\n", measure, add_rows=add_rows) == [18]
    assert "cannot be added" in refusal(weeks(f"x,{measure}", "a,10 b,20"), add_rows=True)


def test_a_rate_that_cannot_be_pooled_does_not_stop_the_counts_beside_it():
    table = weeks("age,cases,rate", "0-14,1,10 15+,2,20")
    assert list(only_place(table).series) == ["cases"]
    assert groups(table, "rate") == {"age=0-14": [10], "age=15+": [20]}
