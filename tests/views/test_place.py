import re
from datetime import timedelta

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from epidemic_curves import wave
from epireport.report.value import Past
from epireport.views.place import place_view
from epireport.views.section import section_view
from projects import END, flat, growing, rows, section_of


def view_of(tmp_path, lines, **keys):
    section = section_of(tmp_path, lines, **keys)
    return place_view(section, section.places[0])


def test_a_first_wave_has_the_charts_and_the_table_of_the_2020_report(tmp_path):
    cases = [round(count) for count in wave(60)]
    view = view_of(
        tmp_path, rows("A", cases, deaths=[count // 20 for count in cases], population=5e6), top='method = "2020"'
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
    middle = next(trace for trace in view.charts["forecast"].traces if trace.name == "Forecast")
    forecast = view.place.outlook["cases"]
    assert middle.y[0] == pytest.approx(sum(growing(1000, 1.3)[-7:]) / 7)
    assert list(middle.y[-2:] * 7) == pytest.approx([forecast.quantile(week, 0.5) for week in forecast.windows[-2:]])


def test_a_stale_page_says_so_and_shows_no_rating(tmp_path):
    view = view_of(tmp_path, rows("A", flat(1), END - timedelta(days=40), population=1e7))
    assert view.alerts[0].startswith("Stale: the last report is from 19 February 2024, 40 days before")
    assert [badge.text for badge in view.badges] == ["Stale"]
    assert "risk" not in view.charts and not view.tables


@pytest.mark.parametrize(
    ("last_days", "estimate", "fortnight"),
    [
        ([None, None, 100, 100, 100], "700", "1,200"),
        ([0, 0, 0, 100, 100], "700", "1,100"),
        ([350, 100], "8[01]\\d", "1,650"),
    ],
)
def test_a_page_gives_its_estimate_once_and_calls_the_other_counts_reported(tmp_path, last_days, estimate, fortnight):
    view = view_of(tmp_path, rows("A", flat(100, 60) + last_days, population=1e6))
    assert re.search(f"we estimate {estimate} for", view.context[0])
    assert "last week's estimate" in view.context[-1]
    assert "The forecast starts from last week's estimate, not from the reported count." in view.cautions
    assert not re.search(estimate, " ".join((*view.context[1:], *view.cautions, *view.notes)))
    assert view.stats[0].detail == f"per 100,000 in 14 days: {fortnight} reported cases"


def test_three_zeros_among_steady_days_are_a_flagged_hole_and_no_fall(tmp_path):
    view = view_of(tmp_path, rows("A", [*flat(100, 60), 0, 0, 0, 100, 100]))
    assert view.badges[0].text == "→ Steady"
    assert "hole in the reports" in view.cautions[0]


def test_weekly_data_get_a_forecast_of_four_weeks(tmp_path):
    view = view_of(tmp_path, rows("A", flat(500, 60), step=7, population=1e6))
    assert view.charts["forecast"].title == "Recent cases and the next four weeks"
    assert len(view.tables["forecast"].rows) == 4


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
