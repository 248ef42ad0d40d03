from builders import START, place
from epireport.analyses.analysis import AnalysedPlace, AnalysedSection


def test_comparisons_of_places_leave_out_the_total_and_a_nation_beside_its_regions():
    places = [AnalysedPlace(place(name=name), "cases") for name in ("North", "Nation", "South", "Total")]
    section = AnalysedSection(START, "cases", "covid-19", sums=frozenset({"nation"}))
    assert [part.place.name for part in section.parts_among(places)] == ["North", "South"]
