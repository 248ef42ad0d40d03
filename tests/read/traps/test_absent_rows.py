from datetime import date, timedelta

import pytest

from tables import figures_of, places_of, reported, typed_feed


def table(days_by_place, figure=lambda day: 1 + day % 2):
    rows = [
        f"{place},{date(2026, 3, 2) + timedelta(day)},{figure(day)}\n"
        for place, days in days_by_place.items()
        for day in days
    ]
    return "district,date,cases\n" + "".join(rows)


def days_reported(text, **keys):
    return {id: len(reported(data.series["cases"])) for id, data in places_of(typed_feed(text, **keys)).items()}


SPARSE = {"Hill": (0, 7, 14, 21), "Lake": (2, 3, 8, 20, 29)}


def test_a_table_of_days_with_cases_has_zeros_on_the_others_for_every_place():
    assert days_reported(table(SPARSE)) == {"hill": 30, "lake": 30}
    assert typed_feed(table(SPARSE)).inferences[0].keys == {"omits_zeros": True, "cadence": "daily"}


def test_a_config_or_the_key_keeps_absent_rows_unreported():
    assert days_reported(table(SPARSE), omits_zeros=False)["lake"] == 5
    assert len(figures_of(table(SPARSE))["lake"]) == 5


@pytest.mark.parametrize("figure", [lambda day: day % 3, lambda day: 40 + day % 3], ids=["a zero", "no ones"])
def test_absent_rows_stay_unreported_where_the_figures_do_not_show_otherwise(figure):
    assert days_reported(table(SPARSE, figure))["lake"] == 5


def test_a_place_that_stops_reporting_in_a_full_table_gets_no_zeros():
    assert days_reported(table({"Hill": range(30), "Lake": range(8)})) == {"hill": 30, "lake": 8}


def test_one_indicators_row_is_no_blank_for_another():
    text = "date,indicator,value\n2026-03-02,ill,3\n2026-03-02,lost,1\n2026-03-03,lost,1\n2026-03-04,ill,2\n"
    labels = {"ill": {"measure": "cases"}, "lost": {"measure": "deaths"}}
    assert list(figures_of(text, labels=labels, omits_zeros=True)["all"].values()) == [3, 0, 2]
