import pytest

from epireport.config import load, validated
from epireport.errors import ReportError

SECTION = '[[section]]\nid = "north"\nsources = [{ path = "a.csv" }]\n'


def loaded(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "epireport.toml"
    path.write_bytes(text.encode(encoding))
    return load(path)


def test_a_section_needs_only_an_id_and_a_source(tmp_path):
    config = loaded(tmp_path, SECTION)
    assert (config.method, config.base) == ("2021", tmp_path)
    assert (config.sections[0].title, config.sections[0].pages, config.sections[0].total) == ("north", True, False)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_config_saved_by_notepad_reads_the_same(tmp_path, encoding):
    text = f'title = "Épidémie"\nmethod = 2020\n{SECTION}'.replace("\n", "\r\n")
    config = loaded(tmp_path, text, encoding)
    assert (config.title, config.method) == ("Épidémie", "2020")


def test_a_legacy_code_page_is_refused_with_its_line(tmp_path):
    with pytest.raises(ReportError, match=r"epireport.toml, line 2: .*Save the file again as UTF-8"):
        loaded(tmp_path, f'\ntitle = "Épidémie"\n{SECTION}', "cp1252")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f'titel = "x"\n{SECTION}', "there is no key 'titel'. Did you mean 'title'?"),
        (f"{SECTION}totl = true", "section 'north': there is no key 'totl'. Did you mean 'total'?"),
        (SECTION.replace("path", "paht"), "section 'north', source 1: there is no key 'paht'. Did you mean 'path'?"),
        (SECTION.replace('path = "a.csv"', 'preset = "ecdc-dayly"'), "Did you mean 'ecdc-daily'?"),
        (SECTION.replace('path = "a.csv"', 'name = "x"'), "source 1 has no data"),
        (f"[forecast]\nubrisk_day = 9\n{SECTION}", "Did you mean 'ubrisk_days'?"),
        (f'{SECTION}places = "eu-efta"', "Did you mean 'eu-efta-uk'?"),
        (f'{SECTION}measure = "death"', "Did you mean 'deaths'?"),
        (f'{SECTION}total = "maybe"', "section 'north', total: 'maybe' will not do"),
        (SECTION.replace("north", "../up"), "use only letters, digits and hyphens"),
        (SECTION.replace("north", "Archive"), "the site has its own 'Archive' page"),
        (SECTION + SECTION.replace("north", "NORTH"), "two sections have the id 'north'"),
        (SECTION.replace("[[section]]", "[section]"), "in double brackets"),
        (f'base_url = "example.org"\n{SECTION}', "whole address"),
        ('title = "x"', "add a [[section]]"),
        ("title = “x”", "line 1"),
    ],
)
def test_a_fault_names_the_file_the_place_and_the_fix(tmp_path, text, message):
    with pytest.raises(ReportError) as caught:
        loaded(tmp_path, text)
    assert "epireport.toml" in str(caught.value)
    assert message in str(caught.value)


def test_usual_names_of_diseases_are_understood(tmp_path):
    assert loaded(tmp_path, f'{SECTION}disease = "Flu"').sections[0].disease == "influenza"
    assert loaded(tmp_path, f'{SECTION}disease = "COVID-19"').sections[0].disease == "covid-19"


def test_a_missing_config_points_to_init(tmp_path):
    with pytest.raises(ReportError, match="epireport init"):
        load(tmp_path / "epireport.toml")


def test_atypical_times_are_years_or_spans():
    section = {"id": "a", "sources": [], "atypical": [2020, "2021-03-01/2021-06-30"]}
    spans = validated({"section": [section]}, "c.toml").sections[0].atypical
    assert [tuple(map(str, span)) for span in spans] == [("2020-01-01", "2020-12-31"), ("2021-03-01", "2021-06-30")]
    with pytest.raises(ReportError, match="section 'a', atypical: '2021-06-30/2021-03-01' is no year or span"):
        validated({"section": [section | {"atypical": "2021-06-30/2021-03-01"}]}, "c.toml")
