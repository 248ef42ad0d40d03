import gzip
import shutil
from dataclasses import replace

import pytest

from epireport.archive.history import histories_of, with_histories
from epireport.archive.history_file import encoded
from epireport.archive.store import Archive
from epireport.cache import Cache
from epireport.errors import ReportError
from epireport.options import Options
from epireport.report.gather import gather
from epireport.site.fingerprint import BuildFingerprint
from late_reports import Daily, day, last_values, late_table, release_days
from loopback import Reply, publishing


@pytest.fixture
def daily(tmp_path):
    """Editions 0, 1 and 2."""
    report = Daily(tmp_path / "project")
    report.run(range(3))
    return report


def test_a_build_needs_only_the_last_editions_history(daily):
    shutil.rmtree(daily.archive / "inputs")
    for edition in Archive(daily.archive).editions()[:-1]:
        (daily.archive / edition.histories[0].path).unlink()
    project = daily.run([3])
    assert release_days(project) == [0, 1, 2, 3] and last_values(project, 0) == [90, 50]


def test_a_rebuilt_edition_has_its_new_release_and_leaves_no_file_of_the_old(daily):
    daily.publish(late_table(day(2), final=220))
    daily.build(day(2))
    project = daily.run([3])
    assert release_days(project) == [0, 1, 2, 3] and last_values(project, 2) == [99, 55]
    assert len(list((daily.archive / "history").iterdir())) == 4 and not Archive(daily.archive).verify()


def test_an_older_date_sees_only_earlier_editions_and_its_overwriting_costs_later_ones_nothing(daily):
    daily.publish(late_table(day(1), final=220))
    assert release_days(daily.build(day(1), today=day(3))) == [0, 1]
    assert release_days(daily.run([3])) == [0, 1, 2, 3]


def test_an_edition_built_from_later_data_is_no_release_and_gets_no_nowcast(daily):
    daily.publish(late_table(day(6)))
    assert release_days(daily.build(day(3), today=day(6))) == []
    assert release_days(daily.run([7])) == [0, 1, 2, 7]


def test_a_day_on_the_last_good_copy_is_no_release(tmp_path):
    with publishing() as feed:
        daily = Daily(tmp_path, f'url = "{feed.url}"')
        for number, expected in enumerate([[0], [0, 1], [0, 1], [0, 1, 3]]):
            feed.serves(Reply(status=404) if number == 2 else late_table(day(number)).encode())
            assert release_days(daily.build(day(number))) == expected


@pytest.mark.parametrize(
    ("changes", "final", "expected"),
    [
        ({"source": 'path = "moved.csv"'}, 200, [0, 1, 2, 3]),
        ({"source": 'path = "moved.csv"'}, 300, [3]),
        ({"section": 'disease = "measles"'}, 200, [3]),
        ({"source": 'path = "other.csv" }, { path = "feed.csv"'}, 200, [0, 1, 2, 3]),
    ],
)
def test_a_history_follows_a_source_that_moves_and_no_other(daily, changes, final, expected):
    for name in ("feed.csv", "moved.csv"):
        daily.publish(late_table(day(3), final=final), name)
    daily.publish(late_table(day(3), ["East"]), "other.csv")
    assert release_days(replace(daily, **changes).project(day(3)), -1) == expected


def test_a_source_that_is_read_in_another_way_has_its_history_made_anew(daily):
    project = replace(daily, source='path = "feed.csv", incomplete_days = 2').run([3])
    assert release_days(project) == [0, 1, 2, 3] and last_values(project, 0) == [140, 120]


def test_a_place_keeps_its_releases_when_it_gets_an_id_from_the_registry(tmp_path):
    Daily(tmp_path, 'path = "feed.csv", level = "local"').run(range(2), places=["Antioquia"])
    project = Daily(tmp_path, 'path = "feed.csv", country = "CO"').run([2], places=["Antioquia"])
    assert last_values(project, 0, "CO-ANT") == [90, 50]


def test_editions_without_a_history_give_one_from_their_inputs_unless_built_from_later_data(tmp_path):
    daily = Daily(tmp_path)
    daily.run(range(2), remember=False)
    daily.publish(late_table(day(5)))
    daily.build(day(2), today=day(5), remember=False)
    assert b"history" not in (daily.archive / f"{day(2)}/manifest.json").read_bytes()
    project = daily.run([6])
    assert release_days(project) == [0, 1, 6] and last_values(project, 1) == [90, 50]


def test_a_damaged_history_is_told_of_and_made_again(daily, caplog):
    (daily.archive / Archive(daily.archive).editions()[-1].histories[0].path).write_bytes(b"torn")
    assert "checksum" in Archive(daily.archive).verify()[0]
    assert release_days(daily.run([3])) == [0, 1, 2, 3] and "is damaged" in caplog.text


@pytest.mark.parametrize("column", ["reported", "vintage"])
def test_a_source_that_dates_its_own_reports_has_no_history(tmp_path, column):
    daily = Daily(tmp_path, f'path = "feed.csv", columns = {{ {column} = "known" }}')
    daily.publish(late_table(day(0)).replace("\n", f",{day(0)}\n").replace(f"cases,{day(0)}", "cases,known"))
    assert release_days(daily.build(day(0))) == [] and not (daily.archive / "history").exists()


def test_a_history_holds_no_figure_of_any_group(tmp_path):
    daily = Daily(tmp_path, 'path = "feed.csv", min_cell = 5')
    rows = (f"North,{day(-back)},{sex},{count}\n" for back in range(9) for sex, count in (("F", 3), ("M", 40)))
    daily.publish("place,date,sex,cases\n" + "".join(rows))
    daily.build(day(0))
    (path,) = (daily.archive / "history").iterdir()
    assert gzip.decompress(path.read_bytes()).endswith(b'"add":[43,43,43,43,43,43,43,43,43]}]}]}]}')


def test_an_unpacked_edition_has_the_history_that_it_was_published_with(daily, tmp_path):
    published = daily.project(day(2))
    daily.run([3])
    Archive(daily.archive).unpack(day(2), tmp_path / "old")
    project = gather(Options(config=tmp_path / "old/epireport.toml", day=day(2)), day(400))
    assert encoded(histories_of(with_histories(project, [], day(400)))) == encoded(histories_of(published))
    (tmp_path / "old/inputs/history.json").write_text("{}")
    with pytest.raises(ReportError, match="Unpack the edition again"):
        with_histories(project, [], day(400))


def test_a_build_is_not_skipped_when_its_history_differs_or_is_lost(daily, tmp_path):
    project, edition = daily.project(day(2)), Archive(daily.archive).edition(day(2))
    fingerprint, without = (
        BuildFingerprint.of(one, daily.options(day(2)), [], Cache(tmp_path / "store"))
        for one in (project, daily.project(day(2), remember=False))
    )
    fingerprint.record({}, edition, [])
    assert (fingerprint.warnings_if_unchanged(edition), without.warnings_if_unchanged(edition)) == ([], None)
    (daily.archive / edition.histories[0].path).unlink()
    assert fingerprint.warnings_if_unchanged(edition) is None
