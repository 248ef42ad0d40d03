import csv
import io
import json
from datetime import date, timedelta

import pytest
import typer
from typer.testing import CliRunner

from epireport.cli import forecast as commands
from epireport.errors import ReportError
from hub_configs import accepted, american, european, hub, optional, quantiles, required, task, weekly

app = typer.Typer()
app.command()(commands.forecast)
app.command()(commands.backtest)
SATURDAY, SUNDAY = date(2021, 10, 30), date(2021, 10, 31)
STATES = ("US", "US-AL", "US-CA")
FLU = ("--disease", "influenza")


def table(places=STATES, measure="admissions", end=SATURDAY, size=1.0, step=7):
    rows = [
        f"{place},{end - timedelta(days=step * back)},{size * (900 // (number + 1) - 5 * back + back * 7 % 11):g}"
        for number, place in enumerate(places)
        for back in range(30)
    ]
    return "\n".join([f"place,date,{measure}", *rows])


@pytest.fixture
def run(tmp_path):
    def invoke(config, text, *flags, command="forecast"):
        (tmp_path / "data.csv").write_text(text)
        (tmp_path / "tasks.json").write_text(json.dumps(config))
        words = [command, tmp_path / "data.csv", *(["--hub", tmp_path / "tasks.json"] if config else []), *flags]
        return CliRunner().invoke(app, list(map(str, words)), catch_exceptions=False)

    return invoke


def held(rows, *columns):
    return {tuple(row[name] for name in columns) if columns[1:] else row[columns[0]] for row in rows}


def plain_values(result):
    return [float(row["value"]) for row in csv.DictReader(io.StringIO(result.stdout))]


@pytest.mark.parametrize(("short", "name"), [("flu", "influenza"), ("covid", "COVID-19"), ("rsv", "RSV")])
def test_an_american_hub_gets_the_saturday_after_the_data_as_horizon_0(run, short, name):
    result = run(american(short, name), table(), "--disease", name)
    rows = accepted(american(short, name), result.stdout)
    assert held(rows, "reference_date", "target") == {("2021-11-06", f"wk inc {short} hosp")}
    assert (held(rows, "horizon"), held(rows, "location")) == ({"0", "1", "2", "3"}, {"US", "01", "06"})
    assert plain_values(result) == plain_values(run(None, table(), "--disease", name))
    assert "2021-11-06-TEAM-MODEL.csv" in result.stderr
    assert "optional locations 72" in result.stderr


def test_respicast_gets_the_wednesday_ten_days_after_the_data_and_horizons_from_1(run):
    result = run(european(), table(("Germany", "Greece", "France"), "rate", SUNDAY, 0.1), "--disease", "ILI")
    rows = accepted(european(), result.stdout, days_to_horizon_0=-10)
    assert held(rows, "origin_date", "target") == {("2021-11-10", "ILI incidence")}
    assert (held(rows, "horizon"), held(rows, "location")) == ({"1", "2", "3", "4"}, {"DE", "GR"})
    assert "does not list FR" in result.stderr


def test_admissions_are_found_though_the_unit_says_cases_and_the_file_leads_with_cases(run):
    config = european(("hospital admissions", "New Covid19 hospital admissions", "Number of new cases"))
    both = "\n".join(f"{line},{'cases' if 'date' in line else 90000}" for line in table(["MT"], end=SUNDAY).split("\n"))
    assert max(float(row["value"]) for row in accepted(config, run(config, both).stdout, -10)) < 9000


def test_a_percentage_of_visits_becomes_a_proportion(run):
    shares, flags = table(measure="percent", size=0.01), (*FLU, "--set", "units.percent=percent_of_visits")
    result = run(american(), shares, *flags)
    assert held(accepted(american(), result.stdout), "target") == {"wk inc flu prop ed visits"}
    assert plain_values(result) == pytest.approx([value / 100 for value in plain_values(run(None, shares, *flags))])


def test_influenza_passes_for_influenza_like_illness_only_when_the_user_says_so(run):
    rates = table(["DE"], "rate", SUNDAY)
    with pytest.raises(ReportError, match="--target 'ILI incidence'  #"):
        run(european(), rates, *FLU)
    accepted(european(), run(european(), rates, *FLU, "--target", "ILI incidence").stdout, -10)


@pytest.mark.parametrize(
    ("config", "text", "flags", "message"),
    [
        (american(), table(), (), "--disease influenza  #"),
        (american(), table(), ("--disease", "rsv", "--target", "wk inc flu hosp"), "figures are of rsv"),
        (american(), table(measure="deaths"), FLU, "no target for deaths"),
        (american(), table(), (*FLU, "--target", "peak inc flu hosp"), "coming week's own figure"),
        (american(), table(), (*FLU, "--target", "wk flu hosp"), "Did you mean 'wk inc flu hosp'"),
        (
            american(),
            table(measure="percent", size=0.01),
            (*FLU, "--set", "units.percent=percent_of_tests"),
            "no target",
        ),
        (european(), table(["DE"], "cases", SUNDAY), ("--disease", "ILI", "--target", "ILI incidence"), "per.rate"),
        (american(), table(end=SUNDAY), FLU, "end on a Saturday, and the data's on a Sunday"),
        (american(), table(end=SUNDAY, step=1), FLU, "such a day, as 2021-10-30"),
        (american(), table(end=date(2021, 8, 28)), FLU, "too early for any round"),
        (american(), table(end=date(2021, 11, 27)), FLU, "newest tasks.json"),
        (american(), table(), (*FLU, "--date", "2021-12-15"), "too old for any round"),
        (american(), table(), (*FLU, "--round", "2021-10-30"), "goes by data up to 2021-10-23"),
        (american(), table(["DE-SH", "DE-HE"]), FLU, "lists none of the places"),
        (american(horizon=required(0, 1, 2, 3, 4)), table(), FLU, "requires horizon 4"),
        (american(location=required("US", "01", "72")), table(), FLU, "requires the locations 72"),
        (american(output=quantiles([0.001, 0.5])), table(), FLU, "requires the quantiles 0.001"),
        (american(output=quantiles() | {"sample": {"is_required": True}}), table(), FLU, "output type sample"),
        (american(scenario=optional("A", "B")), table(), FLU, "--task scenario=A  #"),
        (american(scenario=optional("A", "B")), table(), (*FLU, "--task", "scenario=C"), "no scenario 'C'"),
        ({"rounds": [{"round_id": "x"}]}, table(), FLU, "At rounds.0.model_tasks"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_nothing_is_written_that_is_wrong_or_that_the_hub_would_refuse(run, config, text, flags, message):
    with pytest.raises(ReportError, match=message):
        run(config, text, *flags)


def test_other_levels_types_bounds_and_task_ids_are_kept_to(run):
    median = {"median": {"output_type_id": {"required": ["NA"]}, "value": {"type": "double"}}}
    output = quantiles([0.125, 0.5, 0.99], type="integer", maximum=950) | median
    config = american(output=output, age_group=optional("0-4", "0-130"), scenario=optional("A", "B"))
    rows = accepted(config, run(config, table(), *FLU, "--task", "scenario=B").stdout)
    assert held(rows, "age_group", "scenario", "output_type") == {("0-130", "B", "quantile"), ("0-130", "B", "median")}
    usual = plain_values(run(None, table(), *FLU))
    assert usual[3] <= int(rows[0]["value"]) <= usual[4]


def test_a_required_past_week_is_its_nowcast(run):
    """Each week's first report is four fifths of its final 1,000."""
    releases = [SATURDAY - timedelta(weeks=back) for back in range(14)]
    lines = [
        f"US,{last - timedelta(weeks=back)},{last + timedelta(days=4)},{1000 if back else 800}"
        for last in releases
        for back in range(20)
    ]
    config = american(horizon=required(-1, 0))
    rows = accepted(config, run(config, "\n".join(["place,date,vintage,admissions", *lines]), *FLU).stdout)
    past = {row["output_type_id"]: float(row["value"]) for row in rows if row["horizon"] == "-1"}
    assert past["0.025"] < past["0.5"] == pytest.approx(1000, rel=0.05)


def test_a_required_past_week_without_earlier_releases_is_as_reported_and_says_so(run):
    result = run(config := american(horizon=required(-1, 0)), table(["US"]), *FLU)
    assert {row["value"] for row in accepted(config, result.stdout) if row["horizon"] == "-1"} == {"900"}
    assert "horizon -1 is the figure as reported" in result.stderr


def test_a_place_that_is_a_week_behind_keeps_its_own_weeks(run):
    text = table(["US"]) + "\n" + table(["US-AL"], end=SATURDAY - timedelta(weeks=1)).split("\n", 1)[1]
    result = run(american(), text, *FLU)
    rows = [row for row in accepted(american(), result.stdout) if row["location"] == "01"]
    assert held(rows, "horizon") == {"-1", "0", "1", "2"}
    assert "01 end before 2021-10-30" in result.stderr


def test_a_single_round_that_is_dated_by_the_datas_last_day_counts_from_1(run):
    ids = {"origin_date": required("2021-10-30"), "horizon": required(1, 2), "location": optional("Alabama")}
    config = hub("origin_date", 3, task(ids, "inc hosp", "flu admissions"))
    config["rounds"][0] |= {"round_id": "autumn", "round_id_from_variable": False}
    result = run(config, table(), *FLU)
    assert held(accepted(config, result.stdout), "location") == {"Alabama"}
    assert "Horizon 1 is the week to 2021-11-06" in result.stderr
    assert "autumn-TEAM-MODEL.csv" in result.stderr


def test_a_backtest_writes_each_rounds_submission_and_skips_origins_without_one(run, tmp_path):
    span = ("--from", "2021-09-25", "--to", "2021-10-09", "--forecasts", tmp_path / "out.csv")
    result = run(american(), table(), *FLU, *span, command="backtest")
    text = (tmp_path / "out.csv").read_text()
    assert held(accepted(american(), text), "reference_date") == set(weekly("2021-10-09", 2))
    assert text.startswith(run(american(), table(), *FLU, "--date", "2021-10-02").stdout)
    assert "No round follows the origins 2021-09-25" in result.stderr


def test_the_hubs_flags_are_wrong_usage_without_it(run):
    assert run(None, table(), "--target", "x").exit_code == 2
    assert run(american(), table(), "--format", "csv").exit_code == 2


def test_the_rsv_preset_reads_its_hubs_admissions_alone(run):
    lines = [
        f"{day},06,CA,{value},2021-11-03,{target}"
        for day in weekly("2021-08-07", 13)
        for target, value in (("wk inc rsv hosp", 200), ("wk inc rsv prop ed visits", 0.01))
    ]
    text = "\n".join(["target_end_date,location,state,observation,as_of,target", *lines])
    rows = accepted(american("rsv", "RSV"), run(american("rsv", "RSV"), text, "--preset", "cdc-rsv").stdout)
    assert held(rows, "target", "location") == {("wk inc rsv hosp", "06")}
    assert float(rows[11]["value"]) == pytest.approx(200, rel=0.25)
