import shlex
import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from epireport.errors import ReportError
from epireport.read.faults import FaultReporter
from epireport.read.questions import Answer, Dialect, parse_settings, written_keys

WEEKS = [Answer({"weeks": "mmwr"}, "Sunday to Saturday"), Answer({"weeks": "iso"}, "Monday to Sunday")]
HEADINGS = st.text(st.sampled_from("ab %=#'\"[]{}.,$é"), min_size=1, max_size=8)


def test_a_question_gives_each_choice_a_line_of_flags_and_a_few_words():
    asked = FaultReporter("flu.csv", dialect=Dialect.FLAGS).ask("week numbers can be counted in two ways.", WEEKS)
    assert asked.status == 1
    assert str(asked).splitlines() == [
        "flu.csv: week numbers can be counted in two ways. Add one of:",
        "  --set weeks=mmwr  # Sunday to Saturday",
        "  --set weeks=iso   # Monday to Sunday",
    ]


def test_from_a_config_the_choices_are_toml():
    lines = str(FaultReporter("flu.csv").ask("Which?", WEEKS)).splitlines()[1:]
    assert [tomllib.loads(line) for line in lines] == [{"weeks": "mmwr"}, {"weeks": "iso"}]


@given(HEADINGS, HEADINGS)
def test_any_heading_and_cell_survive_being_written_as_an_answer(heading, cell):
    keys = {"filters": {heading: cell}}
    words = shlex.split(written_keys(keys, Dialect.FLAGS) + "  # why", comments=True)
    assert words[::2] == ["--set"] and parse_settings(words[1::2]) == keys
    assert tomllib.loads(written_keys(keys, Dialect.CONFIG)) == keys


def test_settings_add_to_a_table_and_take_lists_as_toml():
    settings = ["columns.cases=ILI TOTAL", "columns.deaths=[]", 'missing=["-99", "<5"]', "weeks=iso", "weeks=mmwr"]
    assert parse_settings(settings) == {
        "columns": {"cases": "ILI TOTAL", "deaths": []},
        "missing": ["-99", "<5"],
        "weeks": "mmwr",
    }


def test_a_setting_without_a_value_is_wrong_usage():
    with pytest.raises(ReportError, match="needs a key and a value") as caught:
        parse_settings(["mmwr"])
    assert caught.value.status == 2
