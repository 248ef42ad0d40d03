import numpy as np
import pytest

from analysing import analyse
from builders import daily, holding, sequences
from epireport.analyses.variants.analysis import VARIANT
from epireport.charts.catalogue import PLACE_CHARTS
from epireport.model.place import Place
from projects import flat, rows, section_of


@pytest.mark.parametrize("method", ["2020", "2021"])
def test_the_variants_speed_of_spread_follows_the_chosen_report(method):
    counts = np.random.default_rng(2).integers(400, 900, 50)
    rising = [10, 20, 50, 110, 230, 420, 640, 810]
    samples = sequences([1000] * 8, Delta=rising, Alpha=[1000 - count for count in rising])
    report = analyse(holding(Place("a", "A"), daily(counts), sequences=samples), method=method)
    weeks = np.convolve(counts, np.ones(7), "valid")
    expected = {
        "2020": np.mean([counts[t - 2 : t + 1].sum() / counts[t - 7 : t - 4].sum() for t in range(43, 50)]),
        "2021": weeks[-3:].sum() / weeks[-8:-5].sum(),
    }
    assert report.result(VARIANT).split.rho_total[-1] == pytest.approx(expected[method])


@pytest.mark.parametrize(("method", "name", "last", "lines"), [("2020", "Lagged", 140 / 56, 3), ("2021", "CFR", 2, 2)])
def test_the_charts_draw_the_chosen_reports_curves(tmp_path, method, name, last, lines):
    section = section_of(tmp_path, rows("A", flat(100), deaths=2), top=f'method = "{method}"')
    beside = PLACE_CHARTS["lethality"].make(section, section.places[0]).traces[-1]
    assert (beside.name, beside.y[-1]) == (name, pytest.approx(last))
    assert len(PLACE_CHARTS["rho"].make(section, section.places[0]).traces) == lines
