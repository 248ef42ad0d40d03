from datetime import date, timedelta

import pytest

from epireport.errors import ReportError
from epireport.options import Options
from epireport.report.compile import measured
from epireport.report.gather import gather
from projects import END, TODAY, flat, rows, write_project, write_table


def test_the_date_is_today_for_a_config_and_the_last_day_for_a_file(tmp_path):
    config = write_project(tmp_path, rows("A", flat(5)))
    assert gather(Options(config=config), TODAY).day == TODAY
    assert gather(Options(file=tmp_path / "table.csv"), TODAY).day == END


def test_a_date_in_the_future_is_told_and_does_not_become_the_editions(tmp_path):
    table = write_table(tmp_path / "t.csv", rows("A", flat(5)), rows("A", [5], date(2024, 12, 3)))
    project = gather(Options(file=table), TODAY)
    assert project.day == END
    assert "t.csv has dates in the future, up to 2024-12-03" in project.warnings[0]


def test_the_archived_config_of_a_file_names_no_folder(tmp_path):
    project = gather(Options(file=write_table(tmp_path / "t.csv", rows("A", flat(5))), disease="measles"), TODAY)
    assert str(tmp_path) not in project.config_text
    assert "measles" in project.config_text


def test_the_base_url_flag_is_checked_and_wins(tmp_path):
    config = write_project(tmp_path, rows("A", flat(5)), top='base_url = "https://old.example/"')
    project = gather(Options(config=config, base_url="https://new.example/repo"), TODAY)
    assert (project.config.base_url, project.config.base) == ("https://new.example/repo/", tmp_path)
    with pytest.raises(ReportError, match="--base-url"):
        gather(Options(config=config, base_url="repo"), TODAY)


@pytest.mark.parametrize(
    ("step", "ahead", "warned", "edition"), [(1, 1, False, 1), (1, 2, True, 0), (7, 6, False, -1), (7, 8, True, -6)]
)
def test_only_a_week_that_is_under_way_may_end_later_than_tomorrow(tmp_path, step, ahead, warned, edition):
    table = write_table(tmp_path / "t.csv", rows("A", flat(5, 20), TODAY + timedelta(days=ahead), step))
    project = gather(Options(file=table), TODAY)
    assert (bool(project.warnings), (project.day - TODAY).days) == (warned, edition)


def test_a_feed_without_a_name_is_credited_by_its_file_and_not_its_key(tmp_path):
    write_table(tmp_path / "flu.csv", rows("A", flat(5, 3)))
    config = tmp_path / "epireport.toml"
    config.write_text('[[section]]\nid = "a"\nsources = [{ url = "https://feeds.example/flu.csv?key=SECRET" }]')
    project = gather(Options(config=config, copies=tmp_path, offline=True), TODAY)
    assert measured(project.sections[0], project.config, END).credits[0].name == "flu.csv"
