"""A tiny project with awkward place names, and counts simple enough to work out by eye."""

import csv
import os
import subprocess
import sys
from contextlib import contextmanager
from datetime import date, timedelta

LAST = date(2024, 3, 31)
DAYS = 150
SCRIPT = "</script><img src=x onerror=alert(1)>"
BRACES = '{{ 7*7 }} O\'Brien "Ward"'
FORMULA = "=SUM(1,2)"
ACCENTED = "Łódź Süd"
STOPPED = "Old Mill"
WAVE = "Wave"
UNREPORTED = 3
"""Days before the end on which ACCENTED has no row."""

PLACES = {
    SCRIPT: (100_000, lambda ago: 10),
    BRACES: (50_000, lambda ago: 20),
    FORMULA: (200_000, lambda ago: 2),
    ACCENTED: (400_000, lambda ago: None if ago == UNREPORTED else 300 - ago),
    STOPPED: (100_000, lambda ago: 30 if ago >= 60 else None),
    WAVE: (1_000_000, lambda ago: 5000 >> max(110 - ago, 0) // 2 if ago >= 60 else min(60 - ago, 20) * 2),
}
"""Each place's population, and its cases so many days before the end."""
COUNTRIES = {"Germany": (83_000_000, lambda ago: 830), "Spain": (47_000_000, lambda ago: 940)}

CONFIG = """
title = "Wards </title> & {{ more }}"
base_url = "https://example.org/repo/"
"""
WARDS = """
[[section]]
id = "wards"
title = "City wards"
total = true
sources = [{ path = "wards.csv" }]
"""
ABROAD = """
[[section]]
id = "abroad"
title = "Abroad"
pages = false
sources = [{ path = "abroad.csv" }]
"""
WEEKLY = """
[[section]]
id = "flu"
title = "Weekly, with no population"
disease = "influenza"
sources = [{ path = "weekly.csv" }]
"""
POST = "# A first look\n\nNothing has changed.\n"
POST_FILE = "content/analysis/2024-03-30-first-look.md"


def write_table(path, places, days=DAYS):
    with path.open("w", encoding="utf-8", newline="") as file:
        rows = csv.writer(file)
        rows.writerow(["place", "date", "cases", "deaths", "population"])
        for name, (population, cases) in places.items():
            reported = [ago for ago in range(days) if cases(ago) is not None]
            rows.writerows([name, LAST - timedelta(ago), cases(ago), cases(ago) // 10, population] for ago in reported)


def smallest(folder):
    """One section without place pages, and one post."""
    (folder / POST_FILE).parent.mkdir(parents=True)
    (folder / POST_FILE).write_text(POST)
    (folder / "epireport.toml").write_text(CONFIG + ABROAD)
    write_table(folder / "abroad.csv", COUNTRIES, days=20)
    return folder


def project(folder):
    (smallest(folder) / "epireport.toml").write_text(CONFIG + WARDS + ABROAD + WEEKLY)
    write_table(folder / "wards.csv", PLACES)
    weeks = "".join(f"Harbour,{LAST - timedelta(7 * ago)},{100 + ago}\n" for ago in range(12))
    (folder / "weekly.csv").write_text(f"place,date,cases\n{weeks}")
    return folder


@contextmanager
def previewed(folder, cache, scratch):
    """Runs `epireport serve`, and gives its address and the lines that it goes on to print."""
    command = [sys.executable, "-m", "epireport", "serve", "--port", "0", "--date", str(LAST), "--cache", cache]
    environment = os.environ | {"TMPDIR": str(scratch)}
    with subprocess.Popen(command, cwd=folder, env=environment, stderr=subprocess.PIPE, text=True) as server:
        try:
            yield next(line.split()[2] for line in server.stderr if line.startswith("Serving at")), server.stderr
        finally:
            server.terminate()
