import http.client
import socket
import subprocess
import sys
from datetime import date
from urllib.parse import urlsplit

import pytest

import wards
from epireport import preview as previews
from epireport.options import Options
from epireport.workers import Workers

POST = "analysis/2024-03-30-first-look/index.html"


@pytest.fixture(scope="module")
def cache(chart_cache):
    return chart_cache


@pytest.fixture
def project(tmp_path):
    return wards.smallest(tmp_path / "project")


@pytest.fixture
def preview(project, cache, tmp_path):
    options = Options(config=project / "epireport.toml", day=wards.LAST, cache=cache, archive=project / "archive")
    preview = previews.Preview(options, date(2024, 4, 1), tmp_path, Workers())
    assert preview.refresh() and preview.error is None
    return preview


def text(preview, path="index.html"):
    assert preview.error is None
    return (preview.folder / path).read_text(encoding="utf-8")


def test_an_edited_post_rewrites_only_what_content_affects_and_a_removed_one_goes(preview, project, monkeypatch):
    monkeypatch.delattr(previews, "compile_report")
    (section := preview.folder / "abroad/index.html").write_text("untouched")
    assert not preview.refresh()
    (project / wards.POST_FILE).write_text("# A second look\n\nAll has changed.\n")
    assert preview.refresh()
    assert "All has changed." in text(preview, POST) and "A second look" in text(preview, "feed.xml")
    (project / wards.POST_FILE).unlink()
    preview.refresh()
    assert "second look" not in text(preview) and not (preview.folder / POST).exists()
    assert section.read_text() == "untouched"


def test_a_new_templates_folder_is_noticed_and_a_fault_in_it_lasts_until_it_is_mended(preview, project):
    (project / "templates").mkdir()
    (template := project / "templates/archive.html").write_text("{% if %}")
    preview.refresh()
    assert "archive.html, line 1" in preview.error
    (project / wards.POST_FILE).write_text("# Meanwhile\n")
    preview.refresh()
    assert "archive.html, line 1" in preview.error
    template.write_text("Mended")
    preview.refresh()
    assert text(preview, "archive/index.html") == "Mended" and "Meanwhile" in text(preview, POST)


def test_a_change_to_the_config_or_the_data_rebuilds_all_and_nothing_is_archived(preview, project):
    config = project / "epireport.toml"
    config.write_text(config.read_text().replace("/repo/", "/moved/"))
    preview.refresh()
    assert preview.base == "/moved/"
    wards.write_table(project / "abroad.csv", {"Narnia": (1000, lambda ago: 5)}, days=20)
    preview.refresh()
    assert "Narnia" in text(preview, "abroad/index.html")
    assert {path.name for path in project.iterdir()} == {"abroad.csv", "content", "epireport.toml"}
    assert not list(preview.folder.rglob("*.pdf"))


def get(url, path, **headers):
    connection = http.client.HTTPConnection(urlsplit(url).netloc, timeout=30)
    connection.request("GET", path, headers=headers)
    with connection.getresponse() as answer:
        return answer.status, answer.getheader("Location") or answer.read().decode()


def test_the_site_is_served_under_its_base_path_and_nothing_else_is(project, cache, tmp_path):
    (tmp_path / "private.txt").write_text("private")
    with wards.previewed(project, cache, scratch=tmp_path) as (url, _):
        assert url.startswith("http://127.0.0.1:") and url.endswith("/repo/")
        assert get(url, "/") == get(url, "/repo") == (302, "/repo/")
        assert get(url, "/repo/abroad?a=1") == (302, "/repo/abroad/?a=1")
        assert get(url, "/repo/abroad/")[0] == get(url, "/repo/assets/site.js?v=1")[0] == 200
        for path in (
            "/index.html",
            "/repo/assets/",
            "/repo/%00",
            "/repo/../../private.txt",
            f"/repo/{tmp_path}/private.txt",
        ):
            status, page = get(url, path)
            assert status == 404 and "Page not found" in page, path
        assert get(url, "/repo/", Host="example.org")[0] == 403
        assert list(tmp_path.glob("epireport-*"))
    assert not list(tmp_path.glob("epireport-*"))


def test_a_port_in_use_or_a_missing_config_is_refused_with_the_fix(project, tmp_path):
    def refusal(folder, port):
        command = [sys.executable, "-m", "epireport", "serve", "--port", str(port)]
        done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=120)
        assert done.returncode == 1
        return done.stderr

    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "Choose another with --port" in refusal(project, taken.getsockname()[1])
    assert "There is no epireport.toml" in refusal(tmp_path, 0)
