from dataclasses import replace
from datetime import timedelta

import numpy as np
import pytest

from analysing import analyse
from epireport.charts import outlook
from epireport.model.calendar import Cadence
from epireport.model.revisions import Revisions
from epireport.quality.revisions import with_revisions
from late import TODAY, filling, releases


def test_the_reported_line_ends_where_the_expected_one_takes_over():
    [data] = with_revisions(filling([0.5, 0.8], cadence=Cadence.WEEKLY), releases(10, every=7), TODAY)
    traces = {trace.name: trace for trace in outlook.forecast(None, analyse(data)).traces}
    assert np.nanmin(traces["Reported"].y) == 1000 and traces["Reported so far"].y.tolist() == [800, 500]
    assert traces["Expected"].y == pytest.approx([1000] * 3, rel=0.01)
    assert traces["Expected, 95% range"].y[-1] < 1000 < traces["Expected, 95% range"].to[-1]


def test_incomplete_days_without_a_nowcast_are_marked_and_kept_out_of_the_line():
    [data] = filling([0.1, 0.4, 0.7])(TODAY)
    series = replace(data.series["cases"], revisions=Revisions(unusable_from=TODAY - timedelta(days=6)))
    figure = outlook.forecast(None, analyse(replace(data, series={"cases": series})))
    assert "from 24 June 2024, are incomplete" in figure.note
    assert np.nanmin(next(trace.y for trace in figure.traces if trace.mark == "line")) == 1000
