import pycountry
import pytest

from epireport.places import GROUPS, known
from epireport.places.registry import entries


def contains(outer, inner):
    return outer in known(inner).outer_ids


def test_every_iso_country_and_kosovo_is_known():
    countries = {id for id, entry in entries().items() if entry.place.tier == "country"}
    assert countries == {country.alpha_2 for country in pycountry.countries} | {"XK"}
    assert known("GB").population == 67_886_004
    assert known("gb") is None


@pytest.mark.parametrize(("country", "count"), {"ES": 19, "IT": 107, "BE": 11, "SE": 21, "DE": 16, "US": 52}.items())
def test_a_countrys_smallest_parts_add_up_to_its_population(country, count):
    parents = {id for entry in entries().values() for id in entry.place.outer_ids}
    parts = [known(id).population for id in entries() if country in known(id).outer_ids and id not in parents]
    assert len(parts) == count
    assert sum(parts) == pytest.approx(known(country).population, rel=0.03)


def test_a_place_contains_its_parts_and_theirs():
    assert contains("US", "US-CA") and contains("IT-25", "IT-MI") and contains("IT", "IT-MI")
    assert not any(contains(*pair) for pair in [("US", "US"), ("US-CA", "US"), ("IT-21", "IT-MI"), ("FR", "RE")])


def test_the_groups_hold_known_countries():
    assert {name: len(set(ids)) for name, ids in GROUPS.items()} == {"eu": 27, "eu-eea": 30, "eu-efta-uk": 32}
    assert all(known(id).population for id in GROUPS["eu-efta-uk"])
