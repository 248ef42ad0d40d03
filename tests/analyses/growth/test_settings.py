from datetime import date

import pytest

from epireport.analyses.growth.settings import DiseaseSettings, interval_of
from epireport.config import validated
from epireport.errors import ReportError
from epireport.options import Options
from epireport.report.gather import gather
from epireport.report.prepare import prepared
from projects import END, flat, rows, write_project


def test_the_packages_intervals_go_by_any_name_and_leave_out_mere_settings():
    found = [interval_of(name, {}) for name in ("Masern", "flu A", "cholera", "dengue", "ILI", "unheard of")]
    assert [interval and interval.mean for interval in found] == [11.9, 2.6, None, None, None, None]


def test_a_config_replaces_an_interval_and_gives_a_known_one_to_a_synonym():
    added = {"flu": DiseaseSettings(serial_interval=(3, 1)), "measles": DiseaseSettings(synonyms=("Khasra",))}
    assert [interval_of(name, added).mean for name in ("influenza", "khasra")] == [3, 11.9]
    assert interval_of("khasra", {}) is None


def test_a_configs_synonym_picks_the_rows_of_a_table_and_its_delay_is_used(tmp_path):
    top = '[diseases.cholera]\nsynonyms = ["AWD"]\nserial_interval = [5, 4]'
    tables = rows("A", flat(7, 20), disease="AWD"), rows("A", flat(90, 20), disease="Measles")
    config = write_project(tmp_path, *tables, top=top, section='disease = "cholera"\nrt_delay = 3')
    project = gather(Options(config=config, day=END, cache=tmp_path), date(2030, 1, 1))
    _, section, [place], *_ = prepared(project.sections[0], project.config, END)
    assert (place.lead.values[-1], section.serial_interval.mean, section.rt_delay) == (7, 5, 3)


@pytest.mark.parametrize(
    ("entry", "words"), [({"serial_interval": [0.5, 1]}, "over 1 day"), ({"synonym": ["x"]}, "'synonyms'")]
)
def test_a_faulty_entry_is_explained(entry, words):
    with pytest.raises(ReportError, match=words):
        validated({"section": [{"id": "a", "sources": []}], "diseases": {"x": entry}}, "config")
