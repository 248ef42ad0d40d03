from dataclasses import replace
from datetime import timedelta

import numpy as np
import pytest

from analysing import analyse, figures
from builders import daily, monthly, notes_text, place
from epireport.analyses.analysis import AnalysedSection
from epireport.analyses.seasons.analysis import SEASONS
from epireport.analyses.seasons.settings import ThresholdSettings
from epireport.analyses.seasons.standing import level_among
from epireport.analyses.seasons.thresholds import Thresholds
from epireport.analyses.settings import IndicatorSettings
from epireport.charts.seasons import season
from epireport.model.revisions import Revisions
from epireport.report.analyse import analysed
from epireport.report.places import unanalysed
from epireport.views.seasons import place_table
from epireport.wording.seasons import explanation
from seasonal import FIRST_SUNDAY, drawn, waves, weeks

PEAKS = [400, 600, 450, 550, 500]
GIVEN = {"publisher": "the Ministry", "epidemic": 10, "medium": 25, "high": 60, "very_high": 90}


def at_peak(peak, earlier=PEAKS):
    return drawn(waves([*earlier, peak], length=round(52.18 * len(earlier)) + 27))


def report(series, population=100_000, **choices):
    section = AnalysedSection(series.end, series.measure, "influenza", **choices)
    data = place(series, population=population).of_disease("influenza")
    return analysed(section, unanalysed([data], section), cheap=True)[1][0]


@pytest.mark.parametrize(
    ("peak", "level"), [(0, "very low"), (250, "low"), (540, "moderate"), (720, "high"), (1500, "very high")]
)
def test_a_season_is_rated_against_earlier_peaks(peak, level):
    assert figures(report(weeks(at_peak(peak))), "level", "level_basis") == (level, "thresholds")


def test_days_are_rated_by_the_week_and_months_by_the_month():
    by_day = daily(drawn(np.repeat(at_peak(540), 7) / 7), start=FIRST_SUNDAY - timedelta(days=6))
    shape = np.array([100, 40, 10, 4, 3, 2, 2, 2, 3, 4, 10, 40])
    by_month = monthly([*np.outer([8, 12, 9, 11, 10], shape).ravel(), 1050])
    assert [report(series).figure("level") for series in (by_day, by_month)] == ["moderate"] * 2


def test_the_peak_of_a_third_season_gets_no_level_and_a_note():
    found = report(weeks(at_peak(900, PEAKS[:2])))
    assert found.figure("level") is None
    assert "too few seasons" in notes_text(*found.notes)
    assert season(None, found) is None


def test_a_config_can_still_ask_for_the_rank_among_past_weeks():
    data = place(weeks(at_peak(900, PEAKS[:2])))
    assert analyse(data, indicators=IndicatorSettings(level_weeks=52)).figure("level") == "very high"


def test_a_season_without_an_epidemic_leaves_the_thresholds_as_they_were():
    usual, with_quiet = (report(weeks(waves(peaks).round())) for peaks in (PEAKS, [*PEAKS, 3]))
    assert with_quiet.figure("high_threshold") == usual.figure("high_threshold")
    assert "1 season with next to no epidemic is left out" in " ".join(explanation(with_quiet))


@pytest.mark.parametrize(("last", "level"), [(70, "very low"), (102, "moderate"), (150, "very high")])
def test_an_endemic_disease_is_rated_by_its_channel(last, level):
    found = report(weeks([*drawn(np.full(300, 100)), last]))
    assert figures(found, "level", "level_basis", "seasonal") == (level, "channel", False)
    assert [line.mark for line in season(None, found).traces] == ["band", "dashed", "line"]


def test_two_cases_after_years_of_none_are_not_a_high_level():
    assert report(weeks([0] * 300 + [2])).figure("level") == "moderate"


def test_an_unfinished_week_is_rated_as_it_is_expected_to_end():
    series = weeks([*at_peak(540)[:-1], 280])
    found = report(replace(series, revisions=Revisions({series.end: 0.5}, 0.1)))
    assert found.figure("level") == "moderate"
    assert "still expected" in next(explanation(found))


def test_a_stale_place_has_thresholds_but_no_level_or_chart():
    found = analyse(place(weeks(at_peak(540))), disease="influenza", late=60)
    assert found.result(SEASONS).yardstick.limits
    assert (found.figure("level"), season(None, found)) == (None, None)


def test_a_publishers_thresholds_win_and_are_credited():
    found = report(weeks(at_peak(250)), thresholds=ThresholdSettings(**GIVEN))
    assert figures(found, "level", "level_basis") == ("very high", "publisher")
    assert "The thresholds are those of the Ministry." in explanation(found)
    assert [row[1].text for row in place_table(found).rows] == ["10", "25", "60", "90"]
    assert [line.y[0] for line in season(None, found).traces if line.mark == "zone"] == [10, 25, 60, 90]


def test_a_places_own_thresholds_win_over_the_sections_and_rates_become_counts():
    own = {"here": {"epidemic": 1, "medium": 2, "high": 4, "unit": "per_100000"}}
    found = report(weeks([28, 30]), 1_000_000, thresholds=ThresholdSettings(**GIVEN, places=own))
    assert figures(found, "level", "medium_threshold") == ("moderate", 20)


def test_thresholds_in_percent_are_never_held_against_counts():
    assert report(weeks([28, 30]), thresholds=ThresholdSettings(**GIVEN, unit="percent")).figure("level") is None


def test_an_epidemic_threshold_alone_says_nothing_of_intensity():
    assert [level_among(value, Thresholds(10)) for value in (5, 500)] == ["very low", None]


def test_a_config_that_denies_the_season_gets_the_channel():
    assert figures(report(weeks(at_peak(540)), season=False), "seasonal", "level_basis") == (False, "channel")


def test_a_peak_like_all_earlier_ones_is_moderate():
    shares = waves([500] * 6, length=288) / 100
    assert report(weeks(shares, "percent")).figure("level") == "moderate"
