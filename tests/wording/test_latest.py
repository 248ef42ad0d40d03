from dataclasses import replace

import pytest

from epireport.model.series import Revisions
from epireport.wording.latest import last_period, longer_view
from projects import END, flat, rows, section_of


def place_of(tmp_path, counts, step=1, **keys):
    return section_of(tmp_path, rows("A", counts, step=step), **keys).places[0]


@pytest.mark.parametrize(
    ("last_days", "reported", "estimates"),
    [
        ([None, None, 100, 100, 100], 500, "missing reports, we estimate 700 for each of the last two weeks."),
        ([0, 0, 0, 100, 100], 400, "missing reports, we estimate 700 for each of the last two weeks."),
        (
            [350, 100, 100, 100],
            950,
            "a backlog or correction, we estimate 807 for the last week and 700 for the one before, a rise of 15%.",
        ),
    ],
)
def test_faulty_weeks_are_given_as_reported_and_then_as_estimated(tmp_path, last_days, reported, estimates):
    assert last_period(place_of(tmp_path, flat(100, 60) + last_days)) == (
        f"In the week to 30 March 2024, {reported} cases were reported, after 700 the week before. "
        f"Allowing for {estimates}"
    )


@pytest.mark.parametrize(
    ("before", "last", "ending"),
    [
        (52, 44, "44 cases, after 52 the week before."),
        (520, 390, "390 cases, 25% fewer than the week before."),
        (400, 500, "500 cases, 25% more than the week before."),
        (1, 1, "1 case, like the week before."),
        (0, 2, "2 cases, after none the week before."),
        (0, 0, "no cases, like the week before."),
    ],
)
def test_only_a_change_beyond_chance_is_given_in_percent(tmp_path, before, last, ending):
    place = place_of(tmp_path, [*flat(before, 9), last], step=7)
    assert last_period(place) == f"The week to 30 March 2024 had {ending}"


def test_the_configs_limit_decides_which_counts_are_too_few_for_a_percent(tmp_path):
    place = place_of(tmp_path, [*flat(400, 9), 500], step=7, top="[indicators]\nfew_cases = 450")
    assert last_period(place).endswith("500 cases, after 400 the week before.")


def test_a_week_is_dated_by_its_last_report_while_the_next_is_awaited(tmp_path):
    place = place_of(tmp_path, [*flat(100, 60), 0, 0])
    assert last_period(place).startswith("The week to 28 March 2024 had 700 cases")


def test_a_first_report_says_how_short_it_usually_falls(tmp_path):
    place = place_of(tmp_path, flat(500, 10), step=7)
    series = {"cases": replace(place.lead, revisions=Revisions({END: 0.9}))}
    assert "first report" not in last_period(place)
    assert "about 90% of the final count" in last_period(replace(place, data=replace(place.data, series=series)))


@pytest.mark.parametrize(("usual", "correction", "estimated"), [(5, -1, False), (500, -3, True), (500, -900, True)])
def test_only_a_correction_that_matters_brings_an_estimate(tmp_path, usual, correction, estimated):
    place = place_of(tmp_path, [*flat(usual, 30), correction, usual, usual])
    assert ("Allowing for a backlog or correction" in last_period(place)) == estimated


def test_slow_growth_is_told_over_four_weeks(tmp_path):
    place = place_of(tmp_path, flat(100, 49) + flat(150, 7) + flat(200, 7) + flat(240, 7))
    assert longer_view(place) == "The weekly count is 2.4 times what it was four weeks before."


def test_a_hole_four_weeks_ago_does_not_look_like_growth_since(tmp_path):
    assert longer_view(place_of(tmp_path, [*flat(100, 37), None, None, None, *flat(100, 30)])) == ""
