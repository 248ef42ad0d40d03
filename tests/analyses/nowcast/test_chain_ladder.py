import numpy as np
import pandas as pd
import pytest

import epireport
from epireport.analyses.nowcast.chain_ladder import chain_ladder
from epireport.report.file_feeds import read_file
from late import TODAY, increments, onsets


def test_the_chain_ladder_gives_the_output_of_baselinenowcast(shared):
    reference = pd.read_csv(shared / "reference/nowcast_chainladder.csv", parse_dates=["nowcast_date"])
    places = {data.place.id: data for data in read_file(shared / "reference/nowcast_triangle.csv").at(TODAY)}
    assert len(reference)
    for (place, day), rows in reference.groupby(["place", "nowcast_date"]):
        series = places[place].series["admissions"].until(day.date())
        found, ages = chain_ladder(series, series.arrivals), -rows["horizon"].to_numpy()
        assert series.values[::-1][ages].tolist() == rows["reported"].tolist()
        np.testing.assert_allclose(found.delays[ages], rows["delay_pmf"], rtol=1e-6, atol=1e-9)
        np.testing.assert_allclose(rows["reported"] + found.to_come[ages], rows["expected"], rtol=1e-6)
        np.testing.assert_allclose(found.sizes[ages], rows["nb_size"], rtol=1e-3)


def test_its_quantiles_hold_the_final_count_of_each_day_and_week():
    table = epireport.nowcast_table(increments([20, 30, 30, 20]), date=TODAY, model="chain-ladder")
    last = table[(table["end"] == str(TODAY)) & (table["quantile"] == 0.5)]
    assert last["value"].tolist() == pytest.approx([100, 700], abs=5) and set(table["model"]) == {"chain-ladder"}


def test_it_says_that_it_needs_report_dates():
    with pytest.raises(epireport.ReportError, match="needs the day on which each event was reported"):
        epireport.nowcast_table(onsets([5] * 30), model="chain-ladder")
