import json
from datetime import UTC, datetime, timedelta

import pytest

from epireport.archive.lineage import stored_diseases
from epireport.archive.past import recall
from epireport.archive.recorder import EditionRecorder
from epireport.archive.store import Archive
from epireport.options import Options
from epireport.report.compile import compile_report
from epireport.report.gather import gather
from epireport.report.value import Past
from projects import END, TODAY, flat, rows, write_table

ORIGIN = END - timedelta(days=7)
BUILT = datetime(2024, 3, 23, tzinfo=UTC)
FILES = {
    "indicators.csv": f"section,place,date,cases,cases_14d,risk\nall,a,{ORIGIN},230,140,high\n".encode(),
    "forecasts.csv": b"section,place,model,measure,origin,start,end,quantile,value\n"
    + "".join(
        f"all,a,ensemble,cases,{ORIGIN},{ORIGIN + timedelta(days=1)},{ORIGIN + timedelta(days=days)},0.5,70\n"
        for days in (1, 7)
    ).encode(),
}
"""These are the tables of a place that had ten cases a day for the 23 days up to ORIGIN."""
STEADY = flat(10, 30)


def project_of(folder, name="t.csv", cases=STEADY, column=None, **options):
    table = write_table(folder / name, rows("A", cases, **({"disease": column} if column else {})))
    return gather(Options(file=table, **options), TODAY)


def recorded(folder, day=ORIGIN, **keys):
    project, recorder = project_of(folder, day=day, **keys), EditionRecorder(folder / "archive")
    return recorder.record(project, headline="H", files=FILES, pdf=folder / "none.pdf", has_pdf=False, built=BUILT)


def as_released(folder, keys):
    """Store an edition whose manifest, like those of version 0.1, names no disease."""
    config = f'[[section]]\nid = "all"\n{keys}\n'
    return Archive(folder / "archive").store(
        ORIGIN, title="T", headline="H", files=FILES, pdf=None, inputs=[], config_text=config, built=BUILT
    )


def test_only_the_windows_that_are_scored_are_recalled(tmp_path):
    (forecast,) = recall([recorded(tmp_path)], project_of(tmp_path)).forecasts["all"]
    assert forecast.windows == ((ORIGIN + timedelta(days=1), END),)


@pytest.mark.parametrize(
    ("then", "now", "own"),
    [
        ({}, {"disease": "covid"}, True),
        ({"disease": "Flu"}, {"column": "Influenza"}, True),
        ({"column": "Measles"}, {"column": "Measles"}, True),
        ({"column": "Measles"}, {}, False),
        ({}, {"disease": "flu"}, False),
    ],
)
def test_an_earlier_edition_counts_only_for_the_same_disease(tmp_path, then, now, own):
    edition, project = recorded(tmp_path, **then), project_of(tmp_path, **now)
    report = compile_report(project, recall([edition], project))
    assert bool(report.sections[0].published.summaries) == own
    assert report.sections[0].places[0].previous_risk == ("high" if own else None)
    assert (report.past.day, report.past.editions) == ((ORIGIN, 1) if own else (None, 0))


def test_another_diseases_edition_in_between_is_passed_over(tmp_path):
    editions = [recorded(tmp_path), recorded(tmp_path, ORIGIN + timedelta(days=1), disease="flu")]
    past = recall(editions, project_of(tmp_path))
    assert (past.day, past.editions, past.risks) == (ORIGIN, 1, {("all", "a"): "high"})


@pytest.mark.parametrize(
    ("keys", "disease"),
    [
        ('sources = [{ path = "t.csv" }]', "covid-19"),
        ('sources = [{ path = "t.csv", preset = "cdc-flu" }]', "influenza"),
        ('sources = [{ path = "t.csv" }, { path = "u.csv", disease = "Measles" }]', "measles"),
        ('disease = "RSV"\nsources = [{ preset = "cdc-covid" }]', "rsv"),
        ('sources = [{ preset = "cdc-flu" }, { preset = "cdc-covid" }]', None),
        ('sources = [{ preset = "withdrawn" }]', None),
    ],
)
def test_the_disease_of_a_released_edition_is_worked_out_from_its_config(tmp_path, keys, disease):
    edition = as_released(tmp_path, keys)
    assert stored_diseases(edition).get("all") == disease
    assert bool(recall([edition], project_of(tmp_path)).forecasts) == (disease == "covid-19")


def test_the_manifest_keeps_its_format_and_a_released_one_its_bytes(tmp_path):
    released = as_released(tmp_path, "sources = []").manifest
    assert "diseases" not in json.loads(released.to_bytes())
    stored = json.loads(recorded(tmp_path, END, column="Measles").manifest.to_bytes())
    assert (stored["format"], stored["diseases"]) == (1, {"all": "measles"})


@pytest.mark.parametrize(
    ("cases", "own"),
    [(STEADY, True), (flat(10, 16) + flat(14, 14), True), (flat(10, 21), True), (flat(11, 30), False)],
    ids=["same", "late reports", "moving window", "other figures"],
)
def test_a_file_of_another_name_continues_the_record_only_with_the_same_figures(tmp_path, cases, own):
    past = recall([recorded(tmp_path)], project_of(tmp_path, "other.csv", cases))
    assert (past != Past()) == own


def test_the_same_source_continues_the_record_however_it_is_revised(tmp_path):
    assert recall([recorded(tmp_path)], project_of(tmp_path, cases=flat(50, 30))).editions == 1


def test_an_edition_is_set_aside_when_another_disease_takes_its_date(tmp_path):
    recorded(tmp_path, disease="measles")
    recorded(tmp_path, disease="mumps")
    (manifest,) = tmp_path.glob("archive/replaced/*/manifest.json")
    assert json.loads(manifest.read_bytes())["diseases"] == {"all": "measles"}


def test_an_unpacked_edition_counts_the_same_disease(tmp_path):
    recorded(tmp_path, column="Measles")
    Archive(tmp_path / "archive").unpack(ORIGIN, tmp_path / "again")
    assert gather(Options(config=tmp_path / "again/epireport.toml"), TODAY).sections[0].disease == "measles"


def test_a_place_that_had_a_slug_for_id_keeps_its_forecasts_and_its_risk(tmp_path):
    files = {name: data.replace(b"all,a,", b"all,england,") for name, data in FILES.items()}
    project = gather(Options(file=write_table(tmp_path / "t.csv", rows("England", STEADY))), TODAY)
    edition = Archive(tmp_path / "archive").store(
        ORIGIN,
        title="T",
        headline="H",
        files=files,
        pdf=None,
        inputs=[],
        config_text='[[section]]\nid = "all"\nsources = [{ path = "t.csv" }]',
        built=BUILT,
    )
    past = recall([edition], project)
    assert ([forecast.place for forecast in past.forecasts["all"]], past.risks) == (
        ["GB-ENG"],
        {("all", "GB-ENG"): "high"},
    )
