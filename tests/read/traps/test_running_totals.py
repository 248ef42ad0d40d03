from datetime import date, timedelta
from itertools import accumulate

import numpy as np
import pytest

from epireport.read.questions import Dialect, Question
from epireport.read.reader import read
from epireport.read.source import Source
from tables import answered, feed_of, figures_of, places_of

NEW = [3, 9, 4, 12, 7, 20, 11, 6, 25, 14, 9, 30, 18, 8]
TOTALS = list(accumulate(NEW))


def table(heading="cases", first=date(2021, 3, 1), step=1, **places):
    rows = (
        f"{name},{first + timedelta(days=step * at)},{figure}\n"
        for name, figures in places.items()
        for at, figure in enumerate(figures)
    )
    return f"area,date,{heading}\n{''.join(rows)}"


def so_far(content, measure="cases", **keys):
    return places_of(feed_of(content, **keys))["hill"].series[measure].cumulative[-1]


def asks_from_flags(tmp_path, content):
    (tmp_path / "t.csv").write_text(content)
    try:
        read(tmp_path / "t.csv", Source(), dialect=Dialect.FLAGS)
    except Question:
        return True
    return False


def test_totals_with_a_correction_are_asked_about_and_each_answer_is_followed():
    figures = [*TOTALS, TOTALS[-1] - 2]
    as_totals, as_new = answered(table(Hill=figures))
    assert so_far(table(Hill=figures), **as_totals) == sum(NEW) - 2
    assert so_far(table(Hill=figures), **as_new) == sum(figures)


def test_one_answer_settles_the_deaths_beside_the_cases():
    content = table("cases,deaths", Hill=[f"{total},{total // 50}" for total in TOTALS])
    assert so_far(content, "deaths", **answered(content)[0]) == sum(NEW) // 50


def test_a_week_of_totals_is_asked_about_but_does_not_stop_a_stored_config(tmp_path):
    assert asks_from_flags(tmp_path, table(Hill=TOTALS[:7]))
    assert so_far(table(Hill=TOTALS[:7])) == sum(TOTALS[:7])


@pytest.mark.parametrize("content", [table(Hill=NEW), table("new cases", Hill=TOTALS), table(Hill=range(40, 48))])
def test_new_events_are_not_asked_about(tmp_path, content):
    assert not asks_from_flags(tmp_path, content)


def test_simulated_counts_seldom_raise_the_question_and_their_totals_always_do(tmp_path):
    outbreaks = np.random.default_rng(1).negative_binomial(10, 10 / (10 + 20 * 1.05 ** np.arange(21)), (12, 21))
    assert not any(asks_from_flags(tmp_path, table(Hill=counts)) for counts in outbreaks)
    assert all(asks_from_flags(tmp_path, table(Hill=counts.cumsum())) for counts in outbreaks)


def test_total_cases_that_often_fall_are_each_weeks_total():
    assert so_far(table("Total cases", Hill=NEW)) == sum(NEW)
    assert so_far(table("Cumulative cases", Hill=NEW), totals_reset=False) == NEW[-1]


def test_totals_that_start_again_in_january_are_added_up_even_where_they_do_not_fall():
    content = table("total_cases", date(2024, 12, 15), 7, Hill=[0, 1, 1, 2, 3], Vale=[80, 90, 100, 4, 9])
    found = figures_of(content)
    assert list(found["hill"].values()) == [0, 1, 0, 2, 1]
    assert list(found["vale"].values()) == [10, 10, 4, 5]


def test_a_fall_by_over_half_in_autumn_is_a_new_season_or_a_correction(tmp_path):
    content = table("total_cases", date(2024, 9, 15), 7, Hill=[80, 90, 100, 4, 9])
    assert asks_from_flags(tmp_path, content)
    assert "add totals_reset = true" in feed_of(content).warnings[0]
    assert [so_far(content, totals_reset=resets) for resets in (True, False)] == [109, 9]


@pytest.mark.parametrize("figures", [[80, 90, 9, 100, 110], [80, 90, 950, 100, 110]])
def test_a_slip_of_the_pen_is_no_new_season(figures):
    assert so_far(table("total_cases", Hill=figures)) == 110


def test_a_ramp_without_chance_in_the_manuals_own_layout_is_read_as_the_manual_says(tmp_path):
    ramp = table(Hill=range(5, 150, 5))
    assert asks_from_flags(tmp_path, ramp)
    assert not asks_from_flags(tmp_path, ramp.replace("area", "place"))


def test_one_small_place_that_withdraws_its_cases_is_no_new_season(tmp_path):
    content = table("total_cases", Hill=[5, 12, 0, 0, 0], Vale=[200, 210, "", 230, 240])
    assert not asks_from_flags(tmp_path, content)


def test_large_counts_that_grow_too_fast_to_fall_are_told_from_totals_by_their_scatter(tmp_path):
    outbreaks = np.random.default_rng(2).poisson(200 * np.exp(0.1 * np.arange(50)), (8, 50))
    own_layout = [table(Hill=figures).replace("area", "place") for figures in outbreaks]
    assert not any(asks_from_flags(tmp_path, content) for content in own_layout)
    noisy = np.random.default_rng(3).negative_binomial(10, 10 / (10 + 20 * 1.08 ** np.arange(40)), (8, 40))
    assert all(asks_from_flags(tmp_path, table(Hill=counts.cumsum()).replace("area", "place")) for counts in noisy)
