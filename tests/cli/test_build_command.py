from datetime import date

import pytest
from typer.testing import CliRunner

from epireport import build
from epireport.cli import app


@pytest.mark.parametrize(
    ("flags", "times"),
    [(["t.csv"], 1), (["t.csv", "--disease", "mumps"], 0), (["t.csv", "--preset", "who"], 0), ([], 0)],
)
def test_a_file_that_is_taken_to_count_covid_is_said_to_be(monkeypatch, flags, times):
    monkeypatch.setattr(build, "build", lambda *_: date(2024, 3, 30))
    result = CliRunner().invoke(app, ["build", "--strict", "--offline", *flags])
    assert (result.exit_code, result.stdout, result.stderr.count("taken to count COVID-19")) == (0, "", times)
