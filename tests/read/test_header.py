from tables import PLAIN, PLAIN_FIGURES, feed_of, figures_of, refusal


def test_titles_above_the_header_are_skipped():
    assert figures_of("Daily report\nDate:,2021-03-15\n\n" + PLAIN.upper()) == PLAIN_FIGURES


def test_new_cases_win_over_a_column_called_cases():
    assert figures_of("place,date,cases,new_cases\nES,2021-03-13,105,5\nES,2021-03-14,1339,1234\n") == PLAIN_FIGURES


def test_of_country_and_region_the_finer_is_the_place():
    rows = "".join(f"Spain,{region},2021-03-{day},1\n" for region in ("Madrid", "Galicia") for day in (13, 14))
    assert set(figures_of("country,region,date,cases\n" + rows)) == {"ES-MD", "ES-GA"}
    assert set(figures_of("region,country,date,cases\n" + rows.replace("Spain", "Europe"))) == {"ES-MD", "ES-GA"}


def test_a_column_of_hospitals_names_is_the_place():
    assert set(figures_of("hospital,date,cases\nNorth General,2021-03-13,1\n")) == {"north-general"}


def test_declared_columns_win_and_the_rest_are_recognised():
    text = "Zone,date,cases,Pos,Probable\nES,2021-03-13,0,4,1\nES,2021-03-14,0,1200,34\n"
    assert figures_of(text, columns={"place": "zone", "cases": "Pos + Probable"}) == PLAIN_FIGURES


def test_a_missing_column_is_named_beside_those_that_are_there():
    assert "no date column. Its header has 'place', 'when', 'cases'" in refusal(PLAIN.replace("date", "when"))
    assert "no column of figures" in refusal(PLAIN.replace("cases", "things"))
    assert "no rows" in refusal("place,date,cases\n")


def test_a_column_that_a_publisher_renamed_is_named_with_the_likely_new_name():
    message = refusal("Date_reported,Country_code,Newest_cases,New_deaths\n2021-03-13,ES,5,1\n", preset="who")
    assert "no column 'New_cases'" in message
    assert "Did you mean 'Newest_cases'" in message


def test_two_columns_for_one_measure_are_refused():
    assert "both 'cases' and 'Cases'" in refusal("place,date,cases,Cases\nES,2021-03-13,1,2\n")


def test_a_mistyped_heading_is_reported():
    assert "Did you mean 'deaths'" in feed_of("place,date,cases,deahts\nES,2021-03-13,1,2\n").warnings[0]
