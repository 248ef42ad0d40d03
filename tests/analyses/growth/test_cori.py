import pandas as pd
import pytest

import epireport
from epireport.analyses.growth.cori import lag_weights
from epireport.model.serial_interval import SerialInterval


def test_the_weights_are_those_of_epiestim(shared):
    for (_, mean, sd), rows in pd.read_csv(shared / "reference/rt_si_weights.csv").groupby(
        ["series", "si_mean", "si_sd"]
    ):
        assert lag_weights(SerialInterval(mean, sd), len(rows)) == pytest.approx(rows.weight, rel=1e-6, abs=1e-12)


def test_the_estimates_are_those_of_epiestim(shared):
    for (name, *interval), rows in pd.read_csv(shared / "reference/rt_epiestim.csv").groupby(
        ["series", "si_mean", "si_sd"]
    ):
        rows = rows.assign(date=pd.date_range("2009-04-27", periods=len(rows)).astype(str))
        found = epireport.rt_table(rows[["date", "cases"]].assign(place=name), serial_interval=interval, model="cori")
        expected = rows.dropna()
        assert found.date.astype(str).tolist() == expected.date.tolist()
        for column in ("mean", "q025", "median", "q975"):
            assert found[column].to_numpy() == pytest.approx(expected[f"r_{column}"].to_numpy(), rel=1e-6)
