"""DHIS2's analytics, with invented figures."""

import json

import pytest

from tables import answered, feed_of, figures_of, refusal

NAMES = {"a": "IDS - Cholera (Suspected cases)", "b": "Cholera deaths", "c": "Measles", "h": "Hill", "v": "Vale"}
PLAIN = "Data,Period,Organisation unit,Value,Numerator,Denominator,Factor\n"
PIVOT = "organisationunitid,organisationunitname,organisationunitcode,organisationunitdescription,"
PERIOD = "periodid,periodname,periodcode,perioddescription,"


def response(rows, dimensions=("dx", "pe", "ou"), names=NAMES, **filters):
    items = {id: {"name": name} for id, name in names.items()}
    headers = [{"name": name, "column": name} for name in (*dimensions, "value")]
    return json.dumps({"headers": headers, "metaData": {"items": items, "dimensions": filters}, "rows": rows})


def test_ids_become_names_and_items_give_their_disease_and_measure():
    text = response([["a", "2024W1", "h", "9"], ["b", "2024W1", "h", "1.0"], ["c", "2024W1", "v", "4"]])
    cholera, measles = sorted(answered(text), key=str)
    assert figures_of(text, **cholera) == {"hill": {"2024-01-07": 9}}
    assert figures_of(text, "deaths", **cholera) == {"hill": {"2024-01-07": 1}}
    assert figures_of(text, **measles) == {"vale": {"2024-01-07": 4}}


def test_dimensions_in_the_filter_are_taken_from_the_metadata():
    text = response([["202401", "9"], ["202402", "3"]], ["pe"], dx=["c"], ou=["h"])
    assert (feed_of(text).disease, figures_of(text)) == ("measles", {"hill": {"2024-01-31": 9, "2024-02-29": 3}})


def test_two_units_of_one_name_stay_apart():
    text = response([["c", "2024W1", "h", "9"], ["c", "2024W1", "v", "4"]], names=NAMES | {"v": "Hill"})
    assert set(figures_of(text)) == {"hill-h", "hill-v"}


def test_a_further_dimension_is_added_up_as_groups():
    text = response([["c", "2024W1", "h", "0-4", "9"], ["c", "2024W1", "h", "5+", "4"]], ["dx", "pe", "ou", "co"])
    assert figures_of(text) == {"hill": {"2024-01-07": 13}}


@pytest.mark.parametrize(
    "text",
    [
        PLAIN + "Malaria cases,January 2024,Hill,9,,,\nMalaria cases,February 2024,Hill,3,,,\n",
        PERIOD + PIVOT + "Malaria cases\n202401,January 2024,,,h,Hill,,,9\n202402,February 2024,,,h,Hill,,,3\n",
        PIVOT + "dataid,dataname,datacode,datadescription,January 2024,February 2024\nh,Hill,,,a,Malaria cases,,,9,3\n",
        PERIOD + "dataid,dataname,Hill\n202401,Jan,,,a,Malaria cases,9\n202402,Feb,,,a,Malaria cases,3\n",
    ],
)
def test_every_layout_of_a_pivot_table_gives_the_same_figures(text):
    assert figures_of(text) == {"hill": {"2024-01-31": 9, "2024-02-29": 3}}


def test_a_week_may_be_written_by_its_name():
    assert figures_of(PLAIN + "Measles,Week 1 2023-12-31 - 2024-01-06,Hill,9,,,\n") == {"hill": {"2024-01-06": 9}}


def test_two_counts_of_one_disease_are_a_question():
    text = PLAIN + "Measles suspected,2024W1,Hill,9,,,\nMeasles confirmed,2024W1,Hill,2,,,\n"
    assert [figures_of(text, **keys)["hill"]["2024-01-07"] for keys in answered(text)][:2] == [2, 9]


def test_items_for_age_groups_add_up():
    text = PLAIN + "Malaria cases <5,2024W1,Hill,9,,,\nMalaria cases 5+,2024W1,Hill,2,,,\n"
    assert figures_of(text) == {"hill": {"2024-01-07": 11}}


def test_an_item_that_is_only_an_id_is_asked_about():
    text = PLAIN + "fbfJHSPpUQD,2024W1,Hill,9,,,\n"
    assert figures_of(text, **answered(text)[0]) == {"hill": {"2024-01-07": 9}}


@pytest.mark.parametrize("item", ["Malaria incidence per 1,000", "Malaria cases - Reporting rate"])
def test_other_figures_are_not_read_as_cases(item):
    assert "no count" in refusal(PLAIN + f'"{item}",2024W1,Hill,9,,,\n')


def test_a_table_with_its_own_figures_is_not_taken_for_dhis2s():
    assert figures_of("data,period,value,cases\n2024-01-01,a,1,5\n") == {"all": {"2024-01-01": 5}}


def test_a_district_is_not_added_to_its_country():
    text = f"orgunitlevel1,orgunitlevel2,{PIVOT}{PERIOD}Measles\n"
    text += "Land,,l,Land,,,2024W1,,,,9\nLand,Hill,h,Hill,,,2024W1,,,,4\n"
    assert [set(figures_of(text, **keys)) for keys in answered(text)] == [{"land"}, {"hill"}]
