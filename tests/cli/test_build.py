import logging

import pytest

from epireport import build
from epireport.options import Options
from projects import TODAY, flat, rows, write_project

WHO = "Date_reported,Country_code,Country,New_cases,New_deaths\n2024-03-17,ES,Spain,5,0\n2024-03-24,ES,Spain,5,0\n"


class DataAreReadError(Exception):
    pass


@pytest.fixture
def notices(tmp_path, monkeypatch, caplog):
    """Start a build, stop it once its data are read, and count the notices that COVID-19 was assumed."""

    def stop(*_):
        raise DataAreReadError

    def count(**options):
        with caplog.at_level(logging.INFO, "build"), pytest.raises(DataAreReadError):
            build.build(
                Options(out=tmp_path / "site", archive=tmp_path / "archive", pdf=False, jobs=1, **options), TODAY
            )
        return caplog.text.count("taken to count COVID-19")

    monkeypatch.setattr(build, "log", logging.getLogger("build"))
    monkeypatch.setattr(build.EditionRecorder, "editions", stop)
    return count


@pytest.mark.parametrize(
    ("column", "flag", "times"),
    [
        ({}, None, 1),
        ({}, "mumps", 0),
        ({}, "covid", 0),
        ({"disease": "Measles"}, None, 0),
        ({"disease": "COVID-19"}, None, 0),
    ],
)
def test_a_file_is_said_to_be_taken_for_covid_only_where_nothing_names_its_disease(
    tmp_path, notices, column, flag, times
):
    write_project(tmp_path, rows("A", flat(5, 3), **column))
    assert notices(file=tmp_path / "table.csv", disease=flag) == times


def test_a_preset_or_a_config_gets_no_notice(tmp_path, notices):
    (tmp_path / "who.csv").write_text(WHO)
    assert notices(file=tmp_path / "who.csv", preset="who") == 0
    assert notices(config=write_project(tmp_path, rows("A", flat(5, 3)))) == 0
