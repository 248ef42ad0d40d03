from dataclasses import replace

import pytest

from analysing import analyse
from builders import daily, place
from epireport.views import columns


@pytest.mark.parametrize(
    ("counts", "detail"),
    [([100] * 30, ""), ([1] * 30, "rests on small counts"), ([100] * 29 + [900, 100], "rests on distorted counts")],
)
def test_a_declared_key_figure_says_when_it_rests_on_weak_counts(monkeypatch, counts, detail):
    declared = columns.COLUMNS["rho7"]
    monkeypatch.setattr(columns, "COLUMNS", {"rho7": declared._replace(item=replace(declared.item, key_figure=True))})
    (stat,) = columns.declared_key_figures(analyse(place(daily(counts))))
    assert stat.detail == detail
