from datetime import timedelta

import numpy as np
import pytest

from builders import notes_text
from epidemic_curves import START, place
from epireport.analyses.camaguey.increase import Increase
from epireport.analyses.camaguey.ipc import Check, Step, forecast, next_target, project, totals
from epireport.forecast.model import Task
from epireport.model.calendar import Cadence


def growing(last, rate, days=40):
    return np.diff(last * (1 + rate) ** np.arange(1.0 - days, 1), prepend=0)


def test_the_papers_world_interval_after_five_days_is_reproduced():
    low, _, high = totals(4_766_468, Increase.of(0.0202, 0.001536), np.array([5.0]))[0]
    assert [low, high] == pytest.approx([5_244_783, 5_290_731], rel=1e-5)


@pytest.mark.parametrize(
    ("low", "high", "actual", "theoretical", "real"),
    [
        (5_244_783, 5_290_731, 5_273_572, 0.44, 0.11),
        (5_771_096, 5_872_669, 5_776_934, 0.87, 0.78),
        (6_350_222, 6_518_621, 6_348_900, 1.31, 1.35),
        (2_372_937, 2_421_880, 2_419_355, 1.02, 0.91),
    ],
)
def test_the_errors_are_those_of_the_papers_worked_examples(low, high, actual, theoretical, real):
    check = Check(START, Step(5, START, (low + high) / 2, low, high), actual)
    assert round(100 * check.step.theoretical_error, 2) == theoretical
    assert round(100 * check.real_error, 2) == real


def test_the_papers_million_deaths_are_passed_on_the_42nd_day():
    ahead = totals(731_263, Increase.of(0.007527, 0), np.array([41.0, 42]))[:, 1]
    assert ahead[0] < 1e6 < ahead[1]


def test_steady_growth_is_projected_to_each_horizon_and_the_next_round_total():
    result = project(place(deaths=growing(731_263, 0.007527)).series["deaths"])
    assert [step.total for step in result.steps] == pytest.approx([731_263 * 1.007527**days for days in (5, 10, 15)])
    assert (result.target, result.target_days) == (800_000, 12)  # ln(800,000/731,263)/ln 1.007527 = 11.98
    assert result.target_day == result.origin + timedelta(days=12)


def test_real_errors_come_from_what_was_known_at_the_time():
    counts = np.append(growing(1000, 0.02), np.ones(5))
    check, *others = project(place(counts).series["cases"]).checks
    assert (check.origin, check.held) == (START + timedelta(days=39), False)
    assert check.real_error == pytest.approx(1000 * 1.02**5 / 1005 - 1)
    assert [check.step.day for check in others] == [START + timedelta(days=44)] * 2


def test_a_total_that_stands_still_reaches_no_target():
    result = project(place([50] + [0] * 20).series["cases"])
    assert (result.steps[-1].high, result.target_days, result.target_day) == (50, None, None)


@pytest.mark.parametrize("data", [place([5] * 4), place([0] * 30), place([5] * 30, cadence=Cadence.WEEKLY)])
def test_too_few_days_no_events_or_weekly_data_give_no_projection(data):
    assert project(data.series["cases"]) is None


def test_horizons_that_pass_the_population_are_left_out():
    assert [step.days for step in project(place(growing(1e5, 0.3)).series["cases"], 1e6).steps] == [5]


def test_a_backlog_is_told():
    assert "backlog" in notes_text(project(place([100] * 30 + [5000, 100]).series["cases"]).notes[0])


def test_the_forecast_is_the_growth_of_the_total_in_each_window():
    expected = [*(1000 * (1.02**days - 1) for days in range(1, 8)), 1000 * (1.02**14 - 1.02**7)]
    assert forecast([place(growing(1000, 0.02))], Task())[0].values[:, 1] == pytest.approx(expected)


@pytest.mark.parametrize(("total", "target"), [(3, 10), (10, 20), (999, 1000), (4_766_468, 5_000_000)])
def test_the_next_target_is_a_round_number_above_the_total(total, target):
    assert next_target(total) == target


def test_a_week_with_more_cases_than_there_are_people_is_not_forecast():
    possible, impossible = forecast([place([100] * 400, population=people) for people in (800, 600)], Task())
    assert possible.quantile(possible.weeks[0], 0.5) == pytest.approx(700, rel=0.03)
    assert impossible.reason.code == "increase_runaway"
