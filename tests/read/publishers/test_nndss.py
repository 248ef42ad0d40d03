"""NNDSS's weekly table, with invented figures."""

from tables import answered, as_csv, feed_of, figures_of, places_of, refusal

HEADER = ["Reporting Area", "Current MMWR Year", "MMWR WEEK", "Label", "Current week", "Current week, flag"]
HEADER += ["Cumulative YTD Current MMWR Year", "Cumulative YTD Current MMWR Year, flag"]
PERTUSSIS = [
    ["OHIO", 2025, 52, "Pertussis", 2, "-", "1,100", "-"],
    ["Ohio", 2025, 53, "Pertussis", "", "-", "1,130", ""],
    ["Ohio", 2026, 1, "Pertussis", 1, "", 4, ""],
    ["Ohio", 2026, 2, "Pertussis", "", "U", "", "U"],
    ["Ohio", 2026, 3, "Pertussis", 3, "", 20, ""],
]


def table(rows):
    return as_csv([HEADER, *rows])


def weekly(area, label, *totals):
    return [[area, 2026, week, label, "", "-", total or "", "-"] for week, total in enumerate(totals, 1)]


def test_cases_are_the_rise_in_the_years_total_across_new_year_and_an_unavailable_week():
    assert figures_of(table(PERTUSSIS)) == {"US-OH": {"2026-01-03": 30, "2026-01-10": 4, "2026-01-24": 16}}
    assert places_of(feed_of(table(PERTUSSIS)))["US-OH"].series["cases"].cumulative[-1] == 1150


def test_the_current_week_can_be_asked_for_and_its_dash_is_zero():
    found = figures_of(table(PERTUSSIS), preset="nndss", columns={"cases": "Current week"})
    assert found == {"US-OH": {"2025-12-27": 2, "2026-01-03": 0, "2026-01-10": 1, "2026-01-24": 3}}


def test_divisions_and_totals_are_no_places_and_new_york_is_not_the_whole_state():
    areas = ["U.S. Residents", "TOTAL", "EAST NORTH CENTRAL", "Non-U.S. Residents", "U.S. Territories"]
    areas += ["DISTRICT OF COLUMBIA", "NEW YORK", "New York City"]
    found = figures_of(table([row for area in areas for row in weekly(area, "Mumps", 0, 2)]))
    assert set(found) == {"US", "US-DC", "new-york-outside-the-city", "new-york-city"}


def test_parts_add_up_to_their_disease_unless_it_has_a_total():
    rows = weekly("Utah", "Measles, Imported", 0, 1) + weekly("Utah", "Measles, Indigenous", 0, 5)
    rows += weekly("Utah", "Q fever, Total", 0, 3) + weekly("Utah", "Q fever, Confirmed", 0, 2)
    found = {keys["disease"]: figures_of(table(rows), **keys)["US-UT"]["2026-01-17"] for keys in answered(table(rows))}
    assert found == {"measles": 6, "q fever": 3}
    assert figures_of(table(rows), disease="Measles, Imported")["US-UT"]["2026-01-17"] == 1


def test_two_figures_for_one_week_are_not_added():
    assert "two rows" in refusal(table(weekly("Utah", "Mumps", 0, 1) + weekly("Utah", "Mumps", 0, 2)))


def test_the_apis_short_headings_are_read_too():
    text = "states,year,week,label,m1,m1_flag,m3,m3_flag\nUtah,2026,1,Mumps,,-,,-\nUtah,2026,2,Mumps,1,,2,\n"
    assert figures_of(text) == {"US-UT": {"2026-01-10": 0, "2026-01-17": 2}}
