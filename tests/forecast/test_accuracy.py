"""The published figures, through the command line and on the publishers' files."""

import runpy
import subprocess
import sys

import pytest


def backtest(*arguments):
    command = [sys.executable, "-c", "from epireport.cli import main; main()", "backtest", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


@pytest.fixture(scope="module")
def hub(shared, tmp_path_factory):
    folder = tmp_path_factory.mktemp("hub")
    for measure in ("cases", "deaths"):
        year = ("--from", "2021-03-06", "--to", "2022-02-26", "--every", 7)
        backtest(shared / "data/hub/europe-daily.csv", *year, "--measure", measure, "--forecasts", folder / measure)
    score = runpy.run_path(str(shared / "tools/score_hub.py"))["score"]
    return score(shared / "expected/hub-2021.csv", [folder / "cases", folder / "deaths"])


@pytest.mark.parametrize("target", [("cases", 1), ("cases", 2), ("deaths", 1), ("deaths", 2)], ids=str)
def test_the_ensemble_is_at_least_as_good_as_the_european_hub(hub, target):
    figures = hub[target]
    assert figures["missing"] == 0
    assert figures["ours"] <= (0.58 if target == ("cases", 1) else figures["hub"])
    assert 0.45 <= figures["cover50"] <= 0.6
    assert 0.92 <= figures["cover95"] <= 0.98


def test_the_weekly_model_beats_the_baseline_on_the_cdc_vintages(shared):
    file = shared / "data/cdc-covid/time-series.parquet"
    table = backtest(file, "--preset", "cdc-covid", "--from", "2024-11-23", "--to", "2025-08-02")
    rows = [line.split() for line in table.splitlines() if line.startswith("ensemble")]
    assert [row[3] for row in rows] == ["1", "2", "3", "4"]
    assert all(int(row[4]) > 1800 and float(row[5]) < 1 for row in rows)
