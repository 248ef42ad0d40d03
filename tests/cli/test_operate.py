import csv
import re
import subprocess
import sys

import pytest
from typer.testing import CliRunner

from archives import store
from epireport.cli import app
from epireport.config import load
from epireport.errors import ReportError


def run(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


def test_a_new_project_builds_at_once_without_the_network_or_a_warning(tmp_path, chart_cache):
    assert "made up" in run("init", tmp_path).stderr
    command = [sys.executable, "-m", "epireport", "build", "--offline", "--strict", "--no-pdf", "--jobs", "1"]
    done = subprocess.run([*command, "--cache", chart_cache], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    with (tmp_path / "site/data/indicators.csv").open(encoding="utf-8") as file:
        assert {row["place"] for row in csv.DictReader(file)} == {"example-east", "example-west", "total"}
    assert "made-up data" in (tmp_path / "site/index.html").read_text(encoding="utf-8")
    assert "An example post" in (tmp_path / "site/analysis/index.html").read_text(encoding="utf-8")


def test_the_live_sections_of_a_new_project_are_valid_once_uncommented(tmp_path):
    run("init", tmp_path)
    path = tmp_path / "epireport.toml"
    path.write_text(re.sub(r"(?m)^# (?=\[\[|\w+ = )", "", path.read_text()))
    assert [section.id for section in load(path).sections] == ["example", "germany", "usa", "europe-flu"]


def test_verify_passes_a_sound_archive_and_fails_an_empty_or_damaged_one(tmp_path):
    verify = ("archive", "verify", "--archive", tmp_path / "archive")
    with pytest.raises(ReportError, match="holds no edition"):
        run(*verify)
    edition = store(tmp_path / "archive", 0)
    assert "is sound" in run(*verify).stderr
    edition.pdf.write_bytes(bytes(100))
    with pytest.raises(ReportError, match=r"report\.pdf does not match its checksum"):
        run(*verify)


def test_unpack_prints_the_command_that_rebuilds_the_figures(tmp_path):
    store(tmp_path / "archive", 0)
    result = run("archive", "unpack", "2026-01-30", tmp_path / "old", "--archive", tmp_path / "archive")
    assert "epireport build --date 2026-01-30 --offline" in result.stderr
    assert (tmp_path / "old/epireport.toml").is_file()
