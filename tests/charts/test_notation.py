from xml.etree import ElementTree

import numpy as np
import pytest

from epireport.cache import Cache
from epireport.charts.figure import days, trace
from epireport.charts.notation import locale_in_force, notation
from epireport.charts.plot import plot
from epireport.charts.render import Pictures
from epireport.wording.language import load_language, using_language
from epireport.workers import Workers


@pytest.fixture
def labels(chart_cache):
    """The chart is drawn outside its language, as a worker process draws it, and all languages share one cache."""

    def draw(code, first, last, top, unit=""):
        with using_language(load_language(code, [])):
            chart = plot([trace("line", "", days(np.array([first, last])), [0, top])], (680, 190), y_unit=unit)
        svg = Pictures(Cache(chart_cache / "charts"), Workers(1)).svg(chart)
        return {text.text.replace("\xa0", " ") for text in ElementTree.fromstring(svg).iter("text")}

    return draw


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("en", {"8 Sep", "500k", "1.5M"}),
        ("en-US", {"Sep 8", "500K", "1.5M"}),
        ("es", {"8 sept", "500 mil", "1,5 M"}),
        ("de", {"8. Sept.", "500.000", "1,5 Mio."}),
        ("ja", {"9月8日", "50万", "150万"}),
    ],
)
def test_days_and_large_numbers_are_written_as_in_cldr(labels, code, expected):
    assert expected <= labels(code, "2024-08-30", "2024-10-10", 1.5e6)


@pytest.mark.parametrize(
    ("code", "expected"), [("en", {"Apr", "2024", "0.5%"}), ("fr", {"avr.", "2024", "0,5 %"}), ("tr", {"Nis", "%0,5"})]
)
def test_months_years_and_percent_are_written_as_in_cldr(labels, code, expected):
    assert expected <= labels(code, "2023-11-15", "2024-07-15", 1.5, "%")


@pytest.mark.parametrize(("code", "text"), [("en", "1.5k%"), ("de", "1.500\xa0%"), ("tr", "%1,5\xa0B")])
def test_room_is_made_for_the_label_that_is_drawn(code, text):
    with using_language(load_language(code, [])):
        assert notation(locale_in_force()).tick(1500, "%") == text
