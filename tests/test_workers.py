import os

import pytest

from epireport.errors import ReportError
from epireport.workers import Workers


@pytest.mark.parametrize("jobs", [1, 2])
def test_results_come_in_order(jobs):
    with Workers(jobs) as workers:
        assert list(workers.map(abs, range(0, -20, -1))) == list(range(20))


def test_a_worker_that_dies_is_a_clear_error():
    with Workers(2) as workers, pytest.raises(ReportError, match="--jobs 1"):
        list(workers.map(os._exit, [1]))
