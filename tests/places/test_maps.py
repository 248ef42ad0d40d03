import json

import numpy as np
import pytest

from epireport.places import GROUPS
from epireport.places.maps import map_for
from epireport.places.registry import entries


def parts(country, level):
    return [id for id, entry in entries().items() if country in entry.place.outer_ids and entry.place.tier == level]


SECTIONS = {
    "europe": GROUPS["eu-efta-uk"],
    "world": [
        id for id, entry in entries().items() if not entry.place.parent and (entry.place.population or 0) > 30_000
    ],
    "IT": [id for id in parts("IT", "region") if id != "IT-32"],
    "IT-provinces": [*parts("IT", "province"), "IT-TN", "IT-BZ"],
    "BE": [*parts("BE", "province"), "BE-BRU"],
    **{country: parts(country, "region") for country in ("ES", "SE", "DE", "US")},
}


def area(geometry):
    rings = [np.array(ring).T for polygon in geometry["coordinates"] for ring in polygon]
    return abs(sum(x[:-1] @ y[1:] - x[1:] @ y[:-1] for x, y in rings)) / 2


@pytest.mark.parametrize("name", SECTIONS)
def test_a_layer_shows_all_its_places_inside_a_small_frame(name):
    drawn = map_for(SECTIONS[name])
    assert (drawn.name, drawn.width) == (name, 340)
    assert set(SECTIONS[name]) <= drawn.shapes.keys() | drawn.dots.keys()
    shapes = [shape["coordinates"] for shape in drawn.shapes.values()]
    points = np.array(
        [*(xy for shape in shapes for part in shape for ring in part for xy in ring), *drawn.dots.values()]
    )
    assert ((points >= 0) & (points <= [drawn.width, drawn.height])).all()
    assert len(json.dumps(shapes, separators=(",", ":"))) <= (45_000 if name == "world" else 20_000)


def test_europe_keeps_areas_and_has_north_up():
    drawn = map_for(GROUPS["eu"])
    assert area(drawn.shapes["FI"]) / area(drawn.shapes["RO"]) == pytest.approx(338_000 / 238_000, rel=0.05)
    assert drawn.dots["LI"][1] < drawn.dots["MT"][1]


def test_small_places_get_dots_and_far_ones_insets():
    spain, usa = map_for(["ES-MD"]), map_for(["US", "US-TX", "US-NY"])
    assert {"ES-CE", "ES-ML"} == spain.dots.keys() and "US-DC" in usa.dots
    assert (len(spain.insets), len(usa.insets)) == (1, 3)


def test_a_region_is_drawn_as_its_provinces():
    drawn, provinces = map_for(["BE-VLG", "BE-WAL", "BE-BRU"]), map_for(["BE-VAN"])
    assert "BE-VAN" not in drawn.shapes
    assert area(drawn.shapes["BE-VLG"]) == pytest.approx(
        sum(area(provinces.shapes[id]) for id in parts("BE-VLG", "province"))
    )


@pytest.mark.parametrize("ids", [[], ["ward-7"], ["ward-7", "ward-8", "ES"]])
def test_mostly_unknown_places_get_no_map(ids):
    assert map_for(ids) is None
