import io
import logging
from datetime import date

import pandas as pd
import pytest
from typer.testing import CliRunner

import epireport
from epireport.cli import app
from seasonal import drawn, waves, weeks

LIMITS = ["epidemic", "medium", "high", "very_high"]


def printed(path, *flags):
    result = CliRunner().invoke(app, ["thresholds", str(path), *flags], catch_exceptions=False)
    return pd.read_csv(io.StringIO(result.stdout))


@pytest.fixture
def five_winters(tmp_path):
    series = weeks(drawn(waves([400, 600, 450, 550, 500])))
    pd.DataFrame({"place": "Here", "date": series.dates, "cases": series.values}).to_csv(
        tmp_path / "a.csv", index=False
    )
    return tmp_path / "a.csv"


@pytest.mark.parametrize(
    ("series", "heading", "last", "flags"),
    [
        ("flucyl", "cases", "2008/2009", ()),
        ("flucyl", "rate", "2005/2006", ("--date", "2007-01-15")),
        ("us_ili", "percent", "2017/2018", ()),
    ],
)
def test_mem_on_seasons_without_summers_gives_the_reference(shared, tmp_path, series, heading, last, flags):
    rows = pd.read_csv(shared / "reference/season_input.csv").query("series == @series")
    days = [date.fromisocalendar(int(row.season[:4]) + (row.week < 40), row.week, 7) for row in rows.itertuples()]
    pd.DataFrame({"place": "Here", "date": days, heading: rows["value"]}).to_csv(tmp_path / "a.csv", index=False)
    reference = pd.read_csv(shared / "reference/season_thresholds.csv")
    expected = reference.query("series == @series and last_season == @last and method == 'mem'")
    found = printed(tmp_path / "a.csv", "--model", "mem", *flags)
    assert found[["seasons", *LIMITS]].to_numpy() == pytest.approx(expected[["seasons", *LIMITS]].to_numpy(), rel=1e-6)


def test_the_command_and_the_api_give_one_table(five_winters):
    found = printed(five_winters, "--atypical", "2012")
    assert list(found) == ["section", "place", "model", "seasons", *LIMITS]
    assert (found["model"][0], found["seasons"][0]) == ("peak_log_t", 3)
    table = epireport.threshold_table(five_winters, atypical=[2012])
    assert table[LIMITS].to_numpy() == pytest.approx(found[LIMITS].to_numpy())


def test_too_few_seasons_give_empty_thresholds_and_say_so(five_winters, caplog, monkeypatch):
    monkeypatch.setattr(logging.getLogger("epireport"), "propagate", True)
    with caplog.at_level(logging.INFO, "epireport"):
        found = printed(five_winters, "--date", "2013-02-01")
    assert found["seasons"][0] == 2 and found[LIMITS].isna().all(axis=None)
    assert "too few seasons" in caplog.text
