"""A small project to write posts in. Its counts are simple enough to work every figure out on paper."""

import json
import math
from datetime import UTC, date, datetime, timedelta

from epireport.archive.store import Archive
from epireport.cache import Cache
from epireport.posts.content import load
from epireport.report import compile, gather
from epireport.report.value import Report
from epireport.wording.language import load_language

FIRST, LAST = date(2021, 3, 1), date(2021, 5, 9)
ODD = "<b>Ward</b> *7* {{ x }} $a$"
CONFIG = """
[[section]]
id = "europe"
title = "Europe"
total = true
sources = [{ path = "cases.csv" }, { path = "variants.csv" }]
"""


class Study:
    """Spain has n cases on the nth day, France 50 a day, and Italy stops on 30 March. Each has 100,000 people.

    Delta's odds against Alpha grow by 0.1 a day in log terms, and are even on 11 April.
    """

    def __init__(self, folder):
        self.folder, self.archive = folder, Archive(folder / "archive")
        self.configure()
        self.publish_cases()
        rows = ["place,date,variant,sequences"]
        for week in range(1, 11):
            day = FIRST + timedelta(days=7 * week - 1)
            share = 1 / (1 + math.exp(-0.1 * ((day - date(2021, 4, 11)).days - 3)))
            for place, size in (("ES", 5000), ("FR", 3000), ("IT", 2)):
                rows += [
                    f"{place},{day},Delta,{round(size * share)}",
                    f"{place},{day},Alpha,{round(size * (1 - share))}",
                ]
        (folder / "variants.csv").write_text("\n".join(rows))
        self.write("methods.md", "## Methods of our own")

    def configure(self, top="", more="", sections=CONFIG):
        (self.folder / "epireport.toml").write_text(f"{top}\n{sections}\n{more}")

    def publish_cases(self, times=1):
        rows = ["place,date,cases,population"]
        for n in range(1, (LAST - FIRST).days + 2):
            counts = {"Spain": n * times, "France": 50, ODD: 1} | ({"Italy": 20} if n <= 30 else {})
            rows += [f"{place},{FIRST + timedelta(days=n - 1)},{count},100000" for place, count in counts.items()]
        (self.folder / "cases.csv").write_text("\n".join(rows))

    def write(self, name, text):
        path = self.folder / "content" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text.encode() if isinstance(text, str) else text)

    def load(self, day=LAST, forecasts=False):
        access = gather.Access(LAST, self.folder / "cache", offline=True)
        project = gather.from_config(self.folder / "epireport.toml", day, access)
        return loaded(project, self.folder, self.archive.editions(), forecasts)

    def post(self, text, day=LAST, **options):
        self.write(f"analysis/{day}-note.md", text)
        self.content = self.load(**options)
        return self.content.posts[0]

    def html(self, text, day=LAST, **options):
        return shown(self.post(text, day, **options).body)

    def keep(self, day, files, built=datetime(2021, 6, 1, tzinfo=UTC)):
        self.archive.store(day, title="", headline="", files=files, pdf=None, inputs=(), config_text="", built=built)


def loaded(project, folder, editions=(), forecasts=False):
    make = compile.compiled if forecasts else compile.measured
    sections = tuple(make(inputs, project.config, project.day) for inputs in project.sections)
    report = Report(project.config, project.day, sections, simulated=project.simulated)
    return load(project, report, editions, Cache(folder / "store"))


def shown(prose):
    return str(prose.html("../../", lambda item: f"[{item.title}]"))


def spanish(folder, translations):
    """Spanish, with a catalogue of just these messages."""
    entries = ([json.dumps(text, ensure_ascii=False) for text in pair] for pair in translations.items())
    path = folder / "es.po"
    path.write_text("".join(f"msgid {english}\nmsgstr {own}\n\n" for english, own in entries), encoding="utf-8")
    return load_language("es", [path])
