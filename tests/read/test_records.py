import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from epireport.errors import ReportError
from tables import PLAIN, PLAIN_FIGURES, feed_of, figures_of, refusal

DAMAGE = ["", ",", "\n", '"', ";", "-", ".", "9", "0", "W", "é", "\x00", " ", "/", "e9", "٣", "Total", "\t"]


@pytest.mark.parametrize(
    "extra",
    [
        "Total,,1239",
        ",Total,1239",
        "* provisional",
        "Source: ministry, 15 March, 2021",
        "Updated,2021-03-20",
        PLAIN[:16],
    ],
)
def test_totals_footnotes_and_repeated_headers_are_no_anomaly(extra):
    assert figures_of(f"{PLAIN}\n{extra}\n") == PLAIN_FIGURES
    assert feed_of(f"{PLAIN}\n{extra}\n").warnings == ()


def test_figures_without_a_date_are_reported():
    text = PLAIN + "ES,2021-03-15,1\nES,,7\nES,2021-03-17,1\n"
    assert feed_of(text).warnings == ("table.csv, line 5: a row has figures but no date. It is left out.",)


def test_figures_with_an_impossible_date_are_refused():
    assert "line 4: '2021-02-30' is not a date" in refusal(PLAIN + "ES,2021-02-30,7\n")


def test_events_can_be_negative_and_patients_cannot():
    assert figures_of("date,cases\n2021-03-13,-4\n") == {"all": {"2021-03-13": -4}}
    assert "line 2: hospital is -4" in refusal("date,hospital\n2021-03-13,-4\n")


def test_a_table_of_blanks_is_refused():
    assert "no figures" in refusal("place,date,cases\nES,2021-03-13,\n")


@settings(max_examples=150)
@given(st.lists(st.tuples(st.integers(0, 200), st.integers(0, 6), st.sampled_from(DAMAGE)), min_size=1, max_size=3))
def test_a_damaged_table_is_read_or_refused_but_never_crashes(changes):
    text = "place,date,total_cases,icu,population\n"
    text += "".join(f"{place},1{day}/03/2021,{day}0,3,900\n" for place in ("ES", "Ward 7") for day in range(2, 6))
    for at, length, inserted in changes:
        text = text[:at] + inserted + text[at + length :]
    try:
        feed = feed_of(text)
    except ReportError as error:
        assert str(error).startswith("table.csv")
    else:
        assert {data.place.id for data in feed.at(feed.last_day)} == feed.place_ids
