import io
import json
from datetime import date, datetime

import openpyxl
import pandas as pd
import pytest

from epireport.read import limits
from tables import PLAIN, PLAIN_FIGURES, as_xlsx, feed_of, figures_of, refusal

ROWS = [["place", "date", "cases"], ["ES", date(2021, 3, 13), 5], ["ES", datetime(2021, 3, 14, 18), 1234.0]]


def test_a_workbook_gives_the_same_as_text():
    assert figures_of(as_xlsx([["Report"], [], *([None, *row] for row in ROWS)])) == PLAIN_FIGURES


def test_a_stored_fraction_is_never_taken_for_thousands():
    assert figures_of(as_xlsx([*ROWS[:2], ["ES", date(2021, 3, 14), 1.234]]))["ES"]["2021-03-14"] == 1.234


def test_the_sheet_with_the_table_is_found_and_a_second_one_is_reported():
    assert feed_of(as_xlsx(Notes=[["Read me"]], Empty=[], Data=ROWS)).warnings == ()
    book = as_xlsx(Old=ROWS[:2], New=ROWS)
    assert "not 'New'" in feed_of(book).warnings[0]
    assert figures_of(book, sheet="new") == PLAIN_FIGURES
    assert "Did you mean 'New'" in refusal(book, sheet="Neww")


def test_a_spreadsheet_error_is_reported_with_its_row():
    assert "line 4" in feed_of(as_xlsx([*ROWS, ["ES", date(2021, 3, 15), "#DIV/0!"]])).warnings[0]


def test_a_stray_cell_far_away_is_refused_before_the_sheet_is_loaded():
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"], book.active["ZZ50000"] = "place", 1
    book.save(data)
    assert "column ZZ" in refusal(data.getvalue())


@pytest.mark.parametrize("kind", ["str", "category"])
def test_parquet_gives_the_same_as_text(kind):
    frame = pd.read_csv(io.StringIO(PLAIN + "ES,2021-03-15,\n"), parse_dates=["date"], dtype={"place": kind})
    assert figures_of(frame.to_parquet()) == PLAIN_FIGURES
    assert figures_of(frame.set_index("date").to_parquet()) == PLAIN_FIGURES
    assert "Parquet" in refusal(frame.to_parquet()[:-20])


def test_json_records_give_the_same_as_text():
    text = pd.read_csv(io.StringIO(PLAIN)).to_json(orient="records")
    assert figures_of(text) == PLAIN_FIGURES
    assert "faulty JSON" in refusal(text[:-5])
    assert "neither" in refusal(json.dumps({"error": "busy"}))


@pytest.mark.parametrize(
    ("content", "words"),
    [("", "is empty"), ("\n,,\n", "is empty"), ("<!DOCTYPE html><p>Moved", "web page"), ("%PDF-1.7", "PDF")],
)
def test_what_is_not_a_table_is_called_by_its_name(content, words):
    assert words in refusal(content)


@pytest.mark.parametrize("limit", ["MAX_ROWS", "MAX_COLUMNS", "MAX_PLACES", "MAX_PLACE_DAYS"])
def test_each_limit_refuses(limit, monkeypatch):
    monkeypatch.setattr(limits, limit, 1)
    assert "limit of 1 " in refusal(PLAIN + "FR,2021-03-14,1\n").replace("1.", "1 ")
