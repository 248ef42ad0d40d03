import gzip

import pytest

from archives import store
from epireport.archive.store import Archive
from epireport.errors import ReportError
from epireport.operate import github, releases
from epireport.operate.branch import NAME, checked_out
from epireport.operate.save import save
from loopback import Reply


@pytest.fixture
def folder(tmp_path):
    for number in (1, 2):
        store(tmp_path / "archive", number)
    return tmp_path / "archive"


@pytest.fixture
def saving(forge, folder, tmp_path):
    return lambda archive=folder, **options: save(forge.github, archive, tmp_path / "downloads", **options)


def tree(forge):
    return forge.git("ls-tree", "-r", "--name-only", NAME).split()


def test_small_files_go_on_the_branch_and_large_ones_in_their_months_release(forge, folder, saving):
    assert saving() == forge.git("rev-parse", NAME)
    names = {path.rpartition("/")[2] for path in tree(forge)}
    assert names == {
        "README.md",
        "assets.json",
        "manifest.json",
        "indicators.csv.gz",
        "other.json.gz",
        "epireport.toml",
    }
    assert list(forge.releases) == ["editions-2026-01", "editions-2026-02"] and len(forge.assets) == 6
    assert gzip.decompress(forge.asset("forecasts-2026-02-01")["content"]) == b"forecasts 2-0"
    assert "/editions-2026-01/report-2026-01-31" in Archive(folder).editions()[0].pdf_url


def test_saving_again_uploads_nothing_and_gives_a_new_commit(forge, saving):
    first = saving()
    forge.log.clear()
    assert saving() != first and forge.log == []


def test_an_input_that_may_not_be_redistributed_is_never_uploaded(forge, folder, saving):
    store(folder, 3, feed="licensed", redistribute=False)
    store(folder, 4, feed="licensed")
    saving()
    inputs = [gzip.decompress(asset["content"]) for asset in forge.assets.values() if asset["name"].startswith("input")]
    assert sorted(inputs) == [b"feed 1-0\n", b"feed 2-0\n"]


def test_a_rebuilt_newest_edition_is_added_beside_the_assets_that_the_live_site_links_to(forge, folder, saving):
    saving()
    before = dict(forge.assets)
    store(folder, 2, version=1)
    saving()
    assert len(forge.assets) == 9 and all(forge.assets[id] == asset for id, asset in before.items())
    assert "Headline 2-1" in forge.git("show", f"{NAME}:archive/2026-02-01/manifest.json")


@pytest.mark.parametrize(("number", "version"), [(1, 1), (2, -1)])
def test_a_changed_older_edition_or_an_earlier_build_is_saved_only_when_asked(forge, folder, saving, number, version):
    commit = saving()
    store(folder, number, version=version, overwrite=True)
    with pytest.raises(ReportError, match="--overwrite"):
        saving()
    assert forge.git("rev-parse", NAME) == commit != saving(overwrite=True)


def test_an_empty_or_incomplete_archive_is_never_saved(forge, saving, tmp_path):
    commit = saving()
    with pytest.raises(ReportError, match="nothing to save"):
        saving(tmp_path / "other")
    store(tmp_path / "other", 3)
    with pytest.raises(ReportError, match="incomplete"):
        saving(tmp_path / "other", overwrite=True)
    assert forge.git("rev-parse", NAME) == commit


def test_a_damaged_file_is_not_uploaded(forge, folder, saving):
    (folder / "2026-01-31/forecasts.csv.gz").write_bytes(b"rot")
    with pytest.raises(ReportError, match="checksum"):
        saving()
    assert not forge.assets


def test_the_branch_names_no_edition_until_its_assets_are_up_and_the_save_can_be_repeated(forge, saving):
    forge.fault = lambda request: len(forge.assets) == 4 and "uploads" in request.path and Reply(status=502)
    with pytest.raises(ReportError, match=r"upload .* status 502"):
        saving()
    assert tree(forge) == ["README.md"]
    forge.asset("report-2026-01-31").update(state="starter", content=b"")
    forge.fault = lambda request: None
    saving()
    assert len(forge.assets) == 6 and forge.asset("report-2026-01-31")["content"].startswith(b"%PDF")


def test_an_upload_whose_answer_is_lost_is_not_made_twice(forge, saving):
    def lose_the_answer(request):
        if "uploads" in request.path:
            forge.fault = lambda request: None
            return forge(request) and Reply(status=502)
        return None

    forge.fault = lose_the_answer
    saving()
    assert len(forge.assets) == 6


def test_a_full_release_goes_on_in_another(forge, saving, monkeypatch):
    monkeypatch.setattr(releases, "CAPACITY", 2)
    monkeypatch.setattr(github, "PAGE", 1)
    saving()
    assert list(forge.releases) == ["editions-2026-01", "editions-2026-01-2", "editions-2026-02", "editions-2026-02-2"]


def test_a_branch_that_moved_meanwhile_is_not_overwritten(forge, folder, saving):
    saving()
    with checked_out(forge.github) as slow:
        store(folder, 3)
        commit = saving()
        with pytest.raises(ReportError, match="git push"):
            slow.push("Late")
    assert forge.git("rev-parse", NAME) == commit
