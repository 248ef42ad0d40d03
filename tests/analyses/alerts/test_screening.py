import numpy as np
from scipy.stats import false_discovery_control

from alerting import alerts_of, alerts_of_all, noise
from builders import daily, weekly
from epireport.analyses.alerts.screening import shared_levels


def test_shared_levels_pick_what_benjamini_and_hochberg_pick():
    chances, families = np.random.default_rng(3).random(300) ** 4, np.arange(300) % 3
    picked = chances <= shared_levels(chances, families, 0.05)
    for family in range(3):
        assert (picked[families == family] == (false_discovery_control(chances[families == family]) <= 0.05)).all()


def test_a_hundred_quiet_places_seldom_have_a_week_with_an_alarm():
    found = alerts_of_all(*(weekly(noise(12, 90, seed)) for seed in range(100)))
    assert sum(len(one.own.ends) for one in found) == 5200
    assert len({day for one in found for day in one.own.ends[one.own.alarms].tolist()}) <= 3


def test_an_outbreak_stands_out_among_many_places_and_the_larger_is_the_stronger():
    quiet = [weekly(noise(12, 90, seed)) for seed in range(60)]
    found = alerts_of_all(weekly([*noise(12, 89), 40]), weekly([*noise(12, 89), 49]), *quiet)
    smaller, larger = (alert for one in found for alert in one.alerts)
    assert larger.strength > smaller.strength > 1


def test_one_case_after_zeros_is_no_alert_and_six_are():
    assert not alerts_of(daily([0] * 20 + [1])).alerts
    assert [alert.observed for alert in alerts_of(daily([0] * 20 + [6])).alerts] == [6]


def test_an_alarm_of_a_day_stands_for_a_week():
    assert alerts_of(daily([*noise(5, 40), 30, *noise(5, 6)])).alerts
    assert not alerts_of(daily([*noise(5, 40), 30, *noise(5, 7)])).alerts


def test_months_of_days_show_a_slow_rise_by_the_week_and_a_sudden_one_by_the_day():
    (slow,) = alerts_of(daily([*noise(5, 200), *[10] * 7])).alerts
    (sudden,) = alerts_of(daily([*noise(5, 206), 28])).alerts
    assert (slow.observed, slow.period.days, sudden.observed, sudden.period.days) == (70, 7, 28, 1)
