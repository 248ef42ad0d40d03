from typing import get_args

from epireport.analyses.biocomsc.risk import RiskLevel
from epireport.analyses.situation.level import Level
from epireport.wording.language import load_language, using_language
from epireport.wording.ratings import level_name, risk_name


def test_every_risk_and_level_has_its_key_as_its_english_name():
    assert tuple(map(risk_name, get_args(RiskLevel))) == get_args(RiskLevel)
    assert tuple(map(level_name, get_args(Level))) == get_args(Level)


def test_a_high_risk_and_a_high_level_are_translated_apart(tmp_path):
    catalogue = tmp_path / "es.po"
    catalogue.write_text(
        'msgctxt "risk"\nmsgid "high"\nmsgstr "alto"\n\nmsgctxt "level"\nmsgid "high"\nmsgstr "alta"\n'
    )
    with using_language(load_language("es", [catalogue])):
        assert (risk_name("high"), level_name("high")) == ("alto", "alta")
