import re

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from epireport.errors import ReportError
from epireport.places import known, resolve, resolve_all
from epireport.places.registry import entries


def ids(names, **options):
    return [place.id for place in resolve_all(names, **options).values()]


@pytest.mark.parametrize(
    ("name", "expected"),
    {
        "EL": "GR", "U.K.": "GB", "NA": "NA", "deu": "DE", "Korea, South": "KR", "Taiwan*": "TW", "Kosovo[1]": "XK",
        "United_States_of_America": "US", "COTE D IVOIRE": "CI", "St. Kitts & Nevis": "KN", "Deutschland": "DE",
        "Ελλάδα": "GR", "Georgia": "GE", "Luxembourg": "LU", "Puerto Rico": "PR", "es-md": "ES-MD",
        "Cataluña": "ES-CT", "OostVlaanderen": "BE-VOV", "P.A. Trento": "IT-TN", "Jämtland_Härjedalen": "SE-Z",
        "Ciudad Autónoma de Ceuta": "ES-CE", "Russian Fed.": "RU", "TX": "tx", "N/A": "n-a", "Ward 7": "ward-7",
    }.items(),
)  # fmt: skip
def test_a_name_resolves_without_a_country(name, expected):
    assert resolve(name).id == expected


@pytest.mark.parametrize(
    "case",
    [
        "BE Luxembourg BE-WLX", "IT NA IT-NA", "US Georgia US-GA", "ES AN ES-AN", "ES ME ES-ML", "ES ML ES-ML",
        "ES 07 ES-CL", "ES 8 ES-CM", "DE 09 DE-BY", "DE 00 DE", "DE BE DE-BE", "DE Deutschland DE", "US 6 US-CA",
        "US 72 US-PR", "US US US", "US DE US-DE", "IT 03 IT-25", "IT 015 IT-MI", "IT 21 IT-BZ", "SE 14 SE-O",
        "Spain MD ES-MD", "BE France france",
    ],
)  # fmt: skip
def test_a_countrys_own_regions_win(case):
    country, name, expected = case.split()
    assert resolve(name, country).id == expected


def test_the_level_settles_clashes_in_italy():
    assert [resolve(name, "IT", "region").id for name in ("Valle d'Aosta", "15")] == ["IT-23", "IT-72"]
    assert [resolve(name, "IT", "province").id for name in ("Valle d'Aosta", "15")] == ["IT-AO", "IT-MI"]
    assert ids(["15", "58", "63"], country="IT") == ["IT-MI", "IT-RM", "IT-NA"]


def test_a_wrong_country_is_refused_with_the_nearest_name():
    with pytest.raises(ReportError, match="Did you mean 'Belgium'"):
        resolve("Namur", "Belgum")


def test_every_place_resolves_from_its_own_id_and_each_of_its_names():
    for id, entry in entries().items():
        country = entry.country if entry.place.parent else None
        assert {resolve(name, country, entry.place.tier).id for name in entry.names} == {id}
        assert resolve(id).id == id


@pytest.mark.parametrize(
    ("column", "expected"),
    [
        ("Georgia,Texas", "US-GA US-TX"),
        ("Georgia,Armenia", "GE AM"),
        ("CA,TX,NY", "US-CA US-TX US-NY"),
        ("AT,BG,FR,IT", "AT BG FR IT"),
        ("US,06,48", "US US-CA US-TX"),
        ("1,2,3", "1 2 3"),
        ("C,D,E", "c d e"),
        ("Namur,Luxembourg,Hainaut", "BE-WNA BE-WLX BE-WHT"),
        ("Texas,Ohio,Georgia,France", "US-TX US-OH US-GA FR"),
        ("Spain,Ward 7", "ES ward-7"),
        ("ON,QC,NL,PE,SK", "CA-ON CA-QC CA-NL CA-PE CA-SK"),
        ("Limburg,Utrecht,Zeeland", "NL-LI NL-UT NL-ZE"),
        ("Niger,Kano State,FCT", "NG-NI NG-KN NG-FC"),
        ("Niger,Chad,Mali", "NE TD ML"),
        ("05 Bokeo,08 Xainyabouli,01 Vientiane Capital,10 Vientiane", "LA-BK LA-XA LA-VT LA-VI"),
        ("Región de Antofagasta,Región del Maule", "CL-AN CL-ML"),
        ("Kano,Kano District,Oyo,Ogun", "NG-KN kano-district NG-OY NG-OG"),
        ("Texas,Ohio,Guam,Virgin Islands", "US-TX US-OH GU VI"),
        ("England,France", "GB-ENG FR"),
        ("CA-ON,JP-13", "CA-ON JP-13"),
    ],
)
def test_the_rest_of_a_column_tells_whose_places_they_are(column, expected):
    assert ids(column.split(",")) == expected.split()


@pytest.mark.parametrize(
    ("column", "country"),
    [
        ("XQ QZ ZZ NL PE SK", None),
        ("Limburg Aalten Baarn Cuijk Druten Epe", None),
        ("Uppsala Lund Malmö Umeå Luleå Kiruna", "SE"),
    ],
)
def test_a_chance_match_among_strangers_brings_no_population(column, country):
    assert not any(place.population for place in resolve_all(column.split(), country).values())


@pytest.mark.parametrize(
    "column",
    [
        "Hill,Lake,North,Central", "Gaines,Terry", "North,South,East,West,Centre", "Central,Eastern,Northern,Western",
        "Ward 7,Ward 8", "Boaco", "São Paulo,Rio de Janeiro", "Essex,Suffolk,Norfolk", "ST-01,ST-02,ST-99", "NE,NW,SW",
    ],
)  # fmt: skip
def test_names_that_could_be_anybodys_stay_the_users_own(column):
    places = resolve_all(column.split(",")).values()
    assert [(place.tier, place.population, place.parent) for place in places] == [(None, None, None)] * len(places)


def test_a_declared_country_makes_a_commonplace_name_its_region():
    assert ids(["Central", "Western"], country="Ghana") == ["GH-CP", "GH-WP"]


def test_different_unknown_names_never_share_an_id_whatever_their_order():
    names = ["A+", "A-", "A", "Ward 1.1", "Ward 1 1", "Ward 11", "東京", "大阪", "Peña", "Pena", "x" * 99, "x" * 98]
    assert len(set(ids(names))) == len(names)
    assert resolve_all(names) == resolve_all(reversed(names))


def test_names_that_differ_in_case_or_spaces_are_one_place():
    places = set(resolve_all(["WARD 7", " Ward  7", "Ward7"]).values())
    assert [(place.id, place.name, place.population) for place in places] == [("ward-7", "Ward 7", None)]


@given(st.text() | st.sampled_from(["Total", "con", "LPT1", "NA", "es md", "..", "../x", "", "é" * 300]))
def test_an_unknown_name_gets_a_safe_folder_name(name):
    id = resolve(name, "AQ").id
    assert re.fullmatch(r"[a-z0-9][a-z0-9-]{0,47}|AQ", id)
    assert id not in ("total", "con", "lpt1")
    assert id == "AQ" or not known(id.upper())


@pytest.mark.parametrize(
    ("file", "column", "count"),
    [
        ("ecdc/casedistribution_2020-12-06.csv", "countriesAndTerritories", 214 - 1),  # less a ship
        ("who/WHO-COVID-19-global-data.csv", "Country", 240 - 6),  # less ships
        ("jhu/time_series_covid19_deaths_global.csv", "Country/Region", 201 - 5),  # less ships, Olympics, Antarctica
        ("cdc-flu/target-hospital-admissions.csv", "location", 53),
        ("isciii/casos_tecnica_ccaa_2022-04.csv", "ccaa_iso", 19),
        ("google/2020_ES_Region_Mobility_Report.csv", "sub_region_1", 19),
        ("sciensano/COVID19BE_HOSP_2023-02.csv", "PROVINCE", 11),
        ("dpc/dpc-covid19-ita-regioni_2020-05-01.csv", "denominazione_regione", 21),
        ("dpc/dpc-covid19-ita-province_2021-05-01_2021-07-31_concatenated.csv", "sigla_provincia", 107),
    ],
)
def test_the_publishers_spellings_lead_to_distinct_places_with_populations(shared, file, column, count):
    names = pd.read_csv(shared / "data" / file, usecols=[column], dtype=str, keep_default_na=False)[column]
    assert len({place.id for place in resolve_all(names.unique()).values() if place.population}) == count
