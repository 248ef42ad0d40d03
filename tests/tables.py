"""Reading small tables in tests."""

import csv
import io
import math
import tempfile
import zipfile
from pathlib import Path

import openpyxl
import pytest

from epireport.errors import ReportError
from epireport.read.questions import Dialect, Question, merged_keys
from epireport.read.reader import read
from epireport.read.source import Source

PLAIN = "place,date,cases\nES,2021-03-13,5\nES,2021-03-14,1234\n"
PLAIN_FIGURES = {"ES": {"2021-03-13": 5, "2021-03-14": 1234}}


def feed_of(content, disease=None, **keys):
    """The feed of a path, of bytes or of text."""
    source = Source(**keys).resolved(disease)
    if isinstance(content, Path):
        return read(content, source, "table.csv")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "download"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read(path, source, "table.csv")


def places_of(feed, day=None):
    return {data.place.id: data for data in feed.at(day or feed.last_day)}


def reported(series):
    pairs = zip(series.dates.tolist(), series.values.tolist(), strict=True)
    return {day.isoformat(): value for day, value in pairs if not math.isnan(value)}


def figures_of(content, of="cases", **keys):
    """One measure's reported values, by place and day."""
    places = places_of(feed_of(content, **keys))
    return {id: reported(data.series[of]) for id, data in places.items() if of in data.series}


def refusal(content, **keys):
    with pytest.raises(ReportError) as caught:
        feed_of(content, **keys)
    assert str(caught.value).startswith("table.csv")
    return str(caught.value)


def question(content, **keys):
    with pytest.raises(Question) as caught:
        feed_of(content, **keys)
    return caught.value


def answered(content, **keys):
    """The keys that each answer to a file's question leads to, the likeliest first."""
    return [merged_keys(keys, answer.keys) for answer in question(content, **keys).answers]


def as_csv(rows, delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue()


def as_zip(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def as_xlsx(rows=None, **sheets):
    book, data = openpyxl.Workbook(write_only=True), io.BytesIO()
    for title, content in (sheets or {"Sheet1": rows}).items():
        sheet = book.create_sheet(title)
        for row in content:
            sheet.append(row)
    book.save(data)
    return data.getvalue()


def typed_feed(text, **keys):
    """The feed of a text as the FILE of a command, where more is asked than of a config's source."""
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "table.csv").write_text(text, encoding="utf-8")
        return read(Path(folder) / "table.csv", Source(**keys).resolved(), "table.csv", Dialect.FLAGS)


def typed_days(text, **keys):
    """The days of the first place of a command's FILE. The keys that were inferred must give the same."""
    feed = typed_feed(text, **keys)
    for inference in feed.inferences:
        keys = merged_keys(keys, inference.keys)
    first, again = (reported(one.at(one.last_day)[0].series["cases"]) for one in (feed, typed_feed(text, **keys)))
    assert first == again
    return list(first)


def typed_answers(text, **keys):
    """The days that each answer to the question on a command's FILE leads to."""
    with pytest.raises(Question) as caught:
        typed_feed(text, **keys)
    return [typed_days(text, **merged_keys(keys, answer.keys)) for answer in caught.value.answers]
