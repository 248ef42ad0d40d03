import gzip
import hashlib
import subprocess
from datetime import UTC, date, datetime

import pytest

from epireport.archive.recorder import EditionRecorder
from epireport.archive.store import Archive
from epireport.exports.figure_tables import indicators_csv
from epireport.operate.project import start
from epireport.operate.tracked_lists import tracked_lists
from epireport.options import Options
from epireport.report.compile import measured
from epireport.report.gather import gather
from line_lists import as_text, made_up_list

TODAY, DAY = date(2026, 3, 1), date(2026, 2, 1)
LIST = as_text(made_up_list(1, (90, 40)))


@pytest.fixture
def path(tmp_path):
    (tmp_path / "st-agnes-school.csv").write_text(LIST)
    return tmp_path / "st-agnes-school.csv"


def figures(project):
    section = measured(project.sections[0], project.config, project.day)
    groups = [(key, group.totals) for place in section.everyone for key, group in place.data.groups.items()]
    assert section.total.data.groups
    return indicators_csv([section]), groups, section.credits


def recorded(project, folder):
    now = datetime(2026, 3, 1, tzinfo=UTC)
    return EditionRecorder(folder).record(project, headline="", files={}, pdf=folder, has_pdf=False, built=now)


def test_the_archive_holds_only_counts_and_they_rebuild_the_edition(path, tmp_path):
    project = gather(Options(file=path, day=DAY, disease="measles", keys={"exclude": {"case_id": "ZQ00007X"}}), TODAY)
    recorded(project, tmp_path / "archive")
    files = [file for file in (tmp_path / "archive").rglob("*") if file.is_file()]
    stored = b"".join(
        gzip.decompress(file.read_bytes()) if file.suffix == ".gz" else file.read_bytes() for file in files
    )
    secrets = ("Zabriskie", "ZQ0", "agnes", hashlib.sha256(LIST.encode()).hexdigest()[:8])
    assert not any(secret.encode() in stored for secret in secrets)
    Archive(tmp_path / "archive").unpack(DAY, tmp_path / "again")
    again = gather(Options(config=tmp_path / "again" / "epireport.toml", day=DAY, offline=True), TODAY)
    assert figures(again) == figures(project)


def test_a_table_with_withheld_counts_is_not_for_passing_on(tmp_path):
    (tmp_path / "table.csv").write_text("date,sex,cases\n2026-02-01,f,30\n2026-02-01,m,2\n")
    project = gather(Options(file=tmp_path / "table.csv", keys={"min_cell": "5"}), TODAY)
    assert [group.total("cases") for group in project.sections[0].at(DAY)[0].groups.values()] == [None, None]
    assert not recorded(project, tmp_path / "archive").manifest.inputs[0].redistribute


def test_a_new_project_ignores_lists_and_one_that_git_tracks_gets_a_warning(path, tmp_path):
    def git(*arguments):
        return subprocess.run(["git", *arguments], cwd=tmp_path, capture_output=True, text=True, check=True).stdout

    start(tmp_path, TODAY)
    git("init")
    lists = ["private/counts.csv", "data/Measles Line List.xlsx", "linelist.csv"]
    assert git("check-ignore", *lists, "data/linelist_counts.csv", "data/example.csv").splitlines() == lists
    project = gather(Options(file=path), TODAY)
    assert tracked_lists(project) == []
    git("add", path.name)
    assert "git tracks it" in tracked_lists(project)[0]
