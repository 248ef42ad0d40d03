"""AMELAG's two tables, with invented figures."""

from tables import answered, figures_of

LEVELS = {"Influenza A": 100.25, "Influenza B": 20, "Influenza A+B": 130, "RSV A+B": 7, "RSV A/B": 9}
CURVE = "datum\tn\tanteil_bev\tviruslast\tvorhersage\ttyp\n" + "".join(
    f"2026-01-07\t8\t0.25\t{level}\t55.5\t{virus}\n" for virus, level in LEVELS.items()
)


def level(**keys):
    return figures_of(CURVE, "concentration", **keys)["DE"]["2026-01-07"]


def test_influenza_is_the_publishers_own_sum_and_a_type_can_be_picked():
    assert (level(disease="influenza"), level(disease="Influenza A")) == (130, 100.25)


def test_the_two_ways_of_measuring_rsv_are_a_question():
    assert sorted(level(**keys) for keys in answered(CURVE, disease="rsv")) == [7, 9]


def test_every_virus_that_is_offered_can_be_read_without_a_further_question():
    assert sorted(level(**keys) for keys in answered(CURVE)) == sorted(LEVELS.values())


def test_a_plant_has_its_samples_and_not_the_smoothed_days_between():
    text = "standort\tbundesland\tdatum\tviruslast\tvorhersage\teinwohner\ttyp\n" + "".join(
        f"Musterstadt\tNW\t2026-01-0{day}\t{load}\t300.5\t9000\tSARS-CoV-2\n"
        for day, load in ((5, 250), (6, "NA"), (7, 410.5))
    )
    assert figures_of(text, "concentration") == {"musterstadt": {"2026-01-05": 250, "2026-01-07": 410.5}}
