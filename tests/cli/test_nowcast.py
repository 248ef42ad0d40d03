import io
import logging

import pandas as pd
import pytest
from typer.testing import CliRunner

from epireport.cli import app
from late import TODAY, increments, onsets


def run(table, tmp_path, *flags):
    table.to_csv(tmp_path / "cases.csv", index=False)
    return CliRunner().invoke(app, ["nowcast", str(tmp_path / "cases.csv"), *flags])


def test_each_of_the_last_days_and_each_week_that_ends_on_one_has_23_quantiles(tmp_path):
    written = run(increments([20, 30, 30, 20]), tmp_path, "--date", str(TODAY)).stdout
    assert written.startswith("section,place,model,measure,origin,start,end,quantile,value\n")
    table = pd.read_csv(io.StringIO(written), parse_dates=["start", "end"])
    windows = table.groupby([(table["end"] - table["start"]).dt.days + 1, "end"])["value"]
    assert windows.size().tolist() == [23] * 2 * 29 and windows.is_monotonic_increasing.all()
    assert set(table["origin"]) == {str(TODAY)}
    assert windows.median()[1].tolist() == pytest.approx([100] * 29, abs=2)
    assert windows.median()[7].tolist() == pytest.approx([700] * 29, abs=3)
    assert (windows.min()[1].iloc[-3:] >= [80, 50, 20]).all()


def test_a_table_with_no_delays_to_learn_gives_no_rows_and_says_why(tmp_path, caplog, monkeypatch):
    monkeypatch.setattr(logging.getLogger("epireport"), "propagate", True)
    with caplog.at_level(logging.INFO, "epireport"):
        result = run(onsets([5] * 30), tmp_path)
    assert (result.exit_code, result.stdout.count("\n")) == (0, 1)
    assert "too few report dates or releases" in caplog.text


def test_a_measure_that_is_unknown_or_absent_is_refused(tmp_path):
    assert run(increments([5, 5]), tmp_path, "--measure", "casse").exit_code == 2
    assert "Set the measure to cases." in str(run(increments([5, 5]), tmp_path, "--measure", "deaths").exception)
