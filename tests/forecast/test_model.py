import numpy as np

from builders import START
from epireport.forecast.model import DAYS_AHEAD, FIRST_WEEK, window_sums, windows
from epireport.model.calendar import DAYS, Period


def test_the_days_ahead_are_summed_over_the_days_of_each_standard_window():
    spans = windows(START, DAYS)
    numbers = [range((span.first - START).days, (span.last - START).days + 1) for span in spans]
    assert window_sums(np.arange(1.0, DAYS_AHEAD + 1)).tolist() == [sum(days) for days in numbers]
    assert spans[FIRST_WEEK] == Period.week_after(START)
