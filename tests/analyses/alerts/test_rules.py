import pytest

from alerting import alerts_of, alerts_of_all
from builders import daily, monthly, weekly
from epireport.config import validated
from epireport.errors import ReportError
from epireport.model.alert_rule import Rule
from epireport.read.alert_rules import parse_rule


def met(rule, series):
    return [alert.observed for alert in alerts_of(series, alert_rules=(parse_rule(rule),)).alerts if alert.rule]


def test_rules_are_read_as_people_write_them():
    assert parse_rule("3 cases in 4 weeks") == Rule(3, "cases", 4, "week")
    assert parse_rule("Any death") == Rule(1, "deaths", 1, "week")
    assert parse_rule("2 or more hospital admissions within a month") == Rule(2, "admissions", 1, "month")


@pytest.mark.parametrize("rule", ["0 cases", "3 cats in 4 weeks", 3, {"rule": "any case", "plce": "A"}, {"place": "A"}])
def test_a_faulty_rule_names_its_section_and_gives_an_example(rule):
    with pytest.raises(ReportError, match=r"section 'a', alerts: .*any (case|death)"):
        validated({"section": [{"id": "a", "sources": [], "alerts": [rule]}]}, "epireport.toml")


def test_a_rule_counts_its_span_and_no_more():
    assert met("3 cases in 4 weeks", weekly([0, 1, 0, 1, 1])) == [3]
    assert met("3 cases in 4 weeks", weekly([1, 0, 0, 1, 1])) == []
    assert met("any case", daily([0, 1, *[0] * 6])) == [1]
    assert met("any case", daily([1, *[0] * 7])) == []
    assert met("any case", monthly([0, 0, 1])) == [1]


def test_a_rule_for_one_place_leaves_the_others_alone():
    rules = (parse_rule({"rule": "any case", "place": "p1"}),)
    assert [len(one.alerts) for one in alerts_of_all(weekly([0, 1]), weekly([0, 1]), alert_rules=rules)] == [0, 1]
