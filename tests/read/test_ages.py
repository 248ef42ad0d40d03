import pytest

from epireport.read.ages import age_labels, exact_age

SPELLINGS = {
    "0-4": "A00-A04|00-04|0 to 4 years|<5|menores de 5|Under 5s|A00..04|Y_LT5|0 a 4 años|de 0 à 4 ans|0 bis 4 Jahre|≤4"
    "|0-59 months|0 - <5|[0,5)|age_0_4|moins de 5 ans|unter 5|4 and under|0–4 yrs|00_04",
    "0": "<1|0-11 months|menor de 1 año|< 1 year|A00..00",
    "65+": "65 and over|65+|>=65|≥ 65 years|65 y más|65 ans et plus|Y_GE65|A65+|65 Jahre und älter|65 anos ou mais"
    "|65+ yr|>65|over 65|65plus|ab 65|65-120|65 years or older|mayores de 65",
    "5-9": "5-Sep|05. Sep|2024-09-05|2024-05-09|45540|5-9",
    "10-14": "Oct-14|14-Oct|2014-10-01|Okt 14",
    "0-0m": "0-28 days|<1 month|0-27 días",
    "6-23m": "6-23 months|6 a 23 meses|6 months to <2 years",
}


@pytest.mark.parametrize("band", SPELLINGS)
def test_every_spelling_of_a_band_has_one_label(band):
    texts = SPELLINGS[band].split("|")
    assert {text: age_labels([text, "20-29"]).get(text) for text in texts} == dict.fromkeys(texts, band)


def test_over_sixty_begins_where_the_band_before_it_ends():
    assert age_labels(["41-60", ">60"])[">60"] == "61+"
    assert age_labels(["40-59", ">60"])[">60"] == "60+"


def test_exact_ages_are_put_in_bands():
    labels = age_labels(["4", "14.9", "18 months", "15", "90+", "999", "-1"])
    assert list(map(labels.get, ["4", "14.9", "18 months", "15", "90+"])) == ["0-4", "5-14", "0-4", "15-24", "65+"]
    assert labels["999"] == labels["-1"] == "unknown"


def test_single_years_among_bands_are_bands_themselves():
    assert age_labels(["0", "1", "2-4", "5+"]) == {"0": "0", "1": "1", "2-4": "2-4", "5+": "5+"}


def test_an_exact_age_is_given_in_years():
    texts = ["34", "2,5", "18 months", "2.5e+00", "73 d", "5-9", "adult"]
    assert list(map(exact_age, texts)) == [34, 2.5, 1.5, 2.5, 0.2, None, None]
