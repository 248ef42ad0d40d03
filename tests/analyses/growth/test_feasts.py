import numpy as np

from epireport.analyses.growth.feasts import feasts


def test_weeks_count_their_days_of_christmas_new_year_and_easter():
    # Easter Sunday was 4 April in 2021.
    ends = np.array(["2021-04-03", "2021-04-10", "2021-07-10", "2021-12-26", "2022-01-02"], dtype="datetime64[D]")
    assert feasts(ends).tolist() == [1, 2, 0, 3, 2]
