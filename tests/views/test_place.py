import re
from dataclasses import replace
from datetime import timedelta

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from epidemic_curves import wave
from epireport.model.series import Revisions
from epireport.report.value import Past
from epireport.views.place import place_view
from epireport.views.section import section_view
from epireport.wording import sentences
from projects import END, flat, growing, rows, section_of


def view_of(tmp_path, lines, **keys):
    section = section_of(tmp_path, lines, **keys)
    return place_view(section, section.places[0])


def test_a_first_wave_has_the_charts_and_the_table_of_the_2020_report(tmp_path):
    cases = [round(each) for each in wave(60)]
    view = view_of(
        tmp_path, rows("A", cases, deaths=[each // 20 for each in cases], population=5e6), top='method = "2020"'
    )
    assert {"cumulative", "new", "estimated", "deaths", "lethality", "rho", "risk", "a", "k"} <= set(view.charts)
    assert len(view.tables["gompertz"].rows) == 5
    assert view.facts[:2] == ("Data to 30 March 2024", "Population 5 million")


def test_a_page_has_only_the_panels_that_its_data_support(tmp_path):
    view = view_of(tmp_path, rows("A", flat(1, 30)))
    assert not {"deaths", "lethality", "estimated", "patients", "vaccination", "risk", "a", "k"} & set(view.charts)
    assert "Population unknown, so no rates" in view.facts
    assert "100" in next(topic for topic in view.topics if topic.id == "gompertz").notes[0]


def test_the_leading_sentence_gives_next_week_with_a_range(tmp_path):
    view = view_of(tmp_path, rows("A", flat(100, 140)))
    found = re.fullmatch(
        r"We expect about (\d+) new cases in the week to 6 April, and very likely between (\d+) and ([\d,]+)\.",
        view.sentence,
    )
    assert int(found[2]) < int(found[1]) < int(found[3].replace(",", ""))
    assert int(found[1]) == pytest.approx(700, rel=0.05)
    assert view.context[0] == "The week to 30 March 2024 had 700 cases, about as many as the week before."
    assert "backtests" in view.record


def test_the_fan_chart_ends_where_the_table_does(tmp_path):
    view = view_of(tmp_path, rows("A", growing(1000, 1.3)))
    middle = next(each for each in view.charts["forecast"].traces if each.name == "Forecast")
    forecast = view.place.outlook["cases"]
    assert middle.y[0] == pytest.approx(sum(growing(1000, 1.3)[-7:]) / 7)
    assert list(middle.y[-2:] * 7) == pytest.approx([forecast.quantile(each, 0.5) for each in forecast.windows[-2:]])


def test_a_stale_page_says_so_and_shows_no_rating(tmp_path):
    view = view_of(tmp_path, rows("A", flat(1), END - timedelta(days=40), population=1e7))
    assert view.alerts[0].startswith("Stale: the last report is from 19 February 2024, 40 days before")
    assert [badge.text for badge in view.badges] == ["Stale"]
    assert "risk" not in view.charts and not view.tables


def test_weekly_data_get_a_forecast_of_four_weeks(tmp_path):
    view = view_of(tmp_path, rows("A", flat(500, 60), step=7, population=1e6))
    assert view.charts["forecast"].title == "Recent cases and the next four weeks"
    assert len(view.tables["forecast"].rows) == 4


def test_slow_growth_is_told_over_four_weeks_and_its_chance_never_rounds_up_to_a_stronger_word(tmp_path):
    place = section_of(tmp_path, rows("A", flat(100, 49) + flat(150, 7) + flat(200, 7) + flat(240, 7))).places[0]
    assert sentences.last_month(place) == "The weekly count is 2.4 times what it was four weeks before."
    for odds, words in ((0.74, "about 70%"), (0.76, "about 75%"), (0.89, "about 85%"), (0.52, "about as likely")):
        assert words in sentences.chance(replace(place, trend=replace(place.trend, probability=odds, falling=1 - odds)))


def test_a_change_within_chance_is_given_as_counts_and_not_in_percent(tmp_path):
    place = section_of(tmp_path, rows("A", [*flat(52, 9), 44], step=7)).places[0]
    assert sentences.last_week(place) == "The week to 30 March 2024 had 44 cases, after 52 the week before."


def test_a_first_report_says_how_short_it_usually_falls(tmp_path):
    place = section_of(tmp_path, rows("A", flat(500, 10), step=7)).places[0]
    series = {"cases": replace(place.lead, revisions=Revisions({END: 0.9}))}
    assert "first report" not in sentences.last_week(place)
    assert "about 90% of the final count" in sentences.last_week(
        replace(place, data=replace(place.data, series=series))
    )


@pytest.mark.parametrize(("usual", "correction", "distorts"), [(5, -1, False), (500, -3, True), (500, -900, True)])
def test_only_a_correction_that_matters_is_said_to_distort_the_week(tmp_path, usual, correction, distorts):
    place = section_of(tmp_path, rows("A", [*flat(usual, 30), correction, usual, usual])).places[0]
    assert ("distort" in sentences.last_week(place)) == distorts


counts = st.lists(
    st.one_of(st.none(), st.just(0), st.integers(-50, 50), st.integers(0, 10**6)), min_size=1, max_size=45
)


@settings(max_examples=25, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(counts, counts)
def test_no_data_put_nan_or_infinity_before_a_reader(tmp_path, first, second):
    places = (
        rows(name, [*values, 3], deaths=1, icu=[*values[::-1], 0], population=1e5)
        for name, values in (("ES", first), ("FR", second))
    )
    lines = ([line | {"icu": line["icu"] and abs(line["icu"])} for line in place] for place in places)
    section = section_view(section_of(tmp_path, *lines, section="total = true"), Past())
    texts = [section.summary, *(cell.text for table in section.tables.values() for row in table.rows for cell in row)]
    for place in section.places:
        texts += [place.sentence, place.context, place.stats, place.record, *(topic.text for topic in place.topics)]
        texts += [figure.summary for figure in place.figures]
    assert not re.search(r"\b(nan|inf|None)\b", " ".join(map(str, texts)))
