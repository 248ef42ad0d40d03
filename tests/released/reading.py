"""What is read in the same way from the release, for the record, and from today's code."""

import html
import inspect
import re

import epireport
from released.running import FIXTURE, POST, rows

FUNCTIONS = ("read_table", "indicator_table", "forecast_table")


def post(site):
    """The words of the post's own paragraphs, its tables' cells, and each chart's title and data."""
    page = (site / POST / "index.html").read_text(encoding="utf-8")
    titles = re.findall(r'(?s)<figure[^>]*data-chart="([^"]+)".*?class="chart-title">(.*?)</p>', page)
    return {
        "paragraph": _words(re.search(r"(?s)<p>Antwerp has had.*?</p>", page)[0]),
        "cells": [_words(cell) for cell in re.findall(r"(?s)<t[dh]\b[^>]*>(.*?)</t[dh]>", page)],
        "charts": {
            id: {"title": _words(title), "rows": [",".join(row) for row in rows(site / POST / f"chart-{id}.csv")]}
            for id, title in titles
        },
    }


def drawings(site):
    """How many shapes each of the post's charts is drawn with."""
    page = (site / POST / "index.html").read_text(encoding="utf-8")
    figures = re.findall(r'(?s)<figure[^>]*data-chart="([^"]+)"(.*?)</figure>', page)
    return {id: len(re.findall(r"<path\b", figure)) for id, figure in figures}


def parameters(name):
    found = inspect.signature(getattr(epireport, name)).parameters.values()
    return {one.name: [one.kind.name, "required" if one.default is one.empty else repr(one.default)] for one in found}


def columns(name):
    table = getattr(epireport, name)(FIXTURE / "project/data/provinces.csv")
    return {column: str(kind) for column, kind in table.dtypes.items()}


def _words(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", "", markup)).split())
