from dataclasses import replace

import pytest

from epireport.archive.store import Archive
from epireport.operate.restore import restore
from epireport.operate.save import save
from late_reports import Daily, day, late_table, release_days


@pytest.fixture
def moved(forge, tmp_path):
    """Saves a report, and gives it as another machine restores it."""

    def move(daily):
        save(forge.github, daily.archive, tmp_path / "downloads")
        other = replace(daily, folder=tmp_path / "other")
        other.publish("")
        restore(forge.github, other.archive, tmp_path / "downloads", budget_bytes=0)
        return other

    return move


def test_two_small_files_restore_the_history_for_a_rebuild_and_for_the_next_edition(moved, tmp_path):
    daily = Daily(tmp_path / "first")
    daily.run(range(4))
    other = moved(daily)
    assert len(list((other.archive / "history").iterdir())) == 2 and not (other.archive / "inputs").exists()
    assert release_days(other.run([3])) == [0, 1, 2, 3]
    assert release_days(other.run([4])) == [0, 1, 2, 3, 4]


def test_the_history_of_a_source_that_may_not_be_redistributed_stays_on_its_disk(moved, tmp_path):
    daily = Daily(tmp_path / "first", 'path = "feed.csv" }, { path = "own.csv", redistribute = false')

    def build(report, number):
        report.publish(late_table(day(number), ["Secret"]), "own.csv")
        return report.run([number])

    build(daily, 0)
    assert release_days(build(daily, 1), 1) == [0, 1]
    project = build(other := moved(daily), 2)
    assert (release_days(project, 0), release_days(project, 1)) == ([0, 1, 2], [2])
    edition = Archive(other.archive).edition(day(1))
    (uploaded,) = (blob for blob in edition.histories if blob.asset in edition.assets)
    assert b"north" in edition.load(uploaded) and b"secret" not in edition.load(uploaded)
