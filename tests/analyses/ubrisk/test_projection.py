from datetime import timedelta

import numpy as np
import pytest

from builders import notes_text
from epidemic_curves import START, place
from epireport.analyses.ubrisk.model import forecast
from epireport.analyses.ubrisk.projection import project
from epireport.forecast.model import Task

T = np.arange(37.0)
BELL = np.expm1(7 - 0.005 * (T - 25) ** 2)
CASES, NEXT = BELL[:30], BELL[30:]
MEASURES = ("cases", "deaths", "admissions", "icu_admissions")


def regions():
    rng = np.random.default_rng(1)
    means = [CASES, np.full(30, 300), 50 * 1.08 ** T[:30]]
    return [rng.poisson(np.outer([1, 0.05, 0.2, 0.04], mean)) for mean in means]


def whole(rows, id="a"):
    return place(id=id, **dict(zip(MEASURES, rows, strict=True)))


def test_all_five_indicators_carry_on_from_the_last_totals():
    deaths = np.expm1(4 - 0.004 * (T - 30) ** 2)
    (result,) = project([whole([CASES, deaths[:30], CASES / 5, CASES / 50])])
    assert result.days == tuple(START + timedelta(days=day) for day in range(30, 37))
    assert result.new_cases == pytest.approx(NEXT)
    assert result.cases == pytest.approx(BELL.cumsum()[30:])
    assert result.deaths == pytest.approx(deaths.cumsum()[30:])
    assert result.admissions == pytest.approx(BELL.cumsum()[30:] / 5)
    assert result.icu_admissions == pytest.approx(BELL.cumsum()[30:] / 50)


def test_the_turning_point_and_basis_are_those_of_the_parabola():
    (result,) = project([place(CASES, population=1e5 * np.expm1(5))])
    assert (result.turning_point.day, result.turning_point.peak) == (START + timedelta(days=25), True)
    assert (result.basis.start, result.basis.days) == (START + timedelta(days=5), 40)  # 0.005·20² = 7 - 5


@pytest.mark.parametrize(
    ("counts", "population", "words"),
    [
        (CASES, None, "population"),
        (CASES, 1e9, "never reaches"),
        (np.full(30, 50), 1e5, "steady"),
        (np.exp(5 + 0.002 * (T - 30) ** 2), 1e5, "upwards"),
    ],
)
def test_a_missing_basis_has_a_reason(counts, population, words):
    (result,) = project([place(counts, population=population)])
    assert result.basis is None
    assert words in notes_text(result.shape_reason)


def test_regions_add_up_to_the_nation_in_every_indicator():
    nation = whole(sum(regions()), "total")
    *parts, total = project([whole(rows) for rows in regions()], nation=nation)
    for name in ("new_cases", *MEASURES):
        assert np.sum([getattr(part, name) for part in parts], axis=0) == pytest.approx(getattr(total, name))
    assert total == project([nation])[0]
    assert [part.reconciled for part in parts] == [True] * 3


def test_a_late_or_unfitted_region_does_not_pass_its_cases_to_the_others():
    members = [place(np.full(30, 600)), place(np.full(28, 300)), place([100] * 3), place(np.full(30, 100))]
    big, late, unfitted, small, _ = project(members, nation=place(np.full(30, 1100)))
    assert [big.new_cases[0], late.new_cases[0], small.new_cases[0]] == pytest.approx([600, 300, 100])
    assert (late.reconciled, late.origin) == (False, START + timedelta(days=27))
    assert unfitted.reason


def test_an_indicator_that_ends_earlier_is_left_out_with_a_note():
    (result,) = project([place(CASES, deaths=CASES[:25])])
    assert (result.deaths, result.admissions) == (None, None)
    assert notes_text(*result.notes) == "Deaths: There is no report for 31 March 2020 to project from."


def test_admissions_without_cases_get_their_own_parabola():
    (result,) = forecast([place(admissions=CASES)], Task("admissions"))
    assert result.values[:, 1] == pytest.approx(NEXT.cumsum())


def test_a_total_is_the_nation_only_if_the_others_add_up_to_it():
    members, total = [whole(rows) for rows in regions()], whole(sum(regions()), "total")
    *parts, nation = forecast([*members, total], Task())
    assert sum(part.values[:, 1] for part in parts) == pytest.approx(nation.values[:, 1])
    assert forecast([*members[:2], total], Task())[0].values == pytest.approx(forecast(members, Task())[0].values)


def test_the_95_percent_interval_holds_about_95_percent_of_outcomes():
    counts = (BELL + 1) * np.random.default_rng(1).lognormal(0, 0.15, (1000, 37)) - 1
    values = np.array([answer.values for answer in forecast([place(row[:30]) for row in counts], Task())])
    outcomes = counts[:, 30:].cumsum(axis=1)
    assert ((values[..., 0] <= outcomes) & (outcomes <= values[..., 2])).mean(axis=0) == pytest.approx(0.95, abs=0.02)


def test_a_week_with_more_cases_than_there_are_people_is_not_projected():
    possible, impossible = project([place(np.full(30, 100), population=people) for people in (710, 690)])
    assert sum(possible.new_cases) == pytest.approx(700)
    assert impossible.new_cases is None and "runs away" in notes_text(impossible.reason)
