import pytest

from epireport.errors import ReportError
from epireport.report.file_feeds import read_file
from tables import answered, as_xlsx, feed_of, figures_of, places_of, refusal

HEADER = "disease,place,date,cases\n"
MEASLES = "Measles,ES,2021-03-13,5\nMEASLES ,ES,2021-03-14,6\n"
OTHERS = "Hepatitis A,ES,2021-03-13,5\nHepatitis A,ES,2021-03-14,70\nHepatitis A,FR,2021-03-14,80\n"
MEASLES_FIGURES = {"ES": {"2021-03-13": 5, "2021-03-14": 6}}


def disease_of(content, **keys):
    return places_of(feed_of(content, **keys))["ES"].series["cases"].key.disease


def test_a_column_of_one_disease_names_it():
    assert disease_of(HEADER + MEASLES) == disease_of(HEADER + MEASLES, disease="Measles") == "measles"


def test_footnotes_and_totals_under_the_column_are_no_diseases():
    feed = feed_of(f"{HEADER}{MEASLES}Total,,,11\nSource: the ministry,,,\n")
    assert (feed.disease, feed.warnings) == ("measles", ())


def test_without_a_name_the_disease_is_open_and_the_series_are_keyed_as_covid():
    text = f"{HEADER},ES,2021-03-13,5\n"
    assert (feed_of(text).disease, disease_of(text)) == (None, "covid-19")


def test_a_column_that_contradicts_the_given_disease_is_refused_with_its_line_and_the_fix():
    assert refusal(HEADER + MEASLES, disease="flu").splitlines() == [
        "table.csv, line 2: the column 'disease' says 'Measles', but the disease is given as 'influenza'. "
        "Mend the column, or the name. Add to its source:",
        '  disease = "measles"  # 2 rows',
    ]


def test_several_diseases_are_offered_as_flags_with_the_commonest_first(tmp_path):
    (tmp_path / "t.csv").write_text(HEADER + MEASLES + OTHERS)
    with pytest.raises(ReportError, match="line 4: the column 'disease' names 2 diseases") as caught:
        read_file(tmp_path / "t.csv")
    assert str(caught.value).splitlines()[1:] == [
        "  --disease 'hepatitis a'  # 3 rows",
        "  --disease measles        # 2 rows",
    ]


@pytest.mark.parametrize("add_rows", [False, True])
def test_the_given_disease_picks_its_rows_and_the_others_are_neither_added_nor_duplicates(add_rows):
    text = HEADER + MEASLES + OTHERS
    assert figures_of(text, disease="measles", add_rows=add_rows) == MEASLES_FIGURES
    assert feed_of(text, disease="measles", add_rows=add_rows).warnings == ()
    assert "names 2 diseases" in refusal(text, add_rows=add_rows)


def test_a_row_without_a_disease_is_refused_among_several_and_warned_of_beside_one():
    blank = ",ES,2021-03-15,7\n"
    assert "line 7: a row has figures but nothing under" in refusal(
        HEADER + MEASLES + OTHERS + blank, disease="measles"
    )
    (warning,) = feed_of(HEADER + MEASLES + blank).warnings
    assert "line 4" in warning and "taken to count 'measles'" in warning


@pytest.mark.parametrize(
    "text",
    [
        "disease,place,2021-03-13,2021-03-14\nMeasles,ES,5,6\nMumps,ES,1,2\n",
        "date,Enfermedad,ES,FR\n2021-03-13,Measles,5,\n2021-03-14,Measles,6,\n2021-03-14,Mumps,1,2\n",
    ],
)
def test_the_column_picks_rows_in_every_layout(text):
    assert figures_of(text, disease="measles") == MEASLES_FIGURES


def test_filters_say_which_texts_stand_for_the_given_disease():
    text = f"{HEADER}Flu A,ES,2021-03-13,5\nFlu B,ES,2021-03-13,6\nRSV,ES,2021-03-13,100\n"
    keys = {"disease": "influenza", "filters": {"disease": ["Flu A", "Flu B"]}, "add_rows": True}
    assert (figures_of(text, **keys), disease_of(text, **keys)) == ({"ES": {"2021-03-13": 11}}, "influenza")
    assert disease_of(text, filters={"disease": "RSV"}) == "rsv"


def test_punctuation_does_not_cost_a_disease_some_of_its_rows():
    text = f"{HEADER}Hepatitis-A,ES,2021-03-13,5\nHepatitis A.,ES,2021-03-14,6\n"
    assert figures_of(f"{text}Hepatitis B,ES,2021-03-14,9\n", disease="Hepatitis A") == MEASLES_FIGURES
    assert disease_of(text) == "hepatitis a"


def test_the_column_can_be_left_unread():
    assert disease_of(HEADER + MEASLES, disease="rubeola", columns={"disease": []}) == "rubeola"


def test_further_sheets_count_the_disease_of_the_first():
    book = as_xlsx(
        One=[["disease", "place", "date", "cases"], ["Measles", "ES", "2021-03-13", 5]],
        Two=[
            ["disease", "place", "date", "deaths"],
            ["Mumps", "ES", "2021-03-13", 9],
            ["Measles", "ES", "2021-03-13", 1],
        ],
    )
    deaths = places_of(feed_of(book, sheet="One", more_sheets=[{"sheet": "Two"}]))["ES"].series["deaths"]
    assert (deaths.key.disease, deaths.values.tolist()) == ("measles", [1])


def rows_of(*names, same_day=True, heading="disease"):
    rows = (f"{name},ES,2021-03-{13 + (0 if same_day else n)},{10**n}\n" for n, name in enumerate(names))
    return f"{heading},place,date,cases\n{''.join(rows)}"


def cases_of(text, **keys):
    return disease_of(text, **keys), sum(figures_of(text, **keys)["ES"].values())


def test_rows_that_are_left_out_are_counted_by_name(caplog):
    caplog.set_level("INFO", "epireport")
    assert feed_of(HEADER + MEASLES + OTHERS, disease="measles").warnings == ()
    assert caplog.messages == ["table.csv: only the rows of 'measles' are read. Left out: 3 rows of 'Hepatitis A'."]


def test_a_name_that_looks_misspelt_comes_first_and_is_a_warning():
    (warning,) = feed_of(f"{HEADER}{MEASLES}{OTHERS}Measels,ES,2021-03-15,7\n", disease="measles").warnings
    assert "Left out: 1 row of 'Measels' and 3 rows of 'Hepatitis A'." in warning


@pytest.mark.parametrize(
    ("names", "given", "expected"),
    [
        (["Influenza A", "Influenza B"], None, ("influenza", 11)),
        (["Flu A", "Influenza B", "RSV", "Influenza A (H3N2)"], "flu", ("influenza", 11)),
        (["Influenza A", "Influenza B"], "Influenza B", ("influenza b", 10)),
        (["Influenza A", "Influenza B", "Influenza"], "flu", ("influenza", 100)),
        (["Influenza A"], None, ("influenza a", 1)),
        (["Coronavirus"], None, ("covid-19", 1)),
        (["Coronavirus disease 2019 (COVID-19)"], None, ("covid-19", 1)),
        (["Coronavirus", "SARS-CoV-2"], "covid", ("covid-19", 10)),
        (["Long COVID"], None, ("long covid", 1)),
    ],
)
def test_types_add_up_to_their_disease_and_nothing_counts_twice(names, given, expected):
    assert cases_of(rows_of(*names), disease=given) == expected


def test_a_row_without_a_name_is_not_added_to_the_types():
    assert "nothing under 'disease'" in refusal(rows_of("Flu A", "Flu B", ""), disease="flu")


def test_covid_is_one_disease_under_changing_names():
    assert cases_of(rows_of("SARS-CoV-2 infection", "Coronavirus", "COVID 19", same_day=False)) == ("covid-19", 111)
    assert '"coronavirus"' in refusal(rows_of("Coronavirus", "Rhinovirus"))


def test_a_pathogen_names_the_disease_unless_it_is_only_the_cause_of_the_given_one():
    assert cases_of(rows_of("Measles", heading="Pathogen")) == ("measles", 1)
    causes = rows_of("Norovirus", "Rotavirus", heading="pathogen")
    assert cases_of(causes, disease="gastroenteritis", add_rows=True) == ("gastroenteritis", 11)
    assert "says 'RSV'" in refusal(rows_of("RSV", heading="pathogen"), disease="flu")


@pytest.mark.parametrize(("given", "expected"), [("Masern", 1), ("dengue", 10), ("DHF", 100), ("Grippe", 11000)])
def test_a_synonym_picks_its_own_rows_and_no_others(given, expected):
    text = rows_of("Measles", "Dengue Fever", "Dengue Haemorrhagic Fever", "Flu A", "Flu B", "Avian Influenza")
    assert cases_of(text, disease=given) == (given.lower(), expected)


def test_of_two_spellings_the_exact_one_wins_and_the_other_is_a_warning():
    text = rows_of("Chikungunya Fever", "Chikungunya", "Mumps", same_day=False)
    assert [cases_of(text, disease=name)[1] for name in ("chikungunya fever", "chikungunya")] == [1, 10]
    assert "1 row of 'Chikungunya Fever'" in feed_of(text, disease="chikungunya").warnings[0]
    assert [cases_of(text, **keys)[1] for keys in answered(text, disease="chikunguña")] == [11, 10, 1]


def test_the_tests_and_levels_of_two_types_are_never_added():
    text = "disease,place,date,cases,tests\nFlu A,ES,2021-03-13,5,100\nFlu B,ES,2021-03-13,6,100\n"
    assert (cases_of(text, disease="flu")[1], figures_of(text, "tests", disease="flu")) == (11, {})
    levels = rows_of("Flu A", "Flu B").replace("cases", "concentration")
    assert [keys["disease"] for keys in answered(levels, disease="flu")] == ["flu a", "flu b"]
    with_sum = rows_of("Flu A", "Flu B", "Influenza A+B").replace("cases", "concentration")
    assert figures_of(with_sum, "concentration", disease="flu") == {"ES": {"2021-03-13": 100}}
