from datetime import date, datetime
from io import BytesIO
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook

from epidemic_curves import place
from epireport.analyses.ubrisk.projection import project
from epireport.exports.workbook import workbook

DAY = date(2020, 3, 31)


def workbook_bytes(name="North", **options):
    places = [place([100] * 30, id=name, deaths=[2] * 30), place([1], id="South")]
    rows = [(data.place, result) for data, result in zip(places, project(places), strict=True)]
    return workbook(name, rows, DAY, **options)


def test_each_place_and_day_has_a_row_of_five_indicators():
    header, *rows = load_workbook(BytesIO(workbook_bytes()))["Projections"].values
    assert header[4:] == ("New cases", "Total cases", "Total deaths", "Total admissions", "Total ICU admissions")
    assert len(rows) == 7
    assert rows[6][:4] == ("North", "North", datetime(2020, 4, 7), 7)
    assert rows[6][4:] == pytest.approx((100, 3700, 74, None, None))


def test_a_place_without_a_projection_is_listed_with_the_reason():
    *_, south = load_workbook(BytesIO(workbook_bytes()))["Places"].values
    assert south[0] == "South"
    assert "needs a week" in south[-1]


@pytest.mark.parametrize("name", ["=1+1", "{=1+1}", "04", "https://example.org", "Ávila & <b>", "<r>x & y</r>"])
def test_names_stay_text(name):
    book = load_workbook(BytesIO(workbook_bytes(name)))
    for cell in (book["Projections"]["A2"], book["Places"]["B2"], book["About"]["A1"]):
        assert (cell.value, cell.data_type, cell.hyperlink) == (name, "s", None)


def test_the_bytes_depend_on_the_input_and_not_on_the_clock():
    assert workbook_bytes() == workbook_bytes()
    assert {entry.date_time[0] for entry in ZipFile(BytesIO(workbook_bytes())).infolist()} == {1980}
    properties = load_workbook(BytesIO(workbook_bytes())).properties
    assert properties.created == properties.modified == datetime(2020, 3, 31)


def test_every_sheet_of_a_simulation_says_so():
    assert all("SIMULATED" in sheet["A1"].value for sheet in load_workbook(BytesIO(workbook_bytes(simulated=True))))
