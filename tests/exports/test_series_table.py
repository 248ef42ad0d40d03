from dataclasses import replace
from datetime import date

import numpy as np
import pytest

from builders import holding, key
from epireport.config import Section
from epireport.exports.series_table import series_csv
from epireport.model.calendar import Cadence
from epireport.model.place import Place
from epireport.model.series import Sequences, Series
from epireport.read.source import Source
from epireport.report.value import PlaceReport, SectionReport

DAY = date(2021, 7, 1)
OWID = "Our World in Data"


def place(id, *series, sequences=None):
    data = holding(Place(id, id), *series, sequences=sequences)
    return PlaceReport(data, "cases")


def lines(*places, sources=(), total=None):
    section = SectionReport(Section(id="s", sources=sources), DAY, "cases", "covid-19", (), places, total)
    header, *rest = series_csv([section]).decode().splitlines()
    assert header == "section,place,source,measure,variant,days,date,value"
    return rest


def test_an_unreported_day_has_no_row_while_zeros_and_corrections_do():
    assert lines(place("NA", Series(key("cases"), DAY, [5, np.nan, 0, -2], source="WHO"))) == [
        "s,NA,WHO,cases,,1,2021-07-01,5",
        "s,NA,WHO,cases,,1,2021-07-03,0",
        "s,NA,WHO,cases,,1,2021-07-04,-2",
    ]


def test_weeks_keep_their_length_their_fractions_and_the_total_before_them():
    assert lines(place("a", Series(key("deaths"), DAY, [1.5, 2], Cadence.WEEKLY, prior=40.0))) == [
        "s,a,,total_deaths,,,2021-06-24,40",
        "s,a,,deaths,,7,2021-07-01,1.5",
        "s,a,,deaths,,7,2021-07-08,2",
    ]


def test_names_of_variants_and_sources_stay_text():
    sequences = Sequences((DAY,), np.array([9.0]), {"=B.1, new": np.array([4.0])}, 14, "@lab")
    assert lines(place("a", sequences=sequences)) == [
        "s,a,'@lab,sequences_total,,14,2021-07-01,9",
        "s,a,'@lab,sequences,\"'=B.1, new\",14,2021-07-01,4",
    ]


@pytest.mark.parametrize("name", ["Hospital", ""])
def test_what_may_not_be_passed_on_is_left_out_and_so_is_its_total(name):
    cases = Series(key("cases"), DAY, [1], source="Agency")
    one = place("a", cases, Series(key("deaths"), DAY, [7], source=name))
    other = place("b", replace(cases, key=key("deaths")))
    total = place("total", cases, Series(key("deaths"), DAY, [8], source="Agency"))
    found = lines(one, other, total=total, sources=(Source(name="Agency"), Source(name=name, redistribute=False)))
    assert [line.split(",")[1:4:2] for line in found] == [["total", "cases"], ["a", "cases"], ["b", "deaths"]]


def test_a_closed_preset_does_not_take_an_open_one_of_the_same_publisher_with_it():
    sequences = Sequences((DAY,), np.array([9.0]), {"Delta": np.array([4.0])}, 14, OWID)
    one = place("a", Series(key("vaccinated"), DAY, [3], source=OWID), sequences=sequences)
    sources = (Source(preset="owid-vaccinations"), Source(preset="owid-variants"))
    assert lines(one, sources=sources) == [f"s,a,{OWID},vaccinated,,1,2021-07-01,3"]


def test_sources_that_cannot_be_told_apart_are_all_left_out_if_one_is_closed():
    assert lines(place("a", Series(key("cases"), DAY, [1])), sources=(Source(), Source(redistribute=False))) == []
