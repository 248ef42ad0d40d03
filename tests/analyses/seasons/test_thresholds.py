import numpy as np
import pandas as pd
import pytest

from epireport.analyses.seasons.mem import parts
from epireport.analyses.seasons.thresholds import baseline_limit, thresholds, without_epidemic
from seasonal import waves


def seasons_of(peaks, base=20):
    return [parts(waves([peak], 16, base, 33)) for peak in peaks]


def test_all_three_models_give_the_reference_thresholds(shared):
    table = pd.read_csv(shared / "reference/season_input.csv")
    cut = {key: parts(values.to_numpy()) for key, values in table.groupby(["series", "season"])["value"]}
    expected = pd.read_csv(shared / "reference/season_thresholds.csv")
    assert len(expected) == 39
    for row in expected.itertuples():
        used = [cut[key] for key in cut if key[0] == row.series and row.first_season <= key[1] <= row.last_season]
        found = thresholds(used, row.method)
        assert found[1:] == pytest.approx((row.medium, row.high, row.very_high), rel=1e-6)
        assert not any(without_epidemic(used))
        if row.method == "mem":
            after = baseline_limit([season.after for season in used])
            assert (found.epidemic, after) == pytest.approx((row.epidemic, row.post_epidemic), rel=1e-6)


@pytest.mark.parametrize(
    ("peaks", "base", "quiet"),
    [
        ([50_000, 30, 2000, 40_000, 60_000], 5, [1, 2]),
        ([5, 0.1, 6, 4, 7], 1.5, [1]),
        ([500, 4000, 3000, 450, 700, 2500, 800], 20, []),
    ],
    ids=["counts", "share with a baseline", "dengue's low years"],
)
def test_only_a_season_with_next_to_no_epidemic_is_left_out(peaks, base, quiet):
    assert np.flatnonzero(without_epidemic(seasons_of(peaks, base))).tolist() == quiet


def test_the_default_rates_about_one_season_in_ten_high():
    peaks = np.random.default_rng(0).lognormal(6, 0.4, (300, 6))
    high = [thresholds(seasons_of(row[:5], 0), "peak_log_t").high < row[5] for row in peaks]
    assert np.mean(high) == pytest.approx(0.1, abs=0.04)
