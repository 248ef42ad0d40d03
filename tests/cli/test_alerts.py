import io

import numpy as np
import pandas as pd
import pytest
from typer.testing import CliRunner

import epireport
from epireport.cli import app
from epireport.errors import ReportError


def run(folder, table, *flags):
    table.to_csv(folder / "counts.csv", index=False)
    result = CliRunner().invoke(app, ["alerts", str(folder / "counts.csv"), *flags], catch_exceptions=False)
    return pd.read_csv(io.StringIO(result.stdout))


def matched(folder, reference, dates, *flags):
    """The command's rows beside the reference's, with the series as places."""
    reference = reference.assign(place=reference.series.str.replace("_", "") + "x", date=dates.dt.strftime("%Y-%m-%d"))
    ours = run(folder, reference[["place", "date", "cases"]], *flags)
    return reference.merge(ours, "left", ["place", "date"], suffixes=("", "_ours"))


def assert_same_limits(rows):
    rows = rows[rows.alarm.notna()]
    assert len(rows) > 600
    np.testing.assert_allclose(rows.expected_ours, rows.expected, rtol=1e-6, atol=1e-8)
    np.testing.assert_array_equal(rows.upper_ours, rows.upper)
    np.testing.assert_array_equal(rows.alarm_ours, rows.alarm)


def test_farrington_matches_the_r_package_on_dated_weeks(shared, tmp_path):
    reference = pd.read_csv(shared / "reference/farrington.csv", parse_dates=["date"]).dropna(subset="date")
    assert_same_limits(matched(tmp_path, reference, reference.date + pd.Timedelta(days=6), "--model", "farrington"))


def test_farrington_matches_the_r_package_on_the_labelled_series(shared, tmp_path):
    reference = pd.read_csv(shared / "reference/farrington_labelled.csv")
    # These series are undated. With no leap day in the three years before a tested week, a year is 52 weeks.
    dates = pd.Timestamp("2000-02-20") + pd.to_timedelta(7 * reference.t, "D")
    assert_same_limits(matched(tmp_path, reference, dates, "--model", "farrington", "--years", "3"))


@pytest.mark.parametrize("model", ["c1", "c2"])
def test_ears_matches_the_r_package(shared, tmp_path, model):
    reference = pd.read_csv(shared / "reference/ears.csv", parse_dates=["date"])
    rows = matched(tmp_path, reference, reference.date, "--model", f"ears-{model}")
    np.testing.assert_allclose(rows.upper, rows[f"{model}_upper"], rtol=1e-6)
    np.testing.assert_array_equal(rows.alarm, rows[f"{model}_alarm"])


def days(*cases):
    return pd.DataFrame({"place": "A", "date": pd.date_range("2024-01-01", periods=len(cases)), "cases": cases})


def test_a_named_model_sees_the_final_zeros_that_the_checks_would_cut(tmp_path):
    assert run(tmp_path, days(*[100, 90] * 10, 0, 0, 0), "--model", "ears-c1").observed.tolist()[-3:] == [0, 0, 0]


def test_the_python_api_gives_what_the_command_does(tmp_path):
    table = days(*[3, 5] * 15, 25)
    written = run(tmp_path, table, "--from", "2024-01-30", "--rule", "48 cases")
    assert written[["model", "alarm"]].values.tolist() == [
        *(["ears-guarded-daily", 0], ["ears-guarded-daily", 1]),
        *(["rule-48-cases-1-weeks", 0], ["rule-48-cases-1-weeks", 1]),
    ]
    assert epireport.alert_table(table, since="2024-01-30", rules=["48 cases"]).upper.tolist() == written.upper.tolist()


@pytest.mark.parametrize("flags", [("--alpha", "0.99"), ("--alpha", "nan"), ("--years", "0"), ("--rule", "lots")])
def test_a_senseless_setting_is_wrong_usage(tmp_path, flags):
    with pytest.raises(ReportError) as raised:
        run(tmp_path, days(1, 2, 3), *flags)
    assert raised.value.status == 2
