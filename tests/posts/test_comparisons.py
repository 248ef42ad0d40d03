from datetime import timedelta

from writing import FIRST


def test_the_onset_comparison_finds_a_known_doubling_time(study):
    rows = [
        f"{place},{FIRST + timedelta(days=n)},{round(500 * 2 ** ((n - onset) / 5))},10000000"
        for place, onset in (("ES", 50), ("FR", 55), ("IT", 120))
        for n in range(70)
    ]
    (study.folder / "cases.csv").write_text("\n".join(["place,date,cases,population", *rows]))
    text = '{{ onset_number("places") }}: {{ onset_number("doubling_days") }}\n\n{{ onset(places=["ES", "IT"]) }}'
    post = study.post(text)
    assert post.summary == "Spain and France: 5.0"
    assert post.body.figures[0].note.endswith("Italy.")


def test_the_mobility_analysis_relates_growth_to_mobility_and_to_the_lockdown(study):
    rows = [
        f"{place},{FIRST + timedelta(days=n)},{round(100 * rho ** ((n - 20) / 5))},10000000,{mobility}"
        for place, rho, mobility in (("ES", 1.1, -60), ("FR", 1.2, -40), ("IT", 1.3, -20))
        for n in range(70)
    ]
    (study.folder / "cases.csv").write_text("\n".join(["place,date,cases,population,mobility", *rows]))
    post = study.post(
        '{{ mobility_number("correlation") }}\n\n{{ mobility() }}\n\n{{ mobility(lockdown="2021-03-15") }}'
    )
    assert post.summary == "1.00"
    assert ["lockdown" in figure.title for figure in post.body.figures] == [False, False, True]


def test_a_section_without_mobility_says_so(study):
    assert "Europe has no mobility data" in study.html("{{ mobility() }}")
