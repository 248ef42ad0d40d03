from dataclasses import replace

from epireport.analyses.outlook import OUTLOOK
from epireport.wording.forecast import chance
from projects import flat, rows, section_of


def with_expectation(place, expectation):
    return replace(
        place, results={**place.results, OUTLOOK.name: replace(place.result(OUTLOOK), expectation=expectation)}
    )


def test_a_chance_is_told_to_the_nearest_five_percent(tmp_path):
    place = section_of(tmp_path, rows("A", flat(100, 30))).places[0]
    expected = {0.52: "about as likely", 0.72: "about 70%", 0.76: "about 75%", 0.89: "about 90%", 0.97: "over 95%"}
    for odds, words in expected.items():
        assert words in chance(with_expectation(place, replace(place.expectation, probability=odds, falling=1 - odds)))


def test_an_estimate_that_no_other_sentence_gives_is_named_before_the_chance(tmp_path):
    place = section_of(tmp_path, rows("A", flat(100, 30))).places[0]
    expectation = replace(place.expectation, adjusted=True, last_week=780, probability=0.2, falling=0.8)
    assert chance(with_expectation(place, expectation)) == (
        "Last week's true count is probably near 780. There is a chance of about 80% that the next week is below "
        "that estimate."
    )
