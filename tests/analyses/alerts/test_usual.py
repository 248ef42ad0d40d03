import numpy as np
import pytest

from alerting import alerts_of, noise
from builders import daily, monthly, weekly
from epireport.model.calendar import Period


def seasons(length, per_year):
    """These end at the top of a season."""
    return 20 * np.exp(1.5 * np.cos(2 * np.pi * np.arange(1 - length, 1) / per_year))


@pytest.mark.parametrize(
    ("build", "length", "per_year"), [(weekly, 270, 52.18), (monthly, 60, 12), (daily, 1600, 365.25)]
)
def test_the_usual_peak_of_a_season_is_no_alert_and_twice_that_is(build, length, per_year):
    counts = np.array(noise(seasons(length, per_year), length))
    usual = alerts_of(build(counts))
    assert (usual.model, usual.alerts) == ("farrington-guarded", ())
    counts[-build(counts).calendar.cycle :] *= 2
    (alert,) = alerts_of(build(counts)).alerts
    assert alert.observed == counts[-build(counts).calendar.cycle :].sum()


def test_a_short_history_is_held_against_recent_weeks_and_a_shorter_one_gets_a_note():
    assert alerts_of(weekly(noise(20, 30))).model == "ears-guarded"
    assert [note.code for note in alerts_of(weekly(noise(20, 5))).notes] == ["alerts_no_baseline"]


def test_a_pandemic_hides_an_outbreak_unless_it_is_marked_as_atypical():
    series = weekly([*noise(20, 200), *noise(400, 104), *noise(20, 60), 45])
    assert not alerts_of(series).alerts
    (alert,) = alerts_of(series, atypical=(Period(series.day(200), series.day(303)),)).alerts
    assert alert.expected == pytest.approx(20, rel=0.15)


def test_a_return_to_the_old_level_after_a_lull_is_no_alert():
    assert not alerts_of(weekly([*noise(8, 130), *noise(1, 110), 3, 5, 6, 7])).alerts


@pytest.mark.parametrize("scale", [0.001, 1000])
def test_a_concentration_has_the_same_alarms_in_any_unit(scale):
    values = np.append(np.random.default_rng(2).lognormal(0, 0.2, 240), 3)
    one, other = (alerts_of(weekly(values * by, "concentration"), measure="concentration") for by in (1, scale))
    assert one.alerts and one.own.upper * scale == pytest.approx(other.own.upper, rel=0.01)
