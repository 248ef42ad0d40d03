import pytest

from epireport.config import Section
from epireport.data_warnings import warning_lines
from epireport.options import Options
from epireport.read.source import Source
from epireport.report.compile import measured
from epireport.report.gather import gather
from epireport.report.section_disease import section_disease
from epireport.wording.notes import sentence
from projects import END, TODAY, flat, rows, write_table

OWN, BEDS, ERVISS = Source(path="t.csv"), Source(preset="eurostat-beds"), Source(preset="erviss")
FLU, COVID = Source(preset="cdc-flu"), Source(preset="cdc-covid")


@pytest.mark.parametrize(
    ("given", "sources", "disease"),
    [
        (None, [OWN, BEDS], None),
        (None, [OWN, FLU], "influenza"),
        (None, [Source(disease="COVID-19"), COVID], "covid-19"),
        (None, [Source(preset="erviss", disease="Flu"), FLU], "influenza"),
        (None, [Source(diseases={"COVID-19": {"virus": "a"}}, disease="covid")], "covid-19"),
        ("influenza", [ERVISS, FLU], "influenza"),
        ("measles", [COVID, BEDS, OWN], "measles"),
        (None, [FLU, Source(preset="cdc-covid", disease="flu")], "influenza"),
    ],
)
def test_whatever_names_the_disease_gives_it_to_the_section(given, sources, disease):
    assert section_disease(Section(id="a", disease=given, sources=sources)) == (disease, {})


@pytest.mark.parametrize(
    ("given", "sources", "others"),
    [
        (None, [FLU, COVID], {1: "covid-19"}),
        (None, [FLU, ERVISS], {1: "covid-19"}),
        ("influenza", [COVID, FLU], {0: "covid-19"}),
        ("influenza", [Source(preset="erviss", disease="RSV"), OWN], {0: "rsv"}),
    ],
)
def test_a_source_of_another_disease_is_picked_out(given, sources, others):
    assert section_disease(Section(id="a", disease=given, sources=sources)) == ("influenza", others)


def section_with(folder, sources):
    write_table(folder / "plain.csv", rows("A", flat(100, 30), population=100_000))
    write_table(folder / "measles.csv", rows("B", flat(100, 30), population=100_000, disease="Measles"))
    (folder / "epireport.toml").write_text(f'[[section]]\nid = "a"\nsources = [{sources}]')
    project = gather(Options(config=folder / "epireport.toml"), TODAY)
    return measured(project.sections[0], project.config, END)


def test_covid_in_capitals_on_a_source_keeps_the_risk_level(tmp_path):
    assert section_with(tmp_path, '{ path = "plain.csv", disease = "COVID-19" }').places[0].figure("risk") == "high"


def test_a_column_names_the_disease_of_the_whole_section(tmp_path):
    section = section_with(tmp_path, '{ path = "plain.csv" }, { path = "measles.csv" }')
    assert [(report.lead.key.disease, report.figure("risk")) for report in section.places] == [("measles", None)] * 2


def test_a_source_of_another_disease_is_left_out_and_both_readers_and_operator_are_told(tmp_path):
    section = section_with(tmp_path, '{ path = "plain.csv", disease = "covid" }, { path = "measles.csv" }')
    assert [report.place.id for report in section.places] == ["a"]
    assert sentence(section.credits[1].problem) == "The data from measles.csv are of another disease, and are left out."
    (warning,) = warning_lines([section])
    assert "Source 2 counts 'measles', and the section 'covid-19'." in warning
