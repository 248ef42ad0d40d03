import io

import pandas as pd
import pytest

from epireport.cli.aggregate import aggregate
from epireport.errors import ReportError
from line_lists import listing
from tables import PLAIN, figures_of


def test_the_counts_of_every_disease_are_written_and_can_be_picked_again(tmp_path, capsys):
    rows = ["2026-03-02,Measles,30", "2026-03-02,Cholera,31", "2026-03-03,measles,47"]
    (tmp_path / "list.csv").write_text(listing("onset,disease,age", *rows))
    aggregate(tmp_path / "list.csv")
    counts = capsys.readouterr().out
    assert pd.read_csv(io.StringIO(counts)).groupby("disease")["cases"].sum().to_dict() == {"cholera": 1, "measles": 2}
    assert figures_of(counts, disease="measles") == {"all": {"2026-03-02": 1, "2026-03-03": 1}}


def test_a_table_of_counts_is_not_counted_again(tmp_path):
    (tmp_path / "table.csv").write_text(PLAIN)
    with pytest.raises(ReportError, match="hold counts already"):
        aggregate(tmp_path / "table.csv")
