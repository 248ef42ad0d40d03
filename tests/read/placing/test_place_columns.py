import pytest

from tables import answered, feed_of, figures_of, places_of


def table(header, *rows):
    lines = (f"{row},2026-03-{day},{at * day % 7 + 10 * at}" for at, row in enumerate(rows, 1) for day in (13, 14))
    return "\n".join([f"{header},date,cases", *lines])


def names(text, **keys):
    return {id: data.place.name for id, data in places_of(feed_of(text, **keys)).items()}


@pytest.mark.parametrize(
    "text",
    [
        table("county,state", "Lake,Ohio", "Lake,Indiana"),
        table("state,county", "OH,Lake County", "IN,Lake County"),
        table("county,fips", "Lake,39085", "Lake,18089"),
        table("place", '"Lake, OH"', '"Lake, Indiana"'),
        table("fips", "39085", "18089"),
    ],
)
def test_counties_of_one_name_stay_apart(text):
    assert names(text) == {"US-39085": "Lake, Ohio", "US-18089": "Lake, Indiana"}


def test_an_id_does_not_depend_on_the_other_places():
    assert list(names(table("county,state", "Lake,OH"))) == ["US-39085"]
    alone, both = (names(table("municipio,UF", "Bom Jesus,Piauí", *more)) for more in ((), ["Bom Jesus,Paraíba"]))
    assert set(alone) == {"bom-jesus-piaui"} < set(both)


def test_what_was_inferred_reads_the_same_when_declared():
    text = table("region,district", "North,Hill", "North,Dale", "South,Hill", "South,Lake")
    keys = feed_of(text).inferences[0].keys
    assert names(text) == names(text, **keys)
    assert sorted(names(text).values()) == ["Dale", "Hill, North", "Hill, South", "Lake"]


@pytest.mark.parametrize(
    "text", [table("city,state", "Austin,Texas", "Dallas,Texas"), table("place", '"Austin, TX"', '"Dallas, TX"')]
)
def test_a_city_does_not_get_the_population_of_the_county_of_its_name(text):
    assert list(names(text)) in (["austin-texas", "dallas-texas"], ["austin-tx", "dallas-tx"])


def test_a_code_that_belongs_to_another_county_is_not_believed():
    text = table("location_name,location_id", '"Unknown County, Oklahoma",40109', '"Tulsa County, Oklahoma",40143')
    assert set(names(text)) == {"unknown-county-oklahoma", "US-40143"}


def test_names_are_preferred_to_codes():
    assert set(names(table("location,location_name", "01,Hill", "02,Lake"))) == {"hill", "lake"}


def test_an_iso_code_identifies_a_name_where_the_other_codes_agree_with_theirs():
    text = table("country,iso3", "Peru,PER", "Chile,CHL", "Cuba,CUB", "Brasilien,BRA")
    assert set(names(text)) == {"PE", "CL", "CU", "BR"}
    assert set(names(table("location,iso3", "Hill,KEN"))) == {"hill"}


def test_a_row_is_for_the_smallest_place_that_it_names():
    text = table("adm_0_name,adm_1_name,adm_2_name", "PERU,LORETO,Maynas", "PERU,PIURA,NA", "BRAZIL,NA,NA")
    assert set(names(text)) == {"maynas-loreto", "PE-PIU", "BR"}


def test_a_source_that_adds_its_rows_still_adds_them_over_a_rarer_heading():
    text = table("region,comuna", "Hill,A", "Hill,B")
    assert figures_of(text, add_rows=True) == {"hill": {"2026-03-13": 16 + 25, "2026-03-14": 10 + 20}}


@pytest.mark.parametrize(("heading", "expected"), [("province", "CA-NL CA-PE CA-SK"), ("country", "NL PE SK")])
def test_the_heading_tells_provinces_from_countries(heading, expected):
    assert list(names(table(heading, "NL", "PE", "SK"))) == expected.split()


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        (table("place", "NL", "PE", "SK"), ["CA-NL CA-PE CA-SK", "NL PE SK"]),
        (table("place", "Mexico", "Jalisco", "Sonora"), ["MX MX-JAL MX-SON", "MX-JAL MX-MEX MX-SON"]),
        ("as_of,target_end_date,location,cases\n2026-02-04,2026-01-31,01,3\n", ["US-AL", "01"]),
    ],
)
def test_a_column_that_can_be_read_in_two_ways_is_asked_about(text, readings):
    assert [" ".join(names(text, **keys)) for keys in answered(text)] == readings


@pytest.mark.parametrize("mark", ["*", " **", "†", "¹", " [1]", " (a)", "*,†"])
def test_a_footnote_mark_makes_no_second_place(mark):
    text = f'place,date,cases\nHill,2026-03-13,1\n"Hill{mark}",2026-03-14,2\n'
    assert figures_of(text) == {"hill": {"2026-03-13": 1, "2026-03-14": 2}}


def test_numbers_and_letters_that_tell_places_apart_are_no_footnotes():
    assert len(names(table("place", "Ward", "Ward 1", "Ward (2)", "Site (a)", "Site (b)"))) == 5
