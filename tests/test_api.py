import io
import subprocess
import sys
from datetime import date

import numpy as np
import pandas as pd
import pytest
import typer
from typer.testing import CliRunner

import epireport
from epireport import ReportError, forecast_table, indicator_table, read_table
from epireport.cli.forecast import forecast
from epireport.cli.inspect import indicators

DAYS = pd.date_range("2021-06-01", periods=42)
pytestmark = pytest.mark.filterwarnings("ignore:.*recent figures look odd")


@pytest.fixture
def frame():
    places = [("NA", 100.0 + np.arange(42), 2e6), ("=Ward 7", np.full(42, 20.0), np.nan)]
    tables = (pd.DataFrame({"place": id, "date": DAYS, "cases": cases, "population": n}) for id, cases, n in places)
    table = pd.concat(tables, ignore_index=True)
    table.loc[3, "cases"] = np.nan
    return table


@pytest.fixture
def path(frame, tmp_path):
    frame.to_csv(tmp_path / "counts.csv", index=False)
    return tmp_path / "counts.csv"


def printed(command, like, *arguments):
    app = typer.Typer()
    app.command()(command)
    text = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False).stdout
    return pd.read_csv(io.StringIO(text), keep_default_na=False, na_values=[""]).astype(like.dtypes)


def test_importing_the_package_loads_no_numerical_library():
    code = "import sys, epireport; print({'numpy', 'pandas', 'typer'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"
    assert "read_table" in dir(epireport) and not hasattr(epireport, "write_table")


def test_a_table_is_read_with_its_gaps_and_running_totals(path):
    table = read_table(path, date="2021-06-05").set_index("place")
    assert list(table) == ["date", "cases", "total_cases", "population"]
    np.testing.assert_array_equal(table.loc["NA", "cases"], [100, 101, 102, np.nan, 104])
    assert table.loc["NA", "total_cases"].iloc[-1] == 407 and table.loc["=Ward 7", "population"].isna().all()


def test_the_indicators_are_those_of_the_command_with_names_as_they_are(path):
    table = indicator_table(path, date=date(2021, 7, 1), method=2020)
    expected = printed(indicators, table, path, "--date", "2021-07-01", "--method", "2020")
    pd.testing.assert_frame_equal(table, expected.replace("'=Ward 7", "=Ward 7"))
    assert (table.place[0], table.cases_14d[0]) == ("NA", sum(range(117, 131)))


@pytest.mark.parametrize("model", ["ensemble", "ubrisk"])
def test_the_forecasts_are_those_of_the_command(path, model):
    table = forecast_table(str(path), model=model, date=pd.Timestamp("2021-07-10"))
    assert set(table.origin) == {pd.Timestamp("2021-07-10")}
    pd.testing.assert_frame_equal(table, printed(forecast, table, path, "--model", model, "--date", "2021-07-10"))


def test_a_place_without_a_forecast_says_why(frame):
    table = forecast_table(frame.head(2), model="gompertz")
    assert table.empty and "value" in table and table.attrs["notes"]["NA"][0].endswith(".")


@pytest.mark.parametrize(
    "shaped",
    [
        lambda frame: frame,
        lambda frame: frame.set_index(["place", "date"]),
        lambda frame: frame.set_index("date").rename_axis(None),
        lambda frame: frame.astype({"place": "category", "cases": "Int64", "population": object}),
        lambda frame: frame.assign(date=frame.date.dt.date),
        lambda frame: frame.assign(date=frame.date.dt.to_period("D")),
        lambda frame: frame.assign(date=frame.date.dt.tz_localize("Asia/Tokyo")),
        read_table,
    ],
)
def test_a_dataframe_gives_what_its_file_gives(frame, path, shaped):
    given = shaped(frame)
    before = given.copy()
    pd.testing.assert_frame_equal(indicator_table(given), indicator_table(path))
    pd.testing.assert_frame_equal(given, before)


def test_a_publishers_file_keeps_its_indicators_through_read_table(shared):
    path, options = shared / "data/dpc/dpc-covid19-ita-regioni_2020-05-01.csv", {"date": "2020-04-01"}
    direct = indicator_table(path, preset="dpc-regions", **options)
    pd.testing.assert_frame_equal(indicator_table(read_table(path, preset="dpc-regions"), **options), direct)
    assert direct.cases.sum() == 110_574  # the national total that the Protezione Civile gave that day


def test_a_disease_survives_read_table_and_an_edit(frame):
    assert indicator_table(read_table(frame)).risk[0] == "moderate-high"
    both = pd.concat([frame.assign(disease="Measles"), frame.assign(disease="COVID-19", cases=1)])
    for table in (
        read_table(frame, disease="measles"),
        read_table(frame.assign(disease="Measles")),
        read_table(both, disease="measles"),
    ):
        indicators = indicator_table(table.merge(table[["place"]].drop_duplicates()))
        assert indicators.risk.isna().all() and indicators.cases_14d[0] == sum(range(128, 142))
    for function in (read_table, indicator_table, forecast_table):
        with pytest.raises(ReportError, match='disease="measles"'):
            function(both)


def test_the_dtypes_are_the_same_whether_or_not_there_are_values(frame):
    full, bare = (
        indicator_table(frame),
        indicator_table(frame.drop(columns="population").assign(place=frame.place + " x")),
    )
    assert bare.degree.isna().all() and bare.risk.isna().all()
    for table in (full, bare):
        assert [str(table[name].dtype) for name in ("date", "risk", "degree", "epg")] == [
            "datetime64[s]",
            "str",
            "Int64",
            "float64",
        ]


def test_faults_in_a_dataframe_name_it(frame):
    with pytest.raises(ReportError, match=r"^The DataFrame.*line 4"):
        read_table(frame.assign(cases=[1, 2, "many", *range(81)]))
    with pytest.warns(UserWarning, match="^The DataFrame"):
        read_table(pd.concat([frame, frame.tail(1)]))
    with pytest.raises(ReportError, match="two columns called 'cases'"):
        read_table(frame.rename(columns={"population": "cases"}))
    with pytest.raises(ReportError, match=r"^The DataFrame"):
        read_table(pd.DataFrame())


@pytest.mark.parametrize(
    ("function", "options", "message"),
    [
        (forecast_table, {"model": "gompers"}, "Did you mean 'gompertz'"),
        (forecast_table, {"measure": "deaths"}, "has no deaths"),
        (indicator_table, {"method": 2019}, "no method '2019'"),
        (read_table, {"date": "1/7/21"}, "is not a date"),
        *(
            (function, {"date": "2020-01-01"}, "later date")
            for function in (read_table, indicator_table, forecast_table)
        ),
    ],
)
def test_a_wrong_argument_is_explained(path, function, options, message):
    with pytest.raises(ReportError, match=message):
        function(path, **options)
