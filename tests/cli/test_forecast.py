import subprocess
import sys
from datetime import timedelta

import pytest
import typer
from typer.testing import CliRunner

from epireport.archive.forecasts import read_forecasts_csv
from epireport.cli import forecast as commands
from epireport.errors import ReportError
from waves import END, noisy, outbreak, place

app = typer.Typer()
app.command()(commands.forecast)
app.command()(commands.backtest)
SPAN = ("--from", "2021-09-25", "--to", "2021-10-09")

DISEASES = {"all": "covid-19"}


def run(*arguments):
    return CliRunner().invoke(app, [str(argument) for argument in arguments], catch_exceptions=False)


def table(path, places, measure="cases"):
    rows = [
        f"{data.place.id},{day},{value:.0f}"
        for data in places
        for day, value in zip(data.series["cases"].dates, data.series["cases"].values, strict=True)
    ]
    path.write_text("\n".join([f"place,date,{measure}", *rows]))
    return path


@pytest.fixture
def file(tmp_path):
    return table(tmp_path / "counts.csv", outbreak(2, weeks=12))


def test_forecast_writes_the_ensemble_from_the_last_day(file):
    forecasts_read = read_forecasts_csv(run("forecast", file).stdout, DISEASES)
    assert [(section, result.place, result.model, result.origin) for section, result in forecasts_read] == [
        ("all", "p0", "ensemble", END),
        ("all", "p1", "ensemble", END),
    ]


def test_backtest_writes_what_forecast_gave_on_each_day_and_prints_the_scores(file, tmp_path):
    result = run("backtest", file, *SPAN, "--every", 14, "--forecasts", tmp_path / "out.csv")
    first, second = (run("forecast", file, "--date", day).stdout for day in SPAN[1::2])
    assert (tmp_path / "out.csv").read_text() == first + second.split("\n", 1)[1]
    rows = [line.split()[:6] for line in result.stdout.splitlines()]
    assert ["baseline", "cases", "week", "2", "4", "1.00"] in rows


def test_a_papers_model_is_scored_on_its_own_interval(file):
    assert "in 99%" in run("backtest", file, *SPAN, "--model", "gompertz", "--method", "2020").stdout


def test_the_hubverse_format_is_an_option(file):
    assert run("forecast", file, "--format", "hubverse").stdout.startswith("reference_date,target,horizon,")


def test_the_measure_defaults_to_the_one_that_the_file_has(tmp_path):
    file = table(tmp_path / "wards.csv", [place(noisy(9))], "admissions")
    assert read_forecasts_csv(run("forecast", file).stdout, DISEASES)[0][1].measure == "admissions"


def test_a_silent_weekend_keeps_the_origin_and_a_place_that_stopped_is_not_forecast_at_zero(tmp_path):
    places = [place([*noisy(100), 0, 0], "weekend"), place([*noisy(100), *[0] * 40], "stopped")]
    result = run("forecast", table(tmp_path / "counts.csv", places))
    forecasts_read = {forecast.place: forecast for _, forecast in read_forecasts_csv(result.stdout, DISEASES)}
    assert (forecasts_read["weekend"].origin, forecasts_read["stopped"].origin) == (END, END - timedelta(days=40))
    assert all(result.quantile(result.windows[6], 0.5) > 500 for result in forecasts_read.values())
    assert "stopped: The data end on 2021-09-20" in result.stderr


def test_a_place_without_a_forecast_is_named_on_standard_error(tmp_path):
    result = run("forecast", table(tmp_path / "counts.csv", [place(noisy(100)), place([1, 2], "new")]))
    assert "new: No forecast. A forecast needs at least a week" in result.stderr
    assert len(read_forecasts_csv(result.stdout, DISEASES)) == 1


@pytest.mark.parametrize(
    "arguments",
    [
        ("forecast", "--model", "ensembel"),
        ("forecast", "--measure", "beds"),
        ("forecast", "--date", "2021-13-01"),
        ("forecast", "--method", "2019"),
        ("backtest", "--from", "2021-10-09", "--to", "2021-09-25"),
        ("backtest", *SPAN, "--every", "0"),
    ],
)
def test_wrong_usage_exits_with_2(file, arguments):
    assert run(arguments[0], file, *arguments[1:]).exit_code == 2


def test_the_input_is_never_overwritten(file):
    before = file.read_text()
    assert run("backtest", file, *SPAN, "--forecasts", file).exit_code == 2
    assert file.read_text() == before


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("forecast", "--measure", "deaths"), "has no deaths. Set --measure to cases"),
        (("forecast", "--date", "2019-01-01"), "no data on or before 2019-01-01"),
        (("backtest", "--from", "2019-01-01", "--to", "2019-02-01"), "The data run from 2021-08-08 to 2021-10-30"),
        (("backtest", *SPAN, "--forecasts", "no/such/folder.csv"), "Cannot write"),
    ],
)
def test_a_fault_in_the_input_says_how_to_mend_it(file, arguments, message):
    with pytest.raises(ReportError, match=message):
        run(arguments[0], file, *arguments[1:])


def test_loading_the_commands_loads_no_numerical_library():
    code = "import sys, epireport.cli.forecast; print({'numpy', 'pandas', 'scipy'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"


def test_a_share_is_forecast_before_its_tests_and_can_come_from_the_counts(tmp_path):
    def forecast_of(heading, cells, *flags):
        rows = [f"Hill,{END - timedelta(weeks=back)},{cells}" for back in range(10)]
        (tmp_path / "lab.csv").write_text("\n".join([f"place,date,{heading}", *rows]))
        ((_, result),) = read_forecasts_csv(run("forecast", tmp_path / "lab.csv", *flags).stdout, DISEASES)
        return result.measure, result.quantile(result.periods[0], 0.5)

    assert forecast_of("percent,tests", "12.5,400") == ("percent", 12.5)
    assert forecast_of("cases,tests", "50,400", "--measure", "percent") == ("percent", 12.5)
    assert forecast_of("cases,tests", "50,400", "--set", "measure=percent") == ("percent", 12.5)


def test_a_backtest_of_months_starts_from_each_month_end(tmp_path):
    rows = [f"Hill,2020-{month:02},{100 + month % 3 * 10}" for month in range(1, 13)]
    (tmp_path / "months.csv").write_text("\n".join(["place,date,cases", *rows]))
    span = ("--from", "2020-06-10", "--to", "2020-08-31", "--forecasts", tmp_path / "out.csv")
    assert "month 3" in run("backtest", tmp_path / "months.csv", *span).stdout
    origins = [str(result.origin) for _, result in read_forecasts_csv((tmp_path / "out.csv").read_text(), DISEASES)]
    assert origins == ["2020-06-30", "2020-07-31", "2020-08-31"]
