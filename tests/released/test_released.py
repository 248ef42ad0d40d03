"""A project that the release (commit 8e038ac) made goes on working.

Only the command line and the public API are used. `fixture/` is what the release wrote, by way of `remake.py`: when a
test here fails, mend the code and leave the fixture.
"""

import csv
import json
import os
import re
import shlex
import shutil
import tomllib
from importlib import import_module

import pandas as pd
import pikepdf
import pytest
import tomli_w

import epireport
from released import probe, reading, running
from released.running import DAY, EARLIER, FIXTURE, PDF, POST

RECORD = json.loads((FIXTURE / "record.json").read_text(encoding="utf-8"))
NAMES = probe.read((FIXTURE / "names.txt").read_text(encoding="utf-8"))
OLD = {path.relative_to(FIXTURE / "templates").as_posix() for path in (FIXTURE / "templates").rglob("*.*")}
SHARED = {name for name in OLD if re.search(r"(base|parts|posts)\.html|\.js$", name)}
"""What pages are built from, as against the pages themselves."""
DATA = FIXTURE / "project/data"


@pytest.fixture(scope="module")
def site(tmp_path_factory, chart_cache):
    return running.build(running.copy(tmp_path_factory.mktemp("released")), chart_cache)


@pytest.fixture(scope="module")
def probed(tmp_path_factory, chart_cache):
    project = running.copy(tmp_path_factory.mktemp("probed"))
    probe.install(NAMES, project / "templates")
    try:
        return probe.printed(running.build(project, chart_cache), PDF), ""
    except AssertionError as error:  # a pinned expression stops at its first missing name, which would hide the rest
        probe.install(NAMES, project / "templates", pins=False)
        return probe.printed(running.build(project, chart_cache), PDF), str(error)


@pytest.fixture(scope="module")
def old_parts(tmp_path_factory, chart_cache):
    return running.build(one_place(overridden(tmp_path_factory.mktemp("parts"), SHARED)), chart_cache)


def overridden(folder, names):
    """The project with the release's copies of these templates, each marked so that its use shows."""
    project = running.copy(folder)
    for name in names:
        source = (FIXTURE / "templates" / name).read_text(encoding="utf-8")
        if not name.startswith("pdf/"):
            source = source.replace("<h1", "<h1 data-old-page").replace("<body", "<body data-old-base")
        (project / "templates" / name).write_text(source, encoding="utf-8")
    return project


def one_place(project):
    """Cuts the report down to Antwerp, which has every measure, as that builds in half the time."""
    config = tomllib.loads(text(project / "epireport.toml"))
    config["section"] = [config["section"][0] | {"places": ["Antwerp"], "total": False, "pdf": "full"}]
    (project / "epireport.toml").write_text(tomli_w.dumps(config), encoding="utf-8")
    return project


def text(path):
    return path.read_text(encoding="utf-8")


def table(path):
    return list(csv.DictReader(text(path).splitlines()))


def pages(site):
    with pikepdf.open(site / PDF) as pdf:
        return len(pdf.pages)


def starts_with(row, released):
    return f"{row},".startswith(f"{released},")


def test_the_project_builds_its_site_and_pdf_with_its_own_overrides(site):
    assert "Our own articles" in text(site / "analysis/index.html")
    assert "#4a1d3f" in text(site / "assets/custom.css")
    assert pages(site) > 5


def test_every_address_that_the_release_wrote_still_exists(site):
    assert [name for name in RECORD["addresses"] if not (site / name).is_file()] == []


def test_each_csv_file_starts_with_the_released_columns(site):
    released = {name: header for name, header in RECORD["addresses"].items() if header and (site / name).is_file()}
    now = {name: ",".join(running.rows(site / name)[0]) for name in released}
    assert {name: (header, now[name]) for name, header in released.items() if not starts_with(now[name], header)} == {}


def test_earlier_editions_are_listed_and_keep_their_pdf(site):
    assert [day for day in (*EARLIER, DAY) if f'datetime="{day}"' not in text(site / "archive/index.html")] == []
    kept = FIXTURE / "project/archive" / EARLIER[0] / "report.pdf"
    assert (site / f"archive/report-{EARLIER[0]}.pdf").read_bytes() == kept.read_bytes()


def test_a_new_edition_leaves_the_old_ones_as_they_were_and_the_archive_verifies(site):
    released = FIXTURE / "project/archive"
    for path in released.rglob("*.*"):
        assert (site.parent / "archive" / path.relative_to(released)).read_bytes() == path.read_bytes(), path
    running.run(site.parent, "archive", "verify")


def test_an_old_edition_unpacks_and_rebuilds_to_its_published_counts(tmp_path, chart_cache):
    told = running.run(running.copy(tmp_path), "archive", "unpack", EARLIER[0], tmp_path / "old")
    command = shlex.split(re.search(r"epireport (build [\w -]+)", told)[1])
    config = tomllib.loads(text(tmp_path / "old/epireport.toml"))
    config["section"] = [section | {"pages": False} for section in config["section"]]  # spares drawing every place
    (tmp_path / "old/epireport.toml").write_text(tomli_w.dumps(config), encoding="utf-8")
    running.run(tmp_path / "old", *command, "--no-pdf", "--cache", chart_cache)
    plain = ("section", "place", "name", "date", "population", "cases", "deaths", "cases_14d", "a14")
    before, after = (
        sorted([row[column] for column in plain] for row in table(tmp_path / "old" / name))
        for name in ("published/indicators.csv", "site/data/indicators.csv")
    )
    assert before
    assert after == before


def test_forecasts_that_the_release_published_are_scored(site):
    scored = {",".join(row[:5]) for row in running.rows(site / "data/scores.csv")}
    assert RECORD["scored"]
    assert [row for row in RECORD["scored"] if row not in scored] == []


def test_the_post_shows_its_stored_numbers_and_tables_though_the_data_were_revised(site):
    revised = epireport.read_table(DATA / "provinces.csv", date=EARLIER[0]).query("place in ('Antwerp', 'BE-VAN')")
    assert f"{revised['cases'].sum():,.0f}" not in RECORD["post"]["paragraph"]
    shown = reading.post(site)
    assert shown["paragraph"] == RECORD["post"]["paragraph"]
    assert shown["cells"] == RECORD["post"]["cells"]


def test_the_post_draws_its_stored_charts_though_the_data_were_revised(site):
    shown = reading.post(site)["charts"]
    assert list(shown) == list(RECORD["post"]["charts"])
    for id, stored in RECORD["post"]["charts"].items():
        assert shown[id]["title"] == stored["title"]
        assert [
            row for row, was in zip(shown[id]["rows"], stored["rows"], strict=True) if not starts_with(row, was)
        ] == []
    drawn = reading.drawings(site)
    assert [id for id, shapes in RECORD["drawings"].items() if drawn[id] < shapes / 2] == []


def test_every_name_that_a_template_could_reach_is_there_and_of_the_same_kind(probed):
    printed, _ = probed
    if faults := list(probe.broken(NAMES, probe.findings(printed))):
        pytest.fail("\n".join([f"Templates have lost {len(faults)} of {len(NAMES)} names:", *faults]), pytrace=False)


def test_templates_get_the_same_keys_ids_and_plain_values(probed):
    printed, error = probed
    assert not error, error
    now = probe.pinned(printed)
    faults = [
        f"{label}\n  lacks {lost}\n  and has {now.get(label)}"
        for label, items in RECORD["pinned"].items()
        if (lost := [item for item in items if item not in now.get(label, ())])
    ]
    if faults:
        pytest.fail("\n".join(faults), pytrace=False)


def test_all_the_released_templates_render_as_overrides(tmp_path, chart_cache):
    site = running.build(overridden(tmp_path, OLD), chart_cache)
    assert [path for path in site.rglob("*.html") if "data-old-page" not in text(path)] == []
    assert reading.post(site)["cells"] == RECORD["post"]["cells"]
    assert pages(site) > 5


def test_released_pages_render_with_the_newer_base_and_parts(tmp_path, chart_cache):
    site = running.build(one_place(overridden(tmp_path, OLD - SHARED)), chart_cache)
    page = text(site / "provinces/be-van/index.html")
    assert "data-old-page" in page and "data-old-base" not in page and 'data-chart="forecast"' in page
    assert pages(site) > 5


def test_newer_pages_render_with_the_released_base_and_parts(old_parts):
    page = text(old_parts / "provinces/be-van/index.html")
    assert "data-old-base" in page and "data-old-page" not in page and 'data-chart="forecast"' in page
    assert pages(old_parts) > 5


def test_the_released_scripts_draw_from_the_newer_pages_and_data(old_parts):
    from playwright.sync_api import expect, sync_playwright

    chromium = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if not chromium:
        (pytest.fail if os.environ.get("EPIREPORT_REQUIRE_BROWSER") else pytest.skip)("Chromium is not on PATH")
    faults = []
    with sync_playwright() as playwright:
        flags = ["--disable-gpu", "--disable-background-networking", "--disable-component-update", "--disable-sync"]
        page = playwright.chromium.launch(executable_path=chromium, args=flags).new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        for folder in ("provinces/be-van", POST):
            page.goto((old_parts / folder / "index.html").as_uri())
            figure = page.locator('[data-chart$="forecast"]').first
            figure.get_by_role("button", name="Explore").press("Enter")
            expect(figure).to_have_attribute("data-state", "live", timeout=20_000)
        page.goto((old_parts / "compare/index.html").as_uri() + "?places=provinces/BE-VAN")
        expect(page.locator("#compare-table tbody")).to_contain_text("Antwerp", timeout=20_000)
    assert faults == []


def test_every_released_command_and_flag_is_accepted(tmp_path):
    """With --help a command line is parsed, and so an unknown flag is refused, but nothing is run."""
    commands = [
        [*command.split(), "--help", *([flag + "1" * flag.endswith("=")] if flag else [])]
        for command, flags in RECORD["commands"].items()
        for flag in ("", *flags)
    ]
    *results, control = running.run_many(tmp_path, [*commands, ["build", "--help", "--no-such-flag"]])
    assert control[0] == 2
    assert [shlex.join(command) for command, (status, _, _) in zip(commands, results, strict=True) if status] == []


def test_commands_that_write_tables_keep_their_columns_and_models(tmp_path):
    commands = {command: RECORD["outputs"][command] for command in running.TABLE_COMMANDS}
    forecasts = commands[running.TABLE_COMMANDS[1]]
    commands |= {f"forecast data/provinces.csv --model {model}": forecasts for model in RECORD["models"]}
    results = running.run_many(running.copy(tmp_path), [command.split() for command in commands])
    for (command, header), (status, out, messages) in zip(commands.items(), results, strict=True):
        assert status == 0, messages
        if command.startswith("backtest"):  # a table for people to read
            assert out.strip()
        else:
            assert starts_with(out.splitlines()[0], header), command


def test_every_released_config_key_preset_column_and_group_is_accepted(tmp_path):
    running.copy(tmp_path)
    config = tomllib.loads(text(FIXTURE / "every-key.toml"))
    absent = {"url": "https://feed.invalid/counts.csv"}
    sources = [{"preset": name} | absent for name in RECORD["presets"]]
    sources.append({"columns": {role: role for role in RECORD["roles"]}} | absent)
    config["section"].append({"id": "presets", "sources": sources})
    config["section"] += [{"id": group, "places": group, "sources": [absent]} for group in RECORD["groups"]]
    (tmp_path / "epireport.toml").write_text(tomli_w.dumps(config), encoding="utf-8")
    assert "Faulty" in running.run(tmp_path, "check", "--offline", "--date", DAY)


@pytest.mark.parametrize("name", reading.FUNCTIONS)
def test_an_api_function_keeps_its_signature_and_columns(name):
    assert getattr(import_module("epireport.api"), name) is getattr(epireport, name)
    released, now = RECORD["parameters"][name], reading.parameters(name)
    assert {key: now.get(key) for key in released} == released
    assert next(iter(now)) == "data"
    assert [key for key in now.keys() - released.keys() if now[key][1] == "required"] == []
    columns = list(RECORD["columns"][name].items())
    assert list(reading.columns(name).items())[: len(columns)] == columns


def test_the_api_takes_a_dataframe_and_gives_its_notes_as_text():
    counts = pd.read_csv(DATA / "towns.csv").query("place == 'Ashby'")
    notes = epireport.forecast_table(counts.head(2)).attrs["notes"]
    assert [type(sentences) for sentences in notes.values()] == [list]
    assert all(isinstance(note, str) and note for sentences in notes.values() for note in sentences)


def test_the_api_raises_report_error_for_a_fault_in_the_input():
    assert import_module("epireport.api").ReportError is epireport.ReportError
    with pytest.raises(epireport.ReportError) as raised:
        epireport.read_table(DATA / "absent.csv")
    assert "absent.csv" in str(raised.value)
    assert raised.value.status == 1
