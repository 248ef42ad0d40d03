"""Downloads of UKHSA's dashboard, with invented figures."""

import csv
import json

from tables import answered, feed_of, figures_of, places_of, refusal

HEADER = "topic,geography_type,geography,metric,sex,age,stratum,year,date,metric_value,in_reporting_delay_period\n"


def row(metric, day, value, age="all", delayed=False):
    return f"{metric.partition('_')[0]},Region,Hill,{metric},all,{age},default,2026,{day},{value:.4f},{delayed}\n"


CASES = row("COVID-19_cases_casesByDay", "2026-01-05", 20)


def test_rolling_means_and_days_in_the_reporting_delay_are_left_out():
    text = HEADER + CASES + row("COVID-19_cases_countRollingMean", "2026-01-05", 17.5)
    text += row("COVID-19_cases_casesByDay", "2026-01-06", 3, delayed=True)
    assert figures_of(text) == {"hill": {"2026-01-05": 20}}


def test_a_weekly_rate_is_dated_by_its_sunday_and_is_that_of_all_ages():
    metric = "influenza_healthcare_ICUHDUadmissionRateByWeek"
    text = HEADER + "".join(row(metric, "2026-01-05", rate, age) for age, rate in (("all", 0.25), ("00-04", 1.5)))
    assert figures_of(text, "rate") == {"hill": {"2026-01-11": 0.25}}
    assert places_of(feed_of(text))["hill"].series["rate"].unit == "ICU and HDU admissions per 100,000"


def test_weekly_deaths_keep_their_friday():
    text = HEADER + row("COVID-19_deaths_ONSRegByWeek", "2026-01-09", 80)
    assert figures_of(text, "deaths") == {"hill": {"2026-01-09": 80}}


def test_daily_and_weekly_metrics_are_a_question():
    text = HEADER + CASES + row("COVID-19_testing_positivityByWeek", "2026-01-05", 4.125)
    _, weekly = answered(text)
    assert figures_of(text, "percent", **weekly) == {"hill": {"2026-01-11": 4.125}}


def test_a_rolling_mean_alone_is_not_read_as_cases():
    assert "no count" in refusal(HEADER + row("COVID-19_cases_countRollingMean", "2026-01-05", 17.5))


def test_the_apis_answer_is_read_unless_it_is_one_page_of_several():
    results = list(csv.DictReader((HEADER + CASES).splitlines()))
    assert figures_of(json.dumps({"next": None, "results": results})) == {"hill": {"2026-01-05": 20}}
    assert "one page" in refusal(json.dumps({"next": "?page=2", "results": results}))
