from datetime import date, timedelta

import numpy as np
import pytest

from epireport.places import sums_among
from epireport.quality.totals import total
from tables import answered, as_csv, feed_of, places_of


def table(figures, header="place"):
    rows = (
        [*name.split("/"), date(2026, 1, 3) + timedelta(weeks=week), value]
        for name, values in figures.items()
        for week, value in enumerate(values)
    )
    return as_csv([[*header.split("/"), "date", "cases"], *rows])


def counts(names, weeks=30, mean=40, seed=1):
    random = np.random.default_rng(seed)
    return {name: random.poisson(mean * random.uniform(0.5, 2), weeks) for name in names.split()}


def sums(text, **keys):
    return {place.id for place in sums_among([data.place for data in places_of(feed_of(text, **keys)).values()])}


def total_of(text, **keys):
    feed = feed_of(text, **keys)
    return total(feed.at(feed.last_day), "All", "cases", feed.last_day).reported.series["cases"].cumulative[-1]


def test_a_state_is_not_added_to_its_counties():
    assert total_of(table({"Ohio": [8] * 8, "Lake, OH": [3] * 8, "Knox, OH": [5] * 8})) == 64


def test_sums_within_sums_are_found_from_the_figures_despite_a_correction():
    parts = counts("Ash Elm Fir Oak Yew")
    uplands, lowlands = parts["Ash"] + parts["Elm"], parts["Fir"] + parts["Oak"]
    shire = uplands + lowlands + parts["Yew"]
    uplands[4] += 9
    text = table(parts | {"Uplands": uplands, "Lowlands": lowlands, "Shire": shire})
    assert total_of(text) == shire.sum()
    assert places_of(feed_of(text))["ash"].place.outer_ids == ("uplands", "shire")


def test_two_groupings_of_the_same_states_are_both_sums():
    parts = counts("Ohio Iowa Utah Texas")
    groups = {"Group 1": parts["Ohio"] + parts["Iowa"], "Group 2": parts["Iowa"] + parts["Utah"] + parts["Texas"]}
    assert sums(table(parts | groups)) == {"group-1", "group-2"}


def test_a_city_total_may_hold_some_people_whose_borough_is_unknown():
    boroughs = counts("Bronx Brooklyn Queens Manhattan", mean=400)
    assert sums(table(boroughs | {"NYC": sum(boroughs.values()) + counts("x", mean=15)["x"]})) == {"nyc"}


@pytest.mark.parametrize(
    "figures",
    [
        {"Ash": [1, 0, 0, 1], "Elm": [0, 1, 0, 1], "Fir": [1, 1, 0, 2]},
        {"Ash": [10] * 20, "Elm": [20] * 20, "Fir": [30] * 20},
        {name: np.tile([9, 4, 7, 2, 8], 4) * size for size, name in enumerate(["Ash", "Elm", "Fir", "Oak"], 1)},
    ],
)
def test_tiny_or_proportional_counts_that_add_up_prove_nothing(figures):
    assert sums(table(figures)) == set()


@pytest.mark.parametrize(("mean", "weeks"), [(0.1, 40), (0.5, 6), (3, 4), (50, 20)])
def test_independent_places_are_not_taken_for_sums(mean, weeks):
    names = " ".join(f"Ward{number}" for number in range(12))
    assert not any(sums(table(counts(names, weeks, mean, seed))) for seed in range(3))


def test_a_who_region_is_a_sum_only_beside_its_own_members():
    assert sums(table(counts("AFRO EURO Kenya Ghana"))) == {"afro"}


def test_types_of_place_show_sums_that_do_not_add_up_exactly():
    labs = counts("lab/Ash lab/Elm lab/Fir lab/Oak")
    everyone = sum(labs.values())
    coarser = {"zone/Up": everyone // 2 + 3, "zone/Down": everyone // 2 - 9, "nation/Shire": everyone - 2}
    assert total_of(table(labs | coarser, "geo_type/geo_value")) == everyone.sum()


def test_types_that_overlap_in_part_are_asked_about():
    figures = {
        "lab/Ash": [30],
        "lab/Elm": [12],
        "lab/Fir": [7],
        "zone/Up": [60],
        "zone/Down": [45],
        "nation/Shire": [99],
    }
    text = table(figures, "geo_type/geo_value")
    assert [total_of(text, **keys) for keys in answered(text)] == [49, 105, 99]


@pytest.mark.parametrize(("own", "expected"), [([8, 9], "US-OH"), ([1, 2], "unnamed-ohio")])
def test_a_row_with_only_a_state_is_its_total_or_the_rest_of_it(own, expected):
    text = table({"Ohio/Lake": [3, 4], "Ohio/Knox": [5, 5], "Ohio/": own}, "state/county")
    assert expected in places_of(feed_of(text))
    assert total_of(text) == (17 if expected == "US-OH" else 20)


def test_canadas_laboratories_add_up_to_the_nations_own_row(shared):
    keys = {"columns": {"date": "time_value", "cases": "rsv_positive_tests"}}
    path = shared / "data/own/canada_rvdss.csv"
    assert sums(path, **keys) == {"CA", "CA-ON", "CA-QC", "atlantic", "prairies", "territories"}
    nation = places_of(feed_of(path, **keys))["CA"].series["cases"].cumulative[-1]
    assert total_of(path, **keys) == pytest.approx(nation, rel=0.001)
