from epireport.read.faults import FaultReporter
from epireport.read.files.delimited import delimited_grids
from epireport.read.header import likeliest_header
from epireport.read.labels import with_labels_as_rows
from epireport.read.source import Source
from epireport.read.table import table_of
from tables import feed_of, figures_of, refusal

DAY = "2021-03-13"


def rows_of(text, *roles, **keys):
    source, faults = Source(**keys), FaultReporter("t.csv")
    header = likeliest_header(delimited_grids(text, faults), source, faults)
    table = with_labels_as_rows(table_of(header, source, faults), source, faults)
    return [tuple(table.columns[role].text(row) for role in roles) for row in range(len(table.lines))]


def test_labelled_headings_become_rows_of_their_place_with_a_column_for_each_measure():
    labels = {"a": {"place": "Guinea"}, "b": {"place": "Mali"}, "c": {"place": "Mali", "measure": "deaths"}}
    text = f"date,A,B,C\n{DAY},1,2,3\n"
    assert figures_of(text, labels=labels) == {"GN": {DAY: 1}, "ML": {DAY: 2}}
    assert figures_of(text, "deaths", labels=labels) == {"ML": {DAY: 3}}


def test_a_plain_column_beside_labelled_groups_is_everyone():
    labels = {"young": {"age": "0-4"}, "men": {"sex": "male"}, "north": {"strata": {"zone": "N"}}}
    assert rows_of(
        f"date,cases,young,men,north\n{DAY},9,2,4,5\n", "age", "sex", "stratum:zone", "cases", labels=labels
    ) == [
        ("0-4", "Total", "Total", "2"),
        ("Total", "male", "Total", "4"),
        ("Total", "Total", "N", "5"),
        ("Total", "Total", "Total", "9"),
    ]


def test_declared_strata_reach_the_table_as_text():
    keys = {"columns": {"age": "A", "sex": "S"}, "strata": ["Lab"]}
    assert rows_of(f"date,A,S,lab,cases\n{DAY},5-9,,x,1\n", "age", "sex", "stratum:Lab", **keys) == [("5-9", "", "x")]
    assert "no column 'Lab'" in refusal(f"date,cases\n{DAY},1\n", strata="Lab")


def test_the_disease_picks_its_labelled_columns_and_shares_only_the_tests():
    text, labels = (
        f"place,date,F,R,tests,deaths\nES,{DAY},1,2,50,7\n",
        {"F": {"disease": "flu"}, "R": {"disease": "RSV"}},
    )
    assert figures_of(text, disease="rsv", labels=labels) == {"ES": {DAY: 2}}
    assert figures_of(text, "tests", disease="rsv", labels=labels) == {"ES": {DAY: 50}}
    assert figures_of(text, "deaths", disease="rsv", labels=labels) == {}
    assert "2 diseases" in refusal(text, labels=labels)


def test_labelled_indicators_are_read_and_the_others_left_out():
    text = f"place,date,metric,value\nES,{DAY},F1,5\nES,{DAY},F2,1\nES,{DAY},R1,70\nES,{DAY},rain,0.5\n"
    labels = {"F1": {"disease": "flu"}, "F2": {"disease": "flu", "measure": "deaths"}, "R1": {"disease": "rsv"}}
    assert figures_of(text, disease="flu", labels=labels) == {"ES": {DAY: 5}}
    assert figures_of(text, "deaths", disease="flu", labels=labels) == {"ES": {DAY: 1}}


def test_two_columns_of_one_meaning_are_added_only_when_asked():
    text, labels = f"place,date,A,B\nES,{DAY},1,2\n", {"A": {}, "B": {}}
    assert "two rows" in refusal(text, labels=labels)
    assert figures_of(text, labels=labels, add_rows=True) == {"ES": {DAY: 3}}


def test_a_label_that_matches_nothing_is_a_warning():
    assert "'Flu', which `labels` lists" in feed_of(f"date,cases\n{DAY},1\n", labels={"Flu": {}}).warnings[0]
