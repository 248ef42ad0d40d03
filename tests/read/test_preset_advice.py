"""Which files are offered a publisher's preset."""

import pytest

from tables import answered, feed_of, figures_of, refusal

FLU = "date,location,location_name,value,weekly_rate\n2021-03-13,01,Alabama,7,0.1\n"
SPAIN = (
    "CCAA,FECHA,CASOS,Hospitalizados,UCI,Fallecidos\nMD,13/3/2020,2940,1518,180,86\nMD,14/3/2020,3544,1600,190,213\n"
)
JHU = "Province/State,Country/Region,Lat,Long,3/13/20,3/14/20\n,Spain,0,0,1,3\n"


def test_a_feed_that_needs_its_preset_is_offered_it():
    keys = answered(FLU)[0]
    assert keys == {"preset": "cdc-flu"}
    assert figures_of(FLU, "admissions", **keys) == {"US-AL": {"2021-03-13": 7}}


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ("a,b\n1,2\n", {}),
        (FLU.replace("date", "when"), {}),
        (FLU.replace("weekly_rate", "remark").replace("2021-03-13", "soon"), {}),
        (FLU.replace("2021-03-13", "soon"), {"disease": "measles"}),
        (FLU.replace("2021-03-13", "soon"), {"recognise": False}),
    ],
)
def test_a_preset_is_not_offered_for_another_header_or_disease(text, keys):
    assert "preset" not in refusal(text, **keys)


def test_a_publishers_running_totals_are_not_taken_for_new_events():
    assert {keys["preset"] for keys in answered(SPAIN)} == {"isciii", "datadista"}
    assert [figures_of(SPAIN, **keys) for keys in answered(SPAIN)] == [{"ES-MD": {"2020-03-14": 604}}] * 2
    assert answered(JHU) == [{"preset": "jhu-cases"}, {"preset": "jhu-deaths"}]


def test_a_table_that_shares_a_few_headings_with_a_feed_is_the_users_own():
    assert figures_of("location,date,total_cases,total_deaths\nES,2021-03-13,0,0\n") == {"ES": {"2021-03-13": 0}}


def test_ecdcs_file_without_its_preset_is_read_with_a_warning():
    assert 'preset = "ecdc-daily"' in feed_of("dateRep,cases,deaths,geoId\n13/03/2020,1,0,ES\n").warnings[0]
