from tables import as_csv, feed_of, figures_of, places_of, refusal


def table(*names):
    return as_csv([["place", "date", "cases"], *([name, f"2021-03-{day}", 1] for day, name in enumerate(names, 13))])


def test_na_and_04_survive_as_codes():
    assert set(figures_of(table("NA", "ZA", "04"))) == {"NA", "ZA", "04"}


def test_within_a_country_na_is_unknown_unless_it_is_a_place_there():
    assert set(figures_of(table("Namur", "NA"), country="BE")) == {"BE-WNA"}
    assert set(figures_of(table("MI", "NA"), country="IT")) == {"IT-MI", "IT-NA"}


def test_a_total_is_no_place_unless_it_is_the_only_one():
    assert set(figures_of(table("Ward 7", "Total"))) == {"ward-7"}
    assert len(figures_of(table("Total"))) == 1


def test_spellings_of_one_name_are_one_place():
    assert len(figures_of(table("St John's Wood", "St John’s Wood", " ST JOHN'S WOOD"))) == 1


def test_places_can_be_renamed_and_dropped():
    found = figures_of(table("Old", "New", "Ship 1", "Ship 2"), rename={"old": "New"}, drop="ship *")
    assert found == {"new": {"2021-03-13": 1, "2021-03-14": 1}}


def test_a_table_without_places_is_one_place():
    assert set(figures_of("date,cases\n2021-03-13,1\n")) == {"all"}
    assert set(figures_of("date,cases\n2021-03-13,1\n", place="Cuba")) == {"CU"}


def test_a_row_without_its_place_is_not_lost_in_silence():
    assert "line 3: a row has figures but no place" in refusal(table("ES", ""))
    assert "line 3" in feed_of(table("Namur", "", "Namur"), country="BE").warnings[0]


def test_a_population_comes_from_the_file_only():
    text = "place,date,cases,population\nES,2021-03-13,1,40\nES,2021-03-14,1,41\nES,2021-03-15,1,\nFR,2021-03-13,1,\n"
    assert {id: data.place.population for id, data in places_of(feed_of(text)).items()} == {"ES": 41, "FR": None}
