from datetime import timedelta

import pytest

import epireport
from analysing import analyse, figures
from epireport.model.calendar import Cadence
from epireport.quality.revisions import with_revisions
from epireport.wording.latest import last_period
from late import TODAY, filling, increments, onsets, releases

FADING = [10] * 35 + [9, 8, 6, 4, 3, 2, 1]


def report(view, days, **choices):
    return analyse(with_revisions(view, days, TODAY)[0], **choices)


def test_an_unfinished_week_is_no_fall_in_any_figure_and_totals_stay_as_reported():
    view = filling([0.3, 0.5, 0.7, 0.9], final=10)
    whole, late = analyse(filling([1], final=10)(TODAY)[0]), report(view, releases(60))
    assert analyse(view(TODAY)[0]).figure("weekly_change") < -0.2
    keys = ("weekly_change", "rho7", "epg", "weekly_rate", "degree")
    assert figures(late, *keys) == pytest.approx(figures(whole, *keys), abs=0.03, rel=0.03)
    assert figures(late, "last_week", "cases_14d", "date") == (54, 124, TODAY)
    assert late.figure("nowcast_low") < late.figure("nowcast") == pytest.approx(70, abs=1)
    assert late.figure("nowcast") < late.figure("nowcast_high")


def test_an_unfinished_share_is_given_as_reported_and_compared_as_expected():
    view = filling([0.5], final=8, cadence=Cadence.WEEKLY, measure="percent")
    place = report(view, releases(10, every=7), measure="percent")
    assert "was 4.0%. Allowing for late reports, we estimate 8.0%, after 8.0% the week before." in last_period(place)


def test_a_feed_that_is_never_revised_has_no_word_of_late_reports():
    place = report(filling([1]), releases(60))
    assert place.figure("nowcast") is None and place.notes == analyse(filling([1])(TODAY)[0]).notes


def test_without_report_dates_the_last_week_of_onsets_is_counted_but_not_compared():
    row = epireport.indicator_table(onsets(FADING)).iloc[0]
    assert (row["date"].date(), row["cases"], row["rho7"]) == (TODAY, sum(FADING), 1)
    assert "The counts from 24 June 2024 on are incomplete" in row["notes"]


def test_the_forecast_then_starts_before_that_week():
    first = epireport.forecast_table(onsets(FADING)).query("quantile == 0.5").iloc[6]
    assert first["origin"].date() == TODAY - timedelta(days=7) and first["value"] == pytest.approx(70, rel=0.1)


def test_the_ensemble_starts_from_the_nowcast_and_the_baseline_does_not():
    table = increments([20, 30, 30, 20])
    ensemble, baseline = (
        epireport.forecast_table(table, date=TODAY, model=model).query("quantile == 0.5")["value"].iloc[6]
        for model in ("ensemble", "baseline")
    )
    assert ensemble == pytest.approx(700, rel=0.05) and baseline == 550
