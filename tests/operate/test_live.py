import json

import pytest

from epireport.errors import ReportError
from epireport.operate.branch import checked_out
from epireport.operate.live import check_live, local_build, redeploy


def site(stamp):
    return {"build.json": json.dumps({"stamp": stamp, "date": "2026-01-30", "built": "2026-01-30T06:00:00Z"}).encode()}


def test_a_deploy_that_takes_a_while_passes_without_the_remedy(forge):
    pauses = []

    def sleep(seconds):
        pauses.append(seconds)
        forge.site = site("new" if len(pauses) == 2 else "old")

    check_live(f"{forge.url}/site/", "new", wait=300, remedy=pytest.fail, sleep=sleep)
    assert pauses == [10, 10]


@pytest.mark.parametrize(
    ("files", "message"), [(site("old"), "still shows the build old"), ({"build.json": b"<html>"}, "does not serve")]
)
def test_a_site_that_does_not_show_the_build_fails(forge, files, message):
    forge.site, pauses = files, []
    with pytest.raises(ReportError, match=message):
        check_live(f"{forge.url}/site", "new", wait=30, remedy=lambda: None, sleep=pauses.append)
    assert sum(pauses) == 60


def test_an_ignored_deploy_is_made_again_under_the_archives_commit(forge, monkeypatch):
    forge.artifacts = {1: site("old"), 2: site("new")}
    forge.deploy(1, "main")
    forge.deploy(2, "main")
    with checked_out(forge.github) as branch:
        commit = branch.push("Save")
    for name, value in forge.environment.items():
        monkeypatch.setenv(name, value)
    check_live(f"{forge.url}/site", "new", wait=0, remedy=lambda: redeploy(forge.github, 2, commit))
    assert forge.site == site("new")


def test_a_site_that_was_not_built_has_no_stamp(tmp_path):
    with pytest.raises(ReportError, match="Build the site first"):
        local_build(tmp_path)
