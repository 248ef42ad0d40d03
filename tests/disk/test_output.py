import errno
import subprocess
from itertools import count
from pathlib import Path

import pytest
from filelock import FileLock

import crashes
from archives import snapshot
from crashes import write_site
from epireport.disk import swap
from epireport.disk.locks import locked
from epireport.disk.output import OWN_FILES, staged
from epireport.errors import ReportError


@pytest.fixture
def out(tmp_path):
    write_site(tmp_path / "site", "old")
    (tmp_path / "site/CNAME").write_text("report.example")
    return tmp_path / "site"


def leftovers(out):
    return {path.name for path in out.parent.iterdir()} - {"site", ".site.lock"}


@pytest.mark.parametrize("exchange", [True, False])
def test_a_build_removes_its_own_old_files_and_keeps_everything_else(out, monkeypatch, exchange):
    if not exchange:
        monkeypatch.setattr(swap, "_exchange", lambda *_: False)
    (out / "old/notes.txt").write_text("mine")
    (out / "empty").mkdir()
    (out / "link").symlink_to("nowhere")
    out.chmod(0o750)
    for text in ("mid", "new"):
        write_site(out, text)
    assert set(snapshot(out)) == {OWN_FILES, "CNAME", "old/notes.txt", "index.html", "new/index.html"}
    assert (out / "empty").is_dir() and (out / "link").is_symlink() and not (out / "mid").exists()
    assert out.stat().st_mode & 0o777 == 0o750
    assert not leftovers(out)


@pytest.mark.parametrize("name", ["index.html", "new", "index.html/inside.txt"])
def test_someone_elses_file_is_never_overwritten(tmp_path, name):
    out = tmp_path / "site"
    (out / name).parent.mkdir(parents=True)
    (out / name).write_text("mine")
    with pytest.raises(ReportError, match="which epireport did not write"):
        write_site(out, "new")
    assert snapshot(out) == {name: b"mine"}


def test_a_damaged_list_of_own_files_deletes_nothing(out):
    (out / OWN_FILES).write_text("{")
    before = snapshot(out)
    with pytest.raises(ReportError, match="did not write"):
        write_site(out, "new")
    assert snapshot(out) == before


def test_a_link_to_the_site_stays_a_link(out, tmp_path):
    (tmp_path / "www").symlink_to(out)
    write_site(tmp_path / "www", "new")
    assert (tmp_path / "www").is_symlink() and (out / "index.html").read_text() == "new"


def test_a_failing_build_leaves_the_old_site(out):
    before = snapshot(out)
    with pytest.raises(ZeroDivisionError), staged(out) as draft:
        (draft / "index.html").write_text("half")
        raise ZeroDivisionError
    assert snapshot(out) == before and not leftovers(out)


def test_a_full_disk_is_explained(out):
    with pytest.raises(ReportError, match="the disk is full"), staged(out):
        raise OSError(errno.ENOSPC, "No space left on device")


def test_a_write_that_the_system_refuses_leaves_the_old_site(out):
    before = snapshot(out)
    done = subprocess.run(crashes.command("site", out, "full"), capture_output=True, text=True)
    assert "the disk is full" in done.stderr and "Traceback" not in done.stderr
    assert snapshot(out) == before and not leftovers(out)


def test_the_current_folder_a_file_and_a_project_are_refused(tmp_path, monkeypatch):
    (tmp_path / "here").mkdir()
    (tmp_path / "project").mkdir()
    (tmp_path / "project/epireport.toml").touch()
    monkeypatch.chdir(tmp_path / "here")
    reasons = {
        ".": "running in it",
        "..": "running in it",
        "../project": "project",
        "../project/epireport.toml": "a file",
    }
    for name, reason in reasons.items():
        with pytest.raises(ReportError, match=f"{reason}.*--out"), staged(Path(name)):
            pass


@pytest.mark.parametrize("archive", ["site", "site/archive", "."])
def test_a_site_and_an_archive_that_overlap_are_refused(tmp_path, archive):
    with pytest.raises(ReportError, match="separate folders"), locked(tmp_path / "site", tmp_path / archive):
        pass


@pytest.mark.parametrize("exchange", [True, False])
def test_a_build_killed_at_any_point_leaves_a_whole_site(out, exchange):
    before, seen = snapshot(out), set()
    write_site(out, "new" * 100)
    after = snapshot(out)
    with crashes.killer("site", out, exchange=exchange) as killed_at:
        for step in count():
            write_site(out, "old")
            assert snapshot(out) == before and not leftovers(out)
            if not killed_at(step):
                break
            if not exchange:
                swap.recover(out)
            assert snapshot(out) in (before, after)
            seen.add(snapshot(out) == after)
    assert seen == {False, True}


def test_builds_at_once_take_turns(tmp_path):
    write_site(tmp_path / "site", "000")
    builds = [
        subprocess.Popen(crashes.command("build", tmp_path / "site"), stderr=subprocess.DEVNULL) for _ in range(3)
    ]
    assert [build.wait() for build in builds] == [0, 0, 0]
    assert set(snapshot(tmp_path / "site")) == {OWN_FILES, "index.html", "075/index.html"}


def test_a_build_gives_up_on_a_lock_that_stays_held(out, caplog):
    with (
        FileLock(out.with_name(".site.lock")),
        pytest.raises(ReportError, match="Another build"),
        locked(out, timeout=0),
    ):
        pass
    assert "Waiting" in caplog.text
