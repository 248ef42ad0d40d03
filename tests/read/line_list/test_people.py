from datetime import date

import pytest

from epireport.quality.checks import check
from epireport.quality.totals import total
from epireport.read.merge import merge
from epireport.wording.notes import in_english
from line_lists import listing
from tables import answered, feed_of, figures_of, places_of, refusal


def totals(text, of="cases", day=None, **keys):
    return {id: data.series[of].cumulative[-1] for id, data in places_of(feed_of(text, **keys), day).items()}


def groups(text, **keys):
    (data,) = places_of(feed_of(text, min_cell=0, **keys)).values()
    return {"/".join(dict(key).values()): n for key, group in data.groups.items() if (n := group.total("cases"))}


def notes(data, of="cases"):
    return [in_english(flag.note) for flag in check(data).series[of].flags]


def test_a_case_without_onset_counts_in_the_total_once_it_is_known_and_readers_are_told():
    text = listing(
        "onset,admission date,sex", "2026-03-02,2026-03-03,f", "2026-03-05,2026-03-06,f", ",2026-03-04,m", "unknown,,m"
    )
    assert (totals(text), totals(text, day=date(2026, 3, 3))) == ({"all": 4}, {"all": 2})
    assert sum(figures_of(text)["all"].values()) == 2
    first, second = notes(places_of(feed_of(text))["all"])
    assert "onset" in first and second.startswith("2 cases have no such date")


def test_a_date_that_few_cases_have_gives_way_to_the_next_best():
    feed = feed_of(listing("onset,specimen date,sex", "2026-03-02,2026-03-03,f", ",2026-03-04,f", ",2026-03-04,m"))
    assert "dated by 'specimen date'" in feed.inferences[0].clause
    assert "sample was taken" in notes(places_of(feed)["all"])[0]


def test_an_edition_sees_the_cases_reported_by_its_date():
    text = listing("onset,date reported,sex", "2026-03-02,2026-03-02,f", "2026-03-02,2026-03-09,m")
    assert (totals(text, day=date(2026, 3, 8)), totals(text)) == ({"all": 1}, {"all": 2})


def test_deaths_are_dated_by_their_own_day_and_a_recovery_is_none():
    rows = ["2026-03-02,Fallecido,2026-03-04", "2026-03-02,Recuperado,2026-03-03", "2026-03-03,died,", "2026-03-03,,"]
    text = listing("onset,outcome,outcome date", *rows)
    assert figures_of(text, "deaths") == {"all": {"2026-03-02": 0, "2026-03-03": 0, "2026-03-04": 1}}
    assert totals(text, "deaths") == {"all": 2}


def test_outcomes_in_codes_give_no_deaths_until_they_are_explained():
    text = listing("onset,outcome", "2026-03-02,1", "2026-03-02,2", "2026-03-03,2")
    assert not figures_of(text, "deaths") and "died" in feed_of(text).warnings[0]
    assert totals(text, "deaths", died="2") == {"all": 2}


def test_discarded_and_negative_rows_are_no_cases_unless_confirmed_otherwise():
    rows = ["confirmed,negative", "Descartado,", "not a case,positive", "suspected,negative", "suspected,pending"]
    assert totals(listing("onset,classification,lab result", *(f"2026-03-02,{row}" for row in rows))) == {"all": 2}


def test_a_classification_in_codes_is_asked_about():
    text = listing("onset,CLASSI_FIN", "2026-03-02,10", "2026-03-02,10", "2026-03-03,5")
    assert [totals(text, **keys)["all"] for keys in answered(text)] == [3, 1, 2]


def test_cases_without_a_place_count_in_the_total_which_keeps_its_population():
    text = listing("onset,country,sex", "2026-03-02,Spain,f", "2026-03-02,,f", "2026-03-03,unknown,m")
    assert totals(text) == {"ES": 1, "unknown": 2}
    summed = total(merge([feed_of(text).at(date(2026, 3, 3))]), "All", "cases", date(2026, 3, 3)).reported
    assert summed.series["cases"].cumulative[-1] == 3 and summed.place.population > 4e7


def test_villages_and_addresses_are_no_default_place():
    rows = [f"2026-03-02,Hamlet {number},{number} High Street" for number in range(8)]
    assert totals(listing("onset,village,address", *rows)) == {"all": 8}
    assert totals(listing("onset,location,address", *rows)) == {"all": 8}
    assert totals(listing("onset,village,address,district", *(f"{row},Hill" for row in rows))) == {"hill": 8}
    assert len(totals(listing("onset,village,address", *rows), columns={"place": "village"})) == 8


def test_ages_are_banded_in_their_units():
    rows = [f"2026-03-02,{age}" for age in ("18,months", "18,years", "70,days", "70,", "999,years", "born 1980,")]
    assert groups(listing("onset,age,age unit", *rows)) == {"0-4": 2, "15-24": 1, "65+": 1, "unknown": 2}


def test_groups_are_given_by_age_by_sex_by_both_and_by_named_columns():
    text = listing("onset,age,sex,vaccinated", "2026-03-02,3,F,no", "2026-03-02,4,M,no")
    assert groups(text, strata="vaccinated") == {
        "0-4": 2,
        "female": 1,
        "male": 1,
        "no": 2,
        "0-4/female": 1,
        "0-4/male": 1,
    }
    assert "cannot be in `strata`" in refusal(text, strata="id")


def test_totals_footnotes_and_repeated_headers_are_no_cases():
    text = listing("onset,district,sex", "2026-03-02,Hill,f", "2026-03-03,Hill,f", ",,")
    assert totals(text + "id,onset,district,sex\nTotal,,,2\nSource: the ministry\n") == {"hill": 2}


def test_a_quiet_day_and_a_peak_are_believed():
    days = [day for day in range(1, 29) if day != 12 for _ in range(300 if day == 20 else 30)]
    text = listing("onset,sex", *(f"2026-03-{day:02},f" for day in days))
    assert len(notes(places_of(feed_of(text))["all"])) == 1


def test_each_disease_of_a_list_is_counted_apart():
    text = listing("onset,disease,sex", "2026-03-02,Measles,f", "2026-03-02,Cholera,f", "2026-03-03,measles,m")
    assert [totals(text, **keys)["all"] for keys in answered(text)] == [2, 1]


@pytest.mark.parametrize(
    ("rows", "keys"),
    [
        (["03/04/2026,Zabriskie,Hill", "03/05/2026,Quillon,Hill"], {}),
        (["Zabriskie 03,Quillon,Hill", "03/04 Zabriskie,Ann,Hill", *["2026-03-13,Bo,Hill"] * 3], {}),
        (["2026-03-13,Quillon, Zabriskie,", "2026-03-13,Ann,Hill", "2026-03-13,Bo,Hill"], {}),
        (["1926-03-13,Quillon,Hill", "2026-03-13,Zabriskie,Hill"], {}),
        (["2026-03-13,Quillon,Hill", "2026-03-13,Zabriskie,Hill"], {"filters": {"name": "Zabrisky"}}),
    ],
)
def test_an_error_quotes_no_cell(rows, keys):
    message = refusal(listing("onset,name,district", *rows), **keys)
    assert not any(part in message for part in ("Zabriskie", "Quillon", "03", "926"))
