import numpy as np
import pandas as pd
import pytest

from epireport.analyses.seasons.mem import epidemic, largest


def test_each_season_has_the_epidemic_that_the_mem_package_finds(shared):
    seasons = pd.read_csv(shared / "reference/season_input.csv").groupby(["series", "season"])["value"]
    expected = pd.read_csv(shared / "reference/season_mem_timing.csv")
    assert len(expected) == 21
    for row in expected.itertuples():
        found = epidemic(seasons.get_group((row.series, row.season)).to_numpy())
        assert (found.start + 1, found.stop, found.percent) == (row.start_pos, row.end_pos, pytest.approx(row.percent))


def test_a_season_of_zeros_has_an_epidemic_of_one_week():
    assert epidemic(np.zeros(33)) == (0, 1, 0)


def test_ten_seasons_give_their_three_largest_values_each():
    assert largest([np.arange(8.0)] * 10).tolist() == [5, 6, 7] * 10
