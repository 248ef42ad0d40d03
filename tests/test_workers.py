import os

import pytest

from epireport.errors import ReportError
from epireport.workers import Workers, default_jobs


@pytest.mark.parametrize("jobs", [1, 2])
def test_results_come_in_order(jobs):
    with Workers(jobs) as workers:
        assert list(workers.map(abs, range(0, -20, -1))) == list(range(20))


def test_the_environment_can_set_the_number_of_jobs(monkeypatch):
    monkeypatch.setenv("EPIREPORT_JOBS", "11")
    assert default_jobs() == 11
    for bad in ("0", "-1", "many"):
        monkeypatch.setenv("EPIREPORT_JOBS", bad)
        with pytest.raises(ReportError, match="EPIREPORT_JOBS"):
            default_jobs()


def test_a_worker_that_dies_is_a_clear_error():
    with Workers(2) as workers, pytest.raises(ReportError, match="--jobs 1"):
        list(workers.map(os._exit, [1]))
