import pytest

from epireport.places import known
from epireport.places.counties import county, county_named
from epireport.places.registry import table


def test_a_county_is_known_by_its_code_with_or_without_the_zero():
    assert county("8001") == county("08001") == known("US-08001")
    assert (county("8001").name, county("8001").outer_ids) == ("Adams, Colorado", ("US-CO", "US"))


def test_an_independent_city_is_not_the_county_of_its_name():
    found = [county_named(name, known("US-MD")).id for name in ("Baltimore", "Baltimore County", "Baltimore city")]
    assert found == ["US-24005", "US-24005", "US-24510"]


def test_ohios_88_counties_add_up_to_the_state():
    people = [int(row["population"]) for row in table("counties.csv") if row["parent"] == "US-OH"]
    assert (len(people), sum(people)) == (88, pytest.approx(known("US-OH").population))
