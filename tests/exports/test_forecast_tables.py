import csv
import io

import pytest

import builders
from epireport.archive.forecasts import read_forecasts_csv
from epireport.errors import ReportError
from epireport.exports.forecast_tables import forecasts_csv, hubverse_csv
from epireport.forecast import baseline
from epireport.forecast.model import Task
from epireport.model.calendar import Cadence
from epireport.report.record import SCORED_LENGTHS, records
from waves import next_week, noisy, place

TEXT = """section,place,model,measure,origin,start,end,quantile,value
all,NA,ensemble,cases,2021-10-30,2021-10-31,2021-11-06,0.25,0
all,NA,ensemble,cases,2021-10-30,2021-10-31,2021-11-06,0.5,10.5
all,NA,ensemble,cases,2021-10-30,2021-10-31,2021-11-06,0.75,12000000
"""


def test_each_quantile_is_a_row_in_plain_numbers():
    assert forecasts_csv([("all", next_week([0, 10.5, 12e6], id="NA"))]) == TEXT


def test_what_is_written_is_read_back():
    forecasts = baseline.forecast([place(noisy(9), 'a, "b"'), place(noisy(9), "04", Cadence.WEEKLY)], Task())
    text = forecasts_csv(zip(["one", "two"], forecasts, strict=True))
    read = read_forecasts_csv(text, {"one": "covid-19", "two": "rsv"})
    assert [(section, forecast.place) for section, forecast in read] == [("one", 'a, "b"'), ("two", "04")]
    assert forecasts_csv(read) == text
    assert read_forecasts_csv(forecasts_csv([]), {}) == []
    assert [forecast.key.disease for _, forecast in read_forecasts_csv(text, {"two": "rsv"})] == ["rsv"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "line 1: the column 'section' is missing"),
        (TEXT.replace("10.5", "nan"), "line 3"),
        (TEXT[:-20], "line 4"),
        (TEXT.replace("11-06,0.75", "11-05,0.75"), "lacks some quantiles"),
    ],
)
def test_a_damaged_file_is_refused_with_the_place_of_the_fault(text, message):
    with pytest.raises(ReportError, match=f"old.csv.*{message}"):
        read_forecasts_csv(text, {"all": "covid-19"}, "old.csv")


def test_hubverse_rows_are_whole_weeks_whose_end_is_the_reference_date_plus_the_horizon():
    forecasts = baseline.forecast([place([10] * 70), place([70] * 10, "b", Cadence.WEEKLY)], Task())
    header, *rows = csv.reader(io.StringIO(hubverse_csv(forecasts)))
    assert ",".join(header) == "reference_date,target,horizon,target_end_date,location,output_type,output_type_id,value"
    assert rows[0] == ["2021-10-30", "wk inc case", "1", "2021-11-06", "a", "quantile", "0.01", "70"]
    ends = [("1", "2021-11-06"), ("2", "2021-11-13"), ("3", "2021-11-20"), ("4", "2021-11-27")]
    assert [(row[2], row[3]) for row in rows[::23]] == ends[:2] + ends


def test_a_tiny_monthly_concentration_keeps_its_digits_and_is_scored_from_the_archive():
    series = builders.monthly([1.25e-7] * 11 + [2e-7], "concentration")
    forecasts = baseline.forecast([builders.place(series.until(series.day(10)))], Task("concentration"))
    assert "2021-11-30,month concentration,3,2022-02-28,here,quantile,0.5,0.000000125\n" in hubverse_csv(forecasts)
    ((_, stored),) = read_forecasts_csv(forecasts_csv([("all", forecasts[0])]), {"all": "covid-19"}, "", SCORED_LENGTHS)
    record, _ = records([stored], [builders.place(series)], "concentration")
    assert [(row.horizon, row.median_error) for row in record.summaries] == [("month 1", pytest.approx(0.375))]
