"""The fixture's data. They describe no real outbreak."""

import csv
from datetime import date, timedelta

import numpy as np

FIRST = date(2021, 2, 1)
PROVINCES = {"Antwerp": (1_900_000, 52, 30_000), "Namur": (500_000, 57, 12_000), "Hainaut": (1_300_000, 61, 42_000)}
"""Population, day of the peak, and size of the wave."""


def write(folder, last, revised=False):
    """The files as they stood on the day `last`. A revision raises all of Antwerp's cases by a quarter."""
    folder.mkdir(exist_ok=True)
    tables = {"provinces": _provinces(revised), "variants": _variants(), "towns": _towns(), "flu": _flu()}
    for name, made in tables.items():
        rows = [row for row in made if row["date"] <= last]
        with (folder / f"{name}.csv").open("w", newline="") as file:
            writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
            writer.writeheader()
            writer.writerows(rows)


def _wave(days, peak, size):
    return np.diff(size * np.exp(-np.exp(-0.06 * (np.arange(-1, days) - peak))))


def _provinces(revised):
    """One whole wave, with every measure."""
    random = np.random.default_rng(1)
    for number, (place, (population, peak, size)) in enumerate(PROVINCES.items()):
        wave = _wave(101, peak, size)
        for day in range(15, 101):
            cases = random.poisson(wave[day])
            yield {
                "place": place,
                "date": FIRST + timedelta(day),
                "cases": round(cases * 1.25) if revised and place == "Antwerp" else cases,
                "deaths": random.poisson(0.02 * wave[day - 10]),
                "admissions": random.poisson(0.08 * wave[day - 4]),
                "icu_admissions": round(0.015 * wave[day - 6]),
                "hospital": round(0.7 * wave[day - 7]),
                "icu": round(0.15 * wave[day - 9]),
                "beds": population // 200,
                "icu_beds": population // 6000,
                "vaccinated": population * day // 300,
                "fully_vaccinated": population * day // 900,
                "mobility": -min(day, 30 + 10 * number),
                "population": population,
            }


def _variants():
    """A substitution, of which Hainaut has too few samples for a fit."""
    random = np.random.default_rng(2)
    for place, samples in (("Antwerp", 300), ("Namur", 200), ("Hainaut", 2)):
        for day in range(34, 101, 7):
            new = random.binomial(samples, 1 / (1 + np.exp(-0.09 * (day - 85))))
            for variant, count in (("Old", samples - new), ("New", new)):
                yield {"place": place, "date": FIRST + timedelta(day), "variant": variant, "sequences": count}


def _towns():
    """Three onsets, one very recent, and towns that have blatant faults, have stopped or have just begun."""
    random = np.random.default_rng(3)
    for place, onset in (("Ashby", 78), ("Brill", 82), ("Colne", 95), ("Faulty", None), ("Silent", None)):
        for day in range(50, 70 if place == "Silent" else 101):
            cases = random.poisson(100 * np.exp(0.1 * (day - onset)) if onset else 200)
            if place == "Faulty":
                cases = {90: "", 91: "", 92: "", 94: 9000, 97: -700}.get(day, cases)
            yield {
                "place": place,
                "date": FIRST + timedelta(day),
                "cases": cases,
                "mobility": "",
                "population": 2_000_000,
            }
    for day in (99, 100):  # too little for any model, and for the mobility analysis
        yield {"place": "Young", "date": FIRST + timedelta(day), "cases": 1, "mobility": -5, "population": 50_000}


def _flu():
    """Weekly admissions, with enough history for a level."""
    random = np.random.default_rng(4)
    for week in range(-56, 15):
        admissions = random.poisson(150 + 120 * np.cos((week - 16) / 52 * 2 * np.pi))
        day = FIRST + timedelta(7 * week - 1)
        yield {"place": "Coast", "date": day, "admissions": admissions, "population": 3_000_000}
