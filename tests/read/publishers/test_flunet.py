"""FluNet's table, with invented figures."""

from tables import answered, feed_of, figures_of, places_of, reported

FLUNET = (
    "COUNTRY_CODE,COUNTRY_AREA_TERRITORY,ISO_WEEKSTARTDATE,ISO_YEAR,ISO_WEEK,MMWR_WEEKSTARTDATE,MMWR_YEAR,MMWR_WEEK,"
    "ORIGIN_SOURCE,SPEC_PROCESSED_NB,INF_A,INF_B,INF_ALL,RSV\n"
    "PER,Peru,2025-12-22,2025,52,2025-12-21,2025,52,SENTINEL,50,0,0,,\n"
    "PER,Peru,2025-12-29,2026,1,2025-12-28,2025,53,SENTINEL,40,3,1,4,7\n"
    "PER,Peru,2025-12-29,2026,1,2025-12-28,2025,53,NONSENTINEL,60,5,0,5,\n"
    'X09,"United Kingdom, England",2025-12-29,2026,1,2025-12-28,2025,53,SENTINEL,10,2,0,2,\n'
    'X09,"United Kingdom, England",2025-12-29,2026,1,2025-12-28,2025,53,NONSENTINEL,,90,0,90,\n'
)


def test_sites_are_added_up_and_a_blank_total_is_the_sum_of_the_types():
    found = {data.place.name: reported(data.series["cases"]) for data in places_of(feed_of(FLUNET, "flu")).values()}
    assert found == {"Peru": {"2025-12-28": 0, "2026-01-04": 9}, "England": {"2026-01-04": 92}}


def test_tests_are_unknown_where_a_site_with_detections_gives_none():
    assert figures_of(FLUNET, "tests", disease="flu") == {"PE": {"2025-12-28": 50, "2026-01-04": 100}}


def test_the_user_can_pick_mmwr_weeks_a_type_and_a_kind_of_site():
    keys = {"disease": "Influenza A", "weeks": "mmwr", "filters": {"ORIGIN_SOURCE": "SENTINEL"}}
    assert figures_of(FLUNET, **keys)["PE"] == {"2025-12-27": 0, "2026-01-03": 3}


def test_without_a_disease_both_viruses_are_offered():
    influenza, rsv = answered(FLUNET)
    assert (influenza, figures_of(FLUNET, **rsv)) == ({"disease": "influenza"}, {"PE": {"2026-01-04": 7}})
