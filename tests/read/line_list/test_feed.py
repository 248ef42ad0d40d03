import io
from datetime import date

import pandas as pd
import pytest

from epireport.read.reader import read_frame
from epireport.read.source import Source
from line_lists import as_text, made_up_list
from tables import feed_of, places_of, refusal, reported

PEOPLE = made_up_list(1)


def everything(feed, day=None):
    return {
        id: (
            data.place,
            {measure: (reported(series), series.prior) for measure, series in data.series.items()},
            [(key, group.totals, group.withheld) for key, group in (*data.groups.items(), *data.whole.groups.items())],
        )
        for id, data in places_of(feed, day).items()
    }


@pytest.fixture(scope="module")
def feed():
    return feed_of(as_text(PEOPLE))


def test_the_counts_give_each_case_and_death_once(feed):
    counts = pd.read_csv(io.BytesIO(feed.counts))
    assert list(counts)[:5] == ["place", "date", "reported", "cases", "deaths"]
    assert (counts["cases"].sum(), counts["deaths"].sum()) == (len(PEOPLE), (PEOPLE["outcome"] == "died").sum())
    assert counts[counts["by_age"].notna() | counts["by_sex"].notna()]["reported"].isna().all()


def test_the_counts_and_a_data_frame_give_the_same_report_as_the_list(feed):
    assert everything(feed_of(feed.counts)) == everything(feed) == everything(read_frame(PEOPLE, Source()))


def test_an_earlier_edition_has_the_groups_of_its_own_day():
    day, feed = date(2026, 1, 28), feed_of(as_text(PEOPLE), min_cell=0)
    assert not any(data.groups for data in feed.at(day))
    known = PEOPLE.query("date_reported <= @day and district == 'Hill' and sex == 'F'")
    for then in (feed.for_edition(day), feed_of(feed.for_edition(day).counts, min_cell=0)):
        assert places_of(then, day)["hill"].groups[("sex", "female"),].total("cases") == len(known)


def test_counts_that_were_made_with_nothing_withheld_show_no_groups_by_default():
    feed = feed_of(feed_of(as_text(PEOPLE), min_cell=0).counts)
    assert "min_cell" in feed.warnings[0] and not any(data.groups for data in feed.at(feed.last_day))


def test_an_id_in_the_counts_cannot_name_a_folder(feed):
    assert "'place_id' has been changed" in refusal(feed.counts.replace(b",hill,", b",../hill,"))


def test_a_place_that_looks_like_a_formula_stays_text():
    feed = feed_of(as_text(PEOPLE.replace({"district": {"Hill": "=1+1"}})))
    assert b"\n=" not in feed.counts and "=1+1" in [data.place.name for data in feed.at(feed.last_day)]


def test_the_handbooks_list_has_the_totals_that_pandas_finds(shared):
    path = shared / "data" / "own" / "epirhandbook_linelist.xlsx"
    people, places = pd.read_excel(path, engine="calamine"), places_of(feed_of(path)).values()
    found = [sum(data.series[measure].cumulative[-1] for data in places) for measure in ("cases", "deaths")]
    assert found == [len(people), (people["outcome"] == "Death").sum()]
