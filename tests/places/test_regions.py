from collections import defaultdict

import pycountry
import pytest

from epireport.places import known, resolve
from epireport.places.regions import region
from epireport.places.registry import entries, table


def test_every_first_level_region_is_known_but_those_that_files_list_as_countries():
    first_level = {iso.code for iso in pycountry.subdivisions if not iso.parent_code}
    missing = {id for id in first_level if not (known(id) or region(id))}
    assert missing == {"CN-TW", "FR-CP", "NL-BQ1", "NL-BQ2", "NL-BQ3", "NO-21", "NO-22", "US-UM"}


@pytest.mark.parametrize(
    "case",
    [
        "CA;Terre-Neuve-et-Labrador;CA-NL", "CA;P.E.I.;CA-PE", "BR;35;BR-SP", "MX;CDMX;MX-CMX",
        "MX;Estado de México;MX-MEX",
        "JP;東京都;JP-13", "IR;Tehran;IR-23", "ID;Provinsi Jawa Barat;ID-JB", "FR;Guadeloupe;GP", "KE;01;01",
    ],
)  # fmt: skip
def test_a_region_is_found_by_its_local_spellings_and_codes(case):
    country, name, expected = case.split(";")
    assert resolve(name, country).id == expected


def test_the_regions_that_have_populations_add_up_to_their_nations():
    sums = defaultdict(int)
    for row in table("regions.csv"):
        sums[row["id"][:2]] += int(row["population"] or 0)
    shares = {id: people / entries()[id].place.population for id, people in sums.items() if people}
    assert " ".join(shares) == "AU BR CA CN GB IN JP MX NL PL RO SK"
    assert all(0.95 < share < 1.05 for share in shares.values())
