from datetime import UTC, datetime, timedelta

import pytest

from epireport.archive.past import recall
from epireport.archive.store import Archive
from projects import END, flat, rows, section_of

ORIGIN = END - timedelta(days=7)
FORECASTS = "section,place,model,measure,origin,start,end,quantile,value\n" + "".join(
    f"area,a,ensemble,cases,{ORIGIN},{ORIGIN + timedelta(days=1)},{ORIGIN + timedelta(days=days)},0.5,70\n"
    for days in (1, 7)
)


def past_of(folder, disease):
    edition = Archive(folder / "archive").store(
        ORIGIN,
        title="T",
        headline="H",
        files={"indicators.csv": b"section,place,risk\narea,a,high\n", "forecasts.csv": FORECASTS.encode()},
        pdf=None,
        inputs=[],
        config_text=f'[[section]]\nid = "area"\n{disease}\n',
        built=datetime(2024, 3, 23, tzinfo=UTC),
    )
    return recall([edition], END)


def test_only_the_windows_that_are_scored_are_recalled(tmp_path):
    (made,) = past_of(tmp_path, "").forecasts["area"]
    assert made.windows == ((ORIGIN + timedelta(days=1), END),)


@pytest.mark.parametrize(
    ("then", "now", "own"),
    [
        ("", 'disease = "covid"', True),
        ('disease = "Flu"', 'disease = "influenza"', True),
        ('disease = "flu"', "", False),
    ],
)
def test_an_earlier_edition_counts_only_for_the_same_disease(tmp_path, then, now, own):
    section = section_of(tmp_path, rows("A", flat(10, 8)), section=now, past=past_of(tmp_path, then))
    assert bool(section.published.summaries) == own
    assert section.places[0].previous_risk == ("high" if own else None)
