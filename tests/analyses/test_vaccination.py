from builders import daily, day, place
from epireport.analyses.vaccination import vaccination


def test_vaccination_is_dated_by_the_older_of_its_figures():
    doses = vaccination(place(daily([500, 600], "vaccinated"), daily([300], "fully_vaccinated"), population=1000))
    assert (doses.date, doses.vaccinated, doses.fully_vaccinated) == (day(0), 600, 300)
    assert (doses.vaccinated_share, doses.fully_vaccinated_share) == (0.6, 0.3)
    assert [curve.values.tolist() for curve in doses.curves] == [[50, 60], [30]]


def test_without_a_population_there_are_only_counts():
    doses = vaccination(place(daily([5], "vaccinated"), population=None))
    assert (doses.vaccinated, doses.fully_vaccinated, doses.vaccinated_share) == (5, None, None)
    assert not doses.in_percent and doses.curves[0].values.tolist() == [5]
    assert vaccination(place()) is None
