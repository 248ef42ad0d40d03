"""Telling known exports by their header."""

from datetime import date

import pytest

from epireport.options import Options
from epireport.read.questions import Dialect
from epireport.read.reader import read
from epireport.read.source import Source
from epireport.report.gather import gather
from tables import feed_of, figures_of, places_of, refusal, reported

HEADER = "datum\tn\tanteil_bev\tviruslast\ttyp\n"
CURVE = HEADER + "2026-01-07\t8\t0.25\t900\tInfluenza B\n2026-01-14\t9\t0.25\t700\tInfluenza B\n"


@pytest.fixture
def curve(tmp_path):
    (tmp_path / "curve.tsv").write_text(CURVE)
    return tmp_path / "curve.tsv"


def test_an_export_says_that_it_was_recognised_and_reads_the_same_with_its_preset():
    assert feed_of(CURVE).inferences[0].keys == {"preset": "amelag"}
    assert figures_of(CURVE, "concentration") == figures_of(CURVE, "concentration", preset="amelag") != {}


def test_the_users_keys_win(curve):
    source = Source(name="Ours", columns={"concentration": "n"}).resolved()
    feed = read(curve, source, dialect=Dialect.FLAGS)
    levels = feed.at(feed.last_day)[0].series["concentration"]
    assert (levels.source, levels.values.tolist(), feed.source.licence) == ("Ours", [8, 9], "CC BY 4.0")


def test_a_config_that_names_the_figures_or_switches_recognition_off_keeps_its_own_reading():
    assert figures_of(CURVE, columns={"cases": "n"}) == {"all": {"2026-01-07": 8, "2026-01-14": 9}}
    assert feed_of(HEADER.replace("\tn\t", "\tcases\t") + CURVE[len(HEADER) :], recognise=False).source.preset is None


@pytest.mark.parametrize("keys", [{}, {"preset": "amelag"}])
def test_a_faulty_row_of_an_export_is_refused_with_its_line(keys):
    assert "line 4: 'many'" in refusal(CURVE + "2026-01-21\t9\t0.25\tmany\tInfluenza B\n", **keys)
    assert "line 4: has more cells" in refusal(CURVE + "2026-01-21\t9\t0.25\t1\t200\tInfluenza B\n", **keys)


def test_another_file_is_refused_by_an_exports_preset():
    assert "is not an export of RKI AMELAG" in refusal("place,date,cases\nES,2021-03-13,5\n", preset="amelag")


def test_the_report_gets_the_presets_credit_and_the_files_disease(curve):
    config = curve.with_name("epireport.toml")
    config.write_text('[[section]]\nid = "water"\ntitle = "Water"\nsources = [{ path = "curve.tsv" }]\n')
    for options in (Options(file=curve), Options(config=config)):
        (inputs,) = gather(options, date(2026, 1, 20)).sections
        source = inputs.sources[0].source
        assert (source.licence, source.path, inputs.stale_after) == ("CC BY 4.0", "curve.tsv", 28)
        assert inputs.disease == "influenza b"


@pytest.mark.parametrize(
    ("file", "disease", "preset", "place", "measure", "day", "value"),
    [  # each value is a cell of the file
        ("ilinet.csv", None, "fluview", "US", "percent", "2025-04-19", 2.2757),
        ("infodengue_fortaleza.csv", None, "infodengue", "municipality-2304400", "cases", "2018-04-14", 431),
        ("amelag.tsv", "covid", "amelag", "DE", "concentration", "2026-07-15", 1857.92),
        ("dhis2_response.json", None, "dhis2", "LA-KH", "cases", "2023-06-25", 9),
        ("survstat.zip", "campylobacter", "survstat", "DE", "cases", "2019-11-17", 1193),
    ],
)
def test_real_downloads_need_no_question(shared, file, disease, preset, place, measure, day, value):
    feed = feed_of(shared / "data/own" / file, disease)
    assert (feed.source.preset, feed.warnings) == (preset, ())
    assert reported(places_of(feed)[place].series[measure])[day] == value
