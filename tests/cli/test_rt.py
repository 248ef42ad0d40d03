import io

import pandas as pd
import pytest
import typer

import epireport
from epireport.cli.rt import ModelName, rt
from epireport.errors import ReportError
from projects import growing, rows, write_table


@pytest.fixture
def doubling(tmp_path):
    return write_table(tmp_path / "cases.csv", rows("A", growing(4000, 2, 42)))


def printed(capsys, file, **flags):
    rt(file, **flags)
    return pd.read_csv(io.StringIO(capsys.readouterr().out))


def test_rt_is_written_with_the_given_interval_as_the_api_gives_it(doubling, capsys):
    table = printed(capsys, doubling, serial_interval="7,7")
    assert ",".join(table) == "section,place,model,date,mean,q025,median,q975,p_above_1"
    assert table["median"].iloc[-1] == pytest.approx(1.693, abs=0.005)
    assert epireport.rt_table(doubling, serial_interval=(7, 7))["mean"].tolist() == pytest.approx(
        table["mean"].tolist()
    )


def test_without_an_interval_the_doubling_time_is_written(doubling, capsys):
    [row] = printed(capsys, doubling, disease="dengue").itertuples()
    assert (row.trend, round(row.doubling_days, 1)) == ("growing", 7)
    assert epireport.growth_table(doubling, disease="dengue").trend.tolist() == ["growing"]
    assert "no sound figure" in epireport.rt_table(doubling, disease="dengue").attrs["notes"]["a"][0]


@pytest.mark.parametrize("interval", ["5", "5,x", "1,1", "5,0", "nan,2"])
def test_an_impossible_interval_is_wrong_usage(doubling, interval):
    with pytest.raises(typer.BadParameter, match="serial-interval"):
        rt(doubling, serial_interval=interval)


def test_cori_refuses_weekly_counts(tmp_path):
    with pytest.raises(ReportError, match="needs daily counts"):
        rt(write_table(tmp_path / "weeks.csv", rows("A", [50, 90, 70, 60], step=7)), model=ModelName.CORI)


def test_a_waning_outbreak_is_falling_where_it_had_most_cases(shared, capsys):
    table = printed(capsys, shared / "inputs/waning_outbreak.csv", disease="measles", trends=True)
    assert table.set_index("place").trend[["gaines", "terry"]].tolist() == ["falling", "falling"]
