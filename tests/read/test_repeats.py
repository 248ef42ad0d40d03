from tables import PLAIN, PLAIN_FIGURES, feed_of, figures_of, places_of, refusal


def test_an_exact_duplicate_counts_once_with_a_warning():
    text = PLAIN + "Spain,2021-03-13,5\n"
    assert figures_of(text) == PLAIN_FIGURES
    assert feed_of(text).warnings == (
        "table.csv, line 4: the row for Spain on 2021-03-13 is a duplicate of line 2. It counts once.",
    )


def test_two_figures_for_one_day_name_both_lines():
    message = refusal(PLAIN + "ES,2021-03-13,6\n")
    assert "line 4: Spain on 2021-03-13 has two rows: cases is 6 here, but 5 on line 2" in message


def test_groups_are_added_up_on_request():
    text = "date,age,cases,population\n2021-03-13,young,5,70\n2021-03-13,old,5,30\n"
    (data,) = places_of(feed_of(text, add_rows=True)).values()
    assert (data.series["cases"].values.tolist(), data.place.population) == ([10], 100)


def test_of_a_publishers_two_figures_the_later_is_used_and_marked():
    text = "Date_reported,Country_code,New_cases,New_deaths\n2021-03-13,ES,5,\n2021-03-13,ES,6,\n"
    feed = feed_of(text, preset="who")
    series = places_of(feed)["ES"].series["cases"]
    assert (series.values.tolist(), [flag.kind for flag in series.flags]) == ([6], ["duplicate"])
    assert "line 3" in feed.warnings[0]
