import subprocess
import sys

import pytest

from epireport.read.headings import role_of


@pytest.mark.parametrize(
    ("role", "headings"),
    [
        ("place", ["Place", " COUNTRY ", "Country/Region", "areaName", "País"]),
        ("date", ["Date (dd/mm/yyyy)", "report_date", "Fecha"]),
        ("cases", ["New cases", "newcases", "Number of cases", "COVID-19 cases", "Fälle", "Total new cases"]),
        ("total_cases", ["total_cases", "Cases (cumulative)", "cumCases", "Casos acumulados"]),
        ("icu_admissions", ["New ICU admissions", "icu_admissions"]),
        ("vaccinated", ["people_vaccinated", "Total vaccinated"]),
        ("mobility", ["Mobility (%)"]),
    ],
)
def test_usual_headings_are_known(role, headings):
    assert [role_of(heading)[0] for heading in headings] == [role] * len(headings)


@pytest.mark.parametrize(
    "heading", ["cases per 100k", "new_cases_smoothed", "cases_14d", "Active cases", "Positive %", "New vaccinated", ""]
)
def test_rates_averages_and_other_things_are_not_counts(heading):
    assert role_of(heading) is None


def test_a_new_row_in_the_table_of_measures_is_read_from_a_users_column(tmp_path):
    (tmp_path / "t.csv").write_text("place,date,Total bite count,Nets (%)\nES,2021-03-13,5,40\nES,2021-03-14,8,41\n")
    script = """
from datetime import date
from pathlib import Path
from epireport.model import measures as table
from epireport.model.phrase import Phrase
table.MEASURES["bite_count"] = table.Measure("bite_count", table.Kind.EVENTS, Phrase("bites"))
table.MEASURES["nets"] = table.Measure("nets", table.Kind.LEVEL, Phrase("nets"), unit=table.Unit.PERCENT)
table.EVENTS += ("bite_count",)
from epireport.read.reader import Source, read
print({name: series.values.tolist() for name, series in read(Path("t.csv"), Source()).at(date.max)[0].series.items()})
"""
    printed = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True)
    assert printed.stdout == "{'bite_count': [3.0], 'nets': [40.0, 41.0]}\n", printed.stderr
